package output

import (
	"context"
	"fmt"
	"io"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
)

// Screen is what standard output and standard error share: a line of progress, which
// stays below all other text. It is safe for concurrent use.
type Screen struct {
	// stderr gets the progress, if it is a terminal.
	stderr Stream

	mu       sync.Mutex
	progress string
	isClosed bool
}

// NewScreen shows progress on the stream, if that is a terminal.
func NewScreen(stderr Stream) *Screen { return &Screen{stderr: stderr} }

func (s *Screen) write(to io.Writer, text string) error {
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

// ShowProgress replaces the line of progress. An empty text removes it.
func (s *Screen) ShowProgress(text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stderr.Width > 0 && !s.isClosed {
		// A line that wrapped could not be written over.
		s.draw(text[:min(len(text), s.stderr.Width-1)])
	}
}

// draw needs s.mu held. Progress that cannot be written is no loss.
func (s *Screen) draw(progress string) {
	if s.progress != "" {
		_, _ = io.WriteString(s.stderr, "\r"+strings.Repeat(" ", len(s.progress))+"\r")
	}
	s.progress = progress
	if progress != "" {
		_, _ = io.WriteString(s.stderr, progress)
	}
}

// Close drops all later text. A call that was given up can end, and be reported, after the command has.
func (s *Screen) Close() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.draw("")
	s.isClosed = true
}

// WithFileProgress shows how far the work on a folder has got, once it has taken a while.
func (s *Screen) WithFileProgress(ctx context.Context) context.Context {
	const patience, interval = 300 * time.Millisecond, 100 * time.Millisecond
	var mu sync.Mutex
	due := time.Now().Add(patience)
	return site.WithProgress(ctx, func(progress site.Progress) {
		mu.Lock()
		defer mu.Unlock()
		if now := time.Now(); now.After(due) {
			due = now.Add(interval)
			s.ShowProgress(fmt.Sprintf("%s: %d files", progress.Step, progress.Files))
		}
	})
}

// logInterval is often enough for a CI system that stops a silent job.
const logInterval = 30 * time.Second

// WithSteadyProgress returns a ShowProgress for long work. Without a terminal, the latest text is printed as a line now and then.
func (s *Screen) WithSteadyProgress(first string) (show func(string), stop func()) {
	if s.stderr.Width > 0 {
		return s.ShowProgress, func() {}
	}
	var latest atomic.Pointer[string]
	latest.Store(&first)
	ticks, stopped := time.NewTicker(logInterval), make(chan struct{})
	go func() {
		defer ticks.Stop()
		for {
			select {
			case <-ticks.C:
				_ = s.write(s.stderr, *latest.Load()+"\n")
			case <-stopped:
				return
			}
		}
	}()
	return func(text string) { latest.Store(&text) }, func() { close(stopped) }
}
