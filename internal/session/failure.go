package session

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/site"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/upload"
)

// Failure is a read that gave no figures, as the user is told of it.
type Failure struct {
	catalog.Notice
	Cause error
	// Gist is equal for failures that one cure would end, whichever call met them.
	Gist string
}

// Brand is the name under which the vendor has the account, such as BytePlus for Volcengine.
func (s *Session) Brand(vendor *catalog.Vendor) string { return s.vendors[vendor].Account.Brand }

// FailureTitle heads any error in a read of the product.
func (s *Session) FailureTitle(p *catalog.Product) string {
	return "Cannot read the quota of " + p.TitleAt(s.Brand(p.Vendor))
}

// WithTimeLimit returns a context whose reads fail after the limit, with an error that names its source.
func WithTimeLimit(ctx context.Context, limit time.Duration, source string) (context.Context, context.CancelFunc) {
	return context.WithTimeoutCause(ctx, limit, timeLimitError{limit, source})
}

type timeLimitError struct {
	limit  time.Duration
	source string
}

func (e timeLimitError) Error() string {
	return fmt.Sprintf("did not finish within %s, which is the limit that %s sets", e.limit, e.source)
}

// WhyStopped says in a sentence that Ctrl-C or a time limit has ended the work. It returns "" if the context has not ended.
func WhyStopped(ctx context.Context, work string) string {
	switch late, isLate := errors.AsType[timeLimitError](context.Cause(ctx)); {
	case isLate:
		return "The " + work + " " + late.Error() + "."
	case ctx.Err() != nil:
		return "The " + work + " was interrupted."
	default:
		return ""
	}
}

func (s *Session) explain(ctx context.Context, request Request, err error) *Failure {
	explained := &Failure{Notice: catalog.Notice{Title: s.FailureTitle(request.Product)}, Cause: err}
	if ctx.Err() != nil && errors.Is(err, ctx.Err()) {
		explained.Detail = WhyStopped(ctx, "read")
		if stopped, wasRetried := errors.AsType[*transport.StoppedError](err); wasRetried {
			explained.Detail += " Before that, " + s.describeCall(request.Product, stopped.Last)
		}
	} else {
		explained.Detail = s.detail(request, err)
	}
	explained.Gist = explained.Detail
	if failure, isCall := errors.AsType[*transport.Failure](err); isCall {
		explained.Gist = fmt.Sprint(failure.Purpose, failure.Kind, failure.Code, s.situation(request.Product, failure).Advice())
	}
	return explained
}

func (s *Session) situation(p *catalog.Product, failure *transport.Failure) catalog.Situation {
	return catalog.Situation{Failure: failure, Product: p, Account: s.vendors[p.Vendor].Account, Values: s.values}
}

func (s *Session) detail(request Request, err error) string {
	p, from := request.Product, request.Product.SourceIn(request.Arguments)
	failure, isCall := errors.AsType[*transport.Failure](err)
	folder, isFolder := errors.AsType[*site.FolderError](err)
	_, isWrongAccount := errors.AsType[*wrongAccountError](err)
	switch {
	case errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded):
		return "The read was interrupted."
	case isWrongAccount:
		return err.Error() + " Use the credentials of an allowed account, or correct the list."
	case isCall && failure.Purpose == transport.ForIdentity:
		return "The vendor did not confirm which account owns the credentials, so its figures are not used. " + s.describeCall(p, failure)
	case isCall:
		return s.describeCall(p, failure)
	case isFolder:
		return fmt.Sprintf("The upload in `%s` cannot be counted: %s.", from, folder)
	case errors.Is(err, upload.ErrNoProgress):
		return fmt.Sprintf("The bucket cannot be compared with `%s`: %s. Give the size in `need` instead, and please report this problem.", from, err)
	default:
		return fmt.Sprintf("The %s settings cannot be used: %s.", s.Brand(p.Vendor), err)
	}
}

func (s *Session) describeCall(p *catalog.Product, failure *transport.Failure) string {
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
		{"Host set by", failure.Endpoint.SetBy},
	} {
		if field.value != "" {
			fmt.Fprintf(&detail, "%s: %s\n", field.label, field.value)
		}
	}
	return detail.String() + "\n" + s.situation(p, failure).Advice()
}
