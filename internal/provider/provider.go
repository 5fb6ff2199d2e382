// Package provider is the Terraform side of cdnquota: schemas, validation and
// diagnostics.
package provider

import (
	"context"
	"net/http"
	"os"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/action"
	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

const typeName = "cdnquota"

var _ provider.ProviderWithActions = (*cdnquotaProvider)(nil)

// cdnquotaProvider reaches the outside only through its fields, so that tests
// can give each instance a world of its own.
type cdnquotaProvider struct {
	version     string
	lookupEnv   func(string) (string, bool)
	environ     []string
	wrapNetwork func(http.RoundTripper) http.RoundTripper
	backoff     time.Duration
}

// New returns the provider's factory.
func New(version string) func() provider.Provider {
	return func() provider.Provider {
		return &cdnquotaProvider{version: version, lookupEnv: os.LookupEnv, environ: os.Environ()}
	}
}

func (p *cdnquotaProvider) Metadata(_ context.Context, _ provider.MetadataRequest, resp *provider.MetadataResponse) {
	resp.TypeName = typeName
	resp.Version = p.version
}

func (p *cdnquotaProvider) Schema(_ context.Context, _ provider.SchemaRequest, resp *provider.SchemaResponse) {
	resp.Schema = providerSchema()
}

func (p *cdnquotaProvider) Configure(_ context.Context, req provider.ConfigureRequest, resp *provider.ConfigureResponse) {
	written, unknown, err := flattenConfig(req.Config.Raw)
	if err != nil {
		resp.Diagnostics.AddError(invalidSetting, err.Error())
		return
	}
	if len(unknown) > 0 && req.ClientCapabilities.DeferralAllowed {
		resp.Deferred = &provider.Deferred{Reason: provider.DeferredReasonProviderConfigUnknown}
		return
	}

	run, err := p.newRun(settings.Values{Written: written, LookupEnv: p.lookupEnv}, unknown, req.TerraformVersion)
	if err != nil {
		resp.Diagnostics.AddError(invalidSetting, err.Error()+".")
		return
	}
	for _, warning := range run.Warnings {
		resp.Diagnostics.AddWarning(warning.Title, warning.Detail)
	}
	resp.DataSourceData = run
	resp.ResourceData = run
	resp.ActionData = run
}

func (p *cdnquotaProvider) DataSources(context.Context) []func() datasource.DataSource {
	factories := []func() datasource.DataSource{func() datasource.DataSource { return batchesDataSource{} }}
	for _, described := range catalog.Products {
		factories = append(factories, func() datasource.DataSource { return &quotaDataSource{product: described} })
	}
	return factories
}

func (p *cdnquotaProvider) Resources(context.Context) []func() resource.Resource {
	return []func() resource.Resource{
		func() resource.Resource { return &guardResource{} },
		func() resource.Resource { return &purgeResource{} },
		func() resource.Resource { return &releaseResource{} },
	}
}

func (p *cdnquotaProvider) Actions(context.Context) []func() action.Action {
	return []func() action.Action{
		func() action.Action { return &guardAction{} },
	}
}
