// Command terraform-provider-cdnquota serves the provider to Terraform.
package main

import (
	"flag"
	"log"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/provider"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/provider/server"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/version"
)

// builtVersion can be set by the linker.
var builtVersion = version.Number

func main() {
	debug := flag.Bool("debug", false, "wait for Terraform to attach, for use with a debugger")
	flag.Parse()

	if err := server.Serve("registry.terraform.io/"+version.Namespace+"/cdnquota", provider.New(builtVersion), *debug); err != nil {
		log.Fatal(err)
	}
}
