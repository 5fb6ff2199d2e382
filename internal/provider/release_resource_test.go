package provider

import (
	"fmt"
	"os"
	"testing"
)

// source returns the arguments of a release of dist. More starts with a comma.
func (s *stack) source(more string) string {
	return fmt.Sprintf(`"source_dir": %q%s`, s.dist.Dir, more)
}

func TestAReleaseIsNewOnlyWhenItsFilesOrItsExcludesChange(t *testing.T) {
	const excludes = `, "excludes": ["**/.terragrunt-*"]`
	s := newStack(t)
	for _, step := range []struct {
		name, content, more string
		isNew               bool
	}{
		{"a.js", "A", "", true},
		{"a.js", "A", "", false},
		{"a.js", "B", "", true},
		{"a.js", "B", `, "allow_missing": true`, false},
		{"a.js", "B", excludes, true},
		{"docs/.terragrunt-source-manifest", "another checkout", excludes, false},
	} {
		before := s.release.text("id")
		s.build(step.content, step.name)
		s.release.apply(s.source(step.more))
		if isNew := s.release.text("id") != before; isNew != step.isNew {
			t.Errorf("%+v: the ID is new: %t", step, isNew)
		}
	}
	s.purge.apply(s.afterUpload("1"))
}

func TestAllowMissingKeepsTheLastReleaseAndNothingElse(t *testing.T) {
	const allowed = `, "allow_missing": true`
	s := newStack(t)
	s.removeDist()
	s.release.plan(s.source(allowed), "ERROR", "A first release")
	s.build("A", "a.js")
	s.release.apply(s.source(""))
	id := s.release.text("id")

	s.removeDist()
	s.release.plan(s.source(""), "ERROR", "`allow_missing = true`")
	s.release.apply(s.source(allowed))
	if s.release.text("id") != id {
		t.Error("a missing folder made a new release")
	}
	s.purge.apply(s.afterUpload(id))
	s.release.plan(s.source(allowed+`, "excludes": ["a"]`), "ERROR", "a change to `excludes`")
	s.must(os.Mkdir(s.dist.Dir, 0o750))
	s.release.plan(s.source(allowed), "ERROR", "has no files")
}

func TestTerraformsOwnFilesFailThePlanUnlessTheyAreExcluded(t *testing.T) {
	for _, name := range []string{"terraform.tfstate", "terraform.tfstate.backup", ".terraform.tfstate.lock.info", "infra/.terraform/environment"} {
		s := newStack(t)
		s.build("A", "example.tf", name)
		s.release.plan(s.source(""), "ERROR", name)
		s.release.plan(s.source(`, "excludes": ["**/.terraform/**", "**/*.tfstate*"]`))
	}
}
