package safefile

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"syscall"
	"testing"

	"reprise/ui/internal/uitest"
)

// TestMain lets the test binary be the process that is killed, or that runs out of room.
func TestMain(m *testing.M) {
	path, megabyte := os.Getenv("SAFEFILE_PATH"), make([]byte, 1<<20)
	switch os.Getenv("SAFEFILE_ROLE") {
	case "stall":
		_ = Write(path, func(w io.Writer) error {
			_, _ = w.Write(megabyte)
			fmt.Println("halfway")
			_, err := io.ReadAll(os.Stdin)
			return err
		})
	case "overflow":
		signal.Ignore(syscall.SIGXFSZ)
		_ = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1000, Max: 1000})
		fmt.Println(WriteBytes(path, megabyte))
	default:
		m.Run()
	}
}

func child(role, path string) *exec.Cmd {
	cmd := exec.Command(os.Args[0])
	cmd.Env = append(os.Environ(), "SAFEFILE_ROLE="+role, "SAFEFILE_PATH="+path)
	return cmd
}

func TestAKillDuringASaveLosesNothing(t *testing.T) {
	path := uitest.Write(t, t.TempDir(), "work", []byte("saved before"))
	cmd := child("stall", path)
	_, err := cmd.StdinPipe()
	uitest.Must(t, err)
	out, err := cmd.StdoutPipe()
	uitest.Must(t, err)
	uitest.Must(t, cmd.Start())
	_, err = bufio.NewReader(out).ReadString('\n')
	uitest.Must(t, err)
	uitest.Must(t, cmd.Process.Kill())
	if cmd.Wait() == nil || uitest.Read(t, path) != "saved before" {
		t.Error("the old content is gone")
	}
}

func TestAFullDiskLosesNothingAndLeavesNothing(t *testing.T) {
	folder := t.TempDir()
	path := uitest.Write(t, folder, "work", []byte("saved before"))
	out, err := child("overflow", path).Output()
	uitest.Must(t, err)
	if entries, _ := os.ReadDir(folder); !strings.HasPrefix(string(out), path+": not written") || len(entries) != 1 || uitest.Read(t, path) != "saved before" {
		t.Errorf("got %q and the files %v", out, entries)
	}
}

func TestLinksAndPermissionsAreKept(t *testing.T) {
	t.Chdir(t.TempDir())
	uitest.Must(t, os.WriteFile("target", nil, 0o600))
	uitest.Must(t, os.Symlink("target", "link"))
	uitest.Must(t, WriteBytes("link", []byte("new")))
	if info, err := os.Stat("target"); err != nil || info.Mode().Perm() != 0o600 || uitest.Read(t, "target") != "new" {
		t.Errorf("got %v, %v", info, err)
	}
	uitest.Must(t, syscall.Mkfifo("pipe", 0o600))
	for _, path := range []string{"link", "pipe", ".", "nowhere/file"} {
		if WriteBytes(path, nil, "target") == nil {
			t.Errorf("%s was written", path)
		}
	}
}
