package command

import (
	"context"
	"fmt"
	"io"
	"strings"
	"sync"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
)

// screen is what standard output and standard error share: a line of progress, which
// stays below all other text. It is safe for concurrent use.
type screen struct {
	// stderr gets the progress, if it is a terminal.
	stderr Stream

	mu       sync.Mutex
	progress string
	isClosed bool
}

func (s *screen) write(to io.Writer, text string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.isClosed {
		return nil
	}
	progress := s.progress
	s.draw("")
	_, err := io.WriteString(to, text)
	s.draw(progress)
	return err
}

// showProgress replaces the line of progress. An empty text removes it.
func (s *screen) showProgress(text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stderr.Width > 0 && !s.isClosed {
		// A line that wrapped could not be written over.
		s.draw(text[:min(len(text), s.stderr.Width-1)])
	}
}

// draw needs s.mu held. Progress that cannot be written is no loss.
func (s *screen) draw(progress string) {
	if s.progress != "" {
		_, _ = io.WriteString(s.stderr, "\r"+strings.Repeat(" ", len(s.progress))+"\r")
	}
	if s.progress = progress; progress != "" {
		_, _ = io.WriteString(s.stderr, progress)
	}
}

// close drops all later text. A call that was given up can end, and be reported, after the command has.
func (s *screen) close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.draw("")
	s.isClosed = true
}

// withFileProgress shows how far the work on a folder has got, once it has taken a while.
func (s *screen) withFileProgress(ctx context.Context) context.Context {
	const patience, interval = 300 * time.Millisecond, 100 * time.Millisecond
	var mu sync.Mutex
	due := time.Now().Add(patience)
	return site.WithProgress(ctx, func(progress site.Progress) {
		mu.Lock()
		defer mu.Unlock()
		if now := time.Now(); now.After(due) {
			due = now.Add(interval)
			s.showProgress(fmt.Sprintf("%s: %d files", progress.Step, progress.Files))
		}
	})
}
