package guard

import (
	"fmt"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
)

// SeeBuiltSite is the advice for files that do not exist during the plan.
const SeeBuiltSite = "If the same apply builds the files, the check must wait for the build. " +
	`See "A site that the same apply builds" in the guide "Gating an upload".`

// WhatIsUnknown names what a block waits for, as in "`site_id` in esa_purge[0]".
func (b Block) WhatIsUnknown() string {
	if len(b.Unknown) == 0 {
		return "the content of the dynamic block " + b.Path.String()
	}
	return catalog.InCode(b.Unknown) + " in " + b.Path.String()
}

// AdviceOnUnknown has a paragraph for each unknown argument, on how to make it known during the plan.
func (b Block) AdviceOnUnknown() string {
	if len(b.Unknown) == 0 {
		return "Give the dynamic block a `for_each` that is known during the plan."
	}
	paragraphs := make([]string, len(b.Unknown))
	for i, name := range b.Unknown {
		paragraphs[i] = fmt.Sprintf(b.adviceFor(name), "`"+name+"`")
	}
	return strings.Join(paragraphs, "\n\n")
}

func (b Block) adviceFor(argument string) (format string) {
	switch {
	case argument == "need" || argument == "keep":
		return "In %s, give each meter an upper bound that is known during the plan."
	case argument == "max_bytes":
		return "Set %s to the lowest value that the limit can have."
	case argument == "bucket":
		return "Write the name in %s, or take it from a variable. If this run creates the bucket, also set `allow_missing = true`."
	case strings.HasSuffix(argument, "_id"):
		return "If this run creates the resource that %s refers to, first apply that resource alone with -target. Otherwise, take the ID from a variable."
	case slices.Contains(b.Product.NeedFrom, argument):
		return "Build the files before the plan, and write their path in %s. " + SeeBuiltSite
	default:
		return "Write the value of %s in the configuration, or take it from a variable."
	}
}
