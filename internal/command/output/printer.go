// Package output writes the command's text, tables and progress, and keeps any text from driving a terminal.
package output

import (
	"fmt"
	"io"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"text/tabwriter"
	"unicode"
)

// Stream is standard output or standard error.
type Stream struct {
	io.Writer
	// Width is that of the terminal, or 0 if this is none.
	Width int
}

// Style is an ANSI code, or "".
type Style string

// Gap is the space between two columns, and the depth of an indent.
const Gap = "  "

// The styles.
const (
	Bold   Style = "1"
	Red    Style = "31"
	Green  Style = "32"
	Yellow Style = "33"
)

// Piece is a part of a line.
type Piece struct {
	Style
	Text string
}

// Printer is the only way to a stream for text that is not the command's own. It is safe for concurrent use.
type Printer struct {
	Stream
	hasColour bool

	screen *Screen
	// hasFailed is set once a write has.
	hasFailed, hasPrinted atomic.Bool
}

// NewPrinter uses colour only on a terminal that can show it.
func NewPrinter(stream Stream, shared *Screen, lookupEnv func(string) (string, bool)) *Printer {
	_, isOff := lookupEnv("NO_COLOR")
	terminal, _ := lookupEnv("TERM")
	// Windows' older console prints the codes.
	_, isWindowsTerminal := lookupEnv("WT_SESSION")
	knowsColours := runtime.GOOS != "windows" || isWindowsTerminal
	return &Printer{Stream: stream, screen: shared, hasColour: stream.Width > 0 && !isOff && terminal != "dumb" && knowsColours}
}

// HasFailed reports whether any output was lost.
func (p *Printer) HasFailed() bool { return p.hasFailed.Load() }

// Styled prints one line.
func (p *Printer) Styled(pieces ...Piece) {
	var line strings.Builder
	for _, part := range pieces {
		if text := EscapeControls(part.Text); p.hasColour && part.Style != "" {
			line.WriteString("\x1b[" + string(part.Style) + "m" + text + "\x1b[0m")
		} else {
			line.WriteString(text)
		}
	}
	if p.screen.write(p.Writer, line.String()+"\n") != nil {
		p.hasFailed.Store(true)
	}
	p.hasPrinted.Store(true)
}

// Line prints the text and a line break.
func (p *Printer) Line(text string) { p.Styled(Piece{Text: text}) }

// Data prints text for a program exactly as it is, unless it goes to a terminal.
func (p *Printer) Data(text string) {
	if p.Width > 0 {
		text = EscapeControls(text)
	}
	if p.screen.write(p.Writer, text) != nil {
		p.hasFailed.Store(true)
	}
}

// Columns prints a table whose first row is its header. Each row stays on one line.
func (p *Printer) Columns(rows [][]string) {
	var table strings.Builder
	aligned := tabwriter.NewWriter(&table, 0, 0, len(Gap), ' ', 0)
	for i, cells := range rows {
		cells = slices.Clone(cells)
		for j, cell := range cells {
			cells[j] = strings.ReplaceAll(EscapeControls(cell), "\n", `\n`)
			if i == 0 {
				cells[j] = strings.ToUpper(cell)
			}
		}
		_, _ = io.WriteString(aligned, "\n"+strings.Join(cells, "\t")) // A write to memory cannot fail.
	}
	_ = aligned.Flush()
	p.Line(table.String())
}

// Paragraph is wrapped on a terminal only, so that a log has a sentence on one line.
func (p *Printer) Paragraph(text, indent string) { p.Line(Wrap(EscapeControls(text), p.Width, indent)) }

// Labelled prints a paragraph that starts with a word such as "Error:".
func (p *Printer) Labelled(colour Style, label, text string) {
	wrapped := Wrap(EscapeControls(label+" "+strings.ReplaceAll(text, "\n", "\n"+Gap)), p.Width, Gap)
	wrapped = strings.ReplaceAll(wrapped, "\n"+Gap+"\n", "\n\n")
	split := min(len(label), len(wrapped))
	p.Styled(Piece{colour, wrapped[:split]}, Piece{Text: wrapped[split:]})
}

// StartSection prints an empty line, unless nothing has been printed yet.
func (p *Printer) StartSection() {
	if p.hasPrinted.Load() {
		p.Line("")
	}
}

// EscapeControls spells out what could drive a terminal or reorder its text. The spelling is JSON's, so JSON stays valid.
func EscapeControls(text string) string {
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

// sizeUnit is the end of a size, which must stay on the line of its number.
var sizeUnit = regexp.MustCompile(`^(bytes?|[KMGTPE]iB)\b`)

// Wrap breaks lines at spaces, and indents what it breaks off. A width of 0 is none.
func Wrap(text string, width int, indent string) string {
	if width == 0 {
		return text
	}
	var lines []string
	for line := range strings.SplitSeq(text, "\n") {
		// What is broken off a line of figures stays to the right of their labels.
		hanging := indent
		if margin := len(line) - len(strings.TrimLeft(line, " ")); margin > len(indent) {
			hanging = line[:margin] + Gap
		}
		for len(line) > width {
			space := breakIn(line, len(hanging), width)
			if space < 0 {
				break
			}
			lines, line = append(lines, strings.TrimRight(line[:space], " ")), hanging+strings.TrimLeft(line[space:], " ")
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

// breakIn returns the last space that fits, or else the first that does not, or -1.
func breakIn(line string, margin, width int) int {
	space := -1
	for i := margin + 1; i < len(line) && (i <= width || space < 0); i++ {
		if line[i] == ' ' && !sizeUnit.MatchString(line[i+1:]) {
			space = i
		}
	}
	return space
}
