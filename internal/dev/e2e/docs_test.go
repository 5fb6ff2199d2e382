package e2e

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/version"
)

var codeBlock = regexp.MustCompile("(?s)```(\\w*)\n(.*?)```")

// blocksIn returns a page's code blocks in one language. For "", it returns all that are not pictures.
func blocksIn(t *testing.T, page, language string) (blocks []string) {
	t.Helper()
	for _, block := range codeBlock.FindAllStringSubmatch(read(t, repository, page), -1) {
		if block[1] == language || language == "" && block[1] != "mermaid" {
			blocks = append(blocks, block[2])
		}
	}
	if len(blocks) == 0 {
		t.Fatalf("%s has no %s block", page, language)
	}
	return blocks
}

// failsAs wants a failure that has each paragraph of what a page shows.
func (p project) failsAs(commandLine, shown string) {
	p.t.Helper()
	paragraphs := strings.Split(shown, "\n\n")
	for i := range paragraphs {
		paragraphs[i] = unwrapped(paragraphs[i])
	}
	p.expect(false, commandLine, paragraphs)
}

func TestBothREADMEsHaveTheSameCode(t *testing.T) {
	english, chinese := blocksIn(t, "README.md", ""), blocksIn(t, "README.zh-CN.md", "")
	if !slices.Equal(english, chinese) {
		t.Errorf("README.md has\n%s\nREADME.zh-CN.md has\n%s", strings.Join(english, "---\n"), strings.Join(chinese, "---\n"))
	}
	for page, other := range map[string]string{"README.md": "(README.zh-CN.md)", "README.zh-CN.md": "(README.md)"} {
		if first, _, _ := strings.Cut(read(t, repository, page), "\n"); !strings.Contains(first, other) {
			t.Errorf("%s does not start with a link to the other language", page)
		}
	}
}

func TestTheREADMEsExamplesAreThoseOfTheFirstPageAndRunAsItSays(t *testing.T) {
	t.Parallel()
	code, shown := blocksIn(t, "README.md", "hcl"), blocksIn(t, "README.md", "text")
	if want := blocksIn(t, "docs/index.md", "terraform"); !slices.Equal(code, append(want, blocksIn(t, "docs/index.md", "hcl")...)) {
		t.Fatalf("README.md has\n%s\nand the first page has\n%s", code, want)
	}
	// The last block is one line, which takes the place of `whole_site`.
	code[2] = strings.Replace(code[1], "whole_site = true", code[2], 1)
	for i, config := range code {
		p := newProjectOf(t, map[string]string{"main.tf": config, "dist/index.html": "A"})
		p.install("ossutil", standInForOssutil)
		p.passes(apply)
		p.passes(noChanges)
		p.set(cdnURLs, 2000, 1500)
		if i == 0 {
			p.failsAs("plan", shown[0])
		}
	}
}

func TestTheREADMEsFirstTrial(t *testing.T) {
	t.Parallel()
	p := newProject(t, "")
	blocks := blocksIn(t, "README.md", "sh")
	p.write("trial.sh", "set -e\n"+blocks[slices.IndexFunc(blocks, func(block string) bool { return strings.Contains(block, "--dry-run") })])
	p.wantNoSecretIn(p.script("trial.sh", true, "This is a dry run", "debug: > RefreshObjectCaches", "The CDN has purged 1 URL."))
	p.wantUsed(cdnURLs, 1)
}

func TestThePurgeScriptExamplesAreRefusedAsTheGuideShows(t *testing.T) {
	t.Parallel()
	for _, folder := range []string{"gating/purge-script", "testdata/configs/action-script"} {
		t.Run(folder, func(t *testing.T) {
			needActionsFor(t, folder)
			t.Parallel()
			p := example(t, folder)
			p.write("urls.txt", strings.Join(numberedURLs(1500), "\r\n")+"\n\n")
			if output := p.passes(apply); strings.Contains(output, "Warning") {
				t.Errorf("got a warning:\n%s", output)
			}
			p.passes(noChanges)
			refusal := read(t, p.Dir, "refusal.txt")
			if hasOrderedActions {
				// Terraform 1.16 gives an action's error no title of its own.
				refusal = read(t, examples, "gating/purge-script/refusal.txt")
			}
			p.failsAs(apply+" -var=release=v2", refusal)
			p.wantUsed(cdnURLs, 1500)

			// The vendor's API is down, and the purge itself has room.
			p.set(cdnURLs, 2000, 0)
			p.Inject(simulator.Fault{Kind: simulator.Denied})
			p.Env["CDNQUOTA_ENFORCE"] = "false"
			p.passes(apply + " -var=release=v2")
			p.wantUsed(cdnURLs, 1500)
		})
	}
}

func TestTheUploadExampleIsRefusedAsTheGuideShows(t *testing.T) {
	t.Parallel()
	p := example(t, "uploading/ossutil-upload")
	p.replaceSite()
	p.must(p.Store(siteStorage, []simulator.Object{{Key: "old", Size: siteSize}}, false))
	p.set(siteStorage, 500_000_000, siteSize)
	p.failsAs("plan", read(t, p.Dir, "refusal.txt"))
}

func TestThePreconditionsSwitchWorksWhileTheVendorIsDown(t *testing.T) {
	t.Parallel()
	p := example(t, "gating/precondition-switch")
	p.set(cdnURLs, 2000, 501)
	p.fails("plan", "short by 1.")
	p.Close()
	p.passes(apply + " -var check_quota=false")
}

func TestTheCommandGuideShowsWhatTheTranscriptsDo(t *testing.T) {
	transcripts := read(t, "testdata/transcripts", "status.txtar") + read(t, "testdata/transcripts", "lists.txtar")
	for _, block := range blocksIn(t, "docs/guides/command.md", "text") {
		if !strings.Contains(transcripts, block) {
			t.Errorf("no transcript has:\n%s", block)
		}
	}
}

func TestTheAuthenticationGuidesExportsSignIn(t *testing.T) {
	t.Parallel()
	p := newProject(t, "")
	maps.DeleteFunc(p.Env, func(name, _ string) bool { return simulator.KeyVariables()[name] != "" })
	secret, id := regexp.MustCompile(`(?i)"your [^"]*(secret key|secretkey|key secret|private key)"`), regexp.MustCompile(`"your [^"]*"`)
	run := func(script string) {
		script = strings.ReplaceAll(script, `"your account ID"`, simulator.AccountID)
		script = id.ReplaceAllString(secret.ReplaceAllString(script, simulator.KeySecret), simulator.KeyID)
		if output, err := p.Command(t.Context(), "sh", "-c", script).CombinedOutput(); err != nil || strings.Contains(string(output), "Warning") {
			t.Errorf("%s\n%s", script, output)
		}
	}
	blocks := blocksIn(t, "docs/guides/authentication.md", "shell")
	completeSetup := blocks[0]
	run(completeSetup)
	exports := slices.DeleteFunc(blocks, func(block string) bool { return strings.Contains(block, "cdnquota status") })
	for i, vendor := range catalog.Vendors {
		run(exports[i] + "cdnquota status " + vendor.BlockName)
	}
}

// The lock file is from another build of the same version.
func TestTheInstallationGuidesRecipe(t *testing.T) {
	t.Parallel()
	const page = "docs/guides/installation.md"
	shell := blocksIn(t, page, "shell")
	runInClone(t, fmt.Sprintf(`set -e
		git init -q . && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm source
		SOURCE_URL=$PWD SOURCE_COMMIT=$(git rev-parse HEAD)
		mkdir job && cd job
		%s
		echo '%s' > main.tf
		cdnquota --version
		terraform init
		sed 's/h1:..../h1:AAAA/' .terraform.lock.hcl > changed && mv changed .terraform.lock.hcl && rm -r .terraform
		terraform init || echo "It failed."
		%s
		terraform init`, shell[0], blocksIn(t, page, "terraform")[0], shell[1]),
		"cdnquota version "+version.Number, "successfully initialized", "doesn't match any of the checksums", "It failed.", "successfully initialized")
}
