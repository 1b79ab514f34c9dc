package corpus

import (
	"strings"
	"testing"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// formOf returns sections of 10 s from words such as "A" or "B=chorus".
func formOf(words string) (l layer.Layer) {
	for i, word := range strings.Fields(words) {
		label, name, _ := strings.Cut(word, "=")
		span := analysis.Span{Start: 10 * float64(i), End: 10 * float64(i+1)}
		l.Sections = append(l.Sections, layer.Section{Section: analysis.Section{Span: span, Label: label}, Name: name})
	}
	return l
}

func TestASuggestedFormStandsOnlyWhileTheCorrectionsBearItOut(t *testing.T) {
	suggested := New("a.wav", Facts{Duration: 30, Form: "ternary", Sections: formOf("A B A")})
	for own, want := range map[string]string{
		"A=minuet B=trio A": "ternary", "A B C": "", "A B=chorus A": "",
		"A=Verse B=Refrain A=Verse": "verse-chorus", "Exposition B Recapitulation": "sonata",
	} {
		if got := suggested.With("a.reprise", formOf(own), nil, nil, "").Form; got != want {
			t.Errorf("%s is %q, want %q", own, got, want)
		}
	}
}
