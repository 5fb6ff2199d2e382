package words

import (
	"fmt"
	"strings"
)

// Row is one labelled figure of a summary. A row with no value is a heading.
type Row struct{ Label, Value, Note string }

// Rows are a block of figures. Its lines start with spaces, which keeps Terraform from wrapping them.
type Rows []Row

// String aligns the labels to the left and the values to the right.
func (r Rows) String() string {
	var labelWidth, valueWidth int
	for _, line := range r {
		if line.Value != "" {
			labelWidth, valueWidth = max(labelWidth, len(line.Label)), max(valueWidth, len(line.Value))
		}
	}
	lines := make([]string, len(r))
	for i, line := range r {
		lines[i] = strings.TrimRight(fmt.Sprintf("  %-*s  %*s  %s", labelWidth, line.Label, valueWidth, line.Value, line.Note), " ")
	}
	return strings.Join(lines, "\n")
}
