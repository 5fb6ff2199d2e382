// Command namespace gives the provider the address of another GitHub owner. Run it from the repository's root.
package main

import (
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"regexp"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/version"
)

var ownerForm = regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`)

// places have the address. The state of earlier releases in the tests is not among them, and must keep its address.
var places = []string{"internal/version/version.go", "README.md", "README.zh-CN.md", "examples", "templates", "docs"}

func main() {
	if len(os.Args) != 2 || !ownerForm.MatchString(strings.ToLower(os.Args[1])) {
		log.Fatal("usage: make namespace OWNER=NAME, where NAME is the GitHub user or organisation that owns the repository")
	}
	if err := rename(strings.ToLower(os.Args[1])); err != nil {
		log.Fatal(err)
	}
}

func rename(owner string) (err error) {
	var pairs []string
	for _, form := range []string{`const Namespace = "%s"`, `"%s/cdnquota"`, `.io\%s\cdnquota\`} {
		pairs = append(pairs, fmt.Sprintf(form, version.Namespace), fmt.Sprintf(form, owner))
	}
	replacer := strings.NewReplacer(pairs...)

	root, err := os.OpenRoot(".")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, root.Close()) }()
	for _, place := range places {
		err = errors.Join(err, fs.WalkDir(root.FS(), place, func(name string, entry fs.DirEntry, err error) error {
			// A folder in which someone has tried an example also has Terraform's own files.
			if err != nil || !entry.Type().IsRegular() || !sourceFile.MatchString(name) {
				return err
			}
			return rewrite(root, name, replacer)
		}))
	}
	return err
}

var sourceFile = regexp.MustCompile(`\.(go|md|tmpl|tf)$`)

func rewrite(root *os.Root, name string, replacer *strings.Replacer) error {
	before, err := root.ReadFile(name)
	after := replacer.Replace(string(before))
	if err != nil || after == string(before) {
		return err
	}
	fmt.Println("Changed", name)
	return root.WriteFile(name, []byte(after), 0o600)
}
