package e2e

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

var (
	box *sandbox.Sandbox
	// binDir holds the command, and the program by which purges spend quota.
	binDir string
	// hasActions is for Terraform 1.14 and later, and hasOrderedActions for 1.16 and later.
	hasActions, hasOrderedActions bool
)

func TestMain(m *testing.M) {
	flag.Parse()
	if testing.Short() {
		return
	}
	if err := runInSandbox(context.Background(), m); err != nil {
		log.Fatal(err)
	}
}

func runInSandbox(ctx context.Context, m *testing.M) error {
	cli, err := sandbox.FindCLI()
	if err != nil {
		return err
	}
	var actionsErr, orderErr error
	hasActions, actionsErr = sandbox.HasActions(ctx, cli)
	hasOrderedActions, orderErr = sandbox.IsTerraformFrom(ctx, cli, "1.16.0")
	if err := errors.Join(actionsErr, orderErr); err != nil {
		return err
	}
	box, err = sandbox.New(ctx, cli, sandbox.Module)
	if err != nil {
		return err
	}
	_, commandErr := box.Build(ctx, sandbox.Module+"/cmd/cdnquota", "bin/cdnquota")
	program, err := box.Build(ctx, sandbox.Module+"/cmd/cdnquota-simulator", "bin/cdnquota-simulator")
	err = errors.Join(err, commandErr, mirrorOfficialProviders())
	if err == nil {
		binDir = filepath.Dir(program)
		m.Run()
		err = box.Races()
	}
	return errors.Join(err, box.Remove())
}

// project is an initialised root module and a simulator of its own, in which
// Alibaba Cloud CDN has 2000 URLs a day.
type project struct {
	*sandbox.Workspace
	*simulator.Simulator
	t *testing.T
}

var cdnURLs = simulator.Meter{Product: "aliyun_refresh", Name: "url"}

func newProject(t *testing.T, config string) project {
	t.Helper()
	return newProjectOf(t, map[string]string{"main.tf": config})
}

func newProjectOf(t *testing.T, files map[string]string) project {
	t.Helper()
	clouds, _ := clienttest.Simulated(t)
	// The processes of one test would otherwise throttle one another.
	clouds.LiftRateLimit()
	workspace, err := box.NewWorkspace(clouds.Environment())
	if err != nil {
		t.Fatal(err)
	}
	workspace.Env["PATH"] = binDir + string(os.PathListSeparator) + workspace.Env["PATH"]

	p := project{workspace, clouds, t}
	p.set(cdnURLs, 2000, 0)
	if !strings.Contains(files["main.tf"], "required_providers") {
		p.write("versions.tf", sandbox.Requirements)
	}
	for name, content := range files {
		p.write(name, content)
	}
	p.passes("init")
	return p
}

func (p project) write(name, content string) {
	p.t.Helper()
	if err := p.Write(name, content); err != nil {
		p.t.Fatal(err)
	}
}

// install puts a shell script on the project's PATH.
func (p project) install(name, script string) {
	p.t.Helper()
	p.write("bin/"+name, "#!/bin/sh\n"+script+"\n")
	p.must(os.Chmod(filepath.Join(p.Dir, "bin", name), 0o700)) //nolint:gosec // It is a program.
	p.Env["PATH"] = filepath.Join(p.Dir, "bin") + string(os.PathListSeparator) + p.Env["PATH"]
}

func read(t *testing.T, folder, name string) string {
	t.Helper()
	content, err := fs.ReadFile(os.DirFS(folder), name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func (p project) set(meter simulator.Meter, limit, used int64) {
	p.t.Helper()
	if err := p.Set(meter, simulator.Count(limit, used)); err != nil {
		p.t.Fatal(err)
	}
}

func (p project) wantUsed(meter simulator.Meter, want int64) {
	p.t.Helper()
	if got := p.Quota(meter).Used; got.IntPart() != want {
		p.t.Fatalf("%s of %v is spent, want %d", got, meter, want)
	}
}

// passes runs a command line that must succeed and print the phrases.
func (p project) passes(commandLine string, phrases ...string) string {
	p.t.Helper()
	return p.expect(true, commandLine, phrases)
}

// fails runs a command line that must fail and print the phrases.
func (p project) fails(commandLine, phrase string, more ...string) string {
	p.t.Helper()
	return p.expect(false, commandLine, append(more, phrase))
}

func (p project) expect(success bool, commandLine string, phrases []string) string {
	p.t.Helper()
	output, err := p.Run(p.t.Context(), strings.Fields(commandLine)...)
	if (err == nil) != success {
		p.t.Fatalf("%s: got error %v, want success = %t\n%s", commandLine, err, success, output)
	}
	for _, phrase := range phrases {
		if !strings.Contains(unwrapped(output), phrase) {
			p.t.Fatalf("%s did not print %q\n%s", commandLine, phrase, output)
		}
	}
	return output
}

// unwrapped also takes out the line breaks of JSON.
func unwrapped(output string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(output, `\n`, " ")), " ")
}

const (
	apply     = "apply -auto-approve"
	destroy   = "destroy -auto-approve"
	noChanges = "plan -detailed-exitcode"
)

// purge is a resource that spends an amount of cdnURLs when it is created.
func purge(name, amount, arguments string) string {
	return fmt.Sprintf(`
		resource "terraform_data" %q {
		  %s
		  provisioner "local-exec" {
		    command = "cdnquota-simulator spend product=aliyun_refresh meter=url amount=${%s}"
		  }
		}
	`, name, arguments, amount)
}

func variable(name, value string) string {
	return fmt.Sprintf("variable %q {\n default = %s\n}\n", name, value)
}

func TestEachBinaryHasOnlyItsOwnFront(t *testing.T) {
	for path, foreign := range map[string][]string{
		box.Provider:                      {"internal/dev/simulator", "internal/command", "spf13/", "golang.org/x/term"},
		filepath.Join(binDir, "cdnquota"): {"internal/dev/simulator", "internal/provider", "framework/providerserver", "grpc."},
	} {
		binary := read(t, filepath.Dir(path), filepath.Base(path))
		for _, name := range foreign {
			if !strings.Contains(binary, "internal/clients/aliyun") || strings.Contains(binary, name) {
				t.Errorf("%s should name the clients' packages and not %s", filepath.Base(path), name)
			}
		}
	}
}

func (p project) must(err error) {
	p.t.Helper()
	if err != nil {
		p.t.Fatal(err)
	}
}
