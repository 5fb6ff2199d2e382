package output

import (
	"regexp"
	"strings"
)

// A chat notifies people for "@all", "<!channel>" or "<at>", whatever stands before them. So "@" and "<" become their full-width forms.
var markdownEscaper = strings.NewReplacer("@", "＠", "<", "＜", `\`, `\\`, "|", `\|`, "`", "\\`", "*", `\*`, "[", `\[`, "]", `\]`, "&", `\&`, "~", `\~`, "$", `\$`)

// edgeUnderscore can start or end emphasis. An underscore inside a word cannot, and reads better as it is.
var edgeUnderscore = regexp.MustCompile(`\b_+|_+\b`)

// asMarkdown makes one line that shows the text and does nothing else.
func asMarkdown(text string) string {
	text = markdownEscaper.Replace(EscapeControls(strings.Join(strings.Fields(text), " ")))
	return edgeUnderscore.ReplaceAllStringFunc(text, func(found string) string { return strings.ReplaceAll(found, "_", `\_`) })
}

// MarkdownTable takes the header as its first row.
func (p *Printer) MarkdownTable(rows [][]string) {
	p.StartSection()
	for i, cells := range rows {
		line := "|"
		for _, cell := range cells {
			line += " " + asMarkdown(cell) + " |"
		}
		p.Line(line)
		if i == 0 {
			p.Line("|" + strings.Repeat("---|", len(cells)))
		}
	}
}

// MarkdownList prints nothing for no items.
func (p *Printer) MarkdownList(items []string) {
	if len(items) > 0 {
		p.StartSection()
	}
	for _, item := range items {
		p.Line("- " + asMarkdown(item))
	}
}
