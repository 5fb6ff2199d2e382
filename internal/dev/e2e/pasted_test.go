package e2e

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// pasted is an example with a gate, as a reader finds it.
type pasted struct {
	page, code string
	// prose is all the text of the page.
	prose string
}

var gateInCode = regexp.MustCompile(`"cdnquota_(guard|purge)"|command = "cdnquota check|(?s:(pre|post)condition \{.*(cdnquota_|self\.))`)

// examplesInTheDocs reads every page, so that no new example can escape. The README's are the same as those on the first page.
func examplesInTheDocs(t *testing.T) (found []pasted) {
	t.Helper()
	for _, page := range pagesOfTheDocs(t) {
		text := read(t, repository, page)
		for _, block := range codeBlock.FindAllStringSubmatch(text, -1) {
			if isTestFile := strings.Contains(block[2], "\nrun \""); block[1] == "terraform" && strings.Contains(block[2], "cdnquota") && !isTestFile {
				found = append(found, pasted{page, block[2], unwrapped(codeBlock.ReplaceAllString(text, " "))})
			}
		}
	}
	return found
}

func TestEveryExampleInTheDocsIsSafeToPasteAndToKeep(t *testing.T) {
	t.Parallel()
	var gates int
	for _, e := range examplesInTheDocs(t) {
		hasGate := gateInCode.MatchString(e.code)
		if hasGate {
			gates++
		}
		t.Run(e.page, func(t *testing.T) {
			if usesProvider := !strings.Contains(e.code, "cdnquota check"); usesProvider && !strings.Contains(e.code, "required_providers") {
				t.Errorf("this example fails when it is pasted, because it has no required_providers:\n%s", e.code)
			}
			e.skipIfUnsupported(t)
			t.Parallel()
			if p := e.paste(t, e.code); hasGate {
				e.runGate(p)
			} else {
				p.passes("validate")
			}
		})
	}
	if gates < 20 {
		t.Errorf("found only %d gates", gates)
	}
}

func (e pasted) runGate(p project) {
	e.wantNoWorkWithoutQuota(p)
	e.wantNoWorkWithoutQuota(e.paste(p.t, withDelayedReads(e.code)))

	p.SetUsedUp(false)
	if output := p.passes(apply); len(p.work()) == 0 {
		p.t.Fatalf("the gate has no purge or upload to stop:\n%s", output)
	}
	p.SetUsedUp(true)
	for _, checkout := range []project{p, e.freshCheckout(p)} {
		output, err := checkout.Run(p.t.Context(), strings.Fields(noChanges)...)
		isExplained := strings.Contains(output, "precondition failed") && dailyQuota.MatchString(unwrapped(output))
		if err != nil && !isExplained {
			p.t.Errorf("a plan with no change did not pass, and this is no precondition on a daily quota:\n%s", output)
		}
	}
	// The gate of our own purge cannot be removed.
	if strings.Contains(e.code, `"cdnquota_purge"`) {
		return
	}
	p.write("main.tf", withoutGate(p.t, e.code))
	p.passes("plan -out=saved")
	if output := p.passes("show saved"); workInPlan.MatchString(output) {
		p.t.Errorf("without its gate, the example runs again:\n%s", output)
	}
}

var (
	dailyQuota = regexp.MustCompile(`resets every day`)
	workInPlan = regexp.MustCompile(`will be created|must be replaced|will be replaced|will be updated`)
)

// freshCheckout has the reader's files and the state in another folder, and nothing that the apply has built.
func (e pasted) freshCheckout(p project) project {
	workspace, err := box.NewWorkspace(p.Env)
	p.must(err)
	fresh, files := project{workspace, p.Simulator, p.t}, e.files(e.code)
	for _, name := range []string{"terraform.tfstate", "rehearsal.tf"} {
		if content, err := fs.ReadFile(os.DirFS(p.Dir), name); err == nil {
			files[name] = string(content)
		}
	}
	for name, content := range files {
		fresh.write(name, content)
	}
	fresh.passes("init")
	return fresh
}

func (e pasted) skipIfUnsupported(t *testing.T) {
	t.Helper()
	if strings.Contains(e.code, `action "`) {
		needActions(t)
	}
	if strings.Contains(e.code, "caller.input") {
		needOrderedActions(t)
	}
	if variable := e.officialProvider(); variable != "" {
		needOfficial(t, variable)
	}
}

func (e pasted) officialProvider() string {
	for variable, source := range officialSources {
		if strings.Contains(e.code, source) {
			return variable
		}
	}
	return ""
}

// readersFiles are the reader's own. An example gets one only if its page names it.
var readersFiles = map[string]string{
	"urls.txt": strings.Join(numberedURLs(3), "\n"), "dist/index.html": "dist", "site/index.html": "site", "build/app.zip": "zip",
	"purge.sh": "true", "upload.sh": "true", "build.sh": "mkdir -p dist; echo built > dist/index.html",
}

const standInForObsutil = `cdnquota-simulator store product=obs_bucket scope=example-site dir="$2" prefix="${3#obs://example-site}"`

func (e pasted) files(code string) map[string]string {
	files := map[string]string{"main.tf": code}
	for name, content := range readersFiles {
		folder, _, _ := strings.Cut(name, "/")
		if isBuilt := folder == "dist" && strings.Contains(code, "build.sh"); !isBuilt && (strings.Contains(e.prose, "`"+name+"`") || strings.Contains(e.prose, "`"+folder+"`")) {
			files[name] = content
		}
	}
	return files
}

func (e pasted) paste(t *testing.T, code string) project {
	t.Helper()
	p := newProjectOf(t, e.files(code))
	p.Env["TF_VAR_release"], p.Env["TF_VAR_urls"] = "v1", `["https://cdn.example.com/"]`
	p.install("ossutil", standInForOssutil)
	p.install("obsutil", standInForObsutil)
	p.addProfilesOf(code)
	if variable := e.officialProvider(); variable != "" {
		p.rehearse(variable)
	}
	return p
}

var profileAndAccount = regexp.MustCompile(`profile += "(\w+)"\s+allowed_account_ids = \["(\d+)"\]`)

// addProfilesOf gives each profile of the aliyun CLI that the code names an account of its own.
func (p project) addProfilesOf(code string) {
	var profiles []string
	for _, found := range profileAndAccount.FindAllStringSubmatch(code, -1) {
		name, account := found[1], found[2]
		p.AddAccount(account)
		p.AddKey(simulator.Key{ID: name + "-id", Secret: name + "-secret", Owner: name, Account: account})
		profiles = append(profiles, fmt.Sprintf(`{"name": %q, "mode": "AK", "access_key_id": "%[1]s-id", "access_key_secret": "%[1]s-secret"}`, name))
		p.write(".aliyun/config.json", `{"profiles": [`+strings.Join(profiles, ",")+`]}`)
	}
}

var gateBlockStart = regexp.MustCompile(`(?m)^(data|resource) "cdnquota_\w+" "\w+" \{$`)

// withDelayedReads makes every check wait for a new resource, as depends_on on its module would.
// The batches cannot wait, because for_each needs them during the plan.
func withDelayedReads(code string) string {
	return gateBlockStart.ReplaceAllStringFunc(code, func(start string) string {
		if strings.Contains(start, "purge_batches") {
			return start
		}
		return start + "\ndepends_on = [terraform_data.earlier]"
	}) + `resource "terraform_data" "earlier" {}`
}

var (
	shortfall   = regexp.MustCompile(`is short by|The bucket is full|The release does not fit`)
	delayedRead = regexp.MustCompile(`data "cdnquota_.*\ndepends_on`)
)

func (e pasted) wantNoWorkWithoutQuota(p project) {
	p.t.Helper()
	p.SetUsedUp(true)
	output, err := p.Run(p.t.Context(), strings.Fields(apply)...)
	config, onlyWarns := read(p.t, p.Dir, "main.tf"), strings.Contains(e.code, "enforce = false")
	hasRun := len(p.work()) > 0
	if strings.Contains(e.code, "cdnquota check") {
		// The check and the upload are steps of one resource.
		hasRun = strings.Contains(output, `"ossutil `)
	}
	if !shortfall.MatchString(unwrapped(output)) || (err == nil) != onlyWarns || hasRun != onlyWarns {
		p.t.Fatalf("with no quota left, got the error %v, and ran %q:\n%s\n%s", err, p.work(), config, output)
	}
	if delayedRead.MatchString(config) && !strings.Contains(output, "will be read during apply") {
		p.t.Fatalf("the read was not delayed:\n%s", output)
	}
}

// work lists the purges and uploads that have run, even if they failed.
func (p project) work() (names []string) {
	p.t.Helper()
	var state struct {
		Resources []struct {
			Mode, Type, Name string
			Instances        []json.RawMessage
		}
	}
	if content, _ := fs.ReadFile(os.DirFS(p.Dir), "terraform.tfstate"); len(content) > 0 {
		p.must(json.Unmarshal(content, &state))
	}
	for _, r := range state.Resources {
		if r.Mode == "managed" && r.Type != "cdnquota_guard" && len(r.Instances) > 0 && !slices.Contains([]string{"build", "earlier"}, r.Name) {
			names = append(names, r.Type+"."+r.Name)
		}
	}
	return names
}
