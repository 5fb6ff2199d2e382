package provider

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/checksum"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge/record"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

const (
	releaseFailureTitle = "Cannot record the release"
	allowMissing        = "allow_missing"
)

var releaseArguments = catalog.ArgumentSet{Arguments: []catalog.Argument{
	{Name: catalog.SourceDir, Required: true, Verbatim: true, Parse: catalog.ParsePath},
	{Name: catalog.Excludes, Kind: catalog.TextList, Verbatim: true, Parse: site.ParseExclude},
	{Name: allowMissing, Kind: catalog.Flag},
}}

func parseSource(release tftypes.Value) (record.Source, diag.Diagnostics) {
	var parser tfconfig.Parser
	args := parser.Arguments(releaseArguments, path.Empty(), tfconfig.Fields(release))
	source := record.Source{
		Folder: args.Text[catalog.SourceDir], Excludes: args.Lists[catalog.Excludes], AllowMissing: args.Flags[allowMissing],
	}
	return source, parser.Diagnostics
}

// firstRecord returns the text of a record that has no history.
func firstRecord(ctx context.Context, source record.Source) (string, diag.Diagnostics) {
	entries, err := checksumsOf(ctx, source)
	if err != nil {
		return "", folderError(err, source)
	}
	return textOf(record.First(source, entries))
}

// nextRecord returns the text of the record that follows the last one, whose text is stored.
func nextRecord(ctx context.Context, source record.Source, last record.Record, stored string) (string, diag.Diagnostics) {
	next := last
	entries, err := checksumsOf(ctx, source)
	switch {
	case errors.Is(err, site.ErrMissing) && source.AllowMissing && slices.Equal(source.Excludes, last.Source.Excludes):
		next.Source = source
	case err != nil:
		return "", folderError(err, source)
	default:
		next = last.Next(source, entries)
	}
	// Another build of the provider could write the same record as another text.
	if next.ID() == last.ID() && source.Equal(last.Source) {
		return stored, nil
	}
	return textOf(next)
}

// terraformsFile matches the files that change during an apply. The state also has secrets.
var terraformsFile = regexp.MustCompile(`(^|/)\.terraform/|\.tfstate(\.backup|\.lock\.info)?$`)

func checksumsOf(ctx context.Context, source record.Source) ([]checksum.Entry, error) {
	folder, err := site.WalkFolder(ctx, source.Folder, source.Excludes)
	if err != nil {
		return nil, err
	}
	for _, file := range folder.Files {
		// Most names have neither word, and this is far quicker than the search.
		mayMatch := strings.Contains(file.Name, ".terraform") || strings.Contains(file.Name, ".tfstate")
		if mayMatch && terraformsFile.MatchString(file.Name) {
			return nil, fmt.Errorf("%q has Terraform's own file %q. Such files change during an apply, and they can hold secrets. "+
				"Build the site into a folder of its own. If your upload leaves these files out, "+
				`you can instead set excludes = ["**/.terraform/**", "**/*.tfstate*"]`, source.Folder, file.Name)
		}
	}
	return site.Checksums(ctx, folder)
}

func textOf(r record.Record) (string, diag.Diagnostics) {
	text, err := r.Text()
	if err != nil {
		return "", sourceError(fmt.Sprintf("The site %s. Use a release for each of its subfolders.", err))
	}
	return text, nil
}

func folderError(err error, source record.Source) diag.Diagnostics {
	detail := fmt.Sprintf("The folder in `source_dir` cannot be used: %s.", err)
	switch isMissing := errors.Is(err, site.ErrMissing); {
	case isMissing && source.AllowMissing:
		detail += "\n\n`allow_missing` can only keep the last release. A first release, a replacement and a change to `excludes` all need the folder."
	case isMissing:
		detail += "\n\nTo plan or destroy on a machine that has not built the site, set `allow_missing = true`. The last release then stands."
	case errors.Is(err, site.ErrNotBuilt):
		detail += "\n\n" + destroyAdvice
	}
	return sourceError(detail)
}

func sourceError(detail string) diag.Diagnostics {
	return diag.Diagnostics{diag.NewAttributeErrorDiagnostic(path.Root(catalog.SourceDir), releaseFailureTitle, detail)}
}
