package planfile

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
)

// Account is what a provider block of the plan says of the account at one vendor.
type Account struct {
	// Allowed is nil unless the block has allowed_account_ids as a constant.
	Allowed []string
}

type configuration struct {
	ProviderConfig map[string]providerConfig `json:"provider_config"`
	RootModule     moduleConfig              `json:"root_module"`
}

type providerConfig struct {
	FullName    string `json:"full_name"`
	Expressions map[string]json.RawMessage
}

type moduleConfig struct {
	Resources, Actions []struct {
		Address  string
		Provider string `json:"provider_config_key"`
	}
	ModuleCalls map[string]struct{ Module moduleConfig } `json:"module_calls"`
}

// providerKeys adds the key of each resource's and each action's provider block, by address.
func (m moduleConfig) providerKeys(prefix string, keys map[string]string) map[string]string {
	for _, r := range slices.Concat(m.Resources, m.Actions) {
		keys[prefix+r.Address] = r.Provider
	}
	for name, call := range m.ModuleCalls {
		call.Module.providerKeys(prefix+"module."+name+".", keys)
	}
	return keys
}

var instanceKey = regexp.MustCompile(`\[("(\\.|[^"\\])*"|\d+)\]`)

// addAccounts gives each block the settings of its provider block. If the plan does not say which that is, the block gets those of all.
func (c configuration) addAccounts(blocks []Block) {
	keys, all := c.RootModule.providerKeys("", map[string]string{}), slices.Sorted(maps.Keys(c.ProviderConfig))
	for i, block := range blocks {
		address, _, _ := strings.Cut(instanceKey.ReplaceAllString(block.Address, ""), " ")
		candidates := all
		if slices.Contains(all, keys[address]) {
			candidates = []string{keys[address]}
		}
		for _, key := range candidates {
			if account, isSet := c.ProviderConfig[key].accountAt(block.Product.Vendor); isSet {
				blocks[i].Accounts = append(blocks[i].Accounts, account)
			}
		}
	}
}

func (p providerConfig) accountAt(vendor *catalog.Vendor) (account Account, _ bool) {
	settings := p.Expressions[vendor.BlockName]
	if !strings.HasSuffix(p.FullName, "/cdnquota") || !isSet(settings) {
		return account, false
	}
	var block struct {
		Allowed struct {
			Constant []json.RawMessage `json:"constant_value"`
		} `json:"allowed_account_ids"`
	}
	// Settings of another shape have no constant list, and so draw the warning.
	_ = json.Unmarshal(markAt(settings, 0), &block)
	for _, id := range block.Allowed.Constant {
		account.Allowed = append(account.Allowed, strings.Trim(string(id), `" `))
	}
	return account, true
}
