package figure

import (
	"slices"
	"testing"

	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
	"reprise/ui/internal/draw/canvas"
	"reprise/ui/internal/study/layer"
)

func TestAPictureFillsItsAxesToThePixel(t *testing.T) {
	s := PrintStyle(72)
	r := canvas.NewRaster(300, 120, 1, s.Background)
	c := draw.New(r)
	Panel{Time: analysis.Span{End: 10}, Body: Image{Picture: &analysis.Picture{Rows: [][]float32{{0, 0.5}, {0.25, 0}}, High: 1}}}.Draw(c, s, true)
	area := s.Area(c.Rectangle, true)
	left, right, bottom, top := int(area.Min.X), int(area.Max.X)-1, 119-int(area.Min.Y), 120-int(area.Max.Y)
	got := []uint8{r.Image.RGBAAt(left, bottom).R, r.Image.RGBAAt(right, bottom).R, r.Image.RGBAAt(left, top).R}
	if !slices.Equal(got, []uint8{0, 127, 63}) || r.Image.RGBAAt(right+1, top).R < 128 {
		t.Errorf("the corners are %v", got)
	}
}

func TestThinningKeepsExtremes(t *testing.T) {
	values := make([]float64, 36000)
	values[20000] = 5
	got := thin(analysis.Curve{Step: 0.1, Values: values}, analysis.Span{End: 3600}, 500)
	if _, high := valueRange([]Line{{}}, []thinned{got}); len(got.mean) > 500 || high < 5 {
		t.Errorf("%d points, up to %g", len(got.mean), high)
	}
}

func TestDifferentLabelsGetDifferentColours(t *testing.T) {
	var sections []analysis.Section
	for _, label := range []string{"Intro", "A", "Chorus", "D", "Chorus", "Coda", "b", "a"} {
		sections = append(sections, analysis.Section{Span: analysis.Span{End: 1}, Label: label})
	}
	colors := colorsOr(nil, sections)
	for _, a := range sections {
		for _, b := range sections {
			if (colors[a.Label] == colors[b.Label]) != (a.Label == b.Label) {
				t.Errorf("%s and %s", a.Label, b.Label)
			}
		}
	}
}

func TestTimeTicks(t *testing.T) {
	for span, want := range map[analysis.Span][]string{
		{End: 100}:               {"0:00", "0:30", "1:00", "1:30"},
		{Start: 59.4, End: 61}:   {"0:59.5", "1:00.0", "1:00.5", "1:01.0"},
		{Start: 3000, End: 7300}: {"1:00:00", "1:30:00", "2:00:00"},
	} {
		var got []string
		for _, tick := range timeTicks(span, 20) {
			got = append(got, tick.Label)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%v: got %v, want %v", span, got, want)
		}
	}
}

func TestReadout(t *testing.T) {
	view, picture := analysis.Span{Start: 60, End: 160}, &analysis.Picture{Rows: [][]float32{{-0.25}}}
	for shape, want := range map[Shape]string{
		Lane: "1:50.0", Matrix: "1:50.0 and 1:20.0", Lag: "1:50.0 and 2:10.0", Scape: "1:40.0 – 2:00.0",
	} {
		if got := (Panel{Time: view, Shape: shape, Body: Image{Picture: picture}}).Readout(Spot{0.5, 0.2}); got != want+"   ·   −0.25" {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestANumberedUpbeatIsNoJump(t *testing.T) {
	// Bar 3 is only an upbeat. After bar 4 the music goes back to the upbeat of bar 1.
	beats := []layer.Place{{Bar: 2, Beat: 1}, {Bar: 3, Beat: 2}, {Bar: 4, Beat: 1}, {Bar: 0, Beat: 2}, {Bar: 1, Beat: 1}, {Bar: 2, Beat: 1}}
	if got := landings(beats); !slices.Equal(got, []bool{false, false, false, false, true, false}) {
		t.Errorf("the jumps land at %v", got)
	}
}

func TestUnnamedSectionsKeepTheirGreyInAChosenRow(t *testing.T) {
	plain, chosen := Style{Palette: Dark}, Style{Palette: Dark}
	chosen.Background = chosen.Grid
	if got, want := (Corpus{}).nameColor(chosen, ""), (Corpus{}).nameColor(plain, ""); got != want {
		t.Errorf("they are %v, and %v in the legend", got, want)
	}
}
