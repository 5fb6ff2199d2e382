package e2e

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestValidatePutsEachErrorOnTheLineAtFault(t *testing.T) {
	t.Parallel()
	config := read(t, "testdata", "invalid.tf")
	want := map[int]string{}
	for i, line := range strings.Split(config, "\n") {
		if _, expected, found := strings.Cut(line, " # "); found {
			want[i+1] = expected
		}
	}

	// Terraform validates nothing under a provider block that has an error.
	providerBlock, rest, _ := strings.Cut(config, "\n\n")
	blankLines := strings.Repeat("\n", strings.Count(providerBlock, "\n")+2)
	got := map[int]string{}
	for _, part := range []string{providerBlock + "\n" + `data "cdnquota_ufile" "q" {}`, blankLines + rest} {
		var report struct {
			Diagnostics []struct {
				Detail string
				Range  struct{ Start struct{ Line int } }
			}
		}
		if err := json.Unmarshal([]byte(newProject(t, part).fails("validate -json", `"valid": false`)), &report); err != nil {
			t.Fatal(err)
		}
		for _, diagnostic := range report.Diagnostics {
			got[diagnostic.Range.Start.Line] += diagnostic.Detail
		}
	}

	for line, expected := range want {
		if !strings.Contains(got[line], expected) {
			t.Errorf("line %d: got %q, want %q", line, got[line], expected)
		}
	}
	for line, detail := range got {
		if want[line] == "" {
			t.Errorf("line %d: unexpected error %q", line, detail)
		}
	}
}

func TestValuesUnknownAtPlanAreValidatedAtApply(t *testing.T) {
	t.Parallel()
	p := newProject(t, `
		resource "terraform_data" "late" { input = { area = "mainland", need = { urls = 1 } } }
		data "cdnquota_tencent_purge" "q" {
		  area        = terraform_data.late.output.area
		  api_version = "2.0"
		}
		resource "cdnquota_guard" "g" {
		  aliyun_refresh { need = terraform_data.late.output.need }
		}`)
	p.fails(apply, `area = "overseas"`, `no meter "urls"`)
	if len(p.Calls()) > 0 {
		t.Errorf("made calls %v", p.Calls())
	}
}
