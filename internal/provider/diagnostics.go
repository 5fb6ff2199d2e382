package provider

import (
	"errors"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/guard"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

const (
	invalidSetting  = "Invalid provider setting"
	noFitInMaxTitle = "No purges fit the allowance"
)

var notConfigured = diag.NewErrorDiagnostic("Provider not configured",
	"Terraform asked for quota before it configured the provider. Please report this problem.")

const (
	destroyAdvice  = "To destroy without building, run `terraform destroy -refresh=false`."
	notBuiltAdvice = "\n\n" + guard.SeeBuiltSite + " " + destroyAdvice
)

// readDiagnostics leaves out the verdict, which each surface shows in its own way.
func readDiagnostics(outcome session.Outcome) (diags diag.Diagnostics) {
	for _, warning := range outcome.Warnings {
		diags.AddWarning(warning.Title, warning.Detail)
	}
	if outcome.Failure != nil {
		detail := outcome.Failure.Detail
		if errors.Is(outcome.Failure.Cause, site.ErrNotBuilt) {
			detail += notBuiltAdvice
		}
		diags.AddError(outcome.Failure.Title, words.Paragraphs(detail, outcome.Credentials()))
	}
	return diags
}
