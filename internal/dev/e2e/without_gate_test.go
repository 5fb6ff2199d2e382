package e2e

import (
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclwrite"
)

// withoutGate makes the edits of the section "Remove the provider". It keeps the batches, which are no gate.
func withoutGate(t *testing.T, code string) string {
	t.Helper()
	file, problems := hclwrite.ParseConfig([]byte(code), "main.tf", hcl.InitialPos)
	if problems.HasErrors() {
		t.Fatal(problems)
	}
	removeGates(file.Body())
	edited := string(file.Bytes())
	if gateInCode.MatchString(edited) {
		t.Fatalf("a gate is left:\n%s", edited)
	}
	return edited
}

func removeGates(body *hclwrite.Body) {
	if after := body.GetAttribute("depends_on"); after != nil && strings.Contains(string(after.BuildTokens(nil).Bytes()), "cdnquota_") {
		body.RemoveAttribute("depends_on")
	}
	for _, block := range body.Blocks() {
		labels := strings.Join(block.Labels(), " ")
		switch kind := block.Type(); {
		case strings.HasPrefix(labels, "cdnquota_") && !strings.Contains(labels, "purge_batches"), kind == "precondition", kind == "action_trigger",
			kind == "provisioner" && gateInCode.Match(block.BuildTokens(nil).Bytes()):
			body.RemoveBlock(block)
		default:
			removeGates(block.Body())
		}
	}
}

func TestTheProviderIsRemovedAsTheGuideSays(t *testing.T) {
	t.Parallel()
	before, after, _ := strings.Cut(strings.NewReplacer("- ", "", "+ ", "").Replace(blocksIn(t, "docs/guides/gating-a-release.md", "diff")[0]), "\n")
	config := strings.Replace(read(t, examples, "gating/guard-triggers/main.tf"), "triggers_replace = var.release", before, 1)
	p := newProject(t, config)
	p.passes(apply)
	p.Close()
	config = withoutGate(t, strings.Replace(config, before, after, 1))
	p.write("main.tf", config)
	p.passes(apply, "0 added, 0 changed, 1 destroyed")
	_, config, _ = strings.Cut(config, "\n}\n")
	p.write("main.tf", config)
	p.passes("init")
	if output := p.passes("providers") + p.passes(noChanges); strings.Contains(output, "cdnquota") {
		t.Error(output)
	}
}
