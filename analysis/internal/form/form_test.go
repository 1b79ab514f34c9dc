package form

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/returns"
)

// randomPiece returns blocks of random frames, of silence, and of earlier blocks again.
func randomPiece(random *rand.Rand, frames int) Input {
	in := Input{Origin: 3 * random.Float64()}
	in.Duration = in.Origin + seconds(frames) + 0.09*random.Float64()
	for len(in.Silent) < frames {
		length, kind, again := 1+random.IntN(150), random.IntN(4), random.IntN(len(in.Silent)+1)
		for i := range min(length, frames-len(in.Silent)) {
			notes, mel, silent := make([]float32, 84), make([]float32, 64), kind == 0
			for k := range mel {
				notes[k+10], mel[k] = random.Float32(), float32(kind)+random.Float32()
			}
			if kind == 1 && again+i < len(in.Silent) {
				notes, mel, silent = in.Semitones[again+i], in.LogMel[again+i], in.Silent[again+i]
			}
			in.Semitones, in.LogMel, in.Silent = append(in.Semitones, notes), append(in.LogMel, mel), append(in.Silent, silent)
		}
	}
	in.Silent[random.IntN(frames)] = false
	beat := 15 + random.IntN(30)
	for i, silent := range in.Silent {
		in.RMS = append(in.RMS, float32(is(!silent)))
		for k := range 5 {
			in.Onsets = append(in.Onsets, float32(is((5*i+k)%beat == 0))+random.Float32())
		}
	}
	return in
}

func TestAnswersAreWellFormedForAnyPiece(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for trial := range 60 {
		in := randomPiece(random, 10+random.IntN(1+trial*trial/3))
		f, err := New(t.Context(), in)
		if err != nil {
			t.Fatal(err)
		}
		request := Request{Detail: 2*random.Float64() - 1, Count: random.IntN(3) * random.IntN(8), Level: Level(random.IntN(3))}
		levels := f.Divide(request)
		for level, sections := range levels {
			for _, s := range levels[max(0, level-1)] {
				if !slices.ContainsFunc(sections, func(inner Section) bool { return inner.Start == s.Start }) {
					t.Fatalf("trial %d: level %d has no boundary at %g s: %v", trial, level, s.Start, levels)
				}
			}
			reached, kinds := 0.0, 0
			for _, s := range sections {
				if s.Start != reached || !(s.End > s.Start) || s.Kind > kinds {
					t.Fatalf("trial %d: the sections are %v", trial, sections)
				}
				reached, kinds = s.End, max(kinds, s.Kind+1)
			}
			if reached != in.Duration {
				t.Fatalf("trial %d: the sections end at %g of %g s", trial, reached, in.Duration)
			}
		}
		r, reached := f.Refrain(), 0.0
		if !(r.Start >= 0 && r.End > r.Start && r.End <= in.Duration) || len(r.Occurrences) > 0 && !slices.Contains(r.Occurrences, r.Span) {
			t.Fatalf("trial %d: the refrain is %v", trial, r)
		}
		for _, s := range r.Occurrences {
			if s.Start < reached || !(s.End > s.Start) {
				t.Fatalf("trial %d: the occurrences are %v", trial, r.Occurrences)
			}
			reached = s.End
		}
		if curve := f.Salience(0.1, len(in.Silent)); !(slices.Min(curve) >= 0 && slices.Max(curve) <= 1) {
			t.Fatalf("trial %d: salience runs from %g to %g", trial, slices.Min(curve), slices.Max(curve))
		}
	}
}

func TestRunningSumsAgreeWithThePlainMatrix(t *testing.T) {
	random, rows := rand.New(rand.NewPCG(3, 4)), dsp.NewRows(21, 5)
	for _, row := range rows {
		for k := range row {
			row[k] = random.Float32() - 0.5
		}
	}
	r := newRepeats(t.Context(), rows)
	for range 500 {
		from, lag := random.IntN(30)-5, random.IntN(50)-25
		to, want := from+random.IntN(20), 0.0
		for i := max(from, 0, -lag); i < min(to, len(rows), len(rows)-lag); i++ {
			want += float64(dsp.Dot(rows[i], rows[i+lag]))
		}
		if got := r.sum(from, to, lag); math.Abs(got-want) > 1e-4 {
			t.Fatalf("the sum from %d to %d at lag %d is %g, want %g", from, to, lag, got, want)
		}
	}
}

func TestLongMovementsArePooled(t *testing.T) {
	ticks := make([]float64, 1800*4)
	for i := range ticks {
		ticks[i] = float64(i) / 4
	}
	if g := newGrid(ticks, 1800); g.len() > mostCells || g.step != 1 {
		t.Errorf("half an hour makes %d cells of %g s, want at most %d of 1 s", g.len(), g.step, mostCells)
	}
}

func TestMovementsPartAtPausesThatNoReturnCrosses(t *testing.T) {
	// Each minute sounds, but for pauses of 3 s before the minutes named.
	recording := func(minutes int, pauses ...int) (in Input) {
		for i := range 600 * minutes {
			silent := slices.Contains(pauses, i/600+1) && i%600 >= 570
			in.Silent, in.RMS = append(in.Silent, silent), append(in.RMS, float32(is(!silent)))
		}
		return in
	}
	daCapo := returns.Path{Start: 7 * 60 * second, Original: make([]int32, 60*second), Score: 100}
	for name, c := range map[string]struct {
		in    Input
		paths []returns.Path
		want  []extent
	}{
		"two movements":  {recording(9, 5), nil, []extent{{Range: between(0, 2970)}, {Range: between(3000, 5400)}}},
		"a da capo":      {recording(9, 5), []returns.Path{daCapo}, []extent{{Range: between(0, 5400)}}},
		"an early pause": {recording(9, 1), nil, []extent{{Range: between(0, 5400)}}},
		"too long":       {recording(40, 17), []returns.Path{{Start: 20 * 60 * second, Original: []int32{0}, Score: 100}}, []extent{{Range: between(0, 10170)}, {between(10200, 24000), true}}},
	} {
		if got := movements(c.in, c.paths); !slices.Equal(got, c.want) {
			t.Errorf("%s: the movements are %v, want %v", name, got, c.want)
		}
	}
}

func TestEveryCueHasAFittedWeight(t *testing.T) {
	w, err := fitted()
	if err != nil {
		t.Fatal(err)
	}
	for _, model := range []struct {
		weights cueWeights
		names   []string
	}{{w.Phrase, phraseCueNames()}, {w.Section, sectionCueNames()}, {w.SameSection, likenessCueNames()}, {w.SamePhrase, likenessCueNames()}, {w.Chorus, chorusCueNames()}} {
		if got, want := slices.Sorted(maps.Keys(model.weights)), slices.Sorted(slices.Values(model.names)); !slices.Equal(got, want) {
			t.Errorf("the weights are for %q, and the cues %q: run make fit", got, want)
		}
	}
}

func TestWholeBarsFollowTheMetre(t *testing.T) {
	for _, bar := range []int{6, 8} {
		accents := make([]float64, 400)
		for i := range accents {
			accents[i] = is(i%bar == 0) + is(i%2 == 0)/3
		}
		m := movement{grid: grid{pool: 1}, bar: barTicks(standardized(accents, 0), 1)}
		if five, other := m.wholeBars(5*bar, 1), m.wholeBars(5*(14-bar), 1); five != 1 || other != 0 {
			t.Errorf("with %d half beats to a bar, five bars count %g, and five of the other metre %g", bar, five, other)
		}
	}
}

func TestAShortInterludeDoesNotJoinTwoRounds(t *testing.T) {
	var sections []part
	at := 0
	for _, s := range []struct {
		name  string
		cells int
	}{{verse, 10}, {chorus, 10}, {"", 2}, {verse, 10}, {chorus, 10}, {chorus, 10}} {
		sections, at = append(sections, part{Range: between(at, at+s.cells), name: s.name}), at+s.cells
	}
	if rounds := roundsOf(sections, func(p part) bool { return p.Len() > 5 }); len(rounds) != 2 || len(rounds[0]) != 3 {
		t.Errorf("the rounds are %v", rounds)
	}
}
