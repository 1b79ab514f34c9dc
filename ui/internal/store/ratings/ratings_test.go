package ratings

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"reprise/analysis"
	"reprise/ui/internal/study/listening"
	"reprise/ui/internal/uitest"
)

// The first release wrote the files in testdata. They are never to be changed.
func TestTheFirstReleasesFilesAreReadAndWrittenToTheByte(t *testing.T) {
	all, err := Load("testdata/ratings.csv")
	uitest.Must(t, err)
	path := filepath.Join(t.TempDir(), "a.csv")
	uitest.Must(t, Save(path, all))
	if got := uitest.Read(t, path); got != uitest.Read(t, "testdata/ratings.csv") || all[3].Spans[0] != (analysis.Span{Start: 13.7, End: 23.7}) {
		t.Errorf("got %s", got)
	}
	test := listening.Test{Plan: listening.Plan{Methods: []string{"cooper-foote", "key-phrase", "refrain"}, Scale: listening.Scales[0]}, Ratings: all}
	for _, want := range []string{"a results.csv", "a results 2.csv"} {
		got, err := SaveResults(path, test.Results())
		if err != nil || filepath.Base(got) != want || uitest.Read(t, got) != uitest.Read(t, "testdata/results.csv") {
			t.Errorf("got %s, %v", got, err)
		}
	}
}

func TestNamesStayTextAndPartsStayApart(t *testing.T) {
	want := []listening.Rating{{Song: "=a, \"b\".wav", Trial: listening.Trial{Method: "medley", Spans: []analysis.Span{{End: 3}, {Start: 9, End: 12.5}}}, Criterion: "clarity", Grade: 5}}
	path := filepath.Join(t.TempDir(), "a.csv")
	uitest.Must(t, Save(path, want))
	if got, err := Load(path); err != nil || !reflect.DeepEqual(got, want) || !strings.Contains(uitest.Read(t, path), `"'=a`) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestOtherFilesAreRefused(t *testing.T) {
	good := uitest.Read(t, "testdata/ratings.csv")
	for want, content := range map[string]string{
		"columns": uitest.Read(t, "testdata/results.csv"),
		"row 3":   strings.Replace(good, "quality,1", "quality,bad", 1),
		"row 5":   strings.Replace(good, "13.7-23.7", "13.7", 1),
	} {
		path := uitest.Write(t, t.TempDir(), "a.csv", []byte(content))
		if _, err := Load(path); err == nil || !strings.HasPrefix(err.Error(), path) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
