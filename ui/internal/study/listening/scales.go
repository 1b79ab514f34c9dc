package listening

import "slices"

// Scale is what a listener is asked about each excerpt, and how its paper ran the test.
type Scale struct {
	Title    string
	Criteria []Criterion
	// Grades are the names of ratings 1, 2, ... Without them, an answer is a number of the summary's parts.
	Grades  []string
	Length  float64  // of the excerpts
	Methods []string // that the questions suit
}

// Criterion is one question. Its name is stored with each answer, and never changes.
type Criterion struct{ Name, Title, Question string }

var oneToFive = []string{"1", "2", "3", "4", "5"}

// Scales are those of Chu and Logan (5.1), of Shao et al. (4), and of Kim, Ji and Kim (4-1 and 4-2).
var Scales = []Scale{
	{"Bad, average or good (Chu, Logan)", []Criterion{{"quality", "Quality", "How good a summary is it?"}},
		[]string{"Bad", "Average", "Good"}, 10, []string{"cooper-foote", "key-phrase", "refrain"}},
	{"Clarity, conciseness, coherence (Shao et al.)", []Criterion{
		{"clarity", "Clarity", "Clarity: does it give the gist?"},
		{"conciseness", "Conciseness", "Conciseness: is nothing wasted?"},
		{"coherence", "Coherence", "Coherence: does it flow naturally?"},
	}, oneToFive, 30, []string{"cooper-foote", "medley", "compressed"}},
	{"Chorus, verse, overall (Kim et al.)", []Criterion{
		{"chorus", "Chorus", "How well does it cover the chorus?"},
		{"verse", "Verse before it", "How well does some verse lead into the chorus?"},
		{"overall", "Overall", "How good a summary is it overall?"},
	}, oneToFive, 30, []string{"cooper-foote", "block-search", "refrain"}},
	{"Count the similar parts (Kim et al.)", []Criterion{
		{"nsp", "Similar parts (NSPR)", "How many parts sound like another part?"},
		{"nss", "Same section (NSSR)", "How many come from the same kind of section as another?"},
	}, nil, 30, []string{"medley", "compressed"}},
}

// Counts reports whether the answers are numbers of parts, of which fewer is better.
func (s Scale) Counts() bool { return s.Grades == nil }

// Answers returns the lowest and the highest answer for a trial.
func (s Scale) Answers(t Trial) (lowest, highest int) {
	if s.Counts() {
		return 0, len(t.Spans)
	}
	return 1, len(s.Grades)
}

// RatioName returns the name of a count's share of the parts: NSPR for NSP, and NSSR for NSS.
func (c Criterion) RatioName() string { return c.Name + "r" }

// ScaleOf returns the scale that has a criterion.
func ScaleOf(criterion string) (Scale, bool) {
	for _, s := range Scales {
		if slices.ContainsFunc(s.Criteria, func(c Criterion) bool { return c.Name == criterion }) {
			return s, true
		}
	}
	return Scale{}, false
}
