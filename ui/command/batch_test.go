package command

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"reprise/ui/internal/uitest"
)

func inCorpus(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"a/song.wav", "b/song.wav", "b/=1+1, \"x\".WAV"} {
		uitest.Write(t, "corpus", name, uitest.Tones("ABB"))
	}
	uitest.Write(t, "corpus", "bad.mp3", nil)
	uitest.Write(t, "corpus", "notes.txt", []byte("not audio"))
	uitest.Write(t, "corpus", "._song.wav", []byte("not audio either"))
}

func TestABadFileIsARowAndOutputsDoNotClash(t *testing.T) {
	inCorpus(t)
	call := strings.Fields("batch corpus corpus/a/song.wav --length 2 --into corpus/out --clips --labels lab --figures svg --dpi 50")
	for range 2 { // the second run must not take the first one's clips for recordings
		code, out, _ := run(t, "", call...)
		rows, failed := parseCSV(t, out), 0
		for _, row := range rows[1:] {
			if row[slices.Index(rows[0], "error")] != "" {
				failed++
			} else if row[slices.Index(rows[0], "duration")] != "6" {
				t.Errorf("got the row %q", row)
			}
		}
		if written, _ := filepath.Glob("corpus/out/*"); code != unusable || len(rows) != 5 || failed != 1 || len(written) != 9 {
			t.Errorf("exit %d, %d rows, %d failed, wrote %q", code, len(rows), failed, written)
		}
	}
}

func TestNamesFromStandardInput(t *testing.T) {
	inCorpus(t)
	t.Chdir("corpus/b")
	if code, _, errs := run(t, "\n", "batch", "-"); code != unusable || !strings.Contains(errs, "no recordings") {
		t.Errorf("an empty list: exit %d, %s", code, errs)
	}
	for _, list := range []string{"song.wav\n=1+1, \"x\".WAV", "\ufeff\"song.wav\"\r\n\r\n=1+1, \"x\".WAV\r\n", "song.wav\x00=1+1, \"x\".WAV\x00"} {
		code, out, errs := run(t, list, "batch", "-", "--jobs", "1", "--no-header")
		if rows := parseCSV(t, out); code != success || len(rows) != 2 || rows[1][0] != `'=1+1, "x".WAV` {
			t.Errorf("%q: exit %d, %q, %s", list, code, out, errs)
		}
	}
}

func TestAnInterruptedRunResumes(t *testing.T) {
	for _, name := range []string{"rows.csv", "rows.jsonl"} {
		inCorpus(t)
		call := []string{"batch", "corpus", "--jobs", "1", "-o", name}
		run(t, "", call...)
		whole := uitest.Read(t, name)
		// The first song is spoiled, so that doing it again would show.
		uitest.Write(t, "corpus", "a/song.wav", nil)
		firstDone := strings.Index(whole, "corpus/a/song.wav")
		for cut := firstDone + strings.Index(whole[firstDone:], "\n") + 1; cut <= len(whole); cut += 61 {
			uitest.Write(t, ".", name, []byte(whole[:cut]))
			if code, _, errs := run(t, "", call...); code != unusable || uitest.Read(t, name) != whole {
				t.Fatalf("%s cut at %d: exit %d, %s\n%s", name, cut, code, errs, uitest.Read(t, name))
			}
		}
		if _, _, errs := run(t, "", append(call, "--length", "3")...); !strings.Contains(errs, "other settings") || uitest.Read(t, name) != whole {
			t.Errorf("%s was resumed with other settings: %s", name, errs)
		}
		uitest.Write(t, ".", name, []byte("my,own,table"))
		if code, _, _ := run(t, "", call...); code != unusable || uitest.Read(t, name) != "my,own,table" {
			t.Errorf("somebody's own %s was not left alone", name)
		}
		uitest.Must(t, os.Remove(name))
	}
}

func TestJSONLines(t *testing.T) {
	inCorpus(t)
	_, out, _ := run(t, "", "batch", "corpus/bad.mp3", "corpus/a", "--json", "--jobs", "1")
	lines := strings.Split(strings.TrimSpace(out), "\n")
	if len(lines) != 2 || !strings.HasPrefix(lines[0], `{"file":"corpus/bad.mp3","error":"`) || lines[1]+"\n" != succeed(t, "summarize", "corpus/a/song.wav", "--json") {
		t.Errorf("got %s", out)
	}
}

func TestNamesInAnOldCodePageStayApart(t *testing.T) {
	t.Chdir(t.TempDir())
	for i, name := range []string{"caf\xe9.wav", "caf\xe8.wav"} {
		if os.WriteFile(name, uitest.Tones("A"), 0o600) != nil {
			t.Skip("this file system takes only UTF-8")
		}
		succeed(t, "batch", ".", "-o", "rows.jsonl", "--into", "out", "--clips")
		if clips, _ := filepath.Glob("out/*"); len(clips) != i+1 || strings.Count(uitest.Read(t, "rows.jsonl"), "\n") != i+1 {
			t.Errorf("got %q and %s", clips, uitest.Read(t, "rows.jsonl"))
		}
	}
}
