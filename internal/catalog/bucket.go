package catalog

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/upload"
)

// bucketProduct completes the product with what all object stores have. The name
// and the region become part of a host name, so both must be parsed.
func bucketProduct(p Product, parseName, parseRegion func(string) (string, error), exampleRegion string) Product {
	p.Arguments = []Argument{
		{Name: "bucket", Apart: differ, Required: true, Parse: parseName, Description: "The bucket's name."},
		{Name: "region", Required: true, Parse: parseRegion, Description: "The bucket's region, such as `" + exampleRegion + "`."},
		{Name: "max_bytes", Kind: Amount, Description: "A ceiling of your own, in bytes. The lower of this and the vendor's cap is the limit."},
		{
			Name: "source_dir", Verbatim: true, Parse: parseFolder,
			Description: "The folder to be uploaded. What it adds to the bucket is the need, with any `need.storage` on top.",
		},
		{Name: "prefix", Verbatim: true, Parse: upload.ParsePrefix, Description: "The bucket's folder that `source_dir` goes to. `www`, `www/` and `/www/` are the same."},
		{
			Name: "excludes", Kind: TextList, Verbatim: true, Parse: upload.ParseExclude,
			Description: "Patterns for files that are not uploaded, as `fileset` takes them, relative to `source_dir`.",
		},
		{Name: "skip_unchanged", Kind: Flag, Description: "Whether the uploader sends only files whose content differs. Defaults to `false`."},
		{
			Name: "allow_missing", Kind: Flag,
			Description: "Whether a bucket that does not exist counts as empty, with no cap but `max_bytes`. Defaults to `false`.",
		},
	}
	p.NeedFrom, p.Check = "source_dir", checkUploadArguments
	p.Target = "`bucket` and `region`"
	p.Meters = []Meter{{"storage", "What the bucket holds, in bytes. `limit` and `remaining` are null if `capped` is false."}}
	p.Exports = []Field{{
		Name: "capped", Kind: Flag,
		Description: "Whether the vendor or `max_bytes` limits the bucket. It is false only if the vendor says outright " +
			"that it does not, and any need then fits. Null if the vendor's answer is unclear.",
	}, {
		Name: "growth", Kind: Amount, Description: "The most bytes that uploading `source_dir` adds to the bucket. Null with no `source_dir`.",
	}}
	return p
}

// parseFolder does not trim, since a folder's name can end in a space.
func parseFolder(text string) (string, error) {
	if settings.Trim(text) == "" {
		return "", errBlank
	}
	return text, nil
}

// checkUploadArguments keeps a forgotten folder from passing for an upload of nothing.
func checkUploadArguments(args Arguments) (string, error) {
	var stray string
	switch {
	case args.Text["source_dir"] != "":
	case args.Text["prefix"] != "":
		stray = "prefix"
	case len(args.Lists["excludes"]) > 0:
		stray = "excludes"
	case args.Flags["skip_unchanged"]:
		stray = "skip_unchanged"
	}
	if stray == "" {
		return "", nil
	}
	return stray, fmt.Errorf("`%s` has no effect without `source_dir`. Set that, or remove this", stray)
}

// bucketNameParser takes upper case for the lower, which is all that a name can have.
func bucketNameParser(form *regexp.Regexp, parts string) func(string) (string, error) {
	return func(text string) (string, error) {
		if name := strings.ToLower(text); form.MatchString(name) && len(name) >= 3 && len(name) <= 63 {
			return name, nil
		}
		return "", fmt.Errorf("must be a bucket's name alone: 3 to 63 %s, with a letter or digit at each end", parts)
	}
}

func parseBucketRegion(text string) (string, error) {
	region, err := transport.Region(settings.Choice{Value: text})
	if err != nil {
		return "", errors.New("must be a region ID, made of letters, digits and hyphens")
	}
	return region, nil
}
