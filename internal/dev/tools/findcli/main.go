// Command findcli prints the path of Terraform or OpenTofu, and first fetches
// Terraform if there is neither.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/sandbox"
)

func main() {
	pinned := flag.Bool("pinned", false, "take the pinned Terraform, whatever is on PATH")
	flag.Parse()
	find := sandbox.EnsureCLI
	if *pinned {
		find = sandbox.PinnedCLI
	}
	cli, err := find(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(cli)
}
