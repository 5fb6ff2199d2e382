// Package planfile finds the guards and the purges that would check in the output of `terraform show -json`.
package planfile

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/guard"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// MaxSize is the size of the largest plan, in bytes.
const MaxSize = 512 << 20

const typePrefix = "cdnquota_"

// Plan is what one plan asks of the quota.
type Plan struct {
	// HasGuards is set if the plan has a guard or a purge, even one that does not check.
	HasGuards bool
	Blocks    []Block
	// Uploads has the addresses of the guards whose files are not in Blocks. DataSources has those of the data sources that have a need or files.
	Uploads, DataSources []string
	// LatePurges has the addresses of the new purges that check during the apply, because their zone or site is not known yet.
	LatePurges []string
}

// Block is a block of a guard or of a purge that would check.
type Block struct {
	// Address is the guard's. For an action it also names the resource that triggers the action.
	Address string
	Product *catalog.Product
	Args    catalog.Arguments
	// Purge is set for a purge, whose need depends on the quota, and so is not in Args.
	Purge *session.PurgeRequest
	// HasSensitiveAmount is set if the plan marks any amount as sensitive. SensitiveTexts has the other arguments that it marks.
	HasSensitiveAmount bool
	SensitiveTexts     []string
	// Accounts is empty if the provider block has no settings for the vendor.
	Accounts []Account
}

// Read takes the file's content. The caller puts the file's name before an error.
func Read(content []byte) (Plan, error) {
	found, err := decode(content)
	if err != nil {
		return Plan{}, err
	}
	if address := found.firstDeferred(); address != "" {
		return Plan{}, fmt.Errorf("cannot be checked, because Terraform has deferred %s to a later plan. First apply what it waits for, and then plan again", address)
	}
	var plan Plan
	for _, r := range found.ResourceChanges {
		if err := plan.addResource(r); err != nil {
			return Plan{}, fmt.Errorf("cannot be checked, because %s %w", r.Address, err)
		}
	}
	for _, a := range found.ActionInvocations {
		if err := plan.addAction(a); err != nil {
			return Plan{}, fmt.Errorf("cannot be checked, because %s %w", a.Address, err)
		}
	}
	plan.addDataSources(found.PriorState.Values.RootModule)
	found.Configuration.addAccounts(plan.Blocks)
	// Terraform lists actions in no fixed order.
	slices.SortStableFunc(plan.Blocks, func(a, b Block) int { return strings.Compare(a.Address, b.Address) })
	plan.Uploads, plan.DataSources = words.Distinct(plan.Uploads), words.Distinct(plan.DataSources)
	return plan, nil
}

// firstDeferred returns the address of a resource or action of this provider whose need the plan does not show, or "".
func (d document) firstDeferred() string {
	for _, deferred := range d.DeferredChanges {
		if deferred.Resource.Mode != "data" && strings.HasPrefix(deferred.Resource.Type, typePrefix) {
			return deferred.Resource.Address
		}
	}
	for _, deferred := range d.DeferredActions {
		if strings.HasPrefix(deferred.Action.Type, typePrefix) {
			return deferred.Action.Address
		}
	}
	return ""
}

var knownActions = []string{"no-op", "create", "update", "delete", "forget"}

func notKnown(what, name string) error {
	return fmt.Errorf("has the %s %.64q, which this version of cdnquota does not know. Use the command from the same release as the provider", what, name)
}

func isQuotaDataSource(mode, resourceType string) bool {
	name, hasPrefix := strings.CutPrefix(resourceType, typePrefix)
	return mode == "data" && hasPrefix && catalog.ProductNamed(name) != nil
}

func (p *Plan) addDataSources(m module) {
	for _, r := range m.Resources {
		if isQuotaDataSource(r.Mode, r.Type) && r.Values.asksForQuota() {
			p.DataSources = append(p.DataSources, r.Address)
		}
	}
	for _, child := range m.ChildModules {
		p.addDataSources(child)
	}
}

// addResource makes the same calls as Terraform. That plans a resource once with its prior state, unless the
// resource is tainted. If it will create the resource, it also plans the resource with no prior state.
func (p *Plan) addResource(r resourceChange) error {
	if isQuotaDataSource(r.Mode, r.Type) {
		var known, unknown dataArguments
		_, _ = json.Unmarshal(r.Change.After, &known), json.Unmarshal(r.Change.AfterUnknown, &unknown)
		if known.asksForQuota() || unknown.asksForQuota() {
			p.DataSources = append(p.DataSources, r.Address)
		}
	}
	if r.Mode == "data" || r.Type == typePrefix+"release" {
		return nil
	}
	if r.Type != typePrefix+"guard" && r.Type != typePrefix+"purge" {
		return notKnown("type", r.Type)
	}
	for _, action := range r.Change.Actions {
		if !slices.Contains(knownActions, action) {
			return notKnown("planned action", action)
		}
	}
	p.HasGuards = true
	if r.Type == typePrefix+"purge" {
		return p.addPurge(r)
	}
	planned, err := toValue(guard.Type, r.Change.After, r.Change.AfterUnknown)
	if err != nil || planned.IsNull() {
		return err
	}
	prior, err := toValue(guard.Type, r.Change.Before, nil)
	if err != nil {
		return err
	}
	checksWithPrior, _ := guard.WillCheck(planned, prior)
	checksAsNew, _ := guard.WillCheck(planned, tftypes.NewValue(guard.Type, nil))
	if checksWithPrior && r.ActionReason != "replace_because_tainted" || checksAsNew && slices.Contains(r.Change.Actions, "create") {
		return p.addGuard(r.Address, planned, r.Change.AfterSensitive)
	}
	return nil
}

func (p *Plan) addAction(a actionInvocation) error {
	if !strings.HasPrefix(a.Type, typePrefix) {
		return nil
	}
	if a.Type != typePrefix+"guard" {
		return notKnown("type", a.Type)
	}
	p.HasGuards = true
	config, err := toValue(guard.Type, a.Values, a.Unknown)
	if err != nil {
		return err
	}
	if a.Trigger.Resource != "" {
		a.Address += " for " + a.Trigger.Resource
	}
	return p.addGuard(a.Address, config, a.Sensitive)
}
