package evaluate

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"reprise/analysis"
	"reprise/ui/internal/uitest"
)

func form(labels string, edges ...float64) (sections []analysis.Section) {
	for i, label := range labels {
		sections = append(sections, analysis.Section{Span: analysis.Span{Start: edges[i], End: edges[i+1]}, Label: string(label)})
	}
	return sections
}

func near(a, b Agreement) bool {
	return max(math.Abs(a.Boundary05-b.Boundary05), math.Abs(a.Boundary3-b.Boundary3), math.Abs(a.Pairwise-b.Pairwise)) < 0.005
}

func TestAgreeByHand(t *testing.T) {
	// Of the boundaries 10 and 20, one is met within 0.5 s and both within 3 s; the estimate has three.
	got := Agree(form("ABA", 0, 10, 20, 30), form("xyxzz", 0, 10.2, 22, 26, 31, 40))
	// The reference has groups of 20 and 10 s, the estimate of 14.2, 11.8 and 4, and they share 14, 0.2, 9.8, 2 and 4.
	pairwise := 2 * (14*14 + 0.2*0.2 + 9.8*9.8 + 2*2 + 4*4) / (20*20 + 10*10 + 14.2*14.2 + 11.8*11.8 + 4*4)
	if want := (Agreement{0.4, 0.8, pairwise}); !near(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

const mirEval = `
import json, sys, numpy, mir_eval
def read(sections):  # mir_eval ignores case, so the labels become numbers
    return numpy.array([[s["start"], s["end"]] for s in sections]), [str(ord(s["label"])) for s in sections]
scores = [mir_eval.segment.evaluate(*read(r), *read(e), trim=True) for r, e in json.load(sys.stdin)]
print(json.dumps([{"boundary_f_0.5": s["F-measure@0.5"], "boundary_f_3": s["F-measure@3.0"], "pairwise_f": s["Pairwise F-measure"]} for s in scores]))
`

func TestAgreeEqualsMirEval(t *testing.T) {
	const python = "/usr/bin/python3" // the one that sees the system's packages
	if exec.Command(python, "-c", "import mir_eval").Run() != nil {
		t.Skip("mir_eval is not installed")
	}
	r := rand.New(rand.NewPCG(1, 1))
	random := func() []analysis.Section {
		labels, edges := "", []float64{float64(r.IntN(2)) * 3 * r.Float64()}
		for range 3 + r.IntN(9) {
			labels, edges = labels+string("ABab"[r.IntN(4)]), append(edges, edges[len(edges)-1]+0.3+6*r.Float64())
		}
		return form(labels, edges...)
	}
	var pairs [][2][]analysis.Section
	for range 40 {
		pairs = append(pairs, [2][]analysis.Section{random(), random()})
	}
	input, err := json.Marshal(pairs)
	uitest.Must(t, err)
	cmd := exec.Command(python, "-c", mirEval)
	cmd.Stdin = strings.NewReader(string(input))
	out, err := cmd.Output()
	uitest.Must(t, err)
	var want []Agreement
	uitest.Must(t, json.Unmarshal(out, &want))
	for i, pair := range pairs {
		if got := Agree(pair[0], pair[1]); !near(got, want[i]) {
			t.Errorf("%v: got %+v, want %+v", pair, got, want[i])
		}
	}
}

func TestShare(t *testing.T) {
	refrain := []analysis.Span{{Start: 10, End: 20}, {Start: 15, End: 25}}
	if got := Share([]analysis.Span{{Start: 5, End: 25}, {Start: 40, End: 50}}, refrain); got != 0.5 {
		t.Errorf("got %g, want 0.5", got)
	}
	if got := randomShare(refrain, 101, 1); math.Abs(got-0.15) > 1e-3 {
		t.Errorf("a random second gets %g, want 0.15", got)
	}
}
