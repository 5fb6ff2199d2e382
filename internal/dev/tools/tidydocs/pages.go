package main

import (
	"regexp"
	"strings"
)

const (
	// settingsMark is where the vendors' settings go in a guide.
	settingsMark = "<!-- vendor settings -->"
	firstBlock   = `<a id="nestedblock--`
	figure       = "- `(?:limit|per_call|remaining|used)` \\(Number\\) .*\n"
	// blockLine has a block's name and its description.
	blockLine = "- `(\\w+)` \\(Block[^)]*\\) (.*) \\(see \\[below for nested schema\\]\\(#nestedblock--(\\S+)\\)\\)\n"
)

var (
	block        = regexp.MustCompile(blockLine)
	blockHeading = regexp.MustCompile("\n*<a id=\"nestedblock--(\\S+)\"></a>\n### Nested Schema for (`.*`)\n\nOptional:\n")
	meterSection = regexp.MustCompile("\n*<a id=\"(nestedatt--\\w+)\"></a>\n### .*\n\nRead-Only:\n\n(?:" + figure + "){4}(\n|$)")
	figureLine   = regexp.MustCompile("(?m)^(- `(?:limit|per_call|remaining|used)` \\(Number\\)) .*$")
	nestedLink   = regexp.MustCompile(` \(see \[below for nested schema\]\(#nestedatt--\w+\)\)`)
	sharedLine   = regexp.MustCompile("(?m)^(- `(?:need|keep|sufficient|summary)` \\([\\w ]+\\)) .*$")
)

// withoutBlocks leaves the provider's own arguments on the first page.
func withoutBlocks(page string) string {
	page, _, _ = strings.Cut(page, firstBlock)
	return block.ReplaceAllString(page, "")
}

// vendorSettings gives each block of the first page a heading, with the block's description below that.
func vendorSettings(index string) string {
	descriptions := map[string]string{}
	for _, found := range block.FindAllStringSubmatch(index, -1) {
		descriptions[found[3]] = found[2]
	}
	_, rest, _ := strings.Cut(index, firstBlock)
	sections := block.ReplaceAllString(firstBlock+rest, "")
	return strings.TrimSpace(blockHeading.ReplaceAllStringFunc(sections, func(heading string) string {
		found, level := blockHeading.FindStringSubmatch(heading), "## "
		if strings.Contains(found[2], ".") {
			level = "### "
		}
		return "\n\n" + level + found[2] + "\n\n" + descriptions[found[1]] + "\n"
	}))
}

// withLinkedBlocks sends the reader of a resource's page to the data source that has the same arguments. It drops the nested schemas.
func withLinkedBlocks(page string) string {
	page, _, _ = strings.Cut(page, firstBlock)
	page = nestedLink.ReplaceAllString(page, "")
	return block.ReplaceAllString(page, "- [`$1`](../data-sources/$1.md#schema) (Block List)\n")
}

// withoutSharedFields links the fields that every quota has to their one description, on the first page.
func withoutSharedFields(page string) string {
	const link = "[What every quota has](../index.md#what-every-quota-has)"
	if !strings.Contains(page, "- `sufficient` ") {
		return page
	}
	for _, section := range meterSection.FindAllStringSubmatch(page, -1) {
		attribute := regexp.MustCompile(`\(Attributes\) (.*) \(see \[below for nested schema\]\(#` + section[1] + `\)\)`)
		page = attribute.ReplaceAllString(page, "(Meter) $1")
	}
	page = figureLine.ReplaceAllString(sharedLine.ReplaceAllString(meterSection.ReplaceAllString(page, "\n"), "$1"), "$1")
	return strings.Replace(page, "## Schema\n", "## Schema\n\n"+link+" describes meters and the common fields.\n", 1)
}
