package transport

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"regexp"
	"strings"
)

// FlattenXML turns the reply's body into JSON if it is an XML document, so that
// one decoder checks both. It returns the root's local name, or "" if the body is
// anything else, a web page included. A child that is nested or repeated becomes
// an empty list, which no figure can be read from.
func (r *Reply) FlattenXML() (root string) {
	var document struct {
		XMLName xml.Name
		Fields  []struct {
			XMLName  xml.Name
			Text     string     `xml:",chardata"`
			Children []struct{} `xml:",any"`
		} `xml:",any"`
	}
	startsWithTag := bytes.HasPrefix(bytes.TrimSpace(r.Body), []byte("<"))
	if !startsWithTag || xml.Unmarshal(r.Body, &document) != nil || strings.EqualFold(document.XMLName.Local, "html") {
		return ""
	}
	fields := map[string]json.RawMessage{}
	for _, field := range document.Fields {
		name := strings.ToLower(field.XMLName.Local)
		value, err := json.Marshal(strings.TrimSpace(field.Text))
		if err != nil || len(field.Children) > 0 || fields[name] != nil {
			value = json.RawMessage("[]")
		}
		fields[name] = value
	}
	converted, err := json.Marshal(fields)
	if err != nil {
		return ""
	}
	r.Body = converted
	return document.XMLName.Local
}

// DecodeXML fills target from the children of a flat XML document, as Decode does from JSON.
func (r Reply) DecodeXML(target any) error {
	if r.FlattenXML() == "" {
		return r.Malformed("The reply is not valid XML.")
	}
	return r.Decode(target)
}

// isWholeDocument reports whether the body opens and closes with the root. It reads only
// the two ends, since a page of a listing can be megabytes.
func isWholeDocument(body []byte, root string) bool {
	body = bytes.TrimSpace(body)
	for decoder := xml.NewDecoder(bytes.NewReader(body)); bytes.HasPrefix(body, []byte("<")); {
		token, err := decoder.RawToken()
		if start, isStart := token.(xml.StartElement); isStart && start.Name.Local == root {
			isEmpty := decoder.InputOffset() == int64(len(body)) && bytes.HasSuffix(body, []byte("/>"))
			end := closingTag.FindSubmatch(body[max(0, len(body)-128):])
			return isEmpty || end != nil && string(end[1]) == root
		} else if isStart || err != nil {
			break
		}
	}
	return false
}

var closingTag = regexp.MustCompile(`</(?:\w+:)?(\w+)\s*>$`)

// InspectXML is the Call.Inspect of an object store, whose success has the root. It leaves
// the body of a success as it came.
func InspectXML(reply *Reply, root, requestIDHeader string, kinds map[string]Kind) *Failure {
	reply.RequestID = reply.Header.Get(requestIDHeader)
	if isWholeDocument(reply.Body, root) {
		return nil
	}
	flat := *reply
	switch got := flat.FlattenXML(); {
	case got == root:
		return nil
	case got == "" && !json.Valid(reply.Body):
		return &Failure{Kind: Garbled, Message: "The reply is not complete XML. It may be cut short, or it may be a gateway's error page."}
	case got != "Error":
		return NotEnvelope()
	}
	var envelope struct{ RequestID, Code, Message, Endpoint Text }
	if flat.Open(&envelope) != nil || envelope.Code == "" {
		return NotEnvelope()
	}
	if reply.RequestID == "" {
		reply.RequestID = string(envelope.RequestID)
	}
	failure := Refusal(kinds, string(envelope.Code), string(envelope.Message))
	if failure.Kind == Denied && IsDNSName(string(envelope.Endpoint)) {
		failure.Kind, failure.RightHost = WrongRegion, string(envelope.Endpoint)
	}
	return failure
}
