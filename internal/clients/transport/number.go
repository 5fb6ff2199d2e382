package transport

import (
	"encoding/json"
	"reflect"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// Text is a JSON string, number or boolean, as text. Null is "".
type Text string

// UnmarshalJSON implements json.Unmarshaler.
func (t *Text) UnmarshalJSON(data []byte) error {
	switch data[0] {
	case '"', 'n':
		return json.Unmarshal(data, (*string)(t))
	case '{', '[':
		return &json.UnmarshalTypeError{Value: "collection", Type: reflect.TypeFor[Text]()}
	default:
		*t = Text(data)
		return nil
	}
}

// Number is a figure as vendors send it: bare, quoted, empty, null or absent.
type Number struct {
	quota.Figure
	// Present is true if the field was in the reply, even as null.
	Present bool
}

// UnmarshalJSON implements json.Unmarshaler.
func (n *Number) UnmarshalJSON(data []byte) error {
	var text Text
	err := text.UnmarshalJSON(data)
	if err == nil {
		n.Figure, err = quota.ParseFigure(strings.TrimSpace(string(text)))
	}
	if err != nil {
		// The decoder adds the field's name to this type of error alone.
		return &json.UnmarshalTypeError{Value: "text", Type: reflect.TypeFor[Number]()}
	}
	n.Present = true
	return nil
}

// Pair is a limit, and what remains of it.
type Pair [2]Number

// Meters returns a meter for each pair of which the reply has any part. It must have one.
func (r Reply) Meters(pairs map[string]Pair) (map[string]quota.Meter, error) {
	meters := map[string]quota.Meter{}
	for name, pair := range pairs {
		if limit, remaining := pair[0], pair[1]; limit.Present || remaining.Present {
			meters[name] = quota.FromRemaining(limit.Figure, remaining.Figure)
		}
	}
	if len(meters) == 0 {
		return nil, r.WrongCall()
	}
	return meters, nil
}
