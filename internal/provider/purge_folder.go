package provider

import (
	"context"
	"errors"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/purgeresource"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

const (
	folderChangedTitle = "The release's folder has changed"
	adviceOnNewRelease = "Each apply fails until there is a new release. To upload again and purge the whole site, " +
		"run `terraform apply -replace=cdnquota_release.NAME`. If your upload deletes nothing, also remove any stray file from the bucket."
	mismatchedEarlier = "The folder changed during an earlier apply of this release, so the bucket may have other files than the record.\n\n" +
		adviceOnNewRelease
)

// checkFolder returns an error if the files that were uploaded may not be those of the record. It then adds to what is owed.
// Terraform does not plan an unchanged release again during the apply, so only the purge can notice that.
func (r *run) checkFolder(ctx context.Context, due *purgeresource.Due) (diags diag.Diagnostics) {
	if due.Record == nil {
		return nil
	}
	id, source := due.Record.ID(), due.Record.Source
	_, wasMismatched := r.mismatchedReleases.Load(id)
	if wasMismatched || due.Owed.Mismatched == id {
		due.Owed.Mismatched = id
		diags.AddError(folderChangedTitle, mismatchedEarlier)
		return diags
	}

	entries, err := site.ChecksumsIn(ctx, source.Folder, source.Excludes)
	differences := due.Record.Differences(entries)
	switch {
	case ctx.Err() != nil:
		diags.AddError("Purge interrupted", "Nothing was sent. The next apply purges the whole site.")
	case source.AllowMissing && errors.Is(err, site.ErrMissing):
		return nil
	case err != nil:
		diags.AddError(folderChangedTitle, fmt.Sprintf("The folder of the release cannot be read again: %s. Nothing was purged.\n\n"+
			"Keep the folder as it is from the plan until the apply has ended. The next apply purges the whole site.", err))
	case len(differences) > 0:
		due.Owed.Mismatched = id
		shown := words.FirstOf(words.Quoted(differences), purgeresource.MostFilesShown)
		diags.AddError(folderChangedTitle, fmt.Sprintf("These files in %q differ from the release that was planned:%s\n\n"+
			"So the record might not say what was uploaded, and nothing was purged. Keep the folder as it is from the plan until the apply has ended.\n\n%s",
			source.Folder, words.Indented(shown), adviceOnNewRelease))
	default:
		return nil
	}
	due.Owed.IsWholeSite = true
	return diags
}
