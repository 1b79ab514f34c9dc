package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/store/plaintext"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/timecode"
)

type pairScores struct {
	scored
	Within50  *float64 `json:"within_50_ms,omitempty"`
	Within100 *float64 `json:"within_100_ms,omitempty"`
	Repeat    bool     `json:"repeat,omitzero"` // the times in b go back
}

func (s *pairScores) cells() []**float64 { return []**float64{&s.Within50, &s.Within100} }

type pairEvaluation struct {
	Mean        pairScores   `json:"mean"`
	MeanRepeats pairScores   `json:"mean_of_repeats"`
	Files       []pairScores `json:"files"`
}

// readPairs reads lines of two numbers each, of which errors say what they are. A header is passed over, and so are comments after "# ".
// Without the space, it could be a spreadsheet's #VALUE!.
func readPairs(path, what string) (beats []analysis.Correspondence, err error) {
	const largest = 16 << 20
	data, err := safefile.Read(path, largest, "list of times")
	var text string
	if err == nil {
		text, _, err = plaintext.Decode(data)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, safefile.Cause(err))
	}
	for i, line := range strings.Split(text, "\n") {
		var times []float64
		cells := strings.Fields(line)
		for _, cell := range cells {
			if seconds, err := timecode.Parse(strings.Trim(cell, `"`)); err == nil {
				times = append(times, seconds)
			}
		}
		if len(cells) == 2 && len(times) == 2 {
			beats = append(beats, analysis.Correspondence{Time: times[0], Other: times[1]})
		} else if header := len(beats) == 0 && !strings.ContainsAny(line, "0123456789"); len(cells) > 0 && !header && cells[0] != "#" {
			return nil, fmt.Errorf("%s: line %d is not %s, with a tab between them", path, i+1, what)
		}
	}
	if len(beats) == 0 {
		return nil, fmt.Errorf("%s: it holds no times", path)
	}
	return beats, nil
}

func scorePair(ctx context.Context, path string) (s pairScores, err error) {
	beats, err := readPairs(path, "two times")
	if err != nil {
		return s, err
	}
	var players [2]player
	for i, ending := range []string{".a.wav", ".b.wav"} {
		players[i], err = openPlayer(ctx, strings.TrimSuffix(path, filepath.Ext(path))+ending)
		if err != nil {
			return s, err
		}
		for _, warning := range players[i].warnings {
			s.warnings = append(s.warnings, players[i].path+": "+strings.TrimPrefix(warning, players[i].path+": "))
		}
	}
	for _, b := range beats {
		for i, seconds := range []float64{b.Time, b.Other} {
			const slack = 1 // second
			if p := players[i]; seconds > p.Duration()+slack {
				return s, fmt.Errorf("%s: it has a beat at %g s, but %s ends at %.1f s; the times must be seconds", path, seconds, p.path, p.Duration())
			}
		}
	}
	found, err := players[0].Align(ctx, players[1].Performance)
	if errors.Is(err, analysis.ErrUnrelated) {
		s.warnings = append(s.warnings, err.Error()+", so every beat counts as missed")
	} else if err != nil {
		return s, err
	}
	within := func(seconds float64) *float64 {
		share := 0.0
		for _, b := range beats {
			if other, ok := found.At(b.Time); ok && math.Abs(other-b.Other) <= seconds {
				share += 1 / float64(len(beats))
			}
		}
		return &share
	}
	for i := 1; i < len(beats); i++ {
		s.Repeat = s.Repeat || beats[i].Other < beats[i-1].Other-1
	}
	s.Within50, s.Within100 = within(0.05), within(0.1)
	return s, nil
}

func evaluatePairs(ctx context.Context, c *console, paths []string, asJSON bool) error {
	rows, failed, err := scoreEach(ctx, c, paths, scorePair)
	if err != nil {
		return err
	}
	repeats := slices.DeleteFunc(slices.Clone(rows), func(s pairScores) bool { return !s.Repeat })
	r := pairEvaluation{meanOf(rows), meanOf(repeats), rows}
	if asJSON {
		return cmp.Or(writeJSON(c.out, r), failures(failed, len(paths)))
	}
	r.Mean.File, r.MeanRepeats.File = fmt.Sprintf("mean of %d", len(paths)-failed), fmt.Sprintf("mean of the %d where only a takes a repeat", len(repeats))
	printScores(c, []string{"50 ms", "100 ms", "share of the beats within"}, append(rows, r.Mean, r.MeanRepeats))
	return failures(failed, len(paths))
}
