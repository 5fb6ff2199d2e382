package command

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

// reference is how a message names a setting, an argument or a data source: in backticks,
// perhaps with a value, and perhaps followed by its variables or by the word "block".
var reference = regexp.MustCompile("(\\ban? )?`([a-z][a-z0-9_.]*)(?: = \"?([^`\"]*)\"?)?`(?: \\(or ([A-Z][A-Z0-9_, ]*)\\))?( block)?")

// amountReference names an amount of one meter, as in `keep = { storage = 5 }`.
var amountReference = regexp.MustCompile("`(need|keep|max) = \\{ (\\w+) = (\\d+) \\}`")

// reword puts flags and variables in the place of a message's references.
func (inv *invocation) reword(message string) string {
	if !inv.hasArgumentsInHCL {
		message = amountReference.ReplaceAllString(message, "--$1 $2=$3")
	}
	return reference.ReplaceAllStringFunc(message, func(found string) string {
		parts := reference.FindStringSubmatch(found)
		article, name, value, variables, block := parts[1], parts[2], parts[3], parts[4], parts[5]
		option, isSetting := optionAt(name)
		switch {
		case isSetting:
			return article + inv.spellSetting(name, option, value, variables) + block
		case slices.ContainsFunc(allOptions(), func(o catalog.Option) bool { return strings.HasPrefix(o.Path, name+".") }):
			return "--set " + name + ".NAME=VALUE"
		case inv.hasArgumentsInHCL:
			return found
		case isArgument(name) && value == "true":
			return article + "--" + flagName(name) + block
		case isArgument(name) && value == "false":
			return article + "--" + flagName(name) + "=false" + block
		case isArgument(name):
			return article + strings.TrimSpace("--"+flagName(name)+" "+value) + block
		case name == "cdnquota_"+catalog.BatchesName:
			return article + "'cdnquota batches'" + block
		case strings.HasPrefix(name, "cdnquota_"):
			return article + strings.TrimPrefix(name, "cdnquota_") + block
		default:
			return found
		}
	})
}

var flagInText = regexp.MustCompile(`--([a-z][a-z-]*)`)

// explain words a read's failure. If the advice is to give a flag that this command does not take, it says which command does.
func (inv *invocation) explain(r read) string {
	detail := inv.reword(r.Failure.Detail)
	for _, flag := range flagInText.FindAllStringSubmatch(detail, -1) {
		hasFlag := func(a catalog.Argument) bool { return flagName(a.Name) == flag[1] }
		isProducts := flag[1] == "profile" || slices.ContainsFunc(r.Product.Arguments, hasFlag)
		if isProducts && inv.flags.Lookup(flag[1]) == nil {
			return fmt.Sprintf("%s\n\nTo give %s, name the product too: cdnquota status %s %[2]s VALUE", detail, flag[0], r.Product.Name)
		}
	}
	return detail
}

// spellSetting prefers the variables that the message gave, which are those of the brand in use.
func (inv *invocation) spellSetting(path string, option catalog.Option, value, variables string) string {
	ways := option.Variables[:min(len(option.Variables), 1)]
	if variables != "" {
		ways = strings.Split(variables, ", ")
	}
	_, isWritten := inv.written[path]
	switch {
	case option.Name() == "profile" && isWritten:
		return "--profile"
	case option.Name() == "profile":
		ways = append([]string{"--profile"}, ways...)
	case isWritten || len(ways) == 0:
		ways = []string{"--set " + path}
	}
	first := ways[0]
	if value != "" {
		first += "=" + value
	}
	if len(ways) == 1 {
		return first
	}
	return first + " (or " + strings.Join(ways[1:], ", ") + ")"
}

func isArgument(name string) bool {
	arguments := slices.Concat(catalog.BatchesArguments.Arguments, catalog.PurgeArguments)
	for _, p := range catalog.Products {
		arguments = append(arguments, p.Arguments...)
	}
	isAmount := slices.Contains([]string{"need", "keep", "max", "per_call"}, name)
	return isAmount || slices.ContainsFunc(arguments, func(a catalog.Argument) bool { return a.Name == name })
}

// forHelp also drops the backticks that are left, in which the flag library would find a value's name.
func (inv *invocation) forHelp(description string) string {
	return strings.ReplaceAll(inv.reword(description), "`", "")
}

func firstSentence(text string) string {
	first, _, _ := strings.Cut(text, ". ")
	return strings.TrimSuffix(first, ".") + "."
}

// sentence gives an error's text a full stop, unless it ends in a question.
func sentence(text string) string {
	text = strings.TrimSpace(text)
	if strings.HasSuffix(text, "?") {
		return text
	}
	return strings.TrimSuffix(text, ".") + "."
}

func capitalised(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

func (inv *invocation) printCredentials(outcome session.Outcome) {
	if outcome.Origin != "" {
		inv.errOut.Paragraph("\n"+inv.reword(outcome.Credentials()), "")
	}
}
