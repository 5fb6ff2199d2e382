package catalog

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/upload"
)

// The arguments that name what is uploaded.
const (
	sourceDir  = "source_dir"
	sourceFile = "source_file"
)

// bucketProduct completes the product with what all object stores have. The name
// and the region become part of a host name, so both must be parsed.
func bucketProduct(p Product, parseName, parseRegion func(string) (string, error), exampleRegion string) Product {
	p.Arguments = []Argument{
		{Name: "bucket", Apart: differ, Required: true, Parse: parseName, Description: "The bucket's name."},
		{Name: "region", Required: true, Parse: parseRegion, Description: "The bucket's region, such as `" + exampleRegion + "`."},
		{
			Name: "max_bytes", Kind: Amount,
			Description: "Your own limit on the bucket's size, in bytes. If the bucket also has a quota at the vendor, the lower of the two applies.",
		},
		{
			Name: sourceDir, Verbatim: true, Parse: ParsePath,
			Description: "The folder that you will upload. The check works out how many bytes the folder adds to the bucket. Any `need` is added to that.",
		},
		{
			Name: sourceFile, Verbatim: true, Parse: ParsePath,
			Description: "One file that you will upload, such as an archive. Its key is `prefix` plus the file's base name. " +
				"You cannot use it together with `source_dir` or `excludes`.",
		},
		{
			Name: "prefix", Verbatim: true, Parse: upload.ParsePrefix,
			Description: "The folder inside the bucket that receives the upload, such as `www`. A slash at the start or the end makes no difference. " +
				"Defaults to the top of the bucket.",
		},
		{
			Name: "excludes", Kind: TextList, Verbatim: true, Parse: site.ParseExclude,
			Description: "Patterns for the files in `source_dir` that you do not upload. They work as in Terraform's fileset function: " +
				"write `**/*.map` to match in every subfolder, and `tmp/**` to match a whole folder.",
		},
		{
			Name: "skip_unchanged", Kind: Flag,
			Description: "Set this only if your uploader skips each file whose content is already in the bucket. Defaults to `false`.",
		},
		{
			Name: "allow_missing", Kind: Flag,
			Description: "Set this to treat a bucket that does not exist yet as empty. Its only limit is then `max_bytes`. Defaults to `false`.",
		},
	}
	p.NeedFrom, p.Check = []string{sourceDir, sourceFile}, checkUploadArguments
	p.Target = "`bucket` and `region`"
	p.Meters = []Meter{{quota.Storage, "The bucket's storage, in bytes. `limit` and `remaining` are null if `capped` is false."}}
	p.Units = map[string]Unit{quota.Storage: Bytes}
	p.Exports = []Field{{
		Name: "capped", Kind: Flag,
		Description: "Whether the bucket has a limit, from the vendor or from `max_bytes`. It is false only if the vendor says clearly " +
			"that there is no quota, and then every need fits. It is null if the vendor's answer is unclear.",
	}, {
		Name: "growth", Kind: Amount,
		Description: "The largest number of bytes that the upload can add to the bucket. It is null if neither `source_dir` nor `source_file` is set.",
	}}
	return p
}

// WithoutFiles removes the arguments that describe an upload, and leaves those that describe the bucket.
func WithoutFiles(args Arguments) Arguments {
	for _, name := range []string{sourceDir, sourceFile, "prefix", "excludes", "skip_unchanged"} {
		delete(args.Text, name)
		delete(args.Lists, name)
		delete(args.Flags, name)
	}
	return args
}

// ParsePath does not trim, since a name can end in a space.
func ParsePath(text string) (string, error) {
	if settings.Trim(text) == "" {
		return "", errBlank
	}
	return text, nil
}

// checkUploadArguments keeps a forgotten folder from passing for an upload of nothing.
func checkUploadArguments(args Arguments) (string, error) {
	const noSource = "`%s` has no effect without `source_dir` or `source_file`. Set one of those, or remove `%[1]s`"
	hasFolder, hasFile := args.Text[sourceDir] != "", args.Text[sourceFile] != ""
	switch {
	case hasFolder && hasFile:
		return sourceFile, errors.New("`source_file` and `source_dir` cannot be used together. Remove one of them")
	case hasFolder:
	case len(args.Lists["excludes"]) > 0:
		return "excludes", errors.New("`excludes` has no effect without `source_dir`. Set `source_dir`, or remove `excludes`")
	case hasFile:
	case args.Text["prefix"] != "":
		return "prefix", fmt.Errorf(noSource, "prefix")
	case args.Flags["skip_unchanged"]:
		return "skip_unchanged", fmt.Errorf(noSource, "skip_unchanged")
	}
	return "", nil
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
