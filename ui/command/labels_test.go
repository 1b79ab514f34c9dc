package command

import (
	"os"
	"testing"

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
