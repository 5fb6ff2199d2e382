package quota

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// Verdict says whether a check fits.
type Verdict struct {
	Sufficient bool
	// Summary is paragraphs for an error message: the verdict, the figures, and what to do.
	// The lines of figures start with spaces, which keeps Terraform from wrapping them.
	Summary string
	// Headline is the figures in a few words: "url 1500 of 2000" for a pass, and
	// "url at least 2500 in this run" for a refusal. It may be empty. It goes into
	// titles that scripts search for, so its wording is fixed.
	Headline string
	// Incomplete is set if bytes were let into a bucket whose usage may be too low. It has the sentences of Summary on that.
	Incomplete string
	// Short names the meters of which too little remains.
	Short []string
}

// summary puts findings into words.
type summary struct {
	check Check
	weighing
	// moreMayFollow is set for a run, whose later guards can only add to its totals.
	moreMayFollow bool
}

func (s summary) verdict() Verdict {
	reading, unmet := s.check.Reading, slices.DeleteFunc(slices.Clone(s.findings), finding.fits)
	isSufficient, shown := reading.Unusable == "" && len(unmet) == 0, unmet
	var notes []string
	var gap, incomplete string
	if s.gap != "" {
		gap = incompleteUsage(s.gap)
	}
	if isSufficient {
		shown, notes, incomplete = s.findings, s.batchSizes(), gap
	}
	if reading.Upload != nil {
		notes = append(notes, reading.Upload.Caveat)
	}
	notes = append(notes, reading.Caveat, cmp.Or(gap, reading.Incomplete))

	var headlines, short []string
	for _, f := range unmet {
		if f.tightest().isShort() {
			short = append(short, f.meters...)
		}
	}
	for _, f := range shown {
		headlines = append(headlines, s.headline(f))
	}
	remedies := joinDistinct(s.remedies(unmet))
	paragraphs := []string{s.opening(unmet), s.figures(shown).String(), s.values().String(), remedies, joinDistinct(notes)}
	return Verdict{
		Sufficient: isSufficient,
		Incomplete: incomplete,
		Short:      short,
		Headline:   strings.Join(headlines, ", "),
		Summary:    strings.Join(slices.DeleteFunc(paragraphs, func(text string) bool { return text == "" }), "\n\n"),
	}
}

func (s summary) opening(unmet []finding) string {
	reading := s.check.Reading
	var lines, names []string
	for _, f := range unmet {
		lines = append(lines, s.refusal(f))
	}
	for _, f := range s.findings {
		names = append(names, f.meters...)
	}
	switch {
	case reading.Unusable != "" && reading.Upload != nil:
		return reading.Subject + " cannot take the upload. " + reading.Unusable
	case reading.Unusable != "":
		return strings.Join(append([]string{reading.Subject + " cannot be used. " + reading.Unusable}, lines...), "\n")
	case len(lines) > 0:
		return strings.Join(lines, "\n")
	case len(names) == 0 && reading.Upload != nil:
		return "The upload adds nothing to " + reading.Subject + "."
	case len(names) == 0 && len(s.remainders()) == 0 && len(reading.Values) == 0:
		return "No quota is needed from " + reading.Subject + ". The vendor sent no figures."
	case len(names) == 0:
		return "No quota is needed from " + reading.Subject + "."
	case reading.InBytes:
		return reading.Subject + " has enough space."
	default:
		return reading.Subject + " has enough " + words.List(names) + " quota."
	}
}

func (s summary) refusal(f finding) string {
	c, subject := f.tightest(), s.check.Reading.Subject
	if !s.check.Reading.InBytes {
		subject = "The " + f.name() + " quota of " + subject
	}
	switch {
	case c.hasNegativeLimit():
		return subject + " cannot be checked, because the vendor gives a limit of " + c.pool.Limit.String() + ", which cdnquota does not understand."
	case c.isShort():
		return subject + " is short by " + s.atLeast() + s.amount(c.shortfall()) + "."
	default:
		return subject + " cannot be checked, because the vendor does not say how much remains."
	}
}

func (s summary) atLeast() string {
	if s.moreMayFollow {
		return "at least "
	}
	return ""
}

func (s summary) headline(f finding) string {
	switch c := f.tightest(); {
	case len(f.comparisons) == 0:
		return f.name() + " " + f.amount.String()
	case c.fails():
		return fmt.Sprintf("%s %s%s in this run", f.name(), s.atLeast(), c.runTotal)
	default:
		return fmt.Sprintf("%s %s of %s", f.name(), c.total, c.pool.Remaining)
	}
}

func (s summary) batchSizes() (sentences []string) {
	for _, name := range s.check.Need.spent() {
		if most := s.check.Reading.Meters[name].PerCall; most.IsPositive() && !most.Covers(s.check.Need[name]) {
			sentences = append(sentences, fmt.Sprintf("The limit for one API call is %s, so send the %s items in batches.", most, name))
		}
	}
	return sentences
}

func joinDistinct(sentences []string) string {
	var kept []string
	for _, sentence := range sentences {
		if sentence != "" && !slices.Contains(kept, sentence) {
			kept = append(kept, sentence)
		}
	}
	return strings.Join(kept, " ")
}
