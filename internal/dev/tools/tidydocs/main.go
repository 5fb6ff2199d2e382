// Command tidydocs rewrites the pages that tfplugindocs has generated in a folder, so that each thing is said once.
package main

import (
	"errors"
	"io/fs"
	"log"
	"os"
	"path"
	"strings"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: tidydocs FOLDER")
	}
	if err := run(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func run(folder string) error {
	root, err := os.OpenRoot(folder)
	if err != nil {
		return err
	}
	defer func() { _ = root.Close() }()
	index, indexErr := root.ReadFile("index.md")
	names, globErr := fs.Glob(root.FS(), "*/*.md")
	if err := errors.Join(indexErr, globErr); err != nil {
		return err
	}
	for _, name := range append(names, "index.md") {
		content, err := root.ReadFile(name)
		if err != nil {
			return err
		}
		page := string(content)
		switch path.Dir(name) {
		case ".":
			page = withoutBlocks(page)
		case "data-sources":
			page = withoutSharedFields(page)
		case "guides":
			page = strings.Replace(page, settingsMark, vendorSettings(string(index)), 1)
		default:
			page = withLinkedBlocks(page)
		}
		if err := root.WriteFile(name, []byte(strings.TrimSpace(page)+"\n"), 0o600); err != nil {
			return err
		}
	}
	return nil
}
