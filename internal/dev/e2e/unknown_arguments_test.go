package e2e

import (
	"fmt"
	"maps"
	"regexp"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

func TestEachUnknownArgumentIsNamedWithAdviceThatFitsIt(t *testing.T) {
	t.Parallel()
	const bound, target, write, build = "upper bound", "alone with -target", "Write the value", "Build the files"
	advice := map[string]string{
		"need": bound, "keep": bound, "max_bytes": "lowest value", "bucket": "allow_missing = true", "source_dir": build, "source_file": build,
		"site_id": target, "instance_id": target, "zone_id": target, "domain_id": target, "project_id": target,
		"region": write, "area": write, "api_version": write, "meters": write, "quota_names": write, "quota_types": write,
		"prefix": write, "excludes": write, "skip_unchanged": write, "allow_missing": write,
	}
	config, wanted := "resource \"terraform_data\" \"late\" { input = 1 }\n", map[string]string{}
	add := func(block string) {
		config += fmt.Sprintf("resource \"cdnquota_guard\" \"g%d\" {\nwatches = [terraform_data.late.id]\n%s\n}\n", len(wanted), block)
	}
	for _, read := range probe.OnePerProduct() {
		unknown := map[string]string{"need": "jsondecode(terraform_data.late.id)", "keep": fmt.Sprintf("{ %s = terraform_data.late.output }", read.Counter.Name)}
		for _, argument := range read.Product().Arguments {
			unknown[argument.Name] = map[bool]string{false: "terraform_data.late.id", true: "[terraform_data.late.id]"}[argument.Kind == catalog.TextList]
		}
		for name := range maps.Keys(unknown) {
			others := regexp.MustCompile(`(?m)^`+name+` = .*$`).ReplaceAllString(read.Body("1"), "")
			add(fmt.Sprintf("%s {\n%s%s = %s\n}", read.Name, others, name, unknown[name]))
			wanted[fmt.Sprintf("`%s` in %s[0].", name, read.Name)] = advice[name]
			if advice[name] == "" {
				t.Errorf("this test has no advice for %s", name)
			}
		}
	}
	add("dynamic \"esa_purge\" {\nfor_each = split(\",\", terraform_data.late.id)\ncontent {\nsite_id = esa_purge.value\nneed = { url = 1 }\n}\n}")
	wanted["the dynamic block esa_purge"] = "a `for_each` that is known"

	said := newProject(t, config).diagnostics()
	for subject, phrase := range wanted {
		_, after, _ := strings.Cut(said, subject)
		if detail, _, _ := strings.Cut(after, "error: "); !strings.Contains(detail, phrase) || strings.Contains(detail, bound) != (phrase == bound) {
			t.Errorf("%s: want %q in %q", subject, phrase, detail)
		}
	}
}

func TestAnUnknownIDPassesOnceItsResourceIsApplied(t *testing.T) {
	t.Parallel()
	p := newRelease(t, "resource \"terraform_data\" \"site\" { input = 7 }\n"+asWatcher.guarding(release{
		name: "purge", blocks: "esa_purge {\nsite_id = terraform_data.site.output\nneed = { url = 1 }\n}", command: "true",
	}))
	p.fails("plan", "`site_id` in esa_purge[0]", "-target")
	p.passes(apply + " -target=terraform_data.site")
	p.passes(apply)
}
