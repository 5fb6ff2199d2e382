package session

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// Failure is a read that gave no figures, as the user is told of it.
type Failure struct {
	catalog.Notice
	Cause error
}

// FailureTitle heads any error in a read of the product.
func (s *Session) FailureTitle(p *catalog.Product) string {
	return "Cannot read the quota of " + p.TitleAt(s.vendors[p.Vendor].Account.Brand)
}

func (s *Session) explain(p *catalog.Product, err error) *Failure {
	return &Failure{Notice: catalog.Notice{Title: s.FailureTitle(p), Detail: s.detail(p, err)}, Cause: err}
}

func (s *Session) detail(p *catalog.Product, err error) string {
	account := s.vendors[p.Vendor].Account
	failure, isCall := errors.AsType[*transport.Failure](err)
	var detail string
	switch {
	case errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded):
		detail = "The read was interrupted."
	case isCall:
		return describeCall(failure, account.Origin()) + "\n" + catalog.Situation{Failure: failure, Product: p, Account: account, Values: s.values}.Advice()
	default:
		detail = fmt.Sprintf("The %s settings cannot be used: %s.", account.Brand, err)
	}
	return WithOrigin(detail, account.Origin())
}

func describeCall(failure *transport.Failure, origin string) string {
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
		{"Host set by", failure.Endpoint.SetBy}, {"Credentials", origin},
	} {
		if field.value != "" {
			fmt.Fprintf(&detail, "%s: %s\n", field.label, field.value)
		}
	}
	return detail.String()
}
