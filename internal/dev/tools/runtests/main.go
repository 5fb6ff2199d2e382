// Command runtests runs go test, with the given flags, on both of the repository's modules.
// It ends by saying which tests were skipped, and how to run them.
package main

import (
	"context"
	"errors"
	"log"
	"os"
	"os/exec"
	"slices"
)

func main() {
	r := newReport(os.Stdout)
	var err error
	for _, module := range []string{".", "conformance"} {
		err = errors.Join(err, test(module, r))
	}
	r.finish()
	if err != nil {
		log.Fatal(err)
	}
}

func test(module string, r *report) error {
	command := exec.CommandContext(context.Background(), "go", slices.Concat([]string{"test", "-json"}, os.Args[1:], []string{"./..."})...) //nolint:gosec // The makefile gives the flags.
	command.Dir, command.Stderr = module, os.Stderr
	events, err := command.StdoutPipe()
	if err != nil {
		return err
	}
	if err := command.Start(); err != nil {
		return err
	}
	return errors.Join(r.read(events), command.Wait())
}
