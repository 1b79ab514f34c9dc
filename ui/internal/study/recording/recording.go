// Package recording opens a recording and analyses it. The window and the command
// line both start here.
package recording

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"reprise/analysis"
	"reprise/assets"
	"reprise/audio"
)

// ExamplePrefix starts the path of a built-in example, as in "example:three-tones".
const ExamplePrefix = "example:"

// Recording is an open file or example, and its analysis.
type Recording struct {
	Path        string
	Track       int // the sound track that was asked for, from 1; 0 is the default one
	Audio       *audio.Recording
	Spectrogram *analysis.Spectrogram // nil unless asked for
	Piece       *analysis.Piece       // nil until Analyze
	Waveform    *analysis.Waveform

	noisy struct {
		sync.Mutex
		sigma float64
		piece *analysis.Piece
	}
}

// Open opens a file or an example, and reads no more than its headers.
func Open(ctx context.Context, path string, withSpectrogram bool) (*Recording, error) {
	return OpenTrack(ctx, path, 0, withSpectrogram)
}

// OpenTrack is Open for one of a file's sound tracks.
func OpenTrack(ctx context.Context, path string, track int, withSpectrogram bool) (*Recording, error) {
	r := &Recording{Path: path, Track: track}
	if withSpectrogram {
		r.Spectrogram = new(analysis.Spectrogram)
	}
	var err error
	if example, ok := Example(path); ok {
		r.Audio, err = audio.OpenBytes(path, example.WAV())
	} else {
		r.Audio, err = audio.OpenTrack(ctx, path, track)
	}
	if err != nil {
		return nil, err
	}
	r.Waveform = analysis.NewWaveform(r.Audio)
	return r, nil
}

// Analyze reads the whole recording.
func (r *Recording) Analyze(ctx context.Context) (err error) {
	r.Piece, err = analysis.Analyze(ctx, r.Audio, r.Spectrogram)
	return r.Blame(err)
}

// Load is Open and Analyze.
func Load(ctx context.Context, path string, withSpectrogram bool) (*Recording, error) {
	return LoadTrack(ctx, path, 0, withSpectrogram)
}

// LoadTrack is OpenTrack and Analyze.
func LoadTrack(ctx context.Context, path string, track int, withSpectrogram bool) (*Recording, error) {
	r, err := OpenTrack(ctx, path, track, withSpectrogram)
	if err != nil {
		return nil, err
	}
	if err := r.Analyze(ctx); err != nil {
		r.Close()
		return nil, err
	}
	return r, nil
}

// Close releases the recording.
func (r *Recording) Close() { r.Audio.Close() }

// Blame puts the recording's path before an error that does not have it yet.
func (r *Recording) Blame(err error) error {
	if err == nil || errors.Is(err, context.Canceled) || strings.HasPrefix(err.Error(), r.Path+": ") {
		return err
	}
	return fmt.Errorf("%s: %w", r.Path, err)
}

// Example returns the built-in example that a path names, if it names one.
func Example(path string) (assets.Example, bool) {
	for _, example := range append(assets.Examples(), assets.Renditions()...) {
		if path == ExamplePrefix+example.Name {
			return example, true
		}
	}
	return assets.Example{}, false
}

// Name returns an example's title, or a file's name.
func Name(path string) string {
	if example, ok := Example(path); ok {
		return example.Title
	}
	return filepath.Base(path)
}

// Stem returns Name without its extension.
func Stem(path string) string {
	name := Name(path)
	if stem := strings.TrimSuffix(name, filepath.Ext(name)); stem != "" {
		return stem
	}
	return name
}

// Title returns the title and artist from the tags, or else the file's name.
func (r *Recording) Title() string {
	info := r.Audio.Info()
	title := info.Title
	if title == "" {
		title = Stem(r.Path)
	}
	if info.Artist != "" {
		title += " – " + info.Artist
	}
	return title
}

// NameAmong returns what tells the recording from some others: its title, or else its file's name, or else its folder's as well.
func (r *Recording) NameAmong(all []*Recording) string {
	for _, name := range []func(*Recording) string{(*Recording).Title, func(r *Recording) string { return Stem(r.Path) }} {
		if !slices.ContainsFunc(all, func(other *Recording) bool { return other != r && name(other) == name(r) }) {
			return name(r)
		}
	}
	return filepath.Join(filepath.Base(filepath.Dir(r.Path)), Name(r.Path))
}

// Whole returns the span of the whole recording.
func (r *Recording) Whole() analysis.Span { return analysis.Span{End: r.Piece.Duration()} }

// WithNoise returns the piece with white noise added. The last one is kept.
func (r *Recording) WithNoise(ctx context.Context, sigma float64) (*analysis.Piece, error) {
	r.noisy.Lock()
	defer r.noisy.Unlock()
	if r.noisy.piece == nil || r.noisy.sigma != sigma {
		piece, err := r.Piece.WithNoise(ctx, sigma)
		if err != nil {
			return nil, err
		}
		r.noisy.sigma, r.noisy.piece = sigma, piece
	}
	return r.noisy.piece, nil
}

// Hash returns the SHA-256 of a file in hexadecimal, or "" for an example.
func Hash(ctx context.Context, path string) (string, error) {
	if _, ok := Example(path); ok {
		return "", nil
	}
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	hash := sha256.New()
	for ctx.Err() == nil {
		if _, err := io.CopyN(hash, f, 1<<22); errors.Is(err, io.EOF) {
			return hex.EncodeToString(hash.Sum(nil)), nil
		} else if err != nil {
			return "", err
		}
	}
	return "", ctx.Err()
}

// Spans returns the stretches of some excerpts.
func Spans(excerpts []analysis.Excerpt) []analysis.Span {
	spans := make([]analysis.Span, len(excerpts))
	for i, e := range excerpts {
		spans[i] = e.Span
	}
	return spans
}

// Parts converts spans of the analysis to spans of the audio.
func Parts(spans []analysis.Span) []audio.Span {
	parts := make([]audio.Span, len(spans))
	for i, s := range spans {
		parts[i] = audio.Span(s)
	}
	return parts
}
