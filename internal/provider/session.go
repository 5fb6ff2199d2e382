package provider

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-log/tflog"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// The top-level settings.
var (
	timeoutSetting    = settings.Plain("timeout", "CDNQUOTA_TIMEOUT")
	maxRetriesSetting = settings.Plain("max_retries", "CDNQUOTA_MAX_RETRIES")
	enforceSetting    = settings.Plain("enforce", "CDNQUOTA_ENFORCE")
	reportSetting     = settings.Plain("report", "CDNQUOTA_REPORT")
	endpointSetting   = settings.Plain("endpoint", "CDNQUOTA_ENDPOINT")
)

const (
	defaultTimeout = 10 * time.Second
	defaultRetries = 3
	mostRetries    = 100
)

// session is one provider configuration for one plan or one apply.
type session struct {
	transport *transport.Client
	vendors   map[*catalog.Vendor]catalog.Connection

	// unknown lists the settings that Terraform will know only at apply.
	unknown []string

	enforce, enforceIsWritten, report bool
	ledger                            quota.Ledger
	// checked holds, by claimant, the fingerprint of the blocks last checked.
	checked sync.Map
}

func (p *cdnquotaProvider) newSession(values settings.Values, unknown []string, terraformVersion string) (*session, error) {
	options, err := transportOptions(values)
	if err != nil {
		return nil, err
	}
	options.UserAgent = fmt.Sprintf("terraform-provider-%s/%s Terraform/%s", typeName, p.version, terraformVersion)
	options.Backoff, options.Wrap = p.backoff, p.wrapNetwork

	run := &session{
		transport: transport.New(options), vendors: map[*catalog.Vendor]catalog.Connection{},
		unknown: unknown, enforceIsWritten: values.Has(enforceSetting.Path),
	}
	if run.enforce, err = values.Bool(enforceSetting, true); err != nil {
		return nil, err
	}
	if run.report, err = values.Bool(reportSetting, false); err != nil {
		return nil, err
	}
	for _, vendor := range catalog.Vendors {
		run.vendors[vendor] = vendor.Connect(run.transport, values)
	}
	return run, nil
}

func transportOptions(values settings.Values) (options transport.Options, err error) {
	if options.Timeout, err = values.Duration(timeoutSetting, defaultTimeout); err != nil {
		return options, err
	}
	if options.MaxRetries, err = values.Int(maxRetriesSetting, defaultRetries, 0, mostRetries); err != nil {
		return options, err
	}
	options.Override, options.Proxies = values.Choose(endpointSetting), transport.ProxiesFrom(values)
	if options.Override.Value != "" {
		if _, err := transport.ParseEndpoint(options.Override.Value); err != nil {
			return options, fmt.Errorf("%s %w", options.Override.Source, err)
		}
	}
	return options, nil
}

// sessionFrom unpacks what Configure stored. It is nil during validation.
func sessionFrom(providerData any) *session {
	run, _ := providerData.(*session)
	return run
}

// read is the one way from a data source or a guard to a vendor.
func (s *session) read(ctx context.Context, p *catalog.Product, args catalog.Arguments) (catalog.Result, diag.Diagnostics) {
	var diags diag.Diagnostics
	if waiting := s.unknownFor(p.Vendor); len(waiting) > 0 {
		diags.Append(unknownSettingsDiagnostic(p, waiting))
		return catalog.Result{}, diags
	}

	vendor := s.vendors[p.Vendor]
	if warning := vendor.Account.NewWarning(); warning != "" {
		diags.AddWarning("The purge may use another "+p.Vendor.Name+" account", warning)
	}
	found, err := vendor.Read(tflog.SetField(ctx, "credentials", vendor.Account), p, args)
	diags.Append(found.Warnings...)
	for _, host := range s.transport.NewPlainHTTPHosts() {
		diags.AddWarning("Plain HTTP endpoint", "Calls to "+host+" go without TLS. Anyone on the way can read the key ID and "+
			"security token, and can forge the quota figures. Use an https URL.")
	}
	if err != nil {
		diags.Append(failureDiagnostic(p, vendor.Account, err))
	}
	return found, diags
}

// unknownFor leaves out other vendors' settings, so that one vendor can be read
// while another's keys are still to come.
func (s *session) unknownFor(v *catalog.Vendor) []string {
	return slices.DeleteFunc(slices.Clone(s.unknown), func(path string) bool {
		block, _, _ := strings.Cut(path, ".")
		return block != v.BlockName && slices.ContainsFunc(catalog.Vendors, func(other *catalog.Vendor) bool { return other.BlockName == block })
	})
}
