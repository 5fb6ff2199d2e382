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

// amounts are the values of --need or --keep. They differ from the most only if a list can be read in two ways.
type amounts struct {
	likely, most quota.ByMeter
	// doubts has sentences for each such list.
	doubts []string
}

// parseAmounts reads the values of --need or --keep. A meter's second amount is combined with its first.
func (inv *invocation) parseAmounts(
	ctx context.Context, p *catalog.Product, args catalog.Arguments, given []string, combine func(a, b decimal.Decimal) decimal.Decimal,
) (amounts, error) {
	parsed := amounts{likely: quota.ByMeter{}, most: quota.ByMeter{}}
	for _, assignment := range given {
		key, value, hasValue := strings.Cut(assignment, "=")
		if !hasValue {
			return amounts{}, fmt.Errorf("takes METER=NUMBER or METER=@FILE, not %q", assignment)
		}
		meter, err := p.MeterOf(args, key)
		if err != nil {
			return amounts{}, fmt.Errorf("%s: there is %w", key, err)
		}
		var amount decimal.Decimal
		var counts itemlist.Counts
		switch name, isFile := strings.CutPrefix(value, "@"); {
		case !isFile:
			amount, err = parseAmount(value, p.UnitOf(meter))
		case p.UnitOf(meter) == catalog.Bytes:
			err = errors.New("is measured in bytes, and @FILE counts the items in a list. " +
				"To check an upload, use `source_file` or `source_dir`. You can also give a size, such as 500MB")
		case p.UnitOf(meter) == catalog.Volume:
			err = errors.New("is an amount of data, and @FILE counts the items in a list. Give a number")
		default:
			counts, err = inv.countList(ctx, name, itemlist.Rules{AllowsNumbers: p.UnitOf(meter) == catalog.Tags})
			if amount = decimal.NewFromInt(counts.Likely); counts.Doubt != nil {
				parsed.doubts = append(parsed.doubts, fmt.Sprintf("The list for %s has from %d to %d items, because %s %s.", meter, counts.Likely, counts.Most, shownName(name), counts.Doubt))
			}
		}
		if err != nil {
			return amounts{}, fmt.Errorf("%s %w", meter, err)
		}
		parsed.likely[meter] = combine(parsed.likely[meter], amount)
		parsed.most[meter] = combine(parsed.most[meter], decimal.Max(amount, decimal.NewFromInt(counts.Most)))
	}
	return parsed, nil
}

func (inv *invocation) countList(ctx context.Context, name string, rules itemlist.Rules) (itemlist.Counts, error) {
	shown := shownName(name)
	if inv.wasDrained(name) {
		return itemlist.Counts{}, fmt.Errorf("cannot read %s a second time, because it is a stream. Save the list in a file, and name that file twice", shown)
	}
	counts, err := untilInterrupted(ctx, func() (itemlist.Counts, error) {
		content, err := inv.readInput(name, maxListSize)
		if err != nil {
			return itemlist.Counts{}, err
		}
		return itemlist.Count(content, rules)
	})
	if err != nil {
		return itemlist.Counts{}, fmt.Errorf("cannot be counted, because %s %w", shown, err)
	}
	if counts.Likely == 0 {
		inv.warn(catalog.Notice{Title: "There are no items in " + shown, Detail: "The amount is 0, which always fits. Check that the command that made the list did not fail."})
	}
	return counts, nil
}
