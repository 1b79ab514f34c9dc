package analysis

import (
	"fmt"
	"math"
	"strconv"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/states"
)

// The methods that cluster count in frames and pools of frames. This file converts between those and seconds.

// mostClustered is the most things that a method clusters, which takes quadratic time.
const mostClustered = 1200

// framesAskedFor returns the summary's length as at least one frame and at most all.
func (p *Piece) framesAskedFor(s Settings) int { return max(1, min(toFrames(s.Length), p.frames())) }

// spanFrom returns exactly length seconds from a frame, or from earlier if they do not fit.
func (p *Piece) spanFrom(frame int, length float64) Span {
	start := min(toSeconds(frame), p.duration-length)
	return Span{start, min(max(math.Round((start+length)*1e9)/1e9, math.Nextafter(start, math.Inf(1))), p.duration)}
}

func (p *Piece) spanOfPart(part dsp.Range) Span {
	return Span{toSeconds(part.From), min(toSeconds(part.To), p.duration)}
}

func (p *Piece) excerptsOfParts(parts []dsp.Range) []Excerpt {
	excerpts := make([]Excerpt, len(parts))
	for i, part := range parts {
		excerpts[i].Span = p.spanOfPart(part)
	}
	return excerpts
}

func (p *Piece) pathEvidence(title string, path states.Path) Evidence {
	e := Evidence{Title: title}
	for _, run := range path.Runs() {
		e.Path = append(e.Path, Section{p.spanOfPart(run.Range), strconv.Itoa(run.State + 1)})
	}
	return e
}

// poolSize returns the least multiple of usual frames that divides the piece into few enough pools to cluster.
func (p *Piece) poolSize(usual int) int { return usual * (1 + (p.frames()-1)/(usual*mostClustered)) }

func poolingNotes(size, usual int) []string {
	if size == usual {
		return nil
	}
	return []string{fmt.Sprintf("To stay quick, this method compares %g s pools here instead of %g s.", toSeconds(size), toSeconds(usual))}
}

// poolMeans returns for each pool the mean of every step-th row.
func poolMeans(rows dsp.Rows, pools []dsp.Range, step int) dsp.Rows {
	means := dsp.NewRows(len(pools), rows.Width())
	var members dsp.Rows
	for i, pool := range pools {
		members = members[:0]
		for frame := min(pool.From+step/2, pool.To-1); frame < pool.To; frame += step {
			members = append(members, rows[frame])
		}
		members.Mean(means[i])
	}
	return means
}
