// Package sandbox runs real Terraform or OpenTofu against a fresh build of the
// provider, apart from the user's own settings and credentials. The demo, the
// benchmark and the end-to-end tests share it.
package sandbox

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/hashicorp/go-version"
	"github.com/hashicorp/hc-install/product"
	"github.com/hashicorp/hc-install/releases"
)

const (
	// CLIVariable names the CLI to use. terraform-plugin-testing reads it too.
	CLIVariable = "TF_ACC_TERRAFORM_PATH"

	// pinnedVersion has actions, so that the tests of the recommended gate run.
	pinnedVersion = "1.15.9"
)

// FindCLI returns the path of the CLI that CLIVariable names, or else of
// terraform or tofu on PATH.
func FindCLI() (string, error) {
	candidates := []string{"terraform", "tofu"}
	if named := os.Getenv(CLIVariable); named != "" {
		candidates = []string{named}
	}
	for _, candidate := range candidates {
		if found, err := exec.LookPath(candidate); err == nil {
			return filepath.Abs(found)
		}
	}
	return "", fmt.Errorf("found no %s; `make test` fetches Terraform if %s is not set", strings.Join(candidates, " or "), CLIVariable)
}

// EnsureCLI returns the CLI that CLIVariable names. Otherwise it takes the pinned Terraform
// if that has been fetched, then one on PATH, and fetches the pinned one as a last resort.
func EnsureCLI(ctx context.Context) (string, error) {
	_, notFetched := exec.LookPath(filepath.Join(pinnedFolder, product.Terraform.BinaryName()))
	if found, err := FindCLI(); err == nil && notFetched != nil || os.Getenv(CLIVariable) != "" {
		return found, err
	}
	return PinnedCLI(ctx)
}

var pinnedFolder = filepath.Join(".tools", "terraform-"+pinnedVersion)

// PinnedCLI returns the pinned Terraform, which it downloads once into the working folder.
func PinnedCLI(ctx context.Context) (string, error) {
	folder, err := filepath.Abs(pinnedFolder)
	if err != nil {
		return "", err
	}
	if kept, err := exec.LookPath(filepath.Join(folder, product.Terraform.BinaryName())); err == nil {
		return kept, nil
	}
	if err := os.MkdirAll(folder, 0o750); err != nil {
		return "", err
	}
	fmt.Fprintln(os.Stderr, "Fetching Terraform", pinnedVersion, "into", folder)
	release := &releases.ExactVersion{
		Product: product.Terraform, Version: version.Must(version.NewVersion(pinnedVersion)), InstallDir: folder, Timeout: 5 * time.Minute,
	}
	return release.Install(ctx)
}

// IsOpenTofu reports whether the CLI at path is OpenTofu.
func IsOpenTofu(path string) bool { return strings.HasPrefix(filepath.Base(path), "tofu") }

// HasActions reports whether the CLI at path is Terraform 1.14 or later.
func HasActions(ctx context.Context, path string) (bool, error) {
	return IsTerraformFrom(ctx, path, "1.14.0")
}

// IsTerraformFrom reports whether the CLI at path is Terraform of that version or later.
func IsTerraformFrom(ctx context.Context, path, least string) (bool, error) {
	command := exec.CommandContext(ctx, path, "version", "-json")
	command.Env = []string{"CHECKPOINT_DISABLE=1", "TF_CLI_CONFIG_FILE=" + os.DevNull, "HOME=" + os.TempDir()}
	output, err := command.Output()
	if err != nil {
		return false, err
	}
	var about struct {
		Version *version.Version `json:"terraform_version"`
	}
	if err := json.Unmarshal(output, &about); err != nil {
		return false, err
	}
	return !IsOpenTofu(path) && about.Version.Core().GreaterThanOrEqual(version.Must(version.NewVersion(least))), nil
}

// IsolateProcess prepares this process for terraform-plugin-testing: it names the
// CLI, so that none is downloaded, and gives it an empty configuration in folder.
func IsolateProcess(folder string) error {
	cli, err := FindCLI()
	if err != nil {
		return err
	}
	variables := map[string]string{
		CLIVariable: cli, "TF_CLI_CONFIG_FILE": filepath.Join(folder, "empty.tfrc"), "CHECKPOINT_DISABLE": "1",
	}
	if IsOpenTofu(cli) {
		variables["TF_ACC_PROVIDER_HOST"], variables["TF_ACC_PROVIDER_NAMESPACE"] = "registry.opentofu.org", "hashicorp"
	}
	err = os.WriteFile(variables["TF_CLI_CONFIG_FILE"], nil, 0o600)
	for name, value := range variables {
		err = errors.Join(err, os.Setenv(name, value))
	}
	return err
}
