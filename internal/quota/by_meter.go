package quota

import (
	"errors"
	"maps"
	"math/big"
	"slices"

	"github.com/shopspring/decimal"
)

// maxAmountExponent keeps an amount within about 1e-38 to 1e38, so that writing
// out its digits stays cheap.
const maxAmountExponent = 128

// ByMeter has an amount for each meter: a need, what to keep, or a limit.
type ByMeter map[string]decimal.Decimal

// Amount converts a Terraform number to an amount of a ByMeter. A nil number is
// Terraform's null.
func Amount(number *big.Float) (decimal.Decimal, error) {
	if number == nil {
		return decimal.Zero, errors.New("must be a number, not null")
	}
	if number.Sign() < 0 {
		return decimal.Zero, errors.New("must not be negative")
	}
	if exponent := number.MantExp(nil); number.IsInf() || exponent > maxAmountExponent || exponent < -maxAmountExponent {
		return decimal.Zero, errors.New("must be 0, or from 1e-38 to 1e38")
	}
	if whole, accuracy := number.Int(nil); accuracy == big.Exact {
		return decimal.NewFromBigInt(whole, 0), nil
	}
	return decimal.NewFromString(number.Text('f', -1))
}

// spent lists the meters with a positive amount, sorted so that summaries are
// the same from plan to plan.
func (n ByMeter) spent() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(n)), func(name string) bool { return n[name].IsZero() })
}

// Plus returns the sum of two needs.
func (n ByMeter) Plus(other ByMeter) ByMeter {
	sum := ByMeter{}
	maps.Copy(sum, n)
	for name, amount := range other {
		sum[name] = sum[name].Add(amount)
	}
	return sum
}

// IsZero reports whether nothing is spent.
func (n ByMeter) IsZero() bool { return len(n.spent()) == 0 }
