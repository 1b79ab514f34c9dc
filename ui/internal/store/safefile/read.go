package safefile

import (
	"fmt"
	"io"
	"os"
)

// Read returns the content of a regular file of at most limit bytes. Errors
// say what kind of file, such as "label file", it cannot be.
func Read(path string, limit int, kind string) ([]byte, error) {
	// Opening a named pipe would wait for a writer.
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("this is a folder or a device, not a %s", kind)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, int64(limit)+1))
	if len(data) > limit {
		return nil, fmt.Errorf("the file is over %d MB, too large for a %s", limit>>20, kind)
	}
	return data, err
}
