// Fit fits the beat tracker's network to recordings with labelled beats:
//
//	go run ./analysis/internal/beat/fit -o analysis/internal/beat/weights.bin FILE...
//
// Beside each recording lies a .beats file with a line for each beat: its time,
// and 1 for a downbeat or 0. Without the second column, only the beats are
// learnt. ffmpeg reads the recordings. The script refit gathers those
// that the stored weights were fitted to.
package main

import (
	"bytes"
	"context"
	"encoding/binary"
	"flag"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"

	"reprise/analysis/internal/beat"
)

func main() {
	out := flag.String("o", "weights.bin", "the `file` to write")
	steps := flag.Int("steps", 16000, "how many batches to learn from")
	flag.Parse()
	if flag.NArg() == 0 {
		log.Fatal("name the recordings to learn from")
	}
	var pieces []piece
	for _, path := range flag.Args() {
		p, err := readPiece(path)
		if err != nil {
			log.Fatalf("%s: %v", path, err)
		}
		pieces = append(pieces, p)
	}
	content, err := binary.Append(nil, binary.LittleEndian, fit(pieces, *steps)[:])
	if err == nil {
		err = os.WriteFile(*out, content, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// A piece is a recording with its labels.
type piece struct {
	frames  []beat.Frame
	loudest int
	beats   []label
	hasBars bool
}

func readPiece(path string) (p piece, err error) {
	if p.beats, p.hasBars, err = readLabels(strings.TrimSuffix(path, filepath.Ext(path)) + ".beats"); err != nil {
		return p, err
	}
	p.frames, err = beat.Frames(context.Background(), file(path))
	if err != nil {
		return p, err
	}
	p.loudest = beat.Loudest(p.frames)
	p.snap()
	return p, nil
}

// A file is a recording that ffmpeg reads.
type file string

func (f file) Mono(ctx context.Context, rate int, yield func([]float32) error) error {
	ffmpeg := exec.CommandContext(ctx, "ffmpeg", "-v", "error", "-i", "file:"+string(f), "-ac", "1", "-ar", strconv.Itoa(rate), "-f", "f32le", "-")
	ffmpeg.Stderr = os.Stderr
	raw, err := ffmpeg.Output()
	if err != nil {
		return err
	}
	samples := make([]float32, len(raw)/4)
	if err := binary.Read(bytes.NewReader(raw), binary.LittleEndian, samples); err != nil {
		return err
	}
	return yield(samples)
}
