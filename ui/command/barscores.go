package command

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/store/scorefile"
	"reprise/ui/internal/study/evaluate"
)

type barScores struct {
	scored
	Bars *float64 `json:"bars,omitempty"`
}

func (s *barScores) cells() []**float64 { return []**float64{&s.Bars} }

// readDownbeats reads lines of a time and a bar's number.
func readDownbeats(path string) (downbeats []analysis.Beat, err error) {
	pairs, err := readPairs(path, "a time and a bar's number")
	for _, p := range pairs {
		if p.Other != math.Trunc(p.Other) {
			return nil, fmt.Errorf("%s: %g is not a bar's number; the time must stand first", path, p.Other)
		}
		downbeats = append(downbeats, analysis.Beat{Time: p.Time, Bar: int(p.Other), Beat: 1})
	}
	return downbeats, err
}

// scoreBeside reads the score that has a recording's name.
func scoreBeside(stem string) (*analysis.Score, error) {
	for _, extension := range scorefile.Extensions() {
		if _, err := os.Stat(stem + extension); err == nil {
			return scorefile.Read(stem + extension)
		}
	}
	return nil, fmt.Errorf("%s: no score of this name ends in %s", stem, strings.Join(scorefile.Extensions(), ", "))
}

func scoreBars(ctx context.Context, path string) (s barScores, err error) {
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	labels, err := readDownbeats(stem + ".bars")
	if err != nil {
		return s, err
	}
	score, err := scoreBeside(stem)
	if err != nil {
		return s, err
	}
	p, err := openPlayer(ctx, path)
	if err != nil {
		return s, err
	}
	s.warnings = p.warnings
	const slack = 1 // second
	if last := labels[len(labels)-1].Time; last > p.Duration()+slack {
		return s, fmt.Errorf("%s.bars: it has a bar at %g s, but %s ends at %.1f s; the times must be seconds", stem, last, path, p.Duration())
	}
	found, err := p.Align(ctx, score.Performance())
	if errors.Is(err, analysis.ErrWrongScore) {
		s.warnings = append(s.warnings, err.Error()+", so every bar counts as missed")
	} else if err != nil {
		return s, err
	}
	s.Bars = new(evaluate.AgreeOnBars(labels, score.Beats(found)))
	return s, nil
}

func evaluateBars(ctx context.Context, c *console, paths []string, asJSON bool) error {
	return evaluateEach(ctx, c, paths, asJSON, []string{"bars ", "share that start within 100 ms, under the right number"}, scoreBars)
}
