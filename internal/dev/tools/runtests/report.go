package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// event is a line of go test -json.
type event struct{ Action, Package, Test, Output string }

// report prints what go test would without -json, and counts the rest.
type report struct {
	out io.Writer
	// running has the output of each test that has not ended, by package.
	running map[string]map[string]string
	// ended counts tests by their last action, and needs the skipped ones by their message.
	ended, needs map[string]int
}

func newReport(out io.Writer) *report {
	return &report{out: out, running: map[string]map[string]string{}, ended: map[string]int{}, needs: map[string]int{}}
}

func (r *report) read(events io.Reader) error {
	for decoder := json.NewDecoder(events); ; {
		var e event
		if err := decoder.Decode(&e); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		r.take(e)
	}
}

var skipMessage = regexp.MustCompile(`_test\.go:\d+: (.*)\n\s*--- SKIP`)

func (r *report) take(e event) {
	if r.running[e.Package] == nil {
		r.running[e.Package] = map[string]string{}
	}
	running := r.running[e.Package]
	switch {
	case e.Test == "" && e.Action == "fail":
		// A panic or a time-out ends a package, and not the test that has its output.
		r.print(strings.Join(slices.Collect(maps.Values(running)), ""))
	case e.Test == "" && e.Output != "PASS\n" && !strings.HasPrefix(e.Output, "?"):
		r.print(e.Output)
	case e.Test == "":
	case e.Action == "output":
		running[e.Test] += e.Output
	case e.Action == "pass" || e.Action == "fail" || e.Action == "skip":
		r.end(e.Action, running[e.Test])
		delete(running, e.Test)
	}
}

func (r *report) end(action, output string) {
	r.ended[action]++
	switch message := skipMessage.FindStringSubmatch(output); {
	case action == "fail":
		r.print(output)
	case action == "skip" && message != nil:
		r.needs[strings.TrimPrefix(message[1], "needs ")]++
	case action == "skip":
		r.needs["something that they do not name"]++
	}
}

func (r *report) finish() {
	r.print(fmt.Sprintf("%d passed, %d failed, %d skipped\n", r.ended["pass"], r.ended["fail"], r.ended["skip"]))
	var groups []string
	for _, need := range slices.Sorted(maps.Keys(r.needs)) {
		groups = append(groups, fmt.Sprintf("%d for lack of %s", r.needs[need], need))
	}
	if len(groups) == 0 {
		groups = []string{"nothing"}
	}
	r.print("Skipped: " + strings.Join(groups, "; ") + ".\n")
}

func (r *report) print(text string) { _, _ = io.WriteString(r.out, text) }
