package e2e

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
)

// Each folder in testdata/state holds a configuration and the state that a
// release wrote for it. Never edit one: add a folder when the format changes.
func TestReleasedStateOpensWhole(t *testing.T) {
	t.Parallel()
	releases, err := os.ReadDir("testdata/state")
	if err != nil || len(releases) == 0 {
		t.Fatal("no state to open", err)
	}
	for _, release := range releases {
		t.Run(release.Name(), func(t *testing.T) {
			t.Parallel()
			folder := filepath.Join("testdata/state", release.Name())
			written := read(t, folder, "state.json")
			p := newProjectOf(t, filesOf(t, folder))
			if strings.HasPrefix(p.passes("version"), "OpenTofu") {
				written = strings.ReplaceAll(written, "registry.terraform.io", "registry.opentofu.org")
			}
			p.write("terraform.tfstate", written)

			step, hasStep := upgradeSteps[release.Name()]
			if hasStep {
				p.fails("plan", step.refusal)
				p.write("upgrade_override.tf", step.override)
				p.passes(apply, step.applied)
			}

			// With no quota left, a guard that looked changed would fail the plan.
			p.set(simulator.Meter{Product: "aliyun_dcdn_refresh", Name: "regex"}, 20, 20)
			p.passes(noChanges)
			p.set(simulator.Meter{Product: "aliyun_dcdn_refresh", Name: "regex"}, 20, 0)
			p.passes(apply, "0 added, 0 changed, 0 destroyed")

			after := attributesIn(t, read(t, p.Dir, "terraform.tfstate"))
			for name, value := range attributesIn(t, written) {
				// A summary's wording is free to improve.
				isFree := strings.HasSuffix(name, ".summary") || hasStep && strings.HasPrefix(name, step.edited)
				if after[name] != value && !isFilledIn(name, value) && !isFree {
					t.Errorf("%s was %s and is now %s", name, value, after[name])
				}
			}
		})
	}
}

// upgradeSteps are the changelog's steps for a configuration that a later release refuses.
var upgradeSteps = map[string]struct{ refusal, override, edited, applied string }{
	"0.6.0": {
		refusal: "With `urls`, set `release`", override: `data "cdnquota_purge_batches" "list" { release = "v1" }`,
		edited: "cdnquota_purge_batches.list.", applied: "2 added, 0 changed, 2 destroyed",
	},
}

// isFilledIn allows a figure that a release left null to be known now.
func isFilledIn(name, value string) bool {
	return value == "null" && strings.HasSuffix(name, ".per_call")
}

// attributesIn returns each value in a state by its path, so that attributes added
// since do not count as changes.
func attributesIn(t *testing.T, state string) map[string]string {
	t.Helper()
	var parsed struct {
		Resources []struct {
			Type, Name string
			Instances  []struct{ Attributes json.RawMessage }
		}
	}
	if err := json.Unmarshal([]byte(state), &parsed); err != nil || len(parsed.Resources) == 0 {
		t.Fatal("the state has no resources", err)
	}
	attributes := map[string]string{}
	for _, r := range parsed.Resources {
		flatten(attributes, r.Type+"."+r.Name, r.Instances[0].Attributes)
	}
	return attributes
}

func flatten(into map[string]string, path string, value json.RawMessage) {
	var fields map[string]json.RawMessage
	var elements []json.RawMessage
	switch {
	case json.Unmarshal(value, &fields) == nil && len(fields) > 0:
		for name, field := range fields {
			flatten(into, path+"."+name, field)
		}
	case json.Unmarshal(value, &elements) == nil && len(elements) > 0:
		for i, element := range elements {
			flatten(into, path+"."+strconv.Itoa(i), element)
		}
	default:
		into[path] = string(value)
	}
}
