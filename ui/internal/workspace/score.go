package workspace

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/store/plaintext"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/store/scorefile"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/lineup"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/timecode"
	"reprise/ui/internal/worker"
)

// Score is the piece's score. It takes part in the Lineup as one more
// performance, whose Document has no sound and is never the current one.
type Score struct {
	project.Score // zero if there is none
	// Trouble says why a project's score cannot be followed. The bars that it gave stay.
	Trouble string
	// Adopted counts the scores that the user has opened.
	Adopted int

	w       *Workspace
	member  *Document // nil unless the file has been read, and found in the first recording
	offer   *offer    // on its way to replace it
	reader  worker.Latest[*offer, *Document]
	changes int // that saving would keep
}

// An offer is a score that may yet turn out to be the wrong one.
type offer struct {
	path string
	// restored is true for a project's own score, and along for one that was opened together with its recording.
	restored, along bool
	member          *Document // once it is read
	then            []func()  // wait for its bars
}

// Open reads a score, and takes the bars from it if it is the right one. One that comes while a recording is being read waits for that.
func (s *Score) Open(path string) {
	switch loading := s.w.Opening.Loading; {
	case loading != nil && loading.replaces:
		loading.score = path
	case s.w.Current == nil:
		s.w.host.Failed(fmt.Errorf("%s: a score goes beside a recording; open the recording first, or drop both together", path))
	default:
		s.read(&offer{path: path})
	}
}

// Coming reports whether a score that the user has opened is still being read or lined up.
func (s *Score) Coming() bool { return s.offer != nil && !s.offer.restored }

func (s *Score) read(o *offer) {
	o.then = s.withdraw()
	s.offer = o
	stored, folder := s.Score, filepath.Dir(s.w.Saving.Path)
	s.reader.Want(o, func(ctx context.Context) (*Document, error) {
		path := o.path
		if o.restored {
			path = stored.Find(ctx, folder)
		}
		music, err := scorefile.Read(path)
		if err != nil {
			return nil, err
		}
		file, err := project.Identify(ctx, path)
		d := &Document{Recording: &recording.Recording{Path: path}, music: music, sha256: file.SHA256, size: file.Size}
		d.part.player.Performance = music.Performance()
		d.scored = layer.NewScored(music, lineup.Same(music.Performance().Duration()).There)
		return d, err
	}, func(d *Document, err error) {
		if err == nil && o.restored && d.sha256 != stored.SHA256 {
			err = errScoreChanged
		}
		if err != nil {
			s.refuse(err)
		} else {
			o.member = s.w.enrol(d, d.part.player.Duration())
		}
		s.w.changed()
	})
	s.w.changed()
}

var errScoreChanged = errors.New("the score has changed")

// withdraw gives up the offer, and returns what waited for it.
func (s *Score) withdraw() (waiting []func()) {
	if s.offer != nil {
		waiting = s.offer.then
	}
	s.reader.Reset()
	if s.offer != nil && s.offer.member != nil {
		s.offer.member.part.abandon()
	}
	s.offer = nil
	return waiting
}

func doAll(jobs []func()) {
	for _, do := range jobs {
		do()
	}
}

func (s *Score) refuse(err error) {
	o := s.offer
	defer doAll(s.withdraw())
	switch name := ScoreName(o.path); {
	case o.restored && missing(o.path):
		s.Trouble = "The score " + name + " is no longer where it was."
	case o.restored && errors.Is(err, errScoreChanged):
		s.Trouble = "The score " + name + " has changed since this project was saved."
	case o.restored:
		s.Trouble = "The score " + name + " can no longer be followed."
	case errors.Is(err, analysis.ErrUnrelated):
		s.w.host.Warn("This seems to be another piece", fmt.Sprintf("The music of %s was not found in %s, so no bars were taken from it.", name, recording.Name(s.w.Documents[0].Path)))
	default:
		s.w.host.Failed(err)
	}
}

// adopt makes the offer the score, now that it has been found in the first recording.
func (s *Score) adopt(scored *layer.Scored) {
	w, o := s.w, s.offer
	warnings, same := o.member.music.Warnings(), s.isKnown(o.member)
	if s.member != nil {
		s.member.part.abandon()
	}
	w.Saving.moved = w.Saving.moved || o.restored && o.member.Path != s.Path
	s.Score, s.Trouble, s.member, s.offer = project.Score{Path: o.member.Path, SHA256: o.member.sha256, Size: o.member.size}, "", o.member, nil
	if !same {
		if slices.ContainsFunc(w.Documents, func(d *Document) bool { return len(d.Editor.Beats.List) > 0 }) {
			warnings = append(warnings, "The score's beats take the place of yours. Undo brings yours back.")
		}
		s.clear(true)
		const pause = 15 // seconds, which any recording may have
		for _, span := range lineup.Unmatched(o.member.part.player.There, w.Documents[0].Whole().End) {
			if span.End-span.Start > pause {
				warnings = append(warnings, "What is played at "+timecode.Span(span)+" was not found in the score, and has no bars.")
			}
		}
	}
	w.Documents[0].scored = scored
	if o.restored {
		return
	}
	if !o.along {
		s.changes++
	}
	s.Adopted++
	w.Saving.keep()
	if len(warnings) > 0 {
		w.host.Warn("About this score", strings.Join(plaintext.Few(warnings), "\n"))
	}
	doAll(o.then)
}

// isKnown reports whether a member is the score that the project has, perhaps from another place.
func (s *Score) isKnown(member *Document) bool { return s.Path != "" && member.sha256 == s.SHA256 }

// clear takes what came from the last score off all documents, and if asked the user's own beats.
func (s *Score) clear(beats bool) {
	for _, d := range s.w.Documents {
		d.scored = nil
		d.part.follower.Reset()
		if len(d.Editor.ScorePins) > 0 {
			d.Editor.SetScorePins(nil)
		}
		if beats && len(d.Editor.Beats.List) > 0 {
			d.Editor.SetBeats(layer.Beats{})
		}
	}
}

// Close gives up the score, and the bars that came from it.
func (s *Score) Close() {
	s.clear(false)
	s.reset(s.changes + 1)
	s.w.Saving.keep()
	s.w.changed()
}

func (s *Score) reset(changes int) {
	s.withdraw()
	if s.member != nil {
		s.member.part.abandon()
	}
	s.Score, s.Trouble, s.member, s.changes = project.Score{}, "", nil, changes
}

// follow lines up an offer, and finds the score in each of the other recordings. The first's path is the member's own.
func (s *Score) follow() {
	if o := s.offer; o != nil && o.member != nil {
		s.w.Lineup.align(s.w.Documents[0])
		s.w.Lineup.align(o.member)
		if err := s.w.Documents[0].part.problem; err != nil { // which has been told
			doAll(s.withdraw())
		}
	}
	if s.member == nil {
		return
	}
	music := s.member.music
	for _, d := range s.w.Documents[1:] {
		if own := d.part.player.Performance; own != nil {
			d.part.follower.Want(music, func(ctx context.Context) (*layer.Scored, error) {
				path, err := own.Align(ctx, music.Performance())
				return layer.NewScored(music, path), err
			}, func(scored *layer.Scored, err error) {
				if err == nil { // its timeline tells if it is another piece
					d.scored = scored
				}
				s.w.changed()
			})
		}
	}
}

// aligned takes the answer of a member's aligner.
func (s *Score) aligned(member *Document, scored *layer.Scored, err error) {
	switch offered := s.offer != nil && s.offer.member == member; {
	case offered && err != nil:
		s.refuse(member.Blame(err))
	case offered:
		s.adopt(scored)
	case err == nil:
		s.w.Documents[0].scored = scored
	}
}

// IsScore reports whether the document stands for the score in the Lineup.
func (d *Document) IsScore() bool { return d.music != nil }

// ScoreName returns what a score is called by its path.
func ScoreName(path string) string {
	if path == scorefile.Example {
		return "the minuet's score"
	}
	return filepath.Base(path)
}
