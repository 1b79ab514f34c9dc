package timecode

import "testing"

func TestParse(t *testing.T) {
	for text, want := range map[string]float64{
		"83.5": 83.5, " 83,5 ": 83.5, "83.5 s": 83.5, "8.35E+1": 83.5, ".5": 0.5,
		"1:23.5": 83.5, "0:01:23,5": 83.5, "1,234.5": 1234.5, "1.234,5": 1234.5, "90:00": 5400, "2:00:01": 7201,
	} {
		if got, err := Parse(text); got != want || err != nil {
			t.Errorf("%q: got %g, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "-1", "NaN", "Inf", "1e999", "0x10", "1_0", "1:5", "1:60", "1:60:00", "1.2.3", "1,234,5", "1,"} {
		if got, err := Parse(text); err == nil {
			t.Errorf("%q: got %g", text, got)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("1:23,5")
	f.Fuzz(func(t *testing.T, text string) {
		if got, _ := Parse(text); !(got >= 0 && got <= latest) {
			t.Errorf("parsed as %g", got)
		}
	})
}
