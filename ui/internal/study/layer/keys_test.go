package layer

import (
	"testing"

	"reprise/analysis"
)

func TestALongSectionsKeysAreToldFromItsStartToItsEnd(t *testing.T) {
	var keys analysis.Keys
	for i, key := range []analysis.Key{"C:minor", "C:minor", "Eb:major", "G:minor", "F:minor", "Ab:major", "G:minor"} {
		keys.Local = append(keys.Local, analysis.LocalKey{Span: analysis.Span{Start: 20 * float64(i), End: 20 * float64(i+1)}, Key: key})
	}
	for span, want := range map[analysis.Span]string{
		{End: 60}: "C minor to E♭ major", {End: 44}: "C minor", {Start: 30, End: 60}: "E♭ major", {Start: 70, End: 135}: "from G minor",
	} {
		s := Section{Section: analysis.Section{Span: span, Label: "A"}}
		if got := TellKeys(s, keys, func(k analysis.LocalKey) string { return k.Key.Name() }); got != want {
			t.Errorf("%v is %q", span, got)
		}
	}
}

func TestAPartsKeyCorrectsTheWholeButNotTheOtherWayRound(t *testing.T) {
	keys := analysis.Keys{Local: []analysis.LocalKey{{Span: analysis.Span{End: 80}, Key: "Bb:major"}}}
	section := func(start, end float64, level int, key analysis.Key) Section {
		return Section{Section: analysis.Section{Span: analysis.Span{Start: start, End: end}, Label: "a"}, Level: level, Key: key}
	}
	l := Layer{Sections: []Section{section(0, 80, 0, ""), section(0, 15, 1, "G:minor"), section(0, 5, 2, ""), section(15, 80, 1, "")}}
	for i, want := range []string{"G minor to B♭ major", "G minor", "B♭ major", "B♭ major"} {
		s := l.Sections[i]
		if got := TellKeys(s, l.KeysWithin(s, keys), func(k analysis.LocalKey) string { return k.Key.Name() }); got != want {
			t.Errorf("section %d is in %q", i, got)
		}
	}
}
