package purgeresource

import (
	"strconv"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

const (
	// MostFilesShown is how many files a plan or an error names.
	MostFilesShown = 10
	shortIDSize    = 8
)

// Changes tells a reviewer what the purge covers. It does not depend on the quota.
func (d Due) Changes() string {
	if d.IsNothing {
		return purge.NothingToPurge
	}
	text := d.coverage()
	// Terraform hides a text that equals the last one, so the text names its release.
	if d.Record != nil {
		text = "This is release " + d.Record.ID()[:shortIDSize] + ". " + text
	}
	if files := d.fileLines(); len(files) > 0 {
		text += " Directories may stand in for the URLs of these files:" + words.Indented(words.FirstOf(files, MostFilesShown))
	}
	return text
}

func (d Due) coverage() string {
	var parts []string
	count := func(n int, one, many string) {
		if n > 0 {
			parts = append(parts, words.Count(n, one, many))
		}
	}
	if changes := d.scope.changes; changes != nil {
		count(len(changes.Changed), "new or changed file", "new or changed files")
		count(len(changes.Deleted), "deleted file", "deleted files")
	}
	count(len(d.Owed.URLs), "listed URL", "listed URLs")
	count(len(d.Owed.Directories), "listed directory", "listed directories")
	count(len(d.Owed.FormerBases), "former address of the site", "former addresses of the site")
	switch {
	case d.scope.whyWholeSite == "" && len(parts) == 0:
		return purge.NothingToPurge
	case d.scope.whyWholeSite == "":
		return "The purge covers " + words.List(parts) + "."
	case len(parts) == 0:
		return purge.WholeSiteBecause(d.scope.whyWholeSite)
	default:
		return purge.WholeSiteBecause(d.scope.whyWholeSite) + " It also covers " + words.List(parts) + "."
	}
}

func (d Due) fileLines() []string {
	if d.scope.changes == nil {
		return nil
	}
	lines := words.Quoted(d.scope.changes.Changed)
	for _, name := range d.scope.changes.Deleted {
		lines = append(lines, strconv.Quote(name)+" (deleted)")
	}
	return lines
}
