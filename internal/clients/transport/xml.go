package transport

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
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
	if !bytes.HasPrefix(bytes.TrimSpace(r.Body), []byte("<")) || xml.Unmarshal(r.Body, &document) != nil || strings.EqualFold(document.XMLName.Local, "html") {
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

// InspectXML is the Call.Inspect of an object store, whose success has the root.
func InspectXML(reply *Reply, root, requestIDHeader string, kinds map[string]Kind) *Failure {
	reply.RequestID = reply.Header.Get(requestIDHeader)
	switch got := reply.FlattenXML(); {
	case got == root:
		return nil
	case got == "" && !json.Valid(reply.Body):
		return &Failure{Kind: Garbled, Message: "The reply is not whole XML. It may be cut short, or a gateway's error page."}
	case got != "Error":
		return NotEnvelope()
	}
	var envelope struct{ RequestID, Code, Message, Endpoint Text }
	if reply.Open(&envelope) != nil || envelope.Code == "" {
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
