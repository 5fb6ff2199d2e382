package e2e

import (
	"context"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclwrite"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

const (
	siteURL = probe.Site
	// hostileName would create the file x if a shell parsed it.
	hostileName = "a'$(touch x);&.html"

	// standInForUpload copies dist to origin, and for sync it also deletes. If the file "broken" exists, it stops after the file that
	// is named there. It saves a header as the file "header".
	standInForUpload = `case "$1 $2 $3" in "sync dist/ oss:"* | "cp -r dist/") ;; *) exit 3 ;; esac
mkdir -p "$ORIGIN"
if [ -f broken ]; then cp "dist/$(cat broken)" "$ORIGIN/"; exit 1; fi
if [ "$1" = sync ]; then rm -rf "$ORIGIN"; fi
cp -R dist/. "$ORIGIN"
printf %s "$HEADER" > "$ORIGIN/header"`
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

// siteOf has a few awkward names, and so many images.
func siteOf(images int) site {
	files := site{"index.html": "A", "app.js": "A", hostileName: "A", "图 片.png": "A", "old/gone.html": "A", "docs/index.html": "A"}
	for i := range images {
		files[fmt.Sprintf("img/%d.png", i)] = "A"
	}
	return files
}

// pipeline runs the recipe of the guide "Purging a release". Between its runs, people visit every URL.
type pipeline struct {
	project
	bases []string
	// names has every file that was ever built. built is the site that is in dist.
	names, built site
	// originOf returns what the bucket holds, or "" for a 404.
	originOf func(name string) string
	// deletes is set if the upload deletes old files.
	deletes bool
	// routes are paths that match no file, and at which the site serves index.html.
	routes []string
}

const (
	changedFilesTask = "Keep unchanged files in the cache"
	deletingTask     = "Delete old files from the bucket"
	headersTask      = "Purge after a change of headers"
)

// newReleasePipeline is the recipe with `release`, and with an upload that deletes.
func newReleasePipeline(t *testing.T) *pipeline {
	t.Helper()
	p := newPipeline(t)
	p.follow(changedFilesTask, deletingTask)
	p.deletes = true
	return p
}

// follow pastes the HCL of the guide's tasks.
func (p *pipeline) follow(headings ...string) {
	p.t.Helper()
	for _, heading := range headings {
		for _, fragment := range taskInGuide(p.t, heading, "hcl") {
			p.edit(fragment)
		}
	}
}

func newPipeline(t *testing.T) *pipeline {
	t.Helper()
	p := &pipeline{project: example(t, "purging/site"), bases: []string{siteURL, "https://example.com/"}, names: site{}, built: site{"index.html": "?"}}
	p.install("ossutil", standInForUpload)
	origin := filepath.Join(p.Dir, "origin")
	p.Env["ORIGIN"], p.originOf = origin, func(name string) string {
		content, _ := fs.ReadFile(os.DirFS(origin), name)
		return string(content)
	}
	return p
}

// edit puts the attributes of a fragment into cdnquota_purge.site, and its blocks in the place of those with the same name.
func (p *pipeline) edit(fragment string) {
	p.t.Helper()
	file, problems := hclwrite.ParseConfig([]byte(read(p.t, p.Dir, "main.tf")), "main.tf", hcl.InitialPos)
	edits, moreProblems := hclwrite.ParseConfig([]byte(fragment+"\n"), "fragment", hcl.InitialPos)
	if problems.HasErrors() || moreProblems.HasErrors() {
		p.t.Fatal(problems, moreProblems)
	}
	for name, attribute := range edits.Body().Attributes() {
		file.Body().FirstMatchingBlock("resource", []string{"cdnquota_purge", "site"}).Body().SetAttributeRaw(name, attribute.Expr().BuildTokens(nil))
	}
	for _, block := range edits.Body().Blocks() {
		file.Body().RemoveBlock(file.Body().FirstMatchingBlock(block.Type(), block.Labels()))
		file.Body().AppendNewline()
		file.Body().AppendBlock(block)
	}
	p.write("main.tf", string(file.Bytes()))
}

// taskInGuide returns the code blocks of one section of the guide.
func taskInGuide(t *testing.T, heading, language string) (blocks []string) {
	t.Helper()
	_, section, _ := strings.Cut(read(t, repository, "docs/guides/purging-a-release.md"), "## "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n##")
	for _, block := range codeBlock.FindAllStringSubmatch(section, -1) {
		if block[1] == language {
			blocks = append(blocks, block[2])
		}
	}
	if len(blocks) == 0 {
		t.Fatalf("the guide has nothing to paste under %q", heading)
	}
	return blocks
}

var asBrowser = strings.NewReplacer(" ", "%20", "图", "%E5%9B%BE", "片", "%E7%89%87")

// stale visits every URL, and returns those that the CDN serves with old content or an old header.
func (p *pipeline) stale() (urls []string) {
	header := p.originOf("header")
	for name := range p.names {
		content := p.originOf(name) + header
		for _, base := range p.bases {
			for _, rest := range p.pathsOf(name) {
				url := base + asBrowser.Replace(rest)
				if p.Visit(url, content) != content {
					urls = append(urls, url)
				}
			}
		}
	}
	return urls
}

// pathsOf has the clean URLs of a page too.
func (p *pipeline) pathsOf(name string) []string {
	paths := []string{name, strings.TrimSuffix(name, ".html")}
	if folder, file := path.Split(name); file == "index.html" {
		paths = append(paths, folder, strings.TrimSuffix(folder, "/"))
	}
	if name == "index.html" {
		paths = append(paths, p.routes...)
	}
	return paths
}

// build also lets people visit the new names, so that the CDN caches a 404 for each.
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
	maps.Copy(p.names, files)
	p.stale()
}

// release wants an apply to bring the site to the visitors. It returns the targets that the apply purged.
func (p *pipeline) release(files site, phrases ...string) []string {
	p.t.Helper()
	p.build(files)
	before := len(p.Tasks())
	p.passes(apply, phrases...)
	p.wantFresh()
	return p.purgedSince(before)
}

func (p project) purgedSince(tasks int) (targets []string) {
	for _, task := range p.Tasks()[tasks:] {
		for _, target := range task.Targets {
			targets = append(targets, task.Meter.Name+" "+target)
		}
	}
	slices.Sort(targets)
	return targets
}

// wantFresh also wants the next plan to be empty, and to read no quota.
func (p *pipeline) wantFresh() {
	p.t.Helper()
	if stale := p.stale(); len(stale) > 0 {
		p.t.Fatalf("%d URLs are stale, such as %q", len(stale), stale[:min(len(stale), 3)])
	}
	for name := range p.names {
		if p.originOf(name) != p.built[name] && (p.deletes || p.built[name] != "") {
			p.t.Fatalf("the bucket has %q for %s, want %q", p.originOf(name), name, p.built[name])
		}
	}
	calls := len(p.Calls())
	p.passes(noChanges)
	// An official provider makes calls of its own.
	if slices.ContainsFunc(p.Calls()[calls:], func(c simulator.Call) bool { return c.IsWrite || strings.Contains(c.Action, "Quota") }) {
		p.t.Fatalf("a plan with no change called %v", p.Calls()[calls:])
	}
}

// failsToRelease lets people visit after the failure.
func (p *pipeline) failsToRelease(files site, phrase string, more ...string) {
	p.t.Helper()
	p.build(files)
	p.fails(apply, phrase, more...)
	p.stale()
	p.ClearFaults()
	_ = os.Remove(filepath.Join(p.Dir, "broken"))
}

// moveToAnotherMachine goes on in a checkout that has only the configuration and the state.
func (p *pipeline) moveToAnotherMachine() {
	workspace, err := box.NewWorkspace(p.Env)
	p.must(err)
	for _, name := range []string{"main.tf", "terraform.tfstate"} {
		p.must(workspace.Write(name, read(p.t, p.Dir, name)))
	}
	files := p.built
	p.Workspace, p.built = workspace, nil
	p.build(files)
	p.passes("init")
}

func (p project) wantPurged(got []string, want ...string) {
	p.t.Helper()
	if !slices.Equal(got, want) {
		p.t.Fatalf("purged %q, want %q", got[:min(len(got), 20)], want)
	}
}

// ctrlCAtNextWrite returns a context that ends when the simulator gets another purge.
func (p project) ctrlCAtNextWrite() (context.Context, context.CancelFunc) {
	ctx, interrupt := context.WithCancel(p.t.Context())
	before := len(p.Writes())
	go func() {
		defer interrupt()
		for len(p.Writes()) == before && ctx.Err() == nil {
			time.Sleep(10 * time.Millisecond)
		}
	}()
	return ctx, interrupt
}
