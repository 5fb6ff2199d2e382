package planfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/charset"
)

// A plan gives a value as JSON, and beside it two documents of the same shape. Those have
// true in the place of each part that is unknown, or sensitive.

var errShape = errors.New("has a value of the wrong type")

func isSet(value json.RawMessage) bool {
	text := string(bytes.Join(bytes.Fields(value), nil))
	return text != "" && text != "null" && text != "[]" && text != "{}"
}

// marksIn returns the marks of an object's attributes. If the whole object has one mark, it returns nothing.
func marksIn(marks json.RawMessage) (fields map[string]json.RawMessage) {
	_ = json.Unmarshal(marks, &fields)
	return fields
}

// markAt returns the marks of one element of a list. A mark on the whole list is a mark on the element.
func markAt(marks json.RawMessage, index int) json.RawMessage {
	var elements []json.RawMessage
	if json.Unmarshal(marks, &elements) != nil {
		return marks
	}
	if index >= len(elements) {
		return nil
	}
	return elements[index]
}

// markOf is markAt for an attribute of an object.
func markOf(marks json.RawMessage, name string) json.RawMessage {
	if string(marks) == "true" {
		return marks
	}
	return marksIn(marks)[name]
}

// hasMark reports whether any part is marked.
func hasMark(marks json.RawMessage) bool {
	decoder := json.NewDecoder(bytes.NewReader(marks))
	for {
		token, err := decoder.Token()
		if isTrue, _ := token.(bool); isTrue || err != nil {
			return isTrue
		}
	}
}

// toValue gives the value that the provider got.
func toValue(as tftypes.Type, value, unknown json.RawMessage) (tftypes.Value, error) {
	if string(unknown) == "true" {
		return tftypes.NewValue(as, tftypes.UnknownValue), nil
	}
	if value == nil || string(value) == "null" {
		return tftypes.NewValue(as, nil), nil
	}
	switch shape := as.(type) {
	case tftypes.List:
		return toList(shape, value, unknown)
	case tftypes.Map:
		return toFields(as, value, unknown, nil, func(string) tftypes.Type { return shape.ElementType })
	case tftypes.Object:
		typeOf := func(name string) tftypes.Type { return shape.AttributeTypes[name] }
		return toFields(as, value, unknown, slices.Collect(maps.Keys(shape.AttributeTypes)), typeOf)
	}
	var text string
	var flag bool
	switch number, isNumber := parseNumber(value); {
	case as.Is(tftypes.Number) && isNumber:
		return tftypes.NewValue(as, number), nil
	case as.Is(tftypes.String) && json.Unmarshal(value, &text) == nil:
		if charset.IsDamaged(text) {
			return tftypes.Value{}, charset.ErrNotUTF8
		}
		return tftypes.NewValue(as, text), nil
	case as.Is(tftypes.Bool) && json.Unmarshal(value, &flag) == nil:
		return tftypes.NewValue(as, flag), nil
	default:
		return tftypes.Value{}, errShape
	}
}

// parseNumber uses Terraform's precision.
func parseNumber(value json.RawMessage) (*big.Float, bool) {
	number, _, err := big.ParseFloat(string(value), 10, 512, big.ToNearestEven)
	return number, err == nil
}

func toList(as tftypes.List, value, unknown json.RawMessage) (_ tftypes.Value, err error) {
	var elements, marks []json.RawMessage
	if json.Unmarshal(value, &elements) != nil {
		return tftypes.Value{}, errShape
	}
	_ = json.Unmarshal(unknown, &marks)
	marks = append(marks, make([]json.RawMessage, len(elements))...)
	values := make([]tftypes.Value, len(elements))
	for i, element := range elements {
		values[i], err = toValue(as.ElementType, element, marks[i])
		if err != nil {
			return tftypes.Value{}, err
		}
	}
	return tftypes.NewValue(as, values), nil
}

// toFields passes over an attribute that typeOf does not know only if it is not set. A newer provider writes all of its blocks, even the empty ones.
func toFields(as tftypes.Type, value, unknown json.RawMessage, required []string, typeOf func(string) tftypes.Type) (_ tftypes.Value, err error) {
	var fields map[string]json.RawMessage
	if json.Unmarshal(value, &fields) != nil {
		return tftypes.Value{}, errShape
	}
	marks, values := marksIn(unknown), map[string]tftypes.Value{}
	names := slices.AppendSeq(slices.AppendSeq(required, maps.Keys(fields)), maps.Keys(marks))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		switch fieldType := typeOf(name); {
		case fieldType != nil:
			values[name], err = toValue(fieldType, fields[name], marks[name])
		case isSet(fields[name]) || hasMark(marks[name]):
			err = fmt.Errorf("sets %.64q, which this version of cdnquota does not know. Use the command from the same release as the provider", name)
		}
		if err != nil {
			return tftypes.Value{}, err
		}
	}
	return tftypes.NewValue(as, values), nil
}
