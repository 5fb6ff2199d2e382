// Command findcli prints the path of Terraform or OpenTofu, and first fetches
// Terraform if there is neither.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/testkit/sandbox"
)

func main() {
	cli, err := sandbox.EnsureCLI(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(cli)
}
