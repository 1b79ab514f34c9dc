package labelfile

import (
	"bytes"
	"reflect"
	"slices"
	"strings"
	"testing"

	"reprise/ui/internal/study/layer"
)

func noted(start, end float64, label string, level int, name, comment string) layer.Section {
	s := section(start, end, label)
	s.Level, s.Name, s.Comment = level, name, comment
	return s
}

var analyses = []layer.Layer{
	{Name: "Form, mine", Sections: []layer.Section{
		noted(0, 40, "A", 0, "exposition", ""),
		noted(0, 12, "Thème <1>", 1, "", "=two lines,\n\"quoted\""),
		noted(12, 40, "b", 1, "", ""),
		noted(12, 12, "", 1, "", "a moment"),
		noted(40, 50, "B", 0, "coda", ""),
	}},
	{Name: "Keys", Sections: []layer.Section{noted(0, 50, "C", 0, "", "")}},
}

func TestLayersSurviveJAMSAndCSV(t *testing.T) {
	for _, f := range Formats() {
		for _, about := range []About{{}, {Beats: waltz()}} {
			var file bytes.Buffer
			err := WriteLayers(&file, f, analyses, about)
			if !f.HoldsAll() {
				if err == nil || file.Len() > 0 || f.Omits(analyses[0]) == "" || f.Omits(analyses[1]) != "" {
					t.Errorf("%s took two layers, or comments in silence: %v", f.Name, err)
				}
				continue
			}
			got, warnings, err := parse(file.Bytes(), "a"+f.Extension)
			if err != nil || len(warnings) > 0 || !reflect.DeepEqual(got, analyses) {
				t.Errorf("%s: got %v, %q, %v", f.Name, got, warnings, err)
			}
		}
	}
}

func TestLabelsThatNestBecomeLevels(t *testing.T) {
	for content, want := range map[string][]int{
		"0\t12\tThème\n0\t40\tExposition\n2\t4\tmotif\n12\t40.3\tb\n40\t50\tCoda\n40\t50\tc\n": {0, 1, 2, 1, 0, 1},
		"0\t12\tA\n5\t5\tmoment\n10\t20\toverlaps\n":                                           {0, 0, 0},
		"start,end,label,level\n0,9,A,1\n9,12,b,3\n":                                           {0, 1},
	} {
		layers, _, err := parse([]byte(content), "a.txt")
		if err != nil {
			t.Fatal(err)
		}
		var got []int
		for _, s := range layers[0].Sections {
			got = append(got, s.Level)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got levels %v, want %v", content, got, want)
		}
	}
}

// waltz has an upbeat at 1 s, and then a beat each second until 40 s.
func waltz() layer.Beats {
	beats := layer.Beats{Metre: layer.Metre{Beats: 3, Unit: 4}, FirstBar: 1}
	for i := range 40 {
		beats.List = append(beats.List, layer.Beat{Time: float64(i + 1), Downbeat: i%3 == 1})
	}
	return beats
}

func TestLabelsAreWrittenWithTheirBars(t *testing.T) {
	l := layer.Layer{Sections: []layer.Section{section(0, 14.2, "A"), section(14.2, 19.9, "B"), section(21, 21, ""), section(45, 50, "applause")}}
	for path, want := range map[string][]string{
		"a.txt":  {"\tA (bars 0–4)\n", "\tB (bars 5–6)\n", "\t(bar 7)\n", "\tapplause\n"},
		"a.csv":  {"label,first_bar,first_beat,last_bar,last_beat\n", "A,0,3,4,3\n", "B,5,1,6,3\n", ",,7,2,7,2\n", "applause,,,,\n"},
		"a.jams": {`"bar": 5`},
	} {
		f, _ := ForPath(path)
		var file strings.Builder
		err := WriteLayers(&file, f, []layer.Layer{l}, About{Beats: waltz()})
		for _, part := range want {
			if err != nil || !strings.Contains(file.String(), part) {
				t.Errorf("%s lacks %q: %q, %v", path, part, file.String(), err)
			}
		}
	}
}
