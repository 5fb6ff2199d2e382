package transport

import (
	"html"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// maxBodyShown bounds what Exchange.Body gives of a reply.
const maxBodyShown = 4096

// Exchange is one attempt at a call, for a log. Nothing that it gives holds a secret.
type Exchange struct {
	Origin
	Method string
	// Failure is nil for a success.
	Failure  *Failure
	Duration time.Duration

	parameters     string
	body           []byte
	secrets        *secrets
	requestSecrets []string
}

// Outcome is "ok", or the kind of failure and any code.
func (e Exchange) Outcome() string {
	switch {
	case e.Failure == nil:
		return "ok"
	case e.Failure.Code == "":
		return string(e.Failure.Kind)
	default:
		return string(e.Failure.Kind) + " (" + e.Failure.Code + ")"
	}
}

// Parameters are the call's own, without its signature.
func (e Exchange) Parameters() string { return e.show(e.parameters) }

// Body is the start of the reply, on one line.
func (e Exchange) Body() string {
	// An escape could part a secret into pieces too short to be recognised.
	start := string(e.body[:min(len(e.body), 8*maxBodyShown)])
	return e.show(jsonEscape.ReplaceAllStringFunc(html.UnescapeString(start), unescapeJSON))
}

// show withholds all of a call for keys, whose reply has secrets that are not known yet.
func (e Exchange) show(text string) string {
	if e.Purpose.isForKeys() && text != "" {
		return redacted
	}
	return e.secrets.redactUpTo(maxBodyShown, text, e.requestSecrets)
}

var jsonEscape = regexp.MustCompile(`\\/|\\u00[2-7][0-9a-fA-F]`)

func unescapeJSON(escape string) string {
	if char, err := strconv.Unquote(`"` + escape + `"`); err == nil {
		return char
	}
	return strings.TrimPrefix(escape, `\`)
}
