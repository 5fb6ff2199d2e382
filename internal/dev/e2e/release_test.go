package e2e

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

const (
	siteURL = "https://www.example.com/"
	// hostileName would create the file x if a shell parsed it.
	hostileName = "a'$(touch x);&.html"

	standInForAliyun = `[ "$1 $2" = "cdn RefreshObjectCaches" ] || exit 3
shift 2
while [ $# -gt 0 ]; do
  case $1 in --ObjectType) type=$2 ;; --Force) force=$2 ;; --ObjectPath) paths=$2 ;; *) exit 3 ;; esac
  shift 2
done
case $paths in *' '*) exit 3 ;; esac
case $type in File) meter=url ;; Directory) meter=directory ;; esac
cdnquota-simulator purge product=aliyun_refresh meter=$meter delete="$force" targets="$paths"`
)

var cdnDirectories = simulator.Meter{Product: "aliyun_refresh", Name: "directory"}

// site is content by name.
type site map[string]string

// with returns a copy in which the names that start with the prefix have the content, or are deleted if that is "".
func (s site) with(prefix, content string) site {
	changed := maps.Clone(s)
	for name := range s {
		if strings.HasPrefix(name, prefix) {
			changed[name] = content
		}
	}
	maps.DeleteFunc(changed, func(_, content string) bool { return content == "" })
	return changed
}

// firstSite has 4,000 files, and 5,000 URLs.
func firstSite() site {
	files := site{"index.html": "A", hostileName: "A", "图 片.png": "A", "old/gone.html": "A"}
	for i := range 1000 {
		files[fmt.Sprintf("docs/%d/index.html", i)], files[fmt.Sprintf("docs/%d/page.js", i)] = "A", "A"
		files[fmt.Sprintf("blog/%d/%d.html", i%50, i)], files[fmt.Sprintf("img/%d.png", i)] = "A", "A"
	}
	return files
}

// pipeline runs a recipe of the guide "Purging a release" as CI would. Between its runs, people visit every URL.
type pipeline struct {
	project
	// names has every file that was ever released. built is the site that is in dist.
	names, built site
}

func newPipeline(t *testing.T, folder string) *pipeline {
	t.Helper()
	p := &pipeline{project: example(t, "release"), names: firstSite()}
	p.names["new.html"] = "A"
	p.write("release.sh", read(t, examples, folder+"/release.sh"))
	p.install("aliyun", standInForAliyun)
	p.install("ossutil", `[ "$1 $2" = "sync dist/" ] && rm -rf origin && cp -R dist origin`)
	p.installTerraform()
	return p
}

// installTerraform lets a script reach the CLI under test by the name terraform.
func (p project) installTerraform() {
	cli, err := sandbox.FindCLI()
	p.must(err)
	p.install("terraform", "exec '"+cli+`' "$@"`)
}

// script wants a shell script to succeed or to fail, and to print the phrases.
func (p project) script(name string, wantSuccess bool, phrases ...string) string {
	p.t.Helper()
	output, err := p.Command(p.t.Context(), "sh", name).CombinedOutput()
	for _, phrase := range append(phrases, "") {
		if (err == nil) != wantSuccess || !strings.Contains(unwrapped(string(output)), phrase) {
			p.t.Fatalf("%s: got %v, want success = %t and %q:\n%s", name, err, wantSuccess, phrase, output[max(0, len(output)-4000):])
		}
	}
	return string(output)
}

// stale visits every URL, and returns those that the CDN serves with old content.
func (p *pipeline) stale() (urls []string) {
	asBrowser := strings.NewReplacer(" ", "%20", "图", "%E5%9B%BE", "片", "%E7%89%87")
	for name := range p.names {
		content, _ := fs.ReadFile(os.DirFS(p.Dir), "origin/"+name)
		for _, path := range []string{name, strings.TrimSuffix(name, "index.html")} {
			if url := siteURL + asBrowser.Replace(path); p.Visit(url, string(content)) != string(content) {
				urls = append(urls, url)
			}
		}
	}
	return urls
}

func (p *pipeline) build(files site) {
	for name := range p.built {
		if files[name] == "" {
			p.must(os.Remove(filepath.Join(p.Dir, "dist", name)))
		}
	}
	for name, content := range files {
		if p.built[name] != content {
			p.write("dist/"+name, content)
		}
	}
	p.built = files
	p.set(cdnURLs, 2000, 0)
	p.set(cdnDirectories, 100, 0)
}

func (p *pipeline) release(step string, files site) {
	p.t.Helper()
	p.stale()
	p.build(files)
	p.script("release.sh", true)
	if stale := p.stale(); len(stale) > 0 || p.Overdrafts() > 0 || read(p.t, p.Dir, "origin/"+hostileName) != files[hostileName] {
		p.t.Fatalf("%s: %d overdrafts, and %d URLs are stale, such as %.3q", step, p.Overdrafts(), len(stale), stale[:min(len(stale), 3)])
	}
}

// failHalfway fails the purge of one URL, which is in neither the first batch nor the last.
func (p *pipeline) failHalfway(files site) {
	p.t.Helper()
	p.build(files)
	p.FailURL(siteURL + "img/500.png")
	p.script("release.sh", false, "img/500.png failed")
	p.ClearFaults()
	p.stale()
}

func (p *pipeline) wantNoChangeWithoutQuota() {
	p.t.Helper()
	p.SetUsedUp(true)
	p.script("release.sh", true)
	p.SetUsedUp(false)
}

func TestNoRunOfTheReleaseRecipesLeavesAChangedFileCached(t *testing.T) {
	t.Parallel()
	a := firstSite()
	b := a.with("img/", "B").with("a'", "B").with("图", "B").with("old/", "")
	b["new.html"] = "B"
	for _, folder := range []string{"release", "release-script"} {
		t.Run(folder+"/ordinary", func(t *testing.T) {
			t.Parallel()
			p := newPipeline(t, folder)
			p.release("the first release", a)
			p.wantNoChangeWithoutQuota()
			p.release("an ordinary release", b)
			p.wantUsed(cdnURLs, 1004)
			p.wantUsed(cdnDirectories, 0)
			p.wantNoChangeWithoutQuota()

			large := b.with("docs/", "C").with("blog/1", "C")
			p.build(large)
			p.SetUsedUp(true)
			p.script("release.sh", false)
			if p.SetUsedUp(false); len(p.stale()) > 0 {
				t.Fatal("a refused release was uploaded")
			}
			p.release("more URLs than a day allows", large)
			p.wantUsed(cdnDirectories, 1)

			for _, files := range []site{{"index.html": "D", hostileName: "D", "new.html": "D"}, {"index.html": "E", hostileName: "D"}} {
				p.must(os.RemoveAll(filepath.Join(p.Dir, "releases")))
				p.release("after CI has lost its cache", files)
			}
			p.wantNoChangeWithoutQuota()
			if _, err := os.Stat(filepath.Join(p.Dir, "x")); err == nil {
				t.Error("a shell has parsed a file's name")
			}
		})
		t.Run(folder+"/failures", func(t *testing.T) {
			t.Parallel()
			p := newPipeline(t, folder)
			p.failHalfway(site{"img/500.png": "A", hostileName: "A"})
			p.release("a retry of the first release", site{"img/500.png": "A", hostileName: "A"})
			p.release("an ordinary release", a)
			p.failHalfway(b)
			p.release("a retry", b)
			p.failHalfway(a)
			p.release("a newer release", b.with("blog/2", "C"))
			p.release("an ordinary release", a)
			p.failHalfway(b)
			p.release("a revert", a)
			p.failHalfway(b)
			p.failHalfway(a)
			p.release("a revert of a revert that failed", b)
		})
	}
}

// The edits are those of the section "With an official provider".
func TestTheReleaseRecipeWithEdgeOnesOfficialResource(t *testing.T) {
	needOfficial(t, tencentProvider)
	t.Parallel()
	p := newPipeline(t, "release")
	requirements, official, _ := strings.Cut(read(t, examples, "tencentcloud-edgeone/main.tf"), "variable ")
	_, official, _ = strings.Cut(official, "resource ")
	_, recipe, _ := strings.Cut(read(t, p.Dir, "main.tf"), "\n}\n")
	recipe, _, _ = strings.Cut(recipe, `resource "terraform_data" "purge"`)
	p.write("main.tf", requirements+strings.NewReplacer("aliyun_refresh", "edgeone_purge", "url = 200 }", "url = 200, directory = 20 }").Replace(recipe)+"resource "+strings.NewReplacer(
		"data.cdnquota_purge_batches.site.batches", "local.batches",
		"each.value.targets", "split(\" \", each.value.targets)\nlifecycle { replace_triggered_by = [terraform_data.upload.id] }",
	).Replace(official))
	p.passes("init")
	p.rehearse(tencentProvider)
	p.release("the first release", firstSite())
	p.release("an ordinary release", firstSite().with("img/", "B"))
	p.wantNoChangeWithoutQuota()
	for _, deleted := range []string{"old/", "blog/"} {
		p.must(os.RemoveAll(filepath.Join(p.Dir, "releases")))
		p.release("after CI has lost its cache", site{"index.html": deleted, hostileName: "D", "blog/0/0.html": "D"}.with(deleted, ""))
	}
}
