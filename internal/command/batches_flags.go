package command

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/itemlist"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

func (inv *invocation) batchesCommand() *cobra.Command {
	const about = "Works out which URLs a release must purge, and prints batches of URLs and directories that fit the quota that remains. It does not purge.\n\n" +
		"Each line is one call to the CDN: the meter, which is url or directory, and then the targets. The summary goes to standard error.\n\n" +
		"It exits with 0 if the batches fit, with 1 if nothing fits, and with 2 after an error. With 1 or 2, it prints no batch."
	batches := &cobra.Command{
		Use: "batches PRODUCT", Short: "Turn a release into purges that fit the quota", Args: refuseUnknownProduct, Long: output.Wrap(about, helpWidth, ""),
		Example: "  cdnquota batches aliyun_refresh --source-dir dist --previous live.sha256 \\\n    --base-urls https://www.example.com/ --keep url=100\n" +
			"  cdnquota batches tencent_purge --area mainland --urls urls.txt",
		RunE: func(*cobra.Command, []string) error {
			return errors.New("batches needs a CDN. The CDNs are: " + strings.Join(catalog.NamesOf(catalog.CDNs()), ", "))
		},
	}
	for _, p := range catalog.CDNs() {
		cmd := inv.productCommand(p, func(cmd *cobra.Command, args catalog.Arguments) error { return inv.batches(cmd, p, args) })
		cmd.Long = batches.Long
		inv.addBatchesFlags(cmd)
		batches.AddCommand(cmd)
	}
	return batches
}

func (inv *invocation) addBatchesFlags(cmd *cobra.Command) {
	inv.addFlags(cmd, catalog.BatchesArguments.Arguments)
	list := cmd.Flags().Lookup(catalog.URLs)
	list.Value, list.Usage = &texts{placeholder: "FILE"}, "A file with a ready list of URLs, or - for standard input. You can repeat this flag."
	for name, usage := range map[string]string{
		"keep":     "How much must be left after the release.",
		"max":      "The most that the release may use, even if more remains.",
		"per-call": "The size of one call. Defaults to the size that the vendor gives.",
	} {
		cmd.Flags().Var(&texts{placeholder: "METER=N"}, name, usage+" The meters are url and directory. You can repeat this flag.")
		complete(cmd, name, []cobra.Completion{meters.URL + "=", meters.Directory + "="})
	}
	complete(cmd, flagName(catalog.BaseURLs), nil)
	_ = cmd.MarkFlagDirname(flagName(catalog.SourceDir)) // It fails only for a flag that does not exist.
}

// batchesFlags are the flags that a product does not have.
type batchesFlags struct {
	input         catalog.Arguments
	keep          quota.ByMeter
	most, perCall purge.Amounts
}

// parseBatchesFlags leaves the names of the files in `urls`.
func (inv *invocation) parseBatchesFlags() (parsed batchesFlags, err error) {
	parsed.input = catalog.NewArguments()
	for _, a := range catalog.BatchesArguments.Arguments {
		if a.Name == catalog.URLs {
			a.Parse = catalog.ParsePath
		}
		if err := parseArgument(parsed.input, a, inv.flags); err != nil {
			return parsed, fmt.Errorf("--%s %w", flagName(a.Name), err)
		}
	}
	var maxErr, perCallErr error
	parsed.keep, err = inv.parseMeters("keep")
	parsed.most, maxErr = inv.parseCounts("max", 0, purge.NoLimit)
	parsed.perCall, perCallErr = inv.parseCounts("per-call", 1, 0)
	return parsed, cmp.Or(err, maxErr, perCallErr)
}

func (inv *invocation) parseMeters(flag string) (quota.ByMeter, error) {
	amounts := quota.ByMeter{}
	for _, assignment := range textsOf(inv.flags, flag) {
		key, value, hasValue := strings.Cut(assignment, "=")
		meter, err := catalog.PurgeMeterOf(key)
		if !hasValue || err != nil {
			return nil, fmt.Errorf("--%s takes url=NUMBER or directory=NUMBER, not %.64q", flag, assignment)
		}
		if _, isRepeat := amounts[meter]; isRepeat && flag != "keep" {
			return nil, fmt.Errorf("--%s is given more than once for %s", flag, meter)
		}
		amount, err := parseAmount(value, catalog.Items)
		if err != nil {
			return nil, fmt.Errorf("--%s %s %w", flag, meter, err)
		}
		amounts[meter] = decimal.Max(amounts[meter], amount)
	}
	return amounts, nil
}

func (inv *invocation) parseCounts(flag string, least, fallback int) (purge.Amounts, error) {
	amounts, err := inv.parseMeters(flag)
	if err != nil {
		return purge.Amounts{}, err
	}
	counts, err := catalog.Counts(amounts, least, purge.Amounts{URL: fallback, Directory: fallback})
	if err != nil {
		return counts, fmt.Errorf("--%s %w", flag, err)
	}
	return counts, nil
}

// readURLs puts the URLs of a list argument in the place of the names of its files.
func (inv *invocation) readURLs(ctx context.Context, args catalog.Arguments, argument string) error {
	var urls []string
	for _, name := range args.Lists[argument] {
		if strings.HasPrefix(name, "http://") || strings.HasPrefix(name, "https://") {
			return fmt.Errorf("--%s takes the name of a file that lists URLs, and %s is a URL", argument, shownName(name))
		}
		if inv.wasDrained(name) {
			return fmt.Errorf("--%s cannot be used, because %s is given twice, and can be read only once", argument, shownName(name))
		}
		found, err := untilInterrupted(ctx, func() ([]string, error) {
			content, err := inv.readInput(name, maxListSize)
			if err != nil {
				return nil, err
			}
			return itemlist.Items(content, purge.ParseTarget)
		})
		if err != nil {
			return fmt.Errorf("--%s cannot be used, because %s %w", argument, shownName(name), err)
		}
		urls = slices.Concat(urls, found)
		if len(found) == 0 {
			inv.warn(catalog.Notice{Title: "There are no items in " + shownName(name), Detail: "Check that the command that made the list did not fail."})
		}
	}
	args.Lists[argument] = urls
	return nil
}
