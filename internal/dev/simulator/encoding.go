package simulator

import (
	"encoding/json"
	"encoding/xml"
	"fmt"
	"html"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// object is a JSON object. Its values are already encoded, so that each handler
// chooses whether a number is quoted, as its vendor does.
type object map[string]json.RawMessage

func (o object) encode() json.RawMessage { return mustEncode(o) }

func text(value string) json.RawMessage { return mustEncode(value) }

func list(items []object) json.RawMessage { return mustEncode(items) }

func quoted(number decimal.Decimal) json.RawMessage { return text(number.String()) }

func bare(number decimal.Decimal) json.RawMessage { return json.RawMessage(number.String()) }

func integer(number int64) json.RawMessage { return bare(decimal.NewFromInt(number)) }

func mustEncode[T string | object | []object](value T) json.RawMessage {
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}

// encodeXML writes an object of strings and numbers as the children of the root,
// which may have attributes after its name.
func (o object) encodeXML(root string, entries []byte) []byte {
	name, _, _ := strings.Cut(root, " ")
	encoded := []byte(xml.Header + "<" + root + ">")
	for _, field := range slices.Sorted(maps.Keys(o)) {
		encoded = fmt.Appendf(encoded, "<%s>%s</%[1]s>", field, html.EscapeString(plain(o[field])))
	}
	return append(append(encoded, entries...), "</"+name+">"...)
}

// plain returns a JSON string's text, and any other value as it is written.
func plain(value json.RawMessage) (text string) {
	if json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return text
}

// jsonParameters returns a body's values by their dotted paths. One that does not
// parse has none.
func jsonParameters(body []byte) url.Values {
	var fields object
	_ = json.Unmarshal(body, &fields)
	parameters := url.Values{}
	for name, value := range fields {
		parameters.Set(name, plain(value))
		for inner, values := range jsonParameters(value) {
			parameters[name+"."+inner] = values
		}
	}
	return parameters
}
