package command

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// The bar shrinks from its full width to keep a row within the terminal.
const (
	fullBar  = 10
	leastBar = 4
	// missing stands for a figure that the vendor should have sent, and none for one that does not exist.
	missing = "missing"
	none    = "-"
	// notInAccount stands for the usage of a meter whose limit is 0.
	notInAccount = "not in account"
)

// cells are a row's product, area, meter, remaining and limit. The first two name its read.
type cells [5]string

const readCells = 2

var header = cells{"PRODUCT", "AREA", "METER", "REMAINING", "LIMIT"}

type row struct {
	cells
	meter quota.Meter
	// used is shown if there is no share to draw.
	used string
}

func (r read) rows() (rows []row) {
	for _, name := range r.meterNames() {
		if r.Failure == nil && !slices.Contains(r.Unread, name) {
			rows = append(rows, r.row(name))
		}
	}
	return rows
}

func (r read) cell(meter string, figure quota.Figure) string {
	switch {
	case figure.IsNull():
		return missing
	case r.Product.UnitOf(meter) == catalog.Bytes:
		return figure.Size()
	default:
		return figure.String()
	}
}

func (r read) row(name string) row {
	m, unit := r.Reading.Meters[name], r.Product.UnitOf(name)
	remaining, limit, used := r.cell(name, m.Remaining), r.cell(name, m.Limit), r.cell(name, m.Used)
	switch capped := r.Exports["capped"].Flag; {
	case unit.IsBalance():
		limit, used = none, none
	case capped != nil && !*capped:
		remaining, limit = none, "no limit"
	case m.Limit.IsZero() && unit != catalog.Bytes:
		used = notInAccount
	case m.Limit.IsNull() && r.valueOf(name) != "":
		remaining, limit, used = none, r.valueOf(name), none
	}
	return row{cells{r.Product.Name, cmp.Or(r.area(), none), name, remaining, limit}, m, used}
}

// layout is the widths of a vendor's columns. On a narrow terminal, a read's name is a heading over its rows.
type layout struct {
	widths      [len(header)]int
	hasHeadings bool
	bar         int
}

func layOut(rows []row, screenWidth int) (l layout) {
	usedWidth := leastBar + len(" 100%")
	for _, r := range append(rows, row{cells: header}) {
		usedWidth = max(usedWidth, len(r.used))
		for i, text := range r.cells {
			l.widths[i] = max(l.widths[i], len(text))
		}
	}
	l.hasHeadings = screenWidth > 0 && len(l.format(header))+usedWidth > screenWidth
	l.bar = min(max(cmp.Or(screenWidth, 80)-len(l.format(header))-len(" 100%"), leastBar), fullBar)
	return l
}

func (l layout) format(row cells) string {
	start := fmt.Sprintf("%-*s%s%-*s", l.widths[0], row[0], output.Gap, l.widths[1], row[1])
	if l.hasHeadings {
		start = ""
	}
	row[readCells] = fmt.Sprintf("%-*s", l.widths[readCells], row[readCells])
	remaining, limit := fmt.Sprintf("%*s", l.widths[3], row[3]), fmt.Sprintf("%*s", l.widths[4], row[4])
	return strings.Join([]string{start, row[readCells], remaining, limit, ""}, output.Gap)
}

// table prints vendors one at a time, so each has a header and column widths of its own.
type table struct {
	*invocation
	// firstToFail has, by a failure's gist, the read under which it was printed.
	firstToFail map[string]string
	absent      []string
}

func (t *table) printVendor(v *vendorStatus) {
	if notFound, isAbsent := v.reads[0].noCredentials(); isAbsent {
		t.absent = append(t.absent, strings.TrimSpace(v.brand+": no credentials. "+notFound.Unread))
		return
	}
	t.out.StartSection()
	t.out.Styled(output.Piece{Style: output.Bold, Text: v.title()})
	if v.reads[0].Origin != "" {
		t.out.Paragraph(t.reword(v.reads[0].Credentials()), output.Gap)
	}
	t.printRows(v.reads)
	for i, r := range v.reads {
		switch {
		case r.isNotActivated():
			t.out.Paragraph(r.name()+": not activated.", output.Gap)
		case r.Failure != nil:
			t.printFailure(v.reads[:i], r, v.reads[i+1:])
		case !r.Verdict.Sufficient || len(r.Need) > 0:
			t.out.Labelled(output.Yellow, r.name()+":", t.reword(r.Verdict.Summary))
		}
	}
}

func (t *table) printRows(reads []read) {
	var all []row
	for _, r := range reads {
		all = append(all, r.rows()...)
	}
	if len(all) == 0 {
		return
	}
	l := layOut(all, t.out.Width)
	t.out.Styled(output.Piece{Style: output.Bold, Text: l.format(header) + "USED"})
	for _, r := range reads {
		for i, row := range r.rows() {
			if l.hasHeadings && i == 0 {
				t.out.Line(r.name())
			}
			t.out.Styled(output.Piece{Text: l.format(row.cells)}, row.usage(l.bar))
		}
	}
}

// printFailure gives a failure once, under the names of all the vendor's reads that share it.
func (t *table) printFailure(before []read, r read, after []read) {
	shares := func(other read) bool { return other.Failure != nil && other.Failure.Gist == r.Failure.Gist }
	if slices.ContainsFunc(before, shares) {
		return
	}
	names := []string{r.name()}
	for _, other := range after {
		if shares(other) {
			names = append(names, other.name())
		}
	}
	detail := strings.ReplaceAll(t.explain(r), "\n\n", "\n")
	if first, isRepeat := t.firstToFail[r.Failure.Gist]; isRepeat {
		detail = "The error is the same as for " + first + "."
	} else {
		t.firstToFail[r.Failure.Gist] = r.name()
	}
	t.out.Labelled(output.Red, "Error", "in "+strings.Join(names, ", ")+":\n"+detail)
}

func (t *table) printAbsent() {
	if len(t.absent) > 0 {
		t.out.StartSection()
		t.out.Paragraph(t.reword(strings.Join(t.absent, "\n")), output.Gap)
	}
}

// usage is a bar that is empty only if nothing is used, and full only if nothing remains.
// It is ASCII, since Chinese terminals give block characters two cells.
func (r row) usage(width int) output.Piece {
	m := r.meter
	switch {
	case r.used == missing:
		return output.Piece{Style: output.Yellow, Text: missing}
	case r.used == notInAccount || m.Used.IsNull() || m.Limit.IsNull() || m.Remaining.IsNull():
		return output.Piece{Text: r.used}
	}
	filled, percent, colour := width, 100, output.Red
	if m.Remaining.IsPositive() {
		used, _ := m.Used.BigFloat().Float64()
		limit, _ := m.Limit.BigFloat().Float64()
		share := min(max(used/max(limit, math.SmallestNonzeroFloat64), 0), 1)
		filled, percent, colour = min(int(math.Ceil(share*float64(width))), width-1), min(int(math.Ceil(share*100-1e-9)), 99), output.Green
	}
	if percent >= 80 && percent < 100 {
		colour = output.Yellow
	}
	return output.Piece{Style: colour, Text: fmt.Sprintf("%s%s %3d%%", strings.Repeat("#", filled), strings.Repeat(".", width-filled), percent)}
}
