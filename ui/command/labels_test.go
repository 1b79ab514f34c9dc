package command

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"reprise/ui/internal/study/evaluate"
	"reprise/ui/internal/uitest"
)

func TestLabelsWritesAllLayersWithBars(t *testing.T) {
	t.Chdir(t.TempDir())
	uitest.Write(t, ".", "in.csv", []byte("start,end,label,layer\n0,4,A,form\n2,4,b,form\n0,4,C,keys\n"))
	uitest.Write(t, ".", "beats.txt", []byte("0\t0\t7.1\n1\t1\t7.2\n2\t2\t8.1\n3\t3\t8.2\n"))
	succeed(t, "labels", "in.csv", "--all", "-o", "all.jams")
	succeed(t, "labels", "all.jams", "--all", "--beats", "beats.txt", "-o", "out.csv")
	const want = "start,end,label,level,layer,first_bar,first_beat,last_bar,last_beat\n" +
		"0.000000,4.000000,A,0,form,7,1,8,2\n2.000000,4.000000,b,1,form,8,1,8,2\n0.000000,4.000000,C,0,keys,7,1,8,2\n"
	if got, err := os.ReadFile("out.csv"); string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
	if got := succeed(t, "labels", "all.jams", "--layer", "form, level 1"); got != "2.000\t4.000\tb\n" {
		t.Errorf("one level: got %q", got)
	}
}

func TestLabelsTakesColumnsUnitAndRecording(t *testing.T) {
	inFolderWithSong(t)
	uitest.Write(t, ".", "in.txt", []byte("7\t0\tA\n7\t2000\tB\n"))
	got := succeed(t, "labels", "in.txt", "--columns", "skip,start,label", "--unit", "ms", "--as-sections", "--recording", "song.wav")
	if got != "0.000\t2.000\tA\n2.000\t12.000\tB\n" {
		t.Errorf("got %q", got)
	}
	if code, _, errs := run(t, "", "labels", "in.txt", "--unit", "bars"); code != wrongCall {
		t.Errorf("exit %d: %s", code, errs)
	}
	uitest.Write(t, ".", "in.jams", []byte(`{"file_metadata":{"title":"Étude","artist":"Anon"},"annotations":[{"namespace":"segment_open","data":[{"time":0,"duration":2,"value":"A"}]}]}`))
	succeed(t, "labels", "in.jams", "-o", "out.jams")
	if out, err := os.ReadFile("out.jams"); !strings.Contains(string(out), `"title": "Étude"`) || !strings.Contains(string(out), `"artist": "Anon"`) {
		t.Errorf("got %s, %v", out, err)
	}
}

func TestTimeFlagsTakeMinutesAndSeconds(t *testing.T) {
	inFolderWithSong(t)
	succeed(t, "clip", "song.wav", "--start", "0:02", "--end=0:07.5", "-o", "clip.wav")
	if got := durationOf(t, "clip.wav"); got != 5.5 {
		t.Errorf("the clip lasts %g s", got)
	}
}

func TestEvaluatePairsNamesAndReadsBoundaries(t *testing.T) {
	folder := t.TempDir()
	for _, name := range []string{"\u00e9tude.wav", "\u00e9tude.2.wav"} {
		uitest.Write(t, folder, name, uitest.Tones("ABBBCC"))
	}
	uitest.Write(t, folder, "e\u0301tude.lab", []byte("0 A\n2 B\n8 C\n12 end\n"))
	uitest.Write(t, folder, "e\u0301tude.2.lab", []byte("0 2 A\n2 8 B\n8 12 C\n"))
	if paths := evaluate.LabelFiles(filepath.Join(folder, "\u00e9tude.wav"), evaluate.Beside); len(paths) != 1 {
		t.Errorf("the first movement has the labels %q", paths)
	}
	r := parseJSON[evaluationReport](t, succeed(t, "evaluate", folder, "--json"))
	if len(r.Files) != 2 || r.Files[0].Sections["fine"] != r.Files[1].Sections["fine"] || r.Files[0].Sections["fine"].Pairwise == 0 {
		t.Errorf("boundaries and spans score differently: %+v", r.Files)
	}
}
