package command

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

func (inv *invocation) purgeCommand() *cobra.Command {
	const about = "Purges a whole site, its changed files, or lists of URLs and directories. It stays within the quota that remains, " +
		"and waits until the CDN has finished. " +
		"This is the only command that changes anything at a vendor.\n\n" +
		"It exits with 0 when the CDN has finished, with 1 if nothing fits, and with 2 after an error. With 1, nothing was sent."
	parent := &cobra.Command{
		Use: "purge PRODUCT [URL...]", Short: "Purge a CDN within its quota", Args: refuseUnknownProduct, Long: output.Wrap(about, helpWidth, ""),
		Example: "  cdnquota purge aliyun_refresh https://www.example.com/app.js\n" +
			"  cdnquota purge tencent_purge --area global \\\n    --whole-site https://www.example.com/ https://example.com/\n" +
			"  cdnquota purge huawei_refresh --source-dir dist --previous live.sha256 \\\n    --base-urls https://www.example.com/ --prefetch hot.txt",
		RunE: func(*cobra.Command, []string) error {
			return errors.New("purge needs a CDN. The CDNs are: " + strings.Join(catalog.NamesOf(catalog.CDNs()), ", "))
		},
	}
	for _, p := range catalog.CDNs() {
		cmd := inv.productCommand(p, func(cmd *cobra.Command, args catalog.Arguments) error { return inv.purge(cmd, p, args) })
		cmd.Use, cmd.Long, cmd.Args = p.Name+" [URL...]", parent.Long, cobra.ArbitraryArgs
		inv.addBatchesFlags(cmd)
		inv.addFlags(cmd, catalog.PurgeArguments)
		flags := cmd.Flags()
		flags.Lookup(catalog.Prefetch).Value = &texts{placeholder: "FILE"}
		for name, usage := range map[string]string{
			catalog.Prefetch: "A file with URLs to fetch into the cache after the purge has finished, or - for standard input. You can repeat this flag.",
			catalog.Previous: "Every release that the CDN may still hold, as a folder or as a file from 'cdnquota checksums'. With none, the whole site is purged. You can repeat this flag.",
			"whole-site":     "Take each argument as the address of a site, and purge everything there.",
			"source-dir":     "The folder of the new release.",
			"max":            "The most that the purge may use. By default it tries to stay within a tenth of what remains. The meters are url and directory. You can repeat this flag.",
		} {
			flags.Lookup(name).Usage = usage
		}
		flags.Bool("dry-run", false, "Check the quota and print the calls, but send nothing.")
		parent.AddCommand(cmd)
	}
	return parent
}

// parsePurgeFlags also reads the lists, and takes the command's arguments as URLs.
func (inv *invocation) parsePurgeFlags(cmd *cobra.Command, p *catalog.Product) (batchesFlags, error) {
	parsed, err := inv.parseBatchesFlags()
	if err != nil {
		return parsed, err
	}
	input := parsed.input
	for _, a := range catalog.PurgeArguments {
		if a.Name == catalog.Prefetch {
			a.Parse = catalog.ParsePath
		}
		if err := parseArgument(input, a, inv.flags); err != nil {
			return parsed, fmt.Errorf("--%s %w", flagName(a.Name), err)
		}
	}
	var urls []string
	if input.Flags[catalog.WholeSite] {
		err = inv.parseSiteArguments(cmd, input)
	} else {
		urls, err = inv.parseURLArguments(cmd, input)
	}
	if err != nil {
		return parsed, err
	}
	hasSite := input.Flags[catalog.WholeSite] || input.Text[catalog.SourceDir] != ""
	if !hasSite && len(urls)+len(input.Lists[catalog.URLs])+len(input.Lists[catalog.Directories]) == 0 {
		return parsed, errors.New("there is nothing to purge. Give a URL, --whole-site, --urls, --directories or --source-dir")
	}
	for _, name := range []string{catalog.URLs, catalog.Prefetch} {
		if err := inv.readURLs(cmd.Context(), input, name); err != nil {
			return parsed, err
		}
		input.Lists[name] = words.Distinct(input.Lists[name])
	}
	input.Lists[catalog.URLs] = append(input.Lists[catalog.URLs], urls...)
	if _, err := catalog.BatchesArguments.Check(input); err != nil {
		return parsed, err
	}
	_, err = catalog.CheckPurge(p, input)
	return parsed, err
}

// parseSiteArguments adds the arguments of --whole-site to the bases.
func (inv *invocation) parseSiteArguments(cmd *cobra.Command, input catalog.Arguments) error {
	bases := input.Lists[catalog.BaseURLs]
	for _, text := range cmd.Flags().Args() {
		base, err := purge.ParseBase(text)
		switch {
		case isFlagValue(text):
			return inv.refuseStrayArgument(cmd, []string{text})
		case err != nil:
			return fmt.Errorf("with --whole-site, each argument is the address of a site, and %.200q %w", purge.Shown(text), err)
		// "https://h/app.js" would otherwise be purged as a folder, and the file would stay cached.
		case !strings.HasSuffix(text, "/") && strings.Count(base, "/") > len("///"):
			return fmt.Errorf("with --whole-site, each argument is the address of a site. If %.200q is a folder, end it with a slash. "+
				"If it is one URL, put it in a file for --urls", text)
		}
		bases = append(bases, base)
	}
	input.Lists[catalog.BaseURLs] = words.Distinct(bases)
	switch {
	case input.Text[catalog.SourceDir] != "":
		return errors.New("give only one of --whole-site and --source-dir. The first purges the whole site, and the second purges the changed files")
	case len(bases) == 0:
		return errors.New("--whole-site needs each address at which the site is served, as in --whole-site https://www.example.com/")
	default:
		return nil
	}
}

// isFlagValue reports whether an argument was probably meant for the flag before it.
func isFlagValue(text string) bool { return text == "true" || text == "false" }

func (inv *invocation) parseURLArguments(cmd *cobra.Command, input catalog.Arguments) (urls []string, _ error) {
	directories := input.Lists[catalog.Directories]
	for _, text := range cmd.Flags().Args() {
		address, err := purge.ParseTarget(text)
		switch {
		case isFlagValue(text):
			return nil, inv.refuseStrayArgument(cmd, []string{text})
		case err != nil:
			return nil, fmt.Errorf("an argument %w", err)
		case input.Text[catalog.SourceDir] != "" && isLikeABase(address, input.Lists[catalog.BaseURLs]):
			return nil, fmt.Errorf("the argument %q would be purged as one URL, and not as an address of the site. "+
				"Write --base-urls before each address, as in --base-urls https://www.example.com/ --base-urls https://example.com/. "+
				"If you mean one URL, put it in a file for --urls", purge.Shown(address))
		// In "--directories A B", the user means two directories, but B is an argument.
		case len(directories) > 0 && strings.HasSuffix(address, "/") && !slices.Contains(directories, address):
			return nil, fmt.Errorf("the argument %q would be purged as one URL, and not as a directory. Give each directory its own --directories, "+
				"or put the URL in a file for --urls", purge.Shown(address))
		}
		urls = append(urls, address)
	}
	return urls, nil
}

// isLikeABase finds the B of "--base-urls A B", which is an argument although the user means a second base.
func isLikeABase(address string, bases []string) bool {
	isBelowABase := slices.ContainsFunc(bases, func(base string) bool { return strings.HasPrefix(address, base) })
	hasFileName := strings.ContainsAny(path.Base(address), ".?")
	return strings.HasSuffix(address, "/") && !slices.Contains(bases, address) || !isBelowABase && !hasFileName
}
