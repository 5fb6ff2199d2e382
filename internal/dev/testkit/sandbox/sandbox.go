package sandbox

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/version"
)

// Module is the provider's import path.
const Module = "github.com/cdnquota/terraform-provider-cdnquota"

// testNamespace is in the tests' configurations and saved states, whoever owns the repository.
const testNamespace = "cdnquota"

// Requirements is the block by which a configuration finds the provider.
const Requirements = `
terraform {
  required_providers {
    cdnquota = { source = "cdnquota/cdnquota" }
  }
}
`

// Sandbox is a temporary folder with a provider mirror and a home of its own.
type Sandbox struct {
	cli, root string
	// Provider is the path of the provider's binary.
	Provider string
}

// New builds the provider in mainPackage, and mirrors it under each of its addresses.
// The provider has the race detector if this program has it. The caller calls Remove.
func New(ctx context.Context, cli, mainPackage string) (*Sandbox, error) {
	root, err := os.MkdirTemp("", "cdnquota-")
	if err != nil {
		return nil, err
	}
	s := &Sandbox{cli: cli, root: root}

	for _, namespace := range slices.Compact([]string{version.Namespace, testNamespace}) {
		if err == nil {
			s.Provider, err = s.build(ctx, mainPackage, s.mirrored(namespace+"/cdnquota", version.Number), hasRaceDetector())
		}
	}
	if err == nil {
		config := fmt.Sprintf("provider_installation {\n  filesystem_mirror {\n    path = %q\n  }\n}\n", filepath.Join(root, "mirror"))
		err = os.WriteFile(s.cliConfig(), []byte(config), 0o600)
	}
	if err != nil {
		return nil, errors.Join(err, s.Remove())
	}
	return s, nil
}

// mirrored is the place in the sandbox of a provider's binary.
func (s *Sandbox) mirrored(source, number string) string {
	registry := "registry.terraform.io"
	if IsOpenTofu(s.cli) {
		registry = "registry.opentofu.org"
	}
	return filepath.Join("mirror", registry, source, number, runtime.GOOS+"_"+runtime.GOARCH, "terraform-provider-"+path.Base(source)+"_v"+number)
}

// Mirror offers another provider's binary, under a version that meets any lower bound.
func (s *Sandbox) Mirror(source, binary string) error {
	link := filepath.Join(s.root, s.mirrored(source, "1.999.0"))
	target, err := filepath.Abs(binary)
	return errors.Join(err, os.MkdirAll(filepath.Dir(link), 0o750), os.Symlink(target, link))
}

func (s *Sandbox) cliConfig() string { return filepath.Join(s.root, "cli.tfrc") }

// Remove deletes the sandbox and its workspaces.
func (s *Sandbox) Remove() error { return os.RemoveAll(s.root) }

// Build compiles a main package into the sandbox and returns the binary's path.
func (s *Sandbox) Build(ctx context.Context, mainPackage, name string) (string, error) {
	return s.build(ctx, mainPackage, name, false)
}

func hasRaceDetector() bool {
	info, _ := debug.ReadBuildInfo()
	return info != nil && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

// Races returns the first report of a data race in any provider that has run.
func (s *Sandbox) Races() error {
	reports, err := filepath.Glob(filepath.Join(s.root, "race.*"))
	if err != nil || len(reports) == 0 {
		return err
	}
	report, err := os.ReadFile(reports[0])
	return errors.Join(err, fmt.Errorf("the provider has a data race:\n%s", report))
}

func (s *Sandbox) build(ctx context.Context, mainPackage, name string, detectsRaces bool) (string, error) {
	binary := filepath.Join(s.root, name)
	if runtime.GOOS == "windows" {
		binary += ".exe"
	}
	build := exec.CommandContext(ctx, "go", "build", "-trimpath", "-ldflags=-s -w", fmt.Sprint("-race=", detectsRaces), "-o", binary, mainPackage) //nolint:gosec // Callers name packages of this module.
	build.Env = append(os.Environ(), "CGO_ENABLED="+map[bool]string{true: "1", false: "0"}[detectsRaces])
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("building %s: %w\n%s", mainPackage, err, output)
	}
	return binary, nil
}

// Workspace is a root module in the sandbox.
type Workspace struct {
	Dir string
	// Env is the whole environment of each run.
	Env map[string]string
	cli string
}

// NewWorkspace returns an empty workspace whose runs get the variables, and of
// this process's environment only what the system needs.
func (s *Sandbox) NewWorkspace(variables map[string]string) (*Workspace, error) {
	dir, err := os.MkdirTemp(s.root, "workspace-")
	if err != nil {
		return nil, err
	}
	env := map[string]string{
		"HOME": dir, "USERPROFILE": dir, "APPDATA": dir,
		"TF_CLI_CONFIG_FILE": s.cliConfig(), "CHECKPOINT_DISABLE": "1", "TF_IN_AUTOMATION": "1", "TF_INPUT": "0",
		"TF_CLI_ARGS": "-no-color",
		// Terraform hides what a provider prints, and a test that expects a failure would pass over a crash.
		"GORACE": "atexit_sleep_ms=0 log_path='" + filepath.Join(s.root, "race") + "'",
	}
	for _, name := range []string{"PATH", "TMPDIR", "TEMP", "SYSTEMROOT", "COMSPEC"} {
		if value, set := os.LookupEnv(name); set {
			env[name] = value
		}
	}
	maps.Copy(env, variables)
	return &Workspace{Dir: dir, Env: env, cli: s.cli}, nil
}

// Write puts a file in the workspace.
func (w *Workspace) Write(name, content string) error {
	file := filepath.Join(w.Dir, name)
	if err := os.MkdirAll(filepath.Dir(file), 0o750); err != nil {
		return err
	}
	return os.WriteFile(file, []byte(content), 0o600)
}

// Run runs the CLI and returns all that it printed. Ending ctx interrupts it as
// Ctrl-C would, so that it stops its providers.
func (w *Workspace) Run(ctx context.Context, args ...string) (string, error) {
	output, err := w.Command(ctx, w.cli, args...).CombinedOutput()
	return string(output), err
}

// Command prepares any program to run in the workspace as Run does.
func (w *Workspace) Command(ctx context.Context, program string, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, program, args...) //nolint:gosec // Running it is the purpose.
	command.Dir, command.WaitDelay = w.Dir, 30*time.Second
	command.Cancel = func() error { return command.Process.Signal(os.Interrupt) }
	for name, value := range w.Env {
		command.Env = append(command.Env, name+"="+value)
	}
	return command
}

// WriteSite fills a folder of the workspace with files of one size and of different
// content, a hundred to a subfolder. SiteFile names them.
func (w *Workspace) WriteSite(folder string, files, size int) error {
	content := bytes.Repeat([]byte{0xFF}, size)
	for i := range files {
		copy(content, strconv.Itoa(i))
		if err := w.Write(filepath.Join(folder, SiteFile(i)), string(content)); err != nil {
			return err
		}
	}
	return nil
}

// SiteFile is the name of one of WriteSite's files.
func SiteFile(i int) string { return fmt.Sprintf("assets/%04d/page-%06d.bin", i/100, i) }

// MustRun is Run for a step that has to succeed. Its error carries the output.
func (w *Workspace) MustRun(ctx context.Context, args ...string) (string, error) {
	output, err := w.Run(ctx, args...)
	if err != nil {
		return output, fmt.Errorf("%s %s: %w\n%s", filepath.Base(w.cli), strings.Join(args, " "), err, output)
	}
	return output, nil
}
