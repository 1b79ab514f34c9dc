// Package safefile writes files whole or not at all.
package safefile

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
)

// Write gives path the content that write produces. The content goes to a
// temporary file beside it, which takes its place only once it is on the
// disk, so a crash or a full disk leaves the old file as it was. Write
// refuses to replace any of inputs, under whatever name.
func Write(path string, write func(io.Writer) error, inputs ...string) error {
	if err := Check(path, inputs...); err != nil {
		return err
	}
	if err := replace(path, write); err != nil {
		return fmt.Errorf("%s: not written: %w", path, Cause(err))
	}
	return nil
}

// WriteBytes is Write for content that is ready.
func WriteBytes(path string, content []byte, inputs ...string) error {
	return Write(path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}, inputs...)
}

// Check returns the reason why Write would refuse path, if there is one.
func Check(path string, inputs ...string) error {
	info, err := os.Stat(path)
	if err != nil {
		if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
			return fmt.Errorf("%s: not written: there is no folder %s", path, filepath.Dir(path))
		}
		return nil
	}
	if !info.Mode().IsRegular() {
		return fmt.Errorf("%s: not written: it is a folder or a device; give a file's name", path)
	}
	if info.Mode().Perm()&0o222 == 0 {
		return fmt.Errorf("%s: not written: the file is read-only", path)
	}
	for _, input := range inputs {
		if Same(path, input) {
			return fmt.Errorf("%s: not written: that would replace an input file; choose another name", path)
		}
	}
	return nil
}

// Same reports whether two paths lead to one file.
func Same(a, b string) bool {
	first, err1 := os.Stat(a)
	second, err2 := os.Stat(b)
	return err1 == nil && err2 == nil && os.SameFile(first, second)
}

// FreeName returns path if nothing has that name, and else the first such path with a number before its extension.
func FreeName(path string) string {
	extension := filepath.Ext(path)
	for n, free := 2, path; ; n++ {
		if _, err := os.Lstat(free); err != nil {
			return free
		}
		free = fmt.Sprintf("%s %d%s", strings.TrimSuffix(path, extension), n, extension)
	}
}

func replace(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target // keep the link
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".reprise-%016x.tmp", rand.Uint64()))
	f, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(temporary)
	defer f.Close()
	if old, err := os.Stat(path); err == nil {
		_ = f.Chmod(old.Mode().Perm()) // not every file system has permissions
	}

	buffered := bufio.NewWriterSize(f, 1<<16)
	if err := write(buffered); err != nil {
		return err
	}
	for _, step := range []func() error{buffered.Flush, f.Sync, f.Close} {
		if err := step(); err != nil {
			return err
		}
	}
	if err := os.Rename(temporary, path); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_ = folder.Sync() // makes the new name last; Windows cannot, and need not
		folder.Close()
	}
	return nil
}

// Cause strips the operation and path from an error of package os, for
// messages that name the file themselves.
func Cause(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		return e.Err
	}
	return err
}
