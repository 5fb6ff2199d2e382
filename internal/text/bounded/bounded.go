// Package bounded reads a file or a stream that must not be larger than a limit.
package bounded

import (
	"bytes"
	"fmt"
	"io"
	"os"
)

// TooLargeError has the limit in bytes. The caller puts the file's name before its text.
type TooLargeError int64

func (e TooLargeError) Error() string {
	return fmt.Sprintf("is larger than %d MiB, which is the limit", e>>20)
}

// ReadFile refuses a regular file by its size, without reading it.
func ReadFile(name string, limit int64) ([]byte, error) {
	file, err := os.Open(name) //nolint:gosec // Reading the file that the user names is the purpose.
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()

	size := sizeOf(file)
	if size == 0 {
		return read(file, 0, limit)
	}
	// On macOS, /dev/stdin shares its position with standard input, so a file is read without moving that.
	return read(io.NewSectionReader(file, 0, limit+1), size, limit)
}

// Read is ReadFile for a file or stream that is already open.
func Read(from io.Reader, limit int64) ([]byte, error) { return read(from, sizeOf(from), limit) }

// sizeOf returns 0 if the size is not known.
func sizeOf(from io.Reader) int64 {
	if file, isFile := from.(*os.File); isFile {
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			return info.Size()
		}
	}
	return 0
}

func read(from io.Reader, size, limit int64) ([]byte, error) {
	if size > limit {
		return nil, TooLargeError(limit)
	}
	content := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := content.ReadFrom(io.LimitReader(from, limit+1)); err != nil {
		return nil, err
	}
	if int64(content.Len()) > limit {
		return nil, TooLargeError(limit)
	}
	return content.Bytes(), nil
}
