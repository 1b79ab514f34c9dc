// Package listening runs a blind listening test as Chu and Logan did (section
// 5.1): each song's summaries and a random excerpt are heard unnamed, in
// shuffled order, and rated.
package listening

import (
	"context"
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"reprise/analysis"
	"reprise/assets"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/recording"
)

// Plan is what a test covers.
type Plan struct {
	Listener string // may be empty
	Songs    []string
	Methods  []string // a random excerpt is added to them
	Settings analysis.Settings
	Scale    Scale
	Seed     uint64
}

// Trial is one excerpt to rate.
type Trial struct {
	Method string
	Spans  []analysis.Span
}

// Round is a song and its trials in the order in which they are heard.
type Round struct {
	Song   *recording.Recording
	Trials []Trial
}

// Rating is one answer.
type Rating struct {
	Song string
	Trial
	Criterion string
	Grade     int
	// The rest is empty in the ratings of the first release.
	Listener string
	Date     string // with the time, as in RFC 3339
	Settings string // all but the method, as name=value
	Version  string // of Reprise
}

// Test is a plan and the ratings so far.
type Test struct {
	Plan
	Ratings []Rating
	save    func([]Rating) error
}

// Start shuffles the songs and calls save with no ratings yet, so
// that a file that cannot be written is known before anybody listens.
func Start(plan Plan, save func([]Rating) error) (*Test, error) {
	plan.Songs = slices.Clone(plan.Songs)
	shuffle(rand.New(rand.NewPCG(plan.Seed, 0)), plan.Songs)
	t := &Test{Plan: plan, save: save}
	return t, t.save(t.Ratings)
}

func shuffle[T any](r *rand.Rand, list []T) {
	r.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
}

// Prepare opens the song with an index and finds its excerpts. The caller closes the song.
func (p Plan) Prepare(ctx context.Context, index int) (Round, error) {
	s, err := recording.Load(ctx, p.Songs[index], false)
	if err != nil {
		return Round{}, err
	}
	r := rand.New(rand.NewPCG(p.Seed, uint64(index)+1))
	trials := []Trial{{study.Random, p.randomSummary(r, s.Piece.Duration())}}
	for _, method := range p.Methods {
		p.Settings.Method = method
		summary, err := s.Piece.Summarize(ctx, p.Settings)
		if err != nil {
			s.Close()
			return Round{}, s.Blame(err)
		}
		trials = append(trials, Trial{method, recording.Spans(summary.Excerpts)})
	}
	shuffle(r, trials)
	return Round{s, trials}, nil
}

// randomSummary returns a random excerpt. Where parts are to be counted it
// returns one from each fifth of the song, or fewer if they would be under 3 s.
func (p Plan) randomSummary(r *rand.Rand, duration float64) (spans []analysis.Span) {
	const mostParts, shortestPart = 5, 3
	parts := 1.0
	if p.Scale.Counts() {
		parts = max(1, min(mostParts, math.Floor(min(p.Settings.Length, duration)/shortestPart)))
	}
	for i := range int(parts) {
		span, from := study.RandomExcerpt(r, duration/parts, p.Settings.Length/parts), float64(i)*duration/parts
		spans = append(spans, analysis.Span{Start: from + span.Start, End: min(from+span.End, duration)})
	}
	return spans
}

// spelled returns every setting but the method as name=value, with the names that they have in JSON.
func spelled(s analysis.Settings) string {
	text, _ := json.Marshal(s) // valid settings are finite numbers and plain words
	pairs := strings.Fields(strings.NewReplacer(`"`, "", "{", "", "}", "", ":", "=", ",", " ").Replace(string(text)))
	return strings.Join(slices.DeleteFunc(pairs, func(pair string) bool { return strings.HasPrefix(pair, "method=") }), " ")
}

// Rate records a grade for each criterion and saves all ratings. If saving
// fails they are kept, and saved with the next.
func (t *Test) Rate(path string, trial Trial, grades []int) error {
	for i, criterion := range t.Scale.Criteria {
		t.Ratings = append(t.Ratings, Rating{path, trial, criterion.Name, grades[i], t.Listener, time.Now().Format(time.RFC3339), spelled(t.Settings), assets.Version()})
	}
	return t.save(t.Ratings)
}

// TakeBack removes the ratings of the last trial.
func (t *Test) TakeBack() error {
	t.Ratings = t.Ratings[:max(0, len(t.Ratings)-len(t.Scale.Criteria))]
	return t.save(t.Ratings)
}
