package provider

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/hashicorp/terraform-plugin-log/tflog"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/purgeresource"
)

// run is one provider configuration for one plan or one apply.
type run struct {
	*session.Session
	// unknown lists the settings that Terraform will know only at apply.
	unknown          []string
	enforceIsWritten bool
	// checked holds, by a guard's name, the fingerprint of the blocks last checked.
	checked  sync.Map
	overlaps overlaps
	// hasRefreshed is set once Terraform has read a purge, which it never does during an apply.
	hasRefreshed atomic.Bool
	// These have the IDs of the releases that this run has planned as new, and of those that did not match their folder.
	newReleases, mismatchedReleases sync.Map
}

func (p *cdnquotaProvider) newRun(values settings.Values, unknown []string, terraformVersion string) (*run, error) {
	started, err := session.New(values, session.Options{
		UserAgent: fmt.Sprintf("terraform-provider-%s/%s Terraform/%s", typeName, p.version, terraformVersion),
		Environ:   p.environ, Observe: logExchange, Backoff: p.backoff, WrapNetwork: p.wrapNetwork,
	})
	return &run{Session: started, unknown: unknown, enforceIsWritten: values.Has(catalog.Enforce.Path)}, err
}

func logExchange(ctx context.Context, e transport.Exchange, origin string) {
	tflog.Debug(ctx, "Called the vendor", map[string]any{
		"action": e.Action, "host": e.Endpoint.Host, "attempt": e.Attempts, "status": e.Status,
		"outcome": e.Outcome(), "request_id": e.RequestID, "duration_ms": e.Duration.Milliseconds(), "credentials": origin,
	})
}

// runFrom unpacks what Configure stored. It is nil during validation.
func runFrom(providerData any) *run {
	configured, _ := providerData.(*run)
	return configured
}

// noteApply is for the calls that only an apply makes. What a guard holds back can start
// only after one of them. The run may be nil.
func (r *run) noteApply() {
	if r != nil {
		r.StartApplying()
	}
}

// isFirstPlanOf reports whether a purge is surely not being planned again during an apply, which Terraform does not say.
// By then every value is known, and a new release has been saved.
func (r *run) isFirstPlanOf(config purgeresource.Config, written tftypes.Value) bool {
	_, hasNewRelease := r.newReleases.Load(config.ReleaseID())
	return !r.IsApplying() && (hasNewRelease || r.hasRefreshed.Load() || !written.IsFullyKnown())
}

// refuseUnknown returns an error if the product's settings are not all known, or else
// nil. One vendor can be read while another's keys are still to come.
func (r *run) refuseUnknown(p *catalog.Product) diag.Diagnostic {
	waiting := slices.DeleteFunc(slices.Clone(r.unknown), func(path string) bool {
		block, _, _ := strings.Cut(path, ".")
		hasBlock := func(other *catalog.Vendor) bool { return other.BlockName == block }
		return block != p.Vendor.BlockName && slices.ContainsFunc(catalog.Vendors, hasBlock)
	})
	if len(waiting) == 0 {
		return nil
	}
	return diag.NewErrorDiagnostic(r.FailureTitle(p), fmt.Sprintf(
		"These provider settings are not known until apply: %s. The provider does not use environment variables in their place, because those could name "+
			"another account.\n\nGive these settings values that are known during the plan, or first use -target to apply what they depend on.", catalog.InCode(waiting)))
}

// judge is a data source's read.
func (r *run) judge(ctx context.Context, request session.Request) (session.Outcome, diag.Diagnostics) {
	if refusal := r.refuseUnknown(request.Product); refusal != nil {
		return session.Outcome{}, diag.Diagnostics{refusal}
	}
	outcome := r.Judge(ctx, request)
	return outcome, readDiagnostics(outcome)
}
