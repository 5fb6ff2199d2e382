package purgeresource

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

// Config is a purge's arguments. It is whole only if Unknown is empty and Parse found no error.
type Config struct {
	// Product and Path are those of the CDN's block, and Block has its arguments.
	Product *catalog.Product
	Path    path.Path
	Block   catalog.Arguments
	// Unknown names the arguments that are not known yet, apart from `release` and `triggers`.
	Unknown []string

	args              catalog.Arguments
	most, perCall     purge.Amounts
	release, triggers tftypes.Value
}

// Parse checks all that is known of a configuration, a plan or a state.
func Parse(value tftypes.Value) (Config, diag.Diagnostics) {
	var parser tfconfig.Parser
	fields := tfconfig.Fields(value)
	c := Config{release: fields[Release], triggers: fields[Triggers]}
	c.args = parser.Arguments(catalog.ArgumentSet{Arguments: Arguments}, path.Empty(), fields)
	c.most = parser.Counts("max", fields["max"], 0, purge.Unlimited)
	c.perCall = parser.Counts("per_call", fields["per_call"], 1, purge.Amounts{})

	names := append([]string{"max", "per_call"}, catalog.NamesOf(catalog.CDNs())...)
	for _, a := range Arguments {
		names = append(names, a.Name)
	}
	c.Unknown = slices.DeleteFunc(names, func(name string) bool { return fields[name].IsFullyKnown() })
	c.parseBlock(&parser, fields)
	if parser.HasError() {
		return c, parser.Diagnostics
	}
	if name, err := c.check(fields); err != nil {
		parser.AddAttributeError(path.Root(name), invalidCombination, err.Error()+".")
	}
	return c, parser.Diagnostics
}

const invalidCombination = "Invalid Attribute Combination"

func (c *Config) parseBlock(parser *tfconfig.Parser, fields map[string]tftypes.Value) {
	count, mayHaveMore := 0, false
	for _, p := range catalog.CDNs() {
		mayHaveMore = mayHaveMore || !fields[p.Name].IsKnown()
		for i, block := range tfconfig.Elements(fields[p.Name]) {
			count++
			if !block.IsKnown() {
				continue
			}
			var diags diag.Diagnostics
			c.Product, c.Path = p, path.Root(p.Name).AtListIndex(i)
			c.Block, diags = tfconfig.Parse(p, false, c.Path, block)
			parser.Append(diags...)
			if p.CDNRules.Check == nil {
				continue
			}
			if name, err := p.CDNRules.Check(c.Block); err != nil {
				parser.AddAttributeError(c.Path.AtName(name), invalidCombination, err.Error()+".")
			}
		}
	}
	if count > 1 || count == 0 && !mayHaveMore {
		parser.AddError("A purge needs exactly one CDN", fmt.Sprintf("Write exactly one of these blocks, and use another `cdnquota_purge` for each further CDN: %s.",
			strings.Join(catalog.NamesOf(catalog.CDNs()), ", ")))
	}
}

// check weighs the arguments together, as far as they are known. It names the one at fault.
//
//nolint:staticcheck // The errors are sentences.
func (c Config) check(fields map[string]tftypes.Value) (argument string, _ error) {
	isEmpty := func(name string) bool { return fields[name].IsKnown() && len(tfconfig.Elements(fields[name])) == 0 }
	// Terraform validates with every reference unknown, and an unknown value can still turn out to be null.
	hasRelease := c.release.IsKnown() && !c.release.IsNull()
	hasNoSite := c.release.IsNull() && fields[catalog.WholeSite].IsKnown() && !c.args.Flags[catalog.WholeSite]
	var err error
	switch {
	case hasNoSite && fields[catalog.URLs].IsNull() && fields[catalog.Directories].IsNull():
		return catalog.URLs, errors.New("Set at least one of `whole_site`, `release`, `urls` and `directories`")
	case hasNoSite && c.args.Flags[catalog.CleanURLs]:
		return catalog.CleanURLs, errors.New("Remove `clean_urls`, because it has no effect on lists. Each of the `urls` is purged as it is written")
	case hasRelease:
		argument, err = c.checkSite(Release, isEmpty(catalog.BaseURLs))
	case c.args.Flags[catalog.WholeSite]:
		argument, err = c.checkSite(catalog.WholeSite, isEmpty(catalog.BaseURLs))
	}
	if err != nil || len(c.Unknown) > 0 {
		return argument, err
	}
	return catalog.CheckPurge(c.Product, c.args)
}

// checkSite is for a purge that keeps a site fresh. The form is Release or catalog.WholeSite.
//
//nolint:staticcheck // The errors are sentences.
func (c Config) checkSite(form string, hasNoBase bool) (argument string, _ error) {
	hasTrigger := !c.triggers.IsKnown()
	for _, value := range tfconfig.Fields(c.triggers) {
		hasTrigger = hasTrigger || !value.IsNull()
	}
	switch {
	case form == Release && c.args.Flags[catalog.WholeSite]:
		return Release, errors.New("Set only one of `whole_site` and `release`. The first purges the whole site, and the second purges the changed files")
	case !hasTrigger:
		return Triggers, fmt.Errorf("With `%s`, set `triggers` to a value from the upload, such as `{ upload = terraform_data.upload.id }`. "+
			"Otherwise the purge could run before the upload, and the CDN would cache the old files again", form)
	case hasNoBase:
		return catalog.BaseURLs, fmt.Errorf("With `%s`, set `base_urls` to the addresses at which the site is served", form)
	case len(c.Unknown) > 0:
		return "", nil
	}
	urls, directories := c.site().WholeSite()
	tree, err := purge.Coverage{Site: c.site(), URLs: urls, Directories: directories}.Tree()
	if err != nil {
		return catalog.BaseURLs, err
	}
	if need := tree.Unfolded(); c.most.URL < need.URL || c.most.Directory < need.Directory {
		return "max", fmt.Errorf("With `%s`, `max` must allow a purge of the whole site, which takes %s", form, need)
	}
	return "", nil
}

// WaitsOnlyForItsBlock reports whether all that is unknown, apart from `release` and `triggers`, is in the CDN's block.
// That happens if the same apply creates the zone or the site.
func (c Config) WaitsOnlyForItsBlock() bool {
	return c.Product != nil && slices.Equal(c.Unknown, []string{c.Product.Name})
}

func (c Config) site() purge.Site { return catalog.SiteIn(c.Product, c.args) }

// WhyUnknown says which arguments a purge waits for, and what to do.
func (c Config) WhyUnknown() string {
	return fmt.Sprintf("These arguments are not known until the apply: %s. The plan must check that the purge fits before the upload starts. "+
		"Write the values in the configuration, or take them from variables. "+
		"Only `release`, `triggers` and the block of a new purge can be unknown.", catalog.InCode(c.Unknown))
}
