package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

const batchesConfig = `
variable "urls" { type = list(string) }

data "cdnquota_purge_batches" "site" {
  product   = "aliyun_refresh"
  urls      = var.urls
  release   = "v1"
  base_urls = ["https://cdn.example.com/"]
  max       = { url = 500, directory = 20 }
}

resource "terraform_data" "purge" {
  for_each = data.cdnquota_purge_batches.site.batches
  input    = each.value.targets
}

resource "cdnquota_guard" "purge" {
  for_each = data.cdnquota_purge_batches.site.batches
  watches  = [terraform_data.purge[each.key].id]

  aliyun_refresh {
    need = each.value.need
  }
}

output "summary" { value = data.cdnquota_purge_batches.site.summary }
`

// passAsBatches takes the URLs of the workspace that was refused.
func passAsBatches(ctx context.Context, box *sandbox.Sandbox, clouds *simulator.Simulator, refused *sandbox.Workspace) error {
	urls, readErr := os.ReadFile(filepath.Join(refused.Dir, "terraform.tfvars.json"))
	workspace, err := box.NewWorkspace(clouds.Environment())
	if err := errors.Join(readErr, err); err != nil {
		return err
	}
	if err := errors.Join(workspace.Write("main.tf", sandbox.Requirements+batchesConfig), workspace.Write("terraform.tfvars.json", string(urls))); err != nil {
		return err
	}
	if _, err := workspace.MustRun(ctx, "init"); err != nil {
		return err
	}
	fmt.Print("\n==> The same URLs as batches, with the same quota left.\n")
	output, err := workspace.MustRun(ctx, "apply", "-auto-approve")
	fmt.Print(output)
	return err
}
