package command

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

// accountGrace is how long a vendor's figures wait for its account's ID, which is only for show.
const accountGrace = 3 * time.Second

func (inv *invocation) statusCommand() *cobra.Command {
	status := &cobra.Command{
		Use: "status", Short: "Show what remains", Args: refuseUnknownProduct,
		Long: "Shows what remains of one product's quota, or of every account-wide quota of\neach vendor that has credentials.\n\n" +
			"It exits with 2 if a read fails, or if nothing is read. A vendor with no\ncredentials, or a product that is not activated, is no failure.",
		Example: "  cdnquota status\n  cdnquota status edgeone_purge --zone-id zone-1",
		RunE: func(cmd *cobra.Command, _ []string) error {
			var requests []session.Request
			for _, p := range catalog.Products {
				if p.Target == "" {
					requests = append(requests, inEachArea(p, catalog.NewArguments())...)
				}
			}
			return inv.status(cmd.Context(), requests)
		},
	}
	for _, p := range catalog.Products {
		status.AddCommand(inv.productCommand(p, func(cmd *cobra.Command, args catalog.Arguments) error {
			return inv.status(cmd.Context(), inEachArea(p, args))
		}))
	}
	return status
}

// inEachArea returns one request, or one for each area if the product has them and none is given.
func inEachArea(p *catalog.Product, args catalog.Arguments) (requests []session.Request) {
	area := areaArgument(p)
	if len(area.Each) == 0 || args.Text[area.Name] != "" {
		return []session.Request{{Product: p, Arguments: args}}
	}
	for _, choice := range area.Each {
		args.Text = maps.Clone(args.Text)
		args.Text[area.Name] = choice
		requests = append(requests, session.Request{Product: p, Arguments: args})
	}
	return requests
}

// areaArgument is empty if the product has none.
func areaArgument(p *catalog.Product) catalog.Argument {
	if i := slices.IndexFunc(p.Arguments, func(a catalog.Argument) bool { return len(a.Each) > 0 }); i >= 0 {
		return p.Arguments[i]
	}
	return catalog.Argument{}
}

// read is a request and its outcome.
type read struct {
	session.Request
	session.Outcome
}

func (r read) area() string { return r.Arguments.Text[areaArgument(r.Product).Name] }

// meterNames are in the product's order.
func (r read) meterNames() []string { return r.Product.MeterNames(r.Arguments) }

func (r read) noCredentials() (*credentials.NotFoundError, bool) {
	if r.Failure == nil {
		return nil, false
	}
	return errors.AsType[*credentials.NotFoundError](r.Failure.Cause)
}

func (r read) isNotActivated() bool {
	if r.Failure == nil {
		return false
	}
	failure, isCall := errors.AsType[*transport.Failure](r.Failure.Cause)
	return isCall && failure.Kind == transport.NotActivated && failure.Purpose == transport.ForQuota
}

// isSkipped reports whether the read gave nothing because the user does not have the product.
func (r read) isSkipped() bool {
	_, hasNoCredentials := r.noCredentials()
	return hasNoCredentials || r.isNotActivated()
}

// vendorStatus is the reads of one vendor.
type vendorStatus struct {
	vendor           *catalog.Vendor
	brand, accountID string
	reads            []read
}

func (inv *invocation) status(ctx context.Context, requests []session.Request) error {
	var vendors []*vendorStatus
	for _, request := range requests {
		if err := requireArguments(request.Product, request.Arguments); err != nil {
			return err
		}
		if len(vendors) == 0 || vendors[len(vendors)-1].vendor != request.Product.Vendor {
			vendors = append(vendors, &vendorStatus{vendor: request.Product.Vendor})
		}
		last := vendors[len(vendors)-1]
		last.reads = append(last.reads, read{Request: request})
	}
	run, err := inv.start()
	if err != nil {
		return err
	}
	ctx, endProgress := inv.errOut.withProgress(ctx)
	var all sync.WaitGroup
	for _, v := range vendors {
		all.Go(func() { v.read(ctx, run) })
	}
	all.Wait()
	endProgress()
	inv.showStatus(vendors)
	return nil
}

func (v *vendorStatus) read(ctx context.Context, run *session.Session) {
	askCtx, stopAsking := context.WithCancel(ctx)
	defer stopAsking()
	var asking, reads sync.WaitGroup
	asking.Go(func() { v.accountID = run.AccountID(askCtx, v.vendor) })
	for i := range v.reads {
		reads.Go(func() { v.reads[i].Outcome = run.Judge(ctx, v.reads[i].Request) })
	}
	reads.Wait()
	defer time.AfterFunc(accountGrace, stopAsking).Stop()
	asking.Wait()
	v.brand = run.Brand(v.vendor)
}

func (inv *invocation) showStatus(vendors []*vendorStatus) {
	var reports []jsonObject
	var reads []read
	for _, v := range vendors {
		for _, r := range v.reads {
			reads, reports = append(reads, r), append(reports, inv.report(r, v.accountID))
		}
	}
	if inv.asJSON {
		printJSON(inv.out, reports)
	} else {
		inv.printTable(vendors)
	}
	for _, r := range reads {
		inv.warn(r.Warnings...)
	}

	hasFailed := slices.ContainsFunc(reads, func(r read) bool { return r.Failure != nil && !r.isSkipped() })
	hasRead := slices.ContainsFunc(reads, func(r read) bool { return r.Failure == nil })
	if hasFailed || !hasRead {
		inv.exitCode = exitFailed
	}
	if !hasFailed && !hasRead {
		inv.errOut.labelled(red, "Error:", "Nothing was read. "+inv.reword(whyNothing(vendors)))
	}
}

func whyNothing(vendors []*vendorStatus) string {
	if len(vendors) == 1 {
		return vendors[0].reads[0].Failure.Detail
	}
	return "To see what a vendor needs, name one of its products: cdnquota status " + vendors[0].reads[0].Product.Name
}
