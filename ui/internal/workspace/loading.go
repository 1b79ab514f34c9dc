package workspace

import (
	"cmp"
	"context"
	"os"
	"sync"

	"reprise/ui/internal/study/recording"
)

// Loading is something on its way in.
type Loading struct {
	Path string
	// Recording is nil until the headers are read. Then its spectrogram grows.
	Recording *recording.Recording

	replaces bool     // what is open
	added    []string // the recordings that go beside it instead
	score    string   // that is to go beside what it brings
	ahead    *Reading
	cancel   context.CancelFunc
	post     func(func())
}

// Progress returns the share that has been read, or false if the length is not known.
func (l *Loading) Progress() (share float64, known bool) {
	if l.Recording == nil || l.Recording.Audio.Info().Duration == 0 {
		return 0, false
	}
	return min(1, l.Recording.Spectrogram.Duration()/l.Recording.Audio.Info().Duration), true
}

// loaded is a recording that has been read to its end, or the reason why it could not be.
type loaded struct {
	*recording.Recording
	sha256 string
	size   int64
	err    error
}

// read runs off the Workspace's goroutine.
func (l *Loading) read(ctx context.Context, path string) loaded { return l.readTrack(ctx, path, 0) }

func (l *Loading) readTrack(ctx context.Context, path string, track int) loaded {
	r := l.ahead
	l.ahead = nil
	if r == nil || r.path != path || track != 0 {
		r = StartReading(path, track)
	}
	defer context.AfterFunc(ctx, r.cancel)()
	if opened := <-r.opened; opened != nil {
		l.post(func() { l.Path, l.Recording = path, opened })
	}
	return <-r.done
}

// Reading is a recording that is being read.
type Reading struct {
	path   string
	cancel context.CancelFunc
	opened chan *recording.Recording // once its headers are read; nil if they cannot be
	done   chan loaded
}

// StartReading reads one of a file's sound tracks in the background.
func StartReading(path string, track int) *Reading {
	ctx, cancel := context.WithCancel(context.Background())
	r := &Reading{path, cancel, make(chan *recording.Recording, 1), make(chan loaded, 1)}
	go func() {
		opened, err := recording.OpenTrack(ctx, path, track, true)
		r.opened <- opened
		if err != nil {
			r.done <- loaded{err: err}
			return
		}
		r.done <- analysed(ctx, opened)
	}()
	return r
}

func analysed(ctx context.Context, r *recording.Recording) loaded {
	result := loaded{Recording: r}
	if info, err := os.Stat(r.Path); err == nil {
		result.size = info.Size()
	}
	var hashing sync.WaitGroup
	var hashErr error
	hashing.Go(func() { result.sha256, hashErr = recording.Hash(ctx, r.Path) })
	err := r.Analyze(ctx)
	hashing.Wait()
	if err := cmp.Or(err, r.Blame(hashErr)); err != nil {
		r.Close()
		return loaded{err: err}
	}
	return result
}

// begin does slow work off the Workspace's goroutine, in place of any that is under way.
// Then done gets the recordings that it read, unless it was given up, in which case they are closed.
func (o *Opening) begin(l *Loading, work func(context.Context) []loaded, done func([]loaded)) {
	o.abandon()
	ctx, cancel := context.WithCancel(context.Background())
	l.cancel, l.post, o.Loading = cancel, o.w.host.Post, l
	l.ahead, o.Ahead = o.Ahead, nil
	go func() {
		results := work(ctx)
		l.post(func() {
			defer cancel()
			if o.Loading != l {
				for _, r := range results {
					if r.err == nil {
						r.Close()
					}
				}
				return
			}
			o.Loading = nil
			before := o.w.Current
			done(results)
			if l.score != "" && o.Loading != nil { // a further step
				o.Loading.score = l.score
			} else if l.score != "" && o.w.Current != before {
				o.w.Score.read(&offer{path: l.score, along: o.w.Saving.Path == ""})
			}
			o.w.changed()
		})
	}()
	o.w.changed()
}

// Cancel gives up what is being opened.
func (o *Opening) Cancel() {
	o.abandon()
	o.w.changed()
}

func (o *Opening) abandon() {
	if o.Loading != nil {
		o.Loading.cancel()
		o.Loading = nil
	}
}
