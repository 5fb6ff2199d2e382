package e2e

import (
	"archive/zip"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// hostInCode matches a string that ends in a domain or is an address, and gives that domain or address.
var hostInCode = regexp.MustCompile(`"[\w.:/-]*?([\w-]+\.(?:com|cn|eu)|\d+\.\d+\.\d+\.\d+)"`)

func TestTheSecurityReviewNamesEveryDomainOfTheClients(t *testing.T) {
	page := read(t, repository, "docs/guides/security-review.md")
	sources, _ := fs.Glob(os.DirFS(repository), "internal/clients/*/*.go")
	domains := map[string]bool{}
	for _, source := range sources {
		for _, found := range hostInCode.FindAllStringSubmatch(read(t, repository, source), -1) {
			if domain := found[1]; !strings.HasSuffix(source, "_test.go") && domain != "example.com" {
				domains[domain] = true
				if !strings.Contains(page, domain+"`") {
					t.Errorf("the page lacks %s, from %s", domain, source)
				}
			}
		}
	}
	if len(domains) < 10 {
		t.Errorf("found only %v", domains)
	}
}

func TestThePlanAndTheStateKeepWhatTheSecurityReviewSays(t *testing.T) {
	t.Parallel()
	p := newLaggingBucket(t, `
		provider "cdnquota" {
		  aliyun {
		    access_key = "written-id"
		    secret_key = "written-secret"
		  }
		}
		data "cdnquota_huawei_refresh" "q" {}`+"\n"+asTrigger.guarding(sending("dist", "argument")), map[string]int{"dist/a": 1}, []simulator.Object{{Key: "object-name", Size: 123}})
	p.AddKey(simulator.Key{ID: "written-id", Secret: "written-secret", Owner: simulator.User})
	p.passes("plan -out=saved")
	p.passes("apply saved")

	archive, err := zip.OpenReader(filepath.Join(p.Dir, "saved"))
	p.must(err)
	defer func() { _ = archive.Close() }()
	var plan string
	for _, file := range archive.File {
		content, err := fs.ReadFile(archive, file.Name)
		p.must(err)
		plan += string(content)
	}
	state := read(t, p.Dir, "terraform.tfstate")
	for text, want := range map[string][2]bool{
		"argument": {true, true}, "No quota is needed from Huawei": {true, true}, "written-secret": {true, false},
		simulator.KeyID: {}, simulator.KeySecret: {}, "HW_ACCESS_KEY": {}, "SIM-": {}, "object-name": {}, "877 bytes": {},
	} {
		if got := [2]bool{strings.Contains(plan, text), strings.Contains(state, text)}; got != want {
			t.Errorf("%q is in the plan and the state: %v, want %v", text, got, want)
		}
	}
}
