package provider

import (
	"github.com/hashicorp/terraform-plugin-framework/diag"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

const (
	invalidSetting = "Invalid provider setting"
	// invalidValue titles an error in one argument, as the framework's validators do.
	invalidValue = "Invalid Attribute Value"
)

var notConfigured = diag.NewErrorDiagnostic("Provider not configured",
	"Terraform asked for quota before it configured the provider. Please report this.")

// readDiagnostics leaves out the verdict, which each surface shows in its own way.
func readDiagnostics(outcome session.Outcome) (diags diag.Diagnostics) {
	for _, warning := range outcome.Warnings {
		diags.AddWarning(warning.Title, warning.Detail)
	}
	if outcome.Failure != nil {
		diags.AddError(outcome.Failure.Title, outcome.Failure.Detail)
	}
	return diags
}
