package feature

import (
	"context"
	"fmt"
	"math"

	"reprise/analysis/internal/dsp"
)

// Shao, Xu, Wang and Kankanhalli, section 2.
const (
	WindowGranules = 30 // M in eq. 4
	shaoFilters    = 11 // K in eq. 3
	shaoCepstra    = 10 // L in eq. 3
	shaoMoments    = 4  // the mean and variance of the envelope and of the centroid
)

// Where the means of the envelope and of the centroid stand in the vector V.
const (
	EnvelopeColumn = 0
	CentroidColumn = 2
)

// shaoBank returns 11 half-overlapping triangles: one on each of Table 1's six
// bands, and one between the middles of each two. They keep their frequencies
// at any rate, and those above half the rate are empty.
func shaoBank(rate int) dsp.Bank {
	edges := [...]float64{0, 12, 24, 36, 90, 196, 576} // in lines at 44.1 kHz
	corner := func(i int) float64 {
		// Line k is centred on k+0.5.
		return (edges[i/2]+edges[(i+1)/2])/2*shaoRate/float64(rate) - 0.5
	}
	bank := make(dsp.Bank, shaoFilters)
	for k := range bank {
		if f := dsp.Triangle(corner(k), corner(k+1), corner(k+2)); f.First < Lines {
			bank[k] = dsp.Filter{First: f.First, Weights: f.Weights[:min(len(f.Weights), Lines-f.First)]}
		}
	}
	return bank
}

// granule is what a window needs to know of one.
type granule struct {
	envelope, centroid float64              // eq. 1, and eq. 2 over magnitudes
	filtered           [shaoFilters]float32 // filtering commutes with the mean of eq. 4
}

func measureGranule(lines []float32, bank dsp.Bank) granule {
	var magnitudes [Lines]float32
	var total, moment float32
	for i, v := range lines[:Lines] {
		v = math.Float32frombits(math.Float32bits(v) &^ (1 << 31))
		magnitudes[i] = v
		total += v
		moment += float32(i+1) * v
	}
	g := granule{envelope: float64(dsp.RMS(lines))}
	if total > 0 {
		g.centroid = float64(moment / total)
	}
	bank.Apply(g.filtered[:], magnitudes[:])
	return g
}

// summarizeWindow writes the moments, and then the squared mean output of each filter.
func summarizeWindow(dst []float32, window []granule) {
	var envelope, centroid, envelopeVariance, centroidVariance float64
	share, filtered := 1/float64(len(window)), dst[shaoMoments:]
	for i := range window {
		envelope += share * window[i].envelope
		centroid += share * window[i].centroid
		dsp.AddScaled(filtered, float32(share), window[i].filtered[:])
	}
	for i := range window {
		e, c := window[i].envelope-envelope, window[i].centroid-centroid
		envelopeVariance += share * e * e
		centroidVariance += share * c * c
	}
	dst[0], dst[1], dst[2], dst[3] = float32(envelope), float32(envelopeVariance), float32(centroid), float32(centroidVariance)
	for k, v := range filtered {
		filtered[k] = v * v
	}
}

// MDCT returns Shao et al.'s vector V for the 30 granules around each of the
// given number of frames. The centroid is in lines.
func MDCT(ctx context.Context, g Granules, frames int) (Set, error) {
	rows, bank := dsp.NewRows(frames, shaoMoments+shaoFilters), shaoBank(g.Rate)
	windowEnd := func(frame int) float64 {
		centre := float64(frame*Hop+FrameSize/2) / Rate
		return math.Round((centre-g.Start)*float64(g.Rate)/Lines) + WindowGranules/2
	}
	var latest [WindowGranules]granule
	count, done := 0, 0
	err := g.Read(ctx, func(lines []float32) error {
		if len(lines) != Lines {
			return fmt.Errorf("a granule has %d lines instead of %d", len(lines), Lines)
		}
		latest[count%WindowGranules] = measureGranule(lines, bank)
		for count++; done < frames && windowEnd(done) <= float64(count); done++ {
			summarizeWindow(rows[done], latest[:min(count, WindowGranules)])
		}
		return ctx.Err()
	})
	if err != nil {
		return Set{}, err
	}
	if count == 0 || windowEnd(frames-1) > float64(count+2*WindowGranules) {
		return Set{}, ErrChanged
	}
	for _, row := range rows[done:] {
		summarizeWindow(row, latest[:min(count, WindowGranules)])
	}

	squares := make(dsp.Rows, frames)
	for i, row := range rows {
		squares[i] = row[shaoMoments:]
	}
	TakeLogs(squares)
	dct, cepstra := dsp.DCT(1+shaoCepstra, shaoFilters)[1:], make([]float32, shaoCepstra)
	for i, row := range rows {
		dct.Project(cepstra, squares[i])
		rows[i] = row[:shaoMoments+shaoCepstra]
		for k, c := range cepstra {
			row[shaoMoments+k] = c / 2 // eq. 3 takes the logarithms of the outputs, not of their squares
		}
	}
	set := Set{[]string{"envelope_mean", "envelope_variance", "centroid_mean", "centroid_variance"}, rows}
	for n := range shaoCepstra {
		set.Names = append(set.Names, fmt.Sprintf("cepstrum_%d", n+1))
	}
	return set, nil
}
