package simulator

import (
	"encoding/json"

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
