package catalog

import (
	"errors"
	"fmt"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// The names of the arguments.
const (
	SourceDir = "source_dir"
	Previous  = "previous"
	URLs      = "urls"
	BaseURLs  = "base_urls"
	Excludes  = "excludes"
	CleanURLs = "clean_urls"
)

// BatchesName is that of the data source, without the prefix.
const BatchesName = "purge_batches"

// BatchesArguments say what the batches must purge.
var BatchesArguments = ArgumentSet{
	Arguments: []Argument{{
		Name: SourceDir, Verbatim: true, Parse: ParsePath,
		Description: "The folder of the new release. Set this, `urls`, or both.",
	}, {
		Name: Previous, Kind: TextList, Verbatim: true, Parse: ParsePath,
		Description: "Every release that the CDN might still hold. Each one is a folder, or a file in the format of sha256sum or md5sum. With none, every file is purged.",
	}, {
		Name: URLs, Kind: TextList, Verbatim: true, Parse: purge.ParseTarget,
		Description: "A ready list of URLs. With `source_dir`, list the URLs that no file shows, such as those with a query string.",
	}, {
		Name: BaseURLs, Kind: TextList, Parse: purge.ParseBase,
		Description: "The addresses at which the folder is served. Nothing above a base is purged. It is required with `source_dir`.",
	}, {
		Name: Excludes, Kind: TextList, Verbatim: true, Parse: site.ParseExclude,
		Description: "Patterns for the files that you do not upload, such as `**/*.map`. They work as in Terraform's fileset function. Do not exclude files with a hash in their names: after a rollback, the CDN can hold a 404 for such a file.",
	}, {
		Name: CleanURLs, Kind: Flag,
		Description: "Whether the site may also serve `a.html` at `/a`, and `x/index.html` at `/x` and `/x/index`. Defaults to `true`. " +
			"If files are served only under their own names, `clean_urls = false` saves quota.",
	}},
	Check: checkBatches,
}

//nolint:staticcheck // The errors are sentences.
func checkBatches(args Arguments) (argument string, _ error) {
	_, hasList := args.Lists[URLs]
	hasFolder := args.Text[SourceDir] != ""
	switch {
	case !hasList && !hasFolder:
		return SourceDir, errors.New("Set `source_dir`, `urls`, or both")
	case hasFolder && len(args.Lists[BaseURLs]) == 0:
		return BaseURLs, errors.New("With `source_dir`, set `base_urls` to the addresses at which that folder is served")
	case hasFolder:
		return "", nil
	}
	for _, name := range []string{Previous, Excludes, CleanURLs} {
		if len(args.Lists[name]) > 0 || args.Flags[name] && !args.Flags[WholeSite] {
			return name, fmt.Errorf("Remove `%s`, because it works only with `source_dir`. Only the listed `urls` are purged", name)
		}
	}
	return "", nil
}

// LoadFailureTitle heads an error in the files or the lists of a release.
const LoadFailureTitle = "Cannot work out what to purge"

// BatchesRecord is what both fronts show of a plan.
func BatchesRecord(p *Product, plan purge.Plan) Record {
	batches := map[string]Record{}
	for _, batch := range plan.Batches {
		need := map[string]int{batch.Meter: len(batch.Targets)}
		batches[batch.Key] = Record{"meter": {Text: batch.Meter}, "targets": {List: batch.Targets}, "need": {Counts: need}}
	}
	var unchanged quota.Figure
	if plan.UnchangedPurged != nil {
		unchanged = quota.Whole(int64(*plan.UnchangedPurged))
	}
	return Record{
		"batches": {Table: batches}, "need": {Counts: map[string]int{meters.URL: plan.Need.URL, meters.Directory: plan.Need.Directory}},
		"unchanged_purged": {Amount: unchanged}, "summary": {Text: plan.Summary(p.CDNRules.HowToDelete)},
	}
}
