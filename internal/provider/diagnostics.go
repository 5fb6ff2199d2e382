package provider

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

const (
	invalidSetting = "Invalid provider setting"
	invalidValue   = catalog.InvalidValue
)

var notConfigured = diag.NewErrorDiagnostic("Provider not configured",
	"Terraform asked for quota before it configured the provider. Please report this.")

func readFailed(p *catalog.Product) string { return "Cannot read the quota of " + p.Title }

// failureDiagnostic turns any error of a client into what the user sees.
func failureDiagnostic(p *catalog.Product, err error) diag.Diagnostic {
	if errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return diag.NewErrorDiagnostic(readFailed(p), "The read was interrupted.")
	}
	failure, isCall := errors.AsType[*transport.Failure](err)
	if !isCall {
		return diag.NewErrorDiagnostic(readFailed(p), fmt.Sprintf("The %s settings cannot be used: %s.", p.Vendor.Name, err))
	}

	var detail strings.Builder
	fmt.Fprintf(&detail, "%s at %s failed", failure.Action, failure.Host)
	if failure.Attempts > 1 {
		fmt.Fprintf(&detail, " after %d attempts", failure.Attempts)
	}
	fmt.Fprintf(&detail, ": %s.\n\n", failure.Kind)
	if failure.Status != 0 {
		fmt.Fprintf(&detail, "HTTP status: %d\n", failure.Status)
	}
	for _, field := range []struct{ label, value string }{
		{"Code", failure.Code}, {"Message", failure.Message}, {"Request ID", failure.RequestID},
	} {
		if field.value != "" {
			fmt.Fprintf(&detail, "%s: %s\n", field.label, field.value)
		}
	}
	return diag.NewErrorDiagnostic(readFailed(p), detail.String()+"\n"+p.Advice(failure))
}

func unknownSettingsDiagnostic(p *catalog.Product, paths []string) diag.Diagnostic {
	return diag.NewErrorDiagnostic(readFailed(p), fmt.Sprintf(
		"These provider settings are not known until apply: %s. The environment is not used in their place, since it could name "+
			"another account.\n\nGive them values that are known at plan, or first apply what they depend on, with -target.", catalog.InCode(paths)))
}
