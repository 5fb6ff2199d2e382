package command

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/planfile"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/bounded"
)

func shownName(name string) string {
	if name == "-" {
		return "standard input"
	}
	return fmt.Sprintf("%q", name)
}

var errInterrupted = errors.New("was not read to its end, because the command was interrupted")

// untilInterrupted does the work on another goroutine, since Ctrl-C does not end a read from a pipe.
func untilInterrupted[T int64 | []string | *purge.URLTree | planfile.Plan](ctx context.Context, work func() (T, error)) (none T, _ error) {
	var result T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case <-ctx.Done():
		return none, errInterrupted
	case err := <-done:
		return result, err
	}
}

// wasDrained reports whether the name leads to a stream that was read before, under any name. It notes the stream.
func (inv *invocation) wasDrained(name string) bool {
	if name == "-" && inv.hasReadStdin {
		return true
	}
	inv.hasReadStdin = inv.hasReadStdin || name == "-"
	info, err := inv.stat(name)
	if err != nil || info.Mode().IsRegular() || name == os.DevNull {
		return false
	}
	wasRead := slices.ContainsFunc(inv.streams, func(earlier fs.FileInfo) bool { return os.SameFile(earlier, info) })
	inv.streams = append(inv.streams, info)
	return wasRead
}

// stat also takes "-".
func (inv *invocation) stat(name string) (fs.FileInfo, error) {
	if name != "-" {
		return os.Stat(name)
	}
	if file, isFile := inv.Stdin.(*os.File); isFile {
		return file.Stat()
	}
	return nil, fs.ErrInvalid
}

// readInput reads a file, or standard input for "-". The caller puts the file's name before an error.
func (inv *invocation) readInput(name string, maxSize int64) (content []byte, err error) {
	if name == "-" {
		content, err = bounded.Read(inv.Stdin, maxSize)
	} else {
		content, err = bounded.ReadFile(name, maxSize)
	}
	if problem, isPath := errors.AsType[*fs.PathError](err); isPath {
		return nil, fmt.Errorf("cannot be read: %w", problem.Err)
	}
	return content, err
}
