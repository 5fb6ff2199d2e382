package provider

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

const (
	invalidSetting = "Invalid provider setting"
	invalidValue   = catalog.InvalidValue
)

var notConfigured = diag.NewErrorDiagnostic("Provider not configured",
	"Terraform asked for quota before it configured the provider. Please report this.")

func readFailed(p *catalog.Product) string { return "Cannot read the quota of " + p.Title }

// withOrigin adds whose quota a message is about. It must stay out of state, where
// it would differ from one machine to the next.
func withOrigin(message string, account *credentials.Account) string {
	if origin := account.Origin(); origin != "" {
		return message + "\n\nCredentials: " + origin + "."
	}
	return message
}

// failureDiagnostic turns any error of a client into what the user sees.
func failureDiagnostic(p *catalog.Product, account *credentials.Account, err error) diag.Diagnostic {
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return diag.NewErrorDiagnostic(readFailed(p), withOrigin("The read was interrupted.", account))
	}
	failure, isCall := errors.AsType[*transport.Failure](err)
	if !isCall {
		return diag.NewErrorDiagnostic(readFailed(p), withOrigin(fmt.Sprintf("The %s settings cannot be used: %s.", p.Vendor.Name, err), account))
	}

	var detail strings.Builder
	fmt.Fprintf(&detail, "%s at %s failed", failure.Action, failure.Endpoint.Address())
	if failure.Attempts > 1 {
		fmt.Fprintf(&detail, " after %d attempts", failure.Attempts)
	}
	fmt.Fprintf(&detail, ": %s.\n\n", failure.Kind)
	if failure.Status != 0 {
		fmt.Fprintf(&detail, "HTTP status: %d\n", failure.Status)
	}
	for _, field := range []struct{ label, value string }{
		{"Code", failure.Code}, {"Message", failure.Message}, {"Request ID", failure.RequestID},
		{"Host set by", failure.Endpoint.SetBy}, {"Credentials", account.Origin()},
	} {
		if field.value != "" {
			fmt.Fprintf(&detail, "%s: %s\n", field.label, field.value)
		}
	}
	return diag.NewErrorDiagnostic(readFailed(p), detail.String()+"\n"+p.Advice(failure, account.TokenSetting))
}

func unknownSettingsDiagnostic(p *catalog.Product, paths []string) diag.Diagnostic {
	return diag.NewErrorDiagnostic(readFailed(p), fmt.Sprintf(
		"These provider settings are not known until apply: %s. The environment is not used in their place, since it could name "+
			"another account.\n\nGive them values that are known at plan, or first apply what they depend on, with -target.", catalog.InCode(paths)))
}
