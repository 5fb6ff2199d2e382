package provider

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/schema/validator"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/aliyun"
)

var _ validator.List = quotaCountRule{}

var quotaNameRule = stringRule{"must be one quota name", func(text string) error {
	if strings.Contains(text, ",") {
		return errors.New("must be one name. ESA would split it at the comma, so make each name an element of its own")
	}
	return notBlank.check(text)
}}

// quotaCountRule bounds the distinct names in quota_names.
type quotaCountRule struct{}

func (quotaCountRule) Description(context.Context) string {
	return fmt.Sprintf("must have at most %d different names", aliyun.MaxQuotaNames)
}

func (r quotaCountRule) MarkdownDescription(ctx context.Context) string { return r.Description(ctx) }

func (r quotaCountRule) ValidateList(ctx context.Context, req validator.ListRequest, resp *validator.ListResponse) {
	if names, _ := knownStrings(req.ConfigValue); len(names) > aliyun.MaxQuotaNames {
		resp.Diagnostics.AddAttributeError(req.Path, invalidValue,
			fmt.Sprintf("Attribute %s %s, and has %d.", req.Path, r.Description(ctx), len(names)))
	}
}
