package command

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/itemlist"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// maxListSize is some millions of URLs.
const maxListSize = 256 << 20

// parseAmounts reads the values of --need or --keep. A meter's second amount is combined with its first.
func (inv *invocation) parseAmounts(
	ctx context.Context, p *catalog.Product, args catalog.Arguments, given []string, combine func(a, b decimal.Decimal) decimal.Decimal,
) (quota.ByMeter, error) {
	parsed := quota.ByMeter{}
	for _, assignment := range given {
		key, value, hasValue := strings.Cut(assignment, "=")
		if !hasValue {
			return nil, fmt.Errorf("takes METER=NUMBER or METER=@FILE, not %q", assignment)
		}
		meter, err := p.MeterOf(args, key)
		if err != nil {
			return nil, fmt.Errorf("%s: there is %w", key, err)
		}
		var amount decimal.Decimal
		switch name, isFile := strings.CutPrefix(value, "@"); {
		case !isFile:
			amount, err = parseAmount(value, p.UnitOf(meter))
		case p.UnitOf(meter) == catalog.Bytes:
			err = errors.New("is measured in bytes, and @FILE counts the items in a list. " +
				"To check an upload, use `source_file` or `source_dir`. You can also give a size, such as 500MB")
		case p.UnitOf(meter) == catalog.Volume:
			err = errors.New("is an amount of data, and @FILE counts the items in a list. Give a number")
		default:
			var count int64
			count, err = inv.countList(ctx, name, itemlist.Rules{AllowsNumbers: p.UnitOf(meter) == catalog.Tags})
			amount = decimal.NewFromInt(count)
		}
		if err != nil {
			return nil, fmt.Errorf("%s %w", meter, err)
		}
		parsed[meter] = combine(parsed[meter], amount)
	}
	return parsed, nil
}

func (inv *invocation) countList(ctx context.Context, name string, rules itemlist.Rules) (int64, error) {
	shown := shownName(name)
	if inv.wasDrained(name) {
		return 0, fmt.Errorf("cannot read %s a second time, because it is a stream. Save the list in a file, and name that file twice", shown)
	}
	count, err := untilInterrupted(ctx, func() (int64, error) {
		content, err := inv.readInput(name, maxListSize)
		if err != nil {
			return 0, err
		}
		return itemlist.Count(content, rules)
	})
	if err != nil {
		return 0, fmt.Errorf("cannot be counted, because %s %w", shown, err)
	}
	if count == 0 {
		inv.warn(catalog.Notice{Title: "There are no items in " + shown, Detail: "The amount is 0, which always fits. Check that the command that made the list did not fail."})
	}
	return count, nil
}
