package align

import (
	"context"
	"math"
	"math/cmplx"

	"reprise/analysis/internal/chroma"
	"reprise/analysis/internal/dsp"
)

const (
	rate = 11025 // Hz
	hop  = 220   // samples
	// FrameRate is the number of frames in a second. Frame i is centred on i/FrameRate.
	FrameRate = float64(rate) / hop

	notes      = 80 // semitones measured
	lowestNote = 28 // E1, as a MIDI number
	// Three bins to a semitone let the tuning be applied after the recording has
	// been read. There are two spare bins at either end.
	perNote, spare = 3, 2
	bins           = (notes-1)*perNote + 1 + 2*spare

	// Low notes need a long window to be told apart; the others get one that is sharper in time.
	longWindow, shortWindow = 2048, 1024 // samples: 186 and 93 ms
	firstShortNote          = 57         // A3
	firstTunedNote          = 69         // lower ones are too blurred to vote on the tuning
)

// A spectrum is the level (dsp.Level) of each bin in one frame.
type spectrum [bins]uint8

// amplitudes holds the amplitude of each level.
var amplitudes = func() (table [256]float32) {
	for level := 1; level < len(table); level++ {
		table[level] = float32(math.Pow(10, (dsp.LowestDB+float64(level)*dsp.StepDB)/20))
	}
	return table
}()

func noteOfBin(bin int) float64 { return lowestNote + float64(bin-spare)/perNote }

func binOfNote(note int) int { return (note-lowestNote)*perNote + spare }

// Read reads a recording once.
func Read(ctx context.Context, src dsp.Source) (*Performance, error) {
	split := binOfNote(firstShortNote)
	low, high, ear := noteBank(0, split, longWindow), noteBank(split, bins, shortWindow), earWeights()
	newMeasure := func() dsp.Measure {
		long, short := periodogram(longWindow), periodogram(shortWindow)
		return func(dst, samples []float32) {
			low.Apply(dst, long.Power(samples))
			power := short.Power(samples[(longWindow-shortWindow)/2:])
			high.Apply(dst[split:], power)
			dst[bins] = dsp.Dot(ear, power)
		}
	}
	p := new(Performance)
	var spectra []*spectrum
	framing := dsp.Framing{Rate: rate, Size: longWindow, Hop: hop, Lead: longWindow / 2}
	samples, err := dsp.Stream(ctx, src, framing, bins+1, newMeasure, func(batch dsp.Rows) {
		block := make([]spectrum, len(batch))
		for i, powers := range batch {
			for k, power := range powers[:bins] {
				block[i][k] = dsp.Level(power)
			}
			spectra, p.Power = append(spectra, &block[i]), append(p.Power, powers[bins])
		}
	})
	if err != nil {
		return nil, err
	}
	p.Duration, p.Tuning = float64(samples)/rate, tuning(spectra)
	p.describe(spectra)
	return p, nil
}

func periodogram(size int) *dsp.Periodogram { return dsp.NewPeriodogram(size, dsp.Hann(size)) }

// noteBank returns the filters of some bins, for a transform of size points.
func noteBank(from, to, size int) (bank dsp.Bank) {
	for bin := from; bin < to; bin++ {
		centre := chroma.Hertz(noteOfBin(bin)) * float64(size) / rate
		half := max(1, centre*(math.Exp2(0.75/12)-1))
		bank = append(bank, dsp.Triangle(centre-half, centre, centre+half))
	}
	return bank
}

// earWeights turn a short window's spectrum into its mean square, with the deep bass, which is heard less, left out.
func earWeights() []float32 {
	const cornerHz, gainOfWindow = 100, 3
	weights := make([]float32, shortWindow/2)
	for k := range weights {
		hz := float64(k) * rate / shortWindow
		weights[k] = float32(hz * hz / (hz*hz + cornerHz*cornerHz) / gainOfWindow)
	}
	return weights
}

// tuning returns how far the spectra's peaks lie above equal temperament at A = 440 Hz, from −0.5 to 0.5 semitones.
func tuning(spectra []*spectrum) float64 {
	const every = 5 // frames
	var vote complex128
	for i := 0; i < len(spectra); i += every {
		s := spectra[i]
		for bin := binOfNote(firstTunedNote); bin+1 < bins; bin++ {
			if left, peak, right := float64(s[bin-1]), float64(s[bin]), float64(s[bin+1]); peak > left && peak >= right {
				note := noteOfBin(bin) + (right-left)/(2*(2*peak-left-right))/perNote // the top of a parabola
				vote += cmplx.Rect(float64(amplitudes[s[bin]]), 2*math.Pi*(note-math.Floor(note)))
			}
		}
	}
	return cmplx.Phase(vote) / (2 * math.Pi)
}
