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

// Counts are a limit, what remains of it and, if the reply has it, the most per call.
type Counts [3]Number

// Meters returns a meter for each that the reply has a limit or a remainder for. It must have one.
func (r Reply) Meters(all map[string]Counts) (map[string]quota.Meter, error) {
	meters := map[string]quota.Meter{}
	for name, counts := range all {
		if limit, remaining := counts[0], counts[1]; limit.Present || remaining.Present {
			meter := quota.FromRemaining(limit.Figure, remaining.Figure)
			meter.PerCall = counts[2].Figure
			meters[name] = meter
		}
	}
	if len(meters) == 0 {
		return nil, r.WrongCall()
	}
	return meters, nil
}
