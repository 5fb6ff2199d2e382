package transport

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	// maxBodyShown bounds what Exchange.Body gives of a reply.
	maxBodyShown  = 4096
	maxBodyRead   = 8 * maxBodyShown
	maxNamesShown = 30
)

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
	targets        *targets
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

// Body is the start of a success's reply, on one line. A failure's reply often echoes
// the request, so of that it gives only the names of the fields.
func (e Exchange) Body() string {
	body := bytes.TrimSpace(e.body)
	start, isJSON := string(body[:min(len(body), maxBodyRead+fragmentSize)]), json.Valid(body)
	isXML := strings.HasPrefix(start, "<") && !webPage.MatchString(start)
	switch {
	case start == "":
		return ""
	case !isJSON && !isXML:
		return fmt.Sprintf("The reply's %d bytes are not JSON or XML, and are not shown.", len(e.body))
	case e.Failure != nil:
		return e.show("The reply has these fields, whose values are not shown: " + e.secrets.quote(fieldNames(e.maskSecrets(start), isJSON), e.requestSecrets))
	case isJSON:
		return e.show(jsonValue.ReplaceAllStringFunc(start, e.showJSON))
	default:
		return e.show(xmlPart.ReplaceAllStringFunc(e.maskSecrets(start), e.showXML))
	}
}

// maskSecrets is for a body that will be cut into parts, which could also cut a secret. It replaces each secret with text that
// looks like data, so that the filter for prose also hides any data next to the secret.
func (e Exchange) maskSecrets(body string) string {
	body, hidden := e.secrets.search(body, maxBodyRead, e.requestSecrets)
	return replaceHidden(body, hidden, strings.Repeat("0", maxDataShown+1))
}

// show withholds all of a call for keys, whose reply has secrets that are not known yet.
func (e Exchange) show(text string) string {
	if e.Purpose.isForKeys() && text != "" {
		return redacted
	}
	return e.secrets.redactUpTo(maxBodyShown, text, e.requestSecrets)
}

var (
	webPage = regexp.MustCompile(`(?i)<(!doctype )?(html|head|body)\b`)
	// jsonValue is a string, which may be cut short, or a list of numbers that is long enough to spell a secret.
	jsonValue = regexp.MustCompile(`"(\\.|[^"\\])*"?|\[(\s*-?\d+\s*,){7}[^\]]*\]?`)
	jsonName  = regexp.MustCompile(`"([\w-]{1,64})"\s*:`)
	// xmlPart is the text before a tag, or a tag.
	xmlPart = regexp.MustCompile(`[^<]+|<[^<>]*>?`)
	xmlName = regexp.MustCompile(`<([\w:-]{1,64})[\s/>]`)
)

func (e Exchange) showJSON(value string) string {
	var text string
	if json.Unmarshal([]byte(value), &text) != nil {
		return redacted
	}
	return strconv.Quote(e.quote(text))
}

func (e Exchange) showXML(part string) string {
	return e.quote(html.UnescapeString(part))
}

func (e Exchange) quote(text string) string {
	if e.Purpose.HasTargets() {
		text = e.targets.withoutQueries(text)
	}
	return e.secrets.quote(text, e.requestSecrets)
}

func fieldNames(body string, isJSON bool) string {
	form := xmlName
	if isJSON {
		form = jsonName
	}
	var names []string
	for _, found := range form.FindAllStringSubmatch(body, -1) {
		if len(names) < maxNamesShown && !slices.Contains(names, found[1]) {
			names = append(names, found[1])
		}
	}
	return strings.Join(names, ", ")
}
