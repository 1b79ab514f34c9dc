// Package listening runs a blind listening test as Chu and Logan did (section
// 5.1): each song's summaries and a random excerpt are heard unnamed, in
// shuffled order, and rated.
package listening

import (
	"context"
	"math/rand/v2"
	"slices"

	"reprise/analysis"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/recording"
)

// Scale is what a listener is asked about each excerpt.
type Scale struct {
	Title    string
	Criteria []Criterion
	Grades   []string // the names of ratings 1, 2, ...
}

// Criterion is one question.
type Criterion struct{ Name, Question string }

// Scales are those of Chu and Logan and of Shao et al.
var Scales = []Scale{
	{"Good, average or bad", []Criterion{{"quality", "How good a summary is it?"}}, []string{"Bad", "Average", "Good"}},
	{"Clarity, conciseness and coherence, 1 to 5", []Criterion{
		{"clarity", "Clarity: does it give the gist?"},
		{"conciseness", "Conciseness: is nothing wasted?"},
		{"coherence", "Coherence: does it flow naturally?"},
	}, []string{"1", "2", "3", "4", "5"}},
}

// Plan is what a test covers.
type Plan struct {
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
	trials := []Trial{{study.Random, []analysis.Span{study.RandomExcerpt(r, s.Piece.Duration(), p.Settings.Length)}}}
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

// Rate records a grade for each criterion and saves all ratings. If saving
// fails they are kept, and saved with the next.
func (t *Test) Rate(path string, trial Trial, grades []int) error {
	for i, criterion := range t.Scale.Criteria {
		t.Ratings = append(t.Ratings, Rating{path, trial, criterion.Name, grades[i]})
	}
	return t.save(t.Ratings)
}

// TakeBack removes the ratings of the last trial.
func (t *Test) TakeBack() error {
	t.Ratings = t.Ratings[:max(0, len(t.Ratings)-len(t.Scale.Criteria))]
	return t.save(t.Ratings)
}
