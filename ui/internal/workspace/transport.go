package workspace

import (
	"slices"

	"reprise/analysis"
	"reprise/audio"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/recording"
)

// Player is a sound card. *speaker.Speaker is one.
type Player interface {
	Play(r *audio.Recording, parts []audio.Span, loop bool)
	Stop()
	SetLoop(loop bool)
	SetVolume(volume float64)
	SetSpeed(speed float64)
	// SetBeats sets the beats that click over the music.
	SetBeats(beats []analysis.Beat)
	Position() (seconds float64, playing bool)
	Err() error
	Switcher
}

// Sound is what is being played.
type Sound int

// The sounds.
const (
	Silence Sound = iota
	Thumbnail
	WholeSong
	Passage
)

// glimpse is how many seconds are heard at each of a matrix cell's two times.
const glimpse = 3

// Transport plays the current document.
type Transport struct {
	Player  Player
	Playing Sound
	Speed   float64 // as a share of the recording's own

	w      *Workspace
	spans  []analysis.Span // with the player; none while the thumbnail is still being found
	last   float64         // the position at the last Tick
	clicks *layer.Bars     // with the player
}

// Audible reports whether there is something to play, and a sound card to play it on.
func (t *Transport) Audible() bool { return t.w.Current != nil && t.Player.Err() == nil }

// Silent reports whether nothing is being played, neither of a document nor of the corpus.
func (t *Transport) Silent() bool { return t.Playing == Silence && t.w.Corpus.player.path == "" }

func (t *Transport) start(sound Sound, spans ...analysis.Span) {
	if !t.Audible() {
		t.Playing = Silence
		return
	}
	t.w.Corpus.silence()
	t.Playing, t.spans, t.last = sound, spans, t.w.Current.Viewport.Range.Start
	t.Player.Play(t.w.Current.Audio, recording.Parts(spans), t.loops())
}

// loops reports whether the player repeats its spans. The song does not, as it
// repeats from its start and not from where it was resumed.
func (t *Transport) loops() bool {
	return t.w.Profile.Loop && t.Playing != WholeSong && !t.w.Lineup.InTurn
}

// follow keeps the player on the thumbnail, once it is known and no slider is held.
func (t *Transport) follow() {
	d := t.w.Current
	if t.Playing != Thumbnail || t.w.dragging || d.summarizer.Busy() {
		return
	}
	switch spans := recording.Spans(d.Summary.Excerpts); {
	case len(spans) == 0:
		t.silence()
	case !slices.Equal(spans, t.spans):
		t.start(Thumbnail, spans...)
	}
}

func (t *Transport) silence() {
	t.w.Corpus.silence()
	if d := t.w.Current; t.Playing == WholeSong {
		d.Viewport.cursor = d.Playhead()
	}
	if t.Playing != Silence {
		t.Player.Stop()
	}
	t.Playing, t.spans, t.w.Lineup.InTurn = Silence, nil, false
}

// Stop ends whatever is playing.
func (t *Transport) Stop() {
	t.silence()
	t.w.changed()
}

// PlayThumbnail plays the summary, as soon as there is one.
func (t *Transport) PlayThumbnail() {
	t.silence()
	if t.w.Current != nil {
		t.Playing = Thumbnail
	}
	t.w.changed()
}

// Toggle stops any sound, or else plays the thumbnail.
func (t *Transport) Toggle() {
	if t.Playing == Silence {
		t.PlayThumbnail()
	} else {
		t.Stop()
	}
}

// ToggleHere pauses any sound where it is, or else plays on from there. Inside a selection that is to loop, it starts the loop again.
func (t *Transport) ToggleHere() {
	switch d := t.w.Current; {
	case t.Playing != Silence:
		d.Viewport.cursor = d.Playhead()
		t.Stop()
	case d != nil && t.w.Profile.Loop && d.Viewport.Selects(d.Viewport.cursor):
		t.PlaySelection()
	default:
		t.ToggleSong()
	}
}

// Plays reports whether just these stretches are being played, as a passage.
func (t *Transport) Plays(spans ...analysis.Span) bool {
	return t.Playing == Passage && slices.EqualFunc(spans, t.spans, func(a, b analysis.Span) bool {
		return t.w.Current.Viewport.rounded(a) == t.w.Current.Viewport.rounded(b)
	})
}

// PlaysSelection reports whether the selection is being played.
func (t *Transport) PlaysSelection() bool {
	d := t.w.Current
	return d != nil && d.Viewport.Selection != nil && t.Plays(*d.Viewport.Selection)
}

// ToggleSelection plays the selection, or stops it.
func (t *Transport) ToggleSelection() {
	if t.PlaysSelection() {
		t.Stop()
	} else {
		t.PlaySelection()
	}
}

// ToggleSong plays the song from where it was paused or sought, or pauses it.
func (t *Transport) ToggleSong() {
	if t.Playing == WholeSong {
		t.Stop()
	} else if t.w.Current != nil {
		t.playSong()
		t.w.changed()
	}
}

func (t *Transport) playSong() {
	const tooLittle = 0.1 // seconds left to play
	v := &t.w.Current.Viewport
	if v.cursor > v.whole.End-tooLittle {
		v.cursor = 0
	}
	t.start(WholeSong, analysis.Span{Start: v.cursor, End: v.whole.End})
}

// Seek moves the playhead. If anything is playing, the song goes on from there.
func (t *Transport) Seek(seconds float64) {
	d := t.w.Current
	if d == nil {
		return
	}
	d.Viewport.cursor = max(0, min(seconds, d.Piece.Duration()))
	if t.Playing != Silence {
		t.playSong()
	}
	t.w.changed()
}

// Play plays some stretches one after the other.
func (t *Transport) Play(spans ...analysis.Span) {
	if len(spans) > 0 {
		t.silence()
		t.start(Passage, spans...)
		t.w.changed()
	}
}

// PlaySelection plays the selection, if there is one.
func (t *Transport) PlaySelection() {
	if d := t.w.Current; d != nil && d.Viewport.Selection != nil {
		t.Play(*d.Viewport.Selection)
	}
}

// PlayPair plays a few seconds from each of two times, and highlights both.
func (t *Transport) PlayPair(first, second float64) {
	v := &t.w.Current.Viewport
	v.Selection, v.Kin = nil, nil
	for _, start := range []float64{first, second} {
		start = max(0, min(start, v.whole.End-1))
		v.Kin = append(v.Kin, analysis.Span{Start: start, End: min(start+glimpse, v.whole.End)})
	}
	t.Play(v.Kin...)
}

// PlayReturn highlights a passage and its return, and plays at most so many seconds of each.
func (t *Transport) PlayReturn(original, repeat analysis.Span, most float64) {
	v := &t.w.Current.Viewport
	v.Selection, v.Kin, v.chosen = nil, []analysis.Span{original, repeat}, nil
	original.End, repeat.End = min(original.End, original.Start+most), min(repeat.End, repeat.Start+most)
	t.Play(original, repeat)
}

// PlaySection selects and plays one of some sections, and highlights those with the same label.
func (t *Transport) PlaySection(sections []analysis.Section, index int) {
	v, chosen := &t.w.Current.Viewport, sections[index]
	v.Select(chosen.Start, chosen.End)
	for i, s := range sections {
		if i != index && layer.Stem(s.Label) == layer.Stem(chosen.Label) {
			v.Kin = append(v.Kin, s.Span)
		}
	}
	t.Play(chosen.Span)
}

// Audition plays one stretch and highlights it.
func (t *Transport) Audition(span analysis.Span) {
	t.w.Current.Viewport.Kin = []analysis.Span{span}
	t.Play(span)
}

// Playhead returns the time that is being heard, or else where the recording would play from.
func (d *Document) Playhead() float64 {
	if t := &d.w.Transport; d == d.w.Current && len(t.spans) > 0 {
		if seconds, playing := t.Player.Position(); playing {
			return seconds
		}
	}
	return d.Viewport.cursor
}

// Tick is called often during playback. It notices the end, and turns the page
// when the playhead leaves the view.
func (t *Transport) Tick() {
	t.w.Corpus.tick()
	if len(t.spans) == 0 {
		return
	}
	seconds, playing := t.Player.Position()
	if !playing {
		t.ended()
		return
	}
	before := t.last
	t.last = seconds
	t.w.Lineup.linkPlayheads()
	t.w.Current.Viewport.turnPage(before, seconds)
}

func (t *Transport) ended() {
	d, wasSong, err := t.w.Current, t.Playing == WholeSong, t.Player.Err()
	t.Playing, t.spans = Silence, nil
	t.Player.Stop()
	if err != nil && t.Player.Err() == nil { // the recording failed, not the card
		t.w.host.Failed(d.Blame(err))
	} else if wasSong {
		d.Viewport.cursor = 0
		if t.w.Profile.Loop {
			t.playSong()
		}
	} else {
		t.w.Lineup.nextTurn()
	}
	t.w.changed()
}

// SetLoop says whether sounds repeat.
func (t *Transport) SetLoop(loop bool) {
	t.w.Profile.Loop = loop
	if t.Playing != Silence {
		t.Player.SetLoop(t.loops())
	}
	t.w.changed()
}

// SetVolume sets the volume from 0 to 1.
func (t *Transport) SetVolume(volume float64) {
	t.w.Profile.Volume = max(0, min(volume, 1))
	t.Player.SetVolume(t.w.Profile.Volume)
	t.w.changed()
}

// SetSpeed sets the speed of all that plays, which keeps its pitch.
func (t *Transport) SetSpeed(speed float64) {
	t.Speed = max(audio.MinSpeed, min(speed, audio.MaxSpeed))
	t.Player.SetSpeed(t.Speed)
	t.w.changed()
}

// StopPlainly stops, and leaves the player without a change of speed or clicks, for one who uses it directly.
func (t *Transport) StopPlainly() {
	t.silence()
	t.w.Form.Clicks = false
	t.SetSpeed(1)
}

// followBeats keeps the player's clicks on the current beats.
func (t *Transport) followBeats() {
	var bars *layer.Bars
	if t.w.Form.Shown && t.w.Form.Clicks && t.w.Current != nil {
		bars = t.w.Current.Bars()
	}
	if bars == t.clicks {
		return
	}
	t.clicks = bars
	var beats []analysis.Beat
	for i := 0; bars != nil && i < len(bars.Count); i++ {
		p := bars.Count[i]
		beats = append(beats, analysis.Beat{Time: p.Time, Bar: p.Bar, Beat: p.Beat})
	}
	t.Player.SetBeats(beats)
}
