package command

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"strings"
	"sync"
	"time"
	"unicode"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/upload"
)

// Stream is standard output or standard error.
type Stream struct {
	io.Writer
	// Width is that of the terminal, or 0 if this is none.
	Width int
}

// style is an ANSI code, or "".
type style string

const (
	bold   style = "1"
	red    style = "31"
	green  style = "32"
	yellow style = "33"
)

type piece struct {
	style
	text string
}

// printer is the only way to a stream for text that is not the command's own. It is safe for concurrent use.
type printer struct {
	Stream
	hasColour bool

	mu sync.Mutex
	// err is that of the first write that failed.
	err        error
	hasPrinted bool
	// progressWidth is that of the line of progress on the screen.
	progressWidth int
}

func newPrinter(stream Stream, lookupEnv func(string) (string, bool)) *printer {
	_, isOff := lookupEnv("NO_COLOR")
	terminal, _ := lookupEnv("TERM")
	// Windows' older console prints the codes.
	_, isWindowsTerminal := lookupEnv("WT_SESSION")
	return &printer{Stream: stream, hasColour: stream.Width > 0 && !isOff && terminal != "dumb" && (runtime.GOOS != "windows" || isWindowsTerminal)}
}

func (p *printer) styled(pieces ...piece) {
	var line strings.Builder
	for _, piece := range pieces {
		if text := escapeControls(piece.text); p.hasColour && piece.style != "" {
			line.WriteString("\x1b[" + string(piece.style) + "m" + text + "\x1b[0m")
		} else {
			line.WriteString(text)
		}
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.clearProgress()
	p.write(line.String() + "\n")
	p.hasPrinted = true
}

func (p *printer) write(text string) {
	if p.err == nil {
		_, p.err = io.WriteString(p.Writer, text)
	}
}

// close drops all later text. A call that was given up can end, and be reported, after the command has.
func (p *printer) close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.Writer = io.Discard
}

func (p *printer) line(text string) { p.styled(piece{text: text}) }

// paragraph is wrapped on a terminal only, so that a log has a sentence on one line.
func (p *printer) paragraph(text, indent string) { p.line(wrap(escapeControls(text), p.Width, indent)) }

func (p *printer) labelled(colour style, label, text string) {
	wrapped := wrap(escapeControls(label+" "+strings.ReplaceAll(text, "\n", "\n"+gap)), p.Width, gap)
	wrapped = strings.ReplaceAll(wrapped, "\n"+gap+"\n", "\n\n")
	split := min(len(label), len(wrapped))
	p.styled(piece{colour, wrapped[:split]}, piece{text: wrapped[split:]})
}

func (p *printer) startSection() {
	if p.hasPrinted {
		p.line("")
	}
}

// escapeControls spells out what could drive a terminal or reorder its text. The spelling is JSON's, so JSON stays valid.
func escapeControls(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		if r != '\n' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			fmt.Fprintf(&escaped, `\u%04x`, r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// wrap breaks lines at spaces, and indents what it breaks off. A width of 0 is none.
func wrap(text string, width int, indent string) string {
	if width == 0 {
		return text
	}
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		for len(line) > width {
			space := strings.LastIndex(line[:width+1], " ")
			if space <= len(indent) {
				break
			}
			lines, line = append(lines, line[:space]), indent+line[space+1:]
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

// withProgress shows, on a terminal, how far the work on a folder has got once it has taken a while.
func (p *printer) withProgress(ctx context.Context) (_ context.Context, done func()) {
	const patience, interval = 300 * time.Millisecond, 100 * time.Millisecond
	if p.Width == 0 {
		return ctx, func() {}
	}
	due := time.Now().Add(patience)
	report := func(progress upload.Progress) {
		p.mu.Lock()
		defer p.mu.Unlock()
		if now := time.Now(); now.After(due) {
			text := fmt.Sprintf("%s: %d files", progress.Step, progress.Files)
			due, p.progressWidth = now.Add(interval), max(p.progressWidth, len(text))
			p.write(fmt.Sprintf("\r%-*s", p.progressWidth, text))
		}
	}
	return upload.WithProgress(ctx, report), func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.clearProgress()
	}
}

func (p *printer) clearProgress() {
	if p.progressWidth > 0 {
		p.write("\r" + strings.Repeat(" ", p.progressWidth) + "\r")
		p.progressWidth = 0
	}
}
