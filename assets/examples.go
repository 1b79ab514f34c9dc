package assets

import (
	"encoding/binary"
	"math"
)

const rate = 22050 // Hz

// Example is a built-in recording.
type Example struct {
	Name  string // stable; project files refer to it
	Title string
	About string
	WAV   func() []byte // synthesizes it, the same every time
}

// Examples lists the built-in recordings.
func Examples() []Example {
	return []Example{
		{"three-tones", "Three tones", "Cooper and Foote's test signal: 1 kHz, 500 Hz and 2 kHz", threeTones},
		{"little-song", "A little song", "Verse, chorus and bridge in two minutes", littleSong},
		{"abbbcc", "ABBBCC", "Cooper and Foote's worked example, a note for each letter", letters},
		{"noise", "White noise", "Scholler's test: no excerpt is better than another", whiteNoise},
	}
}

// threeTones is the signal of Cooper and Foote's figure 2.
func threeTones() []byte {
	var samples []float32
	for _, tone := range []struct{ hz, seconds int }{{1000, 30}, {500, 40}, {2000, 30}} {
		second := make([]float32, rate)
		for i := range second {
			second[i] = float32(0.3 * math.Sin(2*math.Pi*float64(tone.hz*i)/rate))
		}
		for range tone.seconds {
			samples = append(samples, second...)
		}
	}
	return wav(samples, 1)
}

// wav returns interleaved samples from -1 to 1 as a 16-bit WAV file.
func wav(samples []float32, channels int) []byte {
	le := binary.LittleEndian
	file := le.AppendUint32(append(make([]byte, 0, 44+2*len(samples)), "RIFF"...), uint32(36+2*len(samples)))
	file = append(file, "WAVEfmt "...)
	const formatSize, pcm, bits = 16, 1, 16
	for _, word := range []int{formatSize, pcm | channels<<16, rate, 2 * channels * rate, 2*channels | bits<<16} {
		file = le.AppendUint32(file, uint32(word))
	}
	file = le.AppendUint32(append(file, "data"...), uint32(2*len(samples)))
	for _, v := range samples {
		file = le.AppendUint16(file, uint16(int16(math.Round(float64(v)*math.MaxInt16))))
	}
	return file
}
