package session

import (
	"cmp"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

const ownPrefix = "CDNQUOTA_"

// checkVariables finds the environment's variables that were meant for cdnquota, and that it does
// not read. One that tries to choose or to check an account or a host is an error, because the run would use another in its place.
func checkVariables(environ []string, values settings.Values) (warnings []catalog.Notice, _ error) {
	options := catalog.Settings().AllOptions()
	var own []string
	for _, option := range options {
		isForeign := func(name string) bool { return !strings.HasPrefix(name, ownPrefix) }
		own = append(own, slices.DeleteFunc(slices.Clone(option.Variables), isForeign)...)
	}
	for _, variable := range slices.Sorted(slices.Values(environ)) {
		name, _, _ := strings.Cut(variable, "=")
		upper := strings.ToUpper(settings.Trim(name))
		rest, hasPrefix := strings.TrimPrefix(upper, ownPrefixOrTypo(upper)), strings.HasPrefix(upper, ownPrefix)
		if rest == upper && !strings.Contains(settings.Fold(upper), "allowedaccount") {
			continue
		}
		isOurs, nearest := rest != upper, settings.Nearest(own, name)
		var advice string
		vendor := vendorIn(rest)
		switch {
		case slices.Contains(own, name) || runtime.GOOS == "windows" && slices.Contains(own, strings.ToUpper(name)):
		// These are not mistakes. CDNQUOTA_TEST_* belongs to our own tests, and CI scripts often keep the version to install in
		// CDNQUOTA_VERSION.
		case hasPrefix && (strings.HasPrefix(rest, "TEST_") || rest == "VERSION"):
		case isOurs && (allowedAccounts.MatchString(nearest) || allowedAccounts.MatchString(rest)):
			return nil, uncheckedAccountError(name, vendor)
		// Without our prefix, the variable can be another tool's. It does no harm once the account is checked.
		case !isOurs && vendor != nil:
			if vendor.AllowedAccounts.Path != "" && values.Where(vendor.AllowedAccounts) == "" {
				return nil, uncheckedAccountError(name, vendor)
			}
			advice = proofAdvice(vendor) + "."
		case hasPrefix:
			advice = cmp.Or(settingAdvice(options, rest), renameAdvice(nearest), "Correct its name, or unset it.")
		case isOurs:
			advice = renameAdvice(nearest)
		}
		switch {
		case advice == "":
		case isOurs && (vendor != nil || nearest == catalog.Endpoint.Variables[0]):
			return nil, fmt.Errorf("%s is not an environment variable that cdnquota reads, so another account or host could be used. %s%s",
				settings.Trim(name), blankAdvice(name), strings.TrimSuffix(advice, "."))
		default:
			warnings = append(warnings, catalog.Notice{
				Title:  "Unknown environment variable " + name,
				Detail: "cdnquota does not read this variable, so it has no effect. " + blankAdvice(name) + advice,
			})
		}
	}
	return warnings, nil
}

// allowedAccounts matches the ways to name the allowed accounts, and no setting of a role or an account's type.
var allowedAccounts = regexp.MustCompile(`ALLOWED$|ALLOW.*(ACC|UIN|[_-]U?IDS?$)|ACCOUNTS|ACCOUNT.*LIST|^([A-Z]+[_-]){0,2}ACCOUNT([_-]?IDS?)?$`)

// ownPrefixOrTypo returns the start of the name that was meant to be our prefix, or "".
func ownPrefixOrTypo(upper string) string {
	couldBeOurs := strings.HasPrefix(upper, "CD") && len(upper) >= len(ownPrefix)
	if couldBeOurs && settings.Nearest([]string{ownPrefix}, upper[:len(ownPrefix)]) != "" {
		return upper[:len(ownPrefix)]
	}
	return ""
}

// vendorIn takes a variable's name less the prefix, and returns the vendor that it starts with, or nil.
func vendorIn(rest string) *catalog.Vendor {
	brand, _, _ := strings.Cut(rest, "ALLOW")
	brand, _, _ = strings.Cut(brand, "ACCOUNT")
	firstWord, _, _ := strings.Cut(brand, "_")
	return cmp.Or(catalog.VendorNamed(brand), catalog.VendorNamed(firstWord))
}

func uncheckedAccountError(name string, vendor *catalog.Vendor) error {
	return fmt.Errorf("%s is not an environment variable that cdnquota reads, so the account would not be checked. %s%s", settings.Trim(name), blankAdvice(name), proofAdvice(vendor))
}

// blankAdvice points out what a reader cannot see.
func blankAdvice(name string) string {
	if name == settings.Trim(name) {
		return ""
	}
	return "Its name starts or ends with a space. In cmd, write set NAME=value, with no spaces around the equals sign. "
}

func renameAdvice(name string) string {
	if name == "" {
		return ""
	}
	return "Rename it to " + name + ", or unset it."
}

// settingAdvice is for a variable that was named after a setting's path.
func settingAdvice(options []catalog.Option, rest string) string {
	for _, option := range options {
		if settings.Fold(strings.ReplaceAll(option.Path, ".", "")) == settings.Fold(rest) {
			return "Set " + option.String() + " instead."
		}
	}
	return ""
}

// proofAdvice takes nil for a vendor that is not known.
func proofAdvice(vendor *catalog.Vendor) string {
	switch {
	case vendor == nil:
		var all []string
		for _, v := range catalog.Vendors {
			all = append(all, v.AllowedAccounts.Variables...)
		}
		return "Rename it to one of these: " + strings.Join(all, ", ")
	case vendor.AllowedAccounts.Path == "":
		return vendor.Name + " has no API call that says which account owns the credentials, so that check is not possible. Unset the variable"
	default:
		return "Rename it to " + vendor.AllowedAccounts.Variables[0]
	}
}
