package tfconfig

import (
	"math/big"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
)

// InvalidValue titles an error in one argument, as the framework's validators do.
const InvalidValue = "Invalid Attribute Value"

// decode gives the zero value for a value that is null or unknown. It cannot fail otherwise, because the schema fixes each type.
func decode[T bool | string | *big.Float | []tftypes.Value | map[string]tftypes.Value](value tftypes.Value) (decoded T) {
	if value.IsKnown() {
		_ = value.As(&decoded)
	}
	return decoded
}

// Fields returns the attributes of an object or the entries of a map, and nothing if that is null or unknown.
func Fields(value tftypes.Value) map[string]tftypes.Value {
	return decode[map[string]tftypes.Value](value)
}

// Elements returns those of a list, and nothing if the list is null or unknown.
func Elements(value tftypes.Value) []tftypes.Value { return decode[[]tftypes.Value](value) }

// Text returns "" for a string that is null or unknown.
func Text(value tftypes.Value) string { return decode[string](value) }

// TypesOf returns the type of each of the arguments.
func TypesOf(arguments []catalog.Argument) map[string]tftypes.Type {
	byKind := map[catalog.Kind]tftypes.Type{
		catalog.Text: tftypes.String, catalog.TextList: tftypes.List{ElementType: tftypes.String},
		catalog.Amount: tftypes.Number, catalog.Flag: tftypes.Bool,
	}
	types := map[string]tftypes.Type{}
	for _, a := range arguments {
		types[a.Name] = byKind[a.Kind]
	}
	return types
}

// Flag returns false for a bool that is null or unknown.
func Flag(value tftypes.Value) bool { return decode[bool](value) }

// ListOf returns the texts as a list.
func ListOf(texts []string) tftypes.Value {
	elements := make([]tftypes.Value, len(texts))
	for i, text := range texts {
		elements[i] = tftypes.NewValue(tftypes.String, text)
	}
	return tftypes.NewValue(tftypes.List{ElementType: tftypes.String}, elements)
}

// Texts is the reverse of ListOf.
func Texts(list tftypes.Value) (texts []string) {
	for _, element := range Elements(list) {
		texts = append(texts, Text(element))
	}
	return texts
}
