package e2e

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/version"
)

const repository = "../../.."

// followRecipe runs a page's shell blocks, word for word, in a copy of the
// repository and with a home folder of its own.
func followRecipe(t *testing.T, page string, phrases ...string) {
	t.Helper()
	runInClone(t, strings.Join(blocksIn(t, page, "sh"), ""), phrases...)
}

// runInClone wants the script to succeed, and to print the phrases in order.
func runInClone(t *testing.T, script string, phrases ...string) {
	t.Helper()
	clone, home := t.TempDir(), t.TempDir()
	for _, folder := range []string{"cmd", "internal", "examples", "templates", "docs"} {
		if err := os.CopyFS(filepath.Join(clone, folder), os.DirFS(filepath.Join(repository, folder))); err != nil {
			t.Fatal(err)
		}
	}
	copied := sandbox.Workspace{Dir: clone}
	for _, name := range []string{"GNUmakefile", "go.mod", "go.sum", "main.go", "README.md", "README.zh-CN.md"} {
		if err := copied.Write(name, read(t, repository, name)); err != nil {
			t.Fatal(err)
		}
	}
	cli, err := sandbox.FindCLI()
	if err == nil {
		err = os.Symlink(cli, filepath.Join(home, "terraform"))
	}
	caches, cacheErr := exec.CommandContext(t.Context(), "go", "env", "GOCACHE", "GOMODCACHE").Output()
	if err != nil || cacheErr != nil {
		t.Fatal(err, cacheErr)
	}
	buildCache, moduleCache, _ := strings.Cut(strings.TrimSpace(string(caches)), "\n")

	shell := exec.CommandContext(t.Context(), "sh", "-c", script) //nolint:gosec // The project's own page.
	shell.Dir, shell.WaitDelay = clone, 10*time.Second
	shell.Env = []string{
		"HOME=" + home, "TMPDIR=" + os.TempDir(), "PATH=" + home + string(os.PathListSeparator) + os.Getenv("PATH"),
		"GOCACHE=" + buildCache, "GOMODCACHE=" + moduleCache, "GOPROXY=off", "GOFLAGS=-trimpath -buildvcs=false", "CGO_ENABLED=0",
		"GOTELEMETRY=off", "TF_CLI_ARGS=-no-color",
		"CHECKPOINT_DISABLE=1", "HTTPS_PROXY=http://127.0.0.1:1",
	}
	output, err := shell.CombinedOutput()
	rest := unwrapped(string(output))
	for _, phrase := range phrases {
		var found bool
		_, rest, found = strings.Cut(rest, phrase)
		if !found || err != nil {
			t.Fatalf("got error %v, or no %q where it is due:\n%s", err, phrase, output)
		}
	}
}

func TestTheTestingGuidesRecipes(t *testing.T) {
	t.Parallel()
	followRecipe(t, "docs/guides/testing-your-modules.md",
		"1 to add", "Resource precondition failed", "Needed 1500 Remaining 1499", "Error: Not enough quota", "The gate is shut.")
}

func TestInitUpgradeMovesOnFromAnInstalledFirstRelease(t *testing.T) {
	t.Parallel()
	runInClone(t, `set -e
		make -s install VERSION=0.1.0
terraform -chdir=examples/resources/cdnquota_guard init
make -s install
terraform -chdir=examples/resources/cdnquota_guard init -upgrade
terraform -chdir=examples/resources/cdnquota_guard validate
		bin/cdnquota --version
		go install ./cmd/cdnquota
		"$HOME/go/bin/cdnquota" --version`,
		"/cdnquota v0.1.0", "Installed "+version.Namespace+"/cdnquota v"+version.Number, "is valid",
		"cdnquota version "+version.Number, "cdnquota version "+version.Number)
}

func TestAnotherOwnerGetsItsAddressInOneStep(t *testing.T) {
	t.Parallel()
	runInClone(t, `set -e
		make -s namespace OWNER=Example-Org
		grep -rE 'source +=.*/cdnquota"|[.]io.[a-z-]+.cdnquota.[0-9]' README* docs examples templates | grep -v example-org || echo "No old address is left."
		make -s install
		terraform -chdir=examples/quick-start init`,
		"No old address is left.", "Installed example-org/cdnquota")
}

func TestTheProviderIsInstalledWhereWindowsLooksForIt(t *testing.T) {
	t.Parallel()
	place := strings.Join([]string{
		"terraform.d", "plugins", "registry.terraform.io", version.Namespace, "cdnquota", version.Number, "windows_amd64", "terraform-provider-cdnquota_v" + version.Number + ".exe",
	}, `\`)
	if steps := blocksIn(t, "docs/guides/installation.md", "bat")[0]; !strings.Contains(steps, `"%APPDATA%\`+place+`"`) {
		t.Errorf("the steps without make do not build %s:\n%s", place, steps)
	}
	runInClone(t, `OS=Windows_NT APPDATA='Some User\Roaming' make -s install && find Some\ User -type f`,
		"Some User/Roaming/terraform.d/plugins/registry.terraform.io/"+version.Namespace+"/cdnquota/"+version.Number)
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
