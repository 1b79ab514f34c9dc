package recording

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Extensions are those of the files that a walk through a folder takes for
// recordings. A file that is named directly is told by its content.
var Extensions = strings.Fields(".mp3 .wav .wave .bwf .rf64 .w64 .aif .aiff .aifc .flac .ogg .oga .opus .m4a .m4b .aac " +
	".wma .ape .wv .mpc .mp2 .ac3 .au .caf .dsf .mka .mp4 .m4v .mkv .webm .mov .avi .mpg " +
	".mpeg .mts .m2ts .wmv .flv .vob .3gp .ogv")

// Find returns the recordings in a folder and below it, in order of name, and
// an error for each folder that cannot be read. Hidden files and folders are
// left out, and so is the folder skip.
func Find(ctx context.Context, folder, skip string) (paths []string, failed map[string]error) {
	failed = map[string]error{}
	skipped, _ := os.Stat(skip)
	root := folder + string(filepath.Separator) // the separator follows a link to a folder
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			path = filepath.Clean(path)
			if e, ok := errors.AsType[*fs.PathError](err); ok {
				err = e.Err
			}
			failed[path] = fmt.Errorf("%s: the folder cannot be read: %w", path, err)
		case path == root:
		case entry.IsDir():
			if info, err := entry.Info(); hidden(entry) || err == nil && os.SameFile(info, skipped) {
				return fs.SkipDir
			}
		case !hidden(entry) && slices.Contains(Extensions, strings.ToLower(filepath.Ext(path))):
			paths = append(paths, path)
		}
		return ctx.Err()
	})
	return paths, failed
}

func hidden(entry fs.DirEntry) bool { return strings.HasPrefix(entry.Name(), ".") }

// IsFolder reports whether path is a folder.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}
