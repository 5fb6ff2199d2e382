package e2e

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
)

// filesIn returns the paths, from the top of the repository, of the files in a folder that have the suffix.
func filesIn(t *testing.T, folder, suffix string) (names []string) {
	t.Helper()
	err := fs.WalkDir(os.DirFS(repository), folder, func(name string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(name, suffix) {
			names = append(names, name)
		}
		return err
	})
	if err != nil || len(names) == 0 {
		t.Fatal("found no files in", folder, err)
	}
	return names
}

func pagesOfTheDocs(t *testing.T) []string { return filesIn(t, "docs", ".md") }

func wholeManual(t *testing.T) (text string) {
	for _, page := range pagesOfTheDocs(t) {
		text += read(t, repository, page)
	}
	return text
}

var (
	link        = regexp.MustCompile(`\]\(([^)#]*)(?:#([^)]*))?\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$|<a id="(.*)">`)
	notInAnchor = regexp.MustCompile(`[^\w -]`)
)

func TestEveryLinkLeadsSomewhere(t *testing.T) {
	for _, page := range append(pagesOfTheDocs(t), "README.md", "README.zh-CN.md", "CONTRIBUTING.md", "SECURITY.md") {
		for _, found := range link.FindAllStringSubmatch(codeBlock.ReplaceAllString(read(t, repository, page), ""), -1) {
			target, anchors := page, map[string]bool{"": true}
			if found[1] != "" {
				target = path.Join(path.Dir(page), found[1])
			}
			for _, title := range heading.FindAllStringSubmatch(read(t, repository, target), -1) {
				anchors[strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(title[1]+title[2]), ""), " ", "-")] = true
			}
			// The Terraform Registry breaks a relative link on the first page.
			if !anchors[found[2]] || page == "docs/index.md" {
				t.Errorf("%s links to %s", page, found[0])
			}
		}
	}
}

// variableInCode also matches the parts from which the code puts a name together.
var variableInCode = regexp.MustCompile(`"(_?[A-Z][A-Z0-9]*(?:_[A-Z0-9]+)+_?)"`)

func TestTheDocsNameEveryEnvironmentVariable(t *testing.T) {
	manual, count := wholeManual(t), 0
	for _, folder := range []string{"clients", "settings", "catalog", "session"} {
		for _, source := range filesIn(t, "internal/"+folder, ".go") {
			for _, found := range variableInCode.FindAllStringSubmatch(read(t, repository, source), -1) {
				name := found[1]
				count++
				if !strings.HasSuffix(name, "_") {
					name += `\b`
				}
				if !strings.HasSuffix(source, "_test.go") && !regexp.MustCompile(name).MatchString(manual) {
					t.Errorf("the docs lack %s, from %s", found[1], source)
				}
			}
		}
	}
	if count < 100 {
		t.Errorf("found only %d names", count)
	}
}

var category = regexp.MustCompile(`(?m)^subcategory: "(.*)"$`)

func TestEachPageIsFiledUnderItsVendorOrUnderNone(t *testing.T) {
	for _, page := range pagesOfTheDocs(t) {
		var got, want string
		if found := category.FindStringSubmatch(read(t, repository, page)); found != nil {
			got = found[1]
		}
		if p := catalog.ProductNamed(strings.TrimSuffix(path.Base(page), ".md")); p != nil {
			want = p.Vendor.Name
		}
		if got != want {
			t.Errorf("%s is filed under %q, want %q", page, got, want)
		}
	}
}

// The files that an example needs beside it, such as a site or a script, are not shown.
func TestEveryExampleIsOnAPage(t *testing.T) {
	manual := wholeManual(t)
	for _, name := range filesIn(t, "examples", ".tf") {
		if !strings.Contains(manual, strings.TrimSpace(read(t, repository, name))) {
			t.Errorf("no page shows %s", name)
		}
	}
}
