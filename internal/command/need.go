package command

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// maxListSize is some millions of URLs.
const maxListSize = 256 << 20

// parseAmounts reads the values of --need or --keep. A meter's second amount is combined with its first.
func (inv *invocation) parseAmounts(
	ctx context.Context, p *catalog.Product, args catalog.Arguments, given []string, combine func(a, b decimal.Decimal) decimal.Decimal,
) (quota.Need, error) {
	amounts := quota.Need{}
	for _, assignment := range given {
		key, value, hasValue := strings.Cut(assignment, "=")
		if !hasValue {
			return nil, fmt.Errorf("takes METER=NUMBER or METER=@FILE, not %q", assignment)
		}
		meter, err := p.MeterOf(args, key)
		if err != nil {
			return nil, fmt.Errorf("has %w", err)
		}
		var amount decimal.Decimal
		if name, isFile := strings.CutPrefix(value, "@"); isFile {
			amount, err = inv.countList(ctx, name)
		} else {
			amount, err = parseAmount(value)
		}
		if err != nil {
			return nil, fmt.Errorf("%s %w", meter, err)
		}
		amounts[meter] = combine(amounts[meter], amount)
	}
	return amounts, nil
}

func parseAmount(text string) (decimal.Decimal, error) {
	figure, err := quota.ParseFigure(settings.Trim(text))
	if err != nil || figure.IsNull() {
		return decimal.Zero, fmt.Errorf("must be a plain number, not %q", text)
	}
	return quota.Amount(figure.BigFloat())
}

// countList reads on another goroutine, since Ctrl-C does not end a read from a pipe.
func (inv *invocation) countList(ctx context.Context, name string) (decimal.Decimal, error) {
	if name == "-" && inv.hasReadStdin {
		return decimal.Zero, errors.New("cannot read standard input a second time")
	}
	inv.hasReadStdin = inv.hasReadStdin || name == "-"

	var content []byte
	done := make(chan error, 1)
	go func() {
		var err error
		content, err = inv.readList(name)
		done <- err
	}()
	select {
	case <-ctx.Done():
		return decimal.Zero, errors.New("was interrupted")
	case err := <-done:
		if err != nil {
			return decimal.Zero, fmt.Errorf("cannot be counted: %w", err)
		}
	}
	lines, err := countLines(content)
	if err != nil {
		return decimal.Zero, fmt.Errorf("cannot be counted: %q %w", name, err)
	}
	return decimal.NewFromInt(lines), nil
}

func (inv *invocation) readList(name string) ([]byte, error) {
	source := inv.Stdin
	if name != "-" {
		file, err := os.Open(name) //nolint:gosec // Reading the file that the user names is the purpose.
		if err != nil {
			return nil, err
		}
		defer func() { _ = file.Close() }()
		source = file
	}
	content, err := io.ReadAll(io.LimitReader(source, maxListSize+1))
	if len(content) > maxListSize {
		return nil, fmt.Errorf("%q is larger than %d MiB", name, maxListSize>>20)
	}
	return content, err
}

// countLines leaves out blank lines. It counts repeats, since the purge may send them.
func countLines(content []byte) (lines int64, _ error) {
	text, err := settings.ToUTF8(content)
	if err != nil {
		return 0, err
	}
	if bytes.ContainsRune(text, 0) {
		return 0, errors.New("is not UTF-8, UTF-16 or GBK text. Save it as UTF-8")
	}
	for line := range strings.FieldsFuncSeq(string(text), func(r rune) bool { return r == '\n' || r == '\r' }) {
		if settings.Trim(line) != "" {
			lines++
		}
	}
	return lines, nil
}
