package catalog

import (
	"context"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/settings"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

var (
	_ validator.String = stringRule{}
	_ validator.String = endpointRule{}
)

// InvalidValue titles an error in one argument, as the framework's validators do.
const InvalidValue = "Invalid Attribute Value"

// stringRule validates a known string with a function.
type stringRule struct {
	description string
	check       func(string) error
}

func (r stringRule) Description(context.Context) string { return r.description }

func (r stringRule) MarkdownDescription(context.Context) string { return r.description }

func (r stringRule) ValidateString(_ context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	if req.ConfigValue.IsNull() || req.ConfigValue.IsUnknown() {
		return
	}
	if err := r.check(req.ConfigValue.ValueString()); err != nil {
		resp.Diagnostics.AddAttributeError(req.Path, InvalidValue, fmt.Sprintf("Attribute %s %s.", req.Path, err))
	}
}

// endpointRule validates a host or URL.
type endpointRule struct{}

func (endpointRule) Description(context.Context) string { return "must be a host name or a URL" }

func (r endpointRule) MarkdownDescription(ctx context.Context) string { return r.Description(ctx) }

func (endpointRule) ValidateString(_ context.Context, req validator.StringRequest, resp *validator.StringResponse) {
	text := settings.Trim(req.ConfigValue.ValueString())
	if text == "" {
		return
	}
	_, err := transport.ParseEndpoint(text)
	if err == nil {
		return
	}
	detail := fmt.Sprintf("Attribute %s %s.", req.Path, err)
	if strings.ContainsAny(text, "@?") {
		// An error on the attribute would print its line, password and all.
		resp.Diagnostics.AddError(InvalidValue, detail)
		return
	}
	resp.Diagnostics.AddAttributeError(req.Path, InvalidValue, detail)
}
