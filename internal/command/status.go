package command

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

const (
	// accountGrace is how long a vendor's figures wait for its account's ID, which is only for show.
	accountGrace = 3 * time.Second
	// orderGrace is how long a vendor waits for those listed before it, so that an ordinary run has the same order each time.
	orderGrace = 700 * time.Millisecond
)

func (inv *invocation) statusCommand() *cobra.Command {
	status := &cobra.Command{
		Use: "status [VENDOR | PRODUCT]", Short: "Show how much quota remains", Args: refuseUnknownProduct,
		Long: output.Wrap("Shows how much quota remains. With no name, it reads every account-wide quota of each vendor that has credentials. "+
			"Name a vendor to read only that vendor. Name a product to read one product, such as a bucket.\n\n"+
			"It exits with 2 if a read fails, if a product gives no figures, or if nothing was read. "+
			"With --fail-below, it otherwise exits with 1 if a meter is low, or if an account cannot be used. "+
			"A vendor with no credentials is skipped, and so is a product that is not activated.", helpWidth, ""),
		Example: "  cdnquota status\n  cdnquota status tencent --timeout 5s\n  cdnquota status --fail-below 20% --format markdown\n  cdnquota status edgeone_purge --zone-id zone-1",
		RunE:    func(cmd *cobra.Command, _ []string) error { return inv.status(cmd, accountWide(catalog.Products)) },
	}
	addFormatFlag(status, statusFormats)
	status.PersistentFlags().Var(&texts{placeholder: "N%"}, "fail-below", "Exit with 1 if any meter has less than this share of its limit left, such as 20%.")
	complete(status, "fail-below", nil)
	status.AddGroup(&cobra.Group{ID: "vendor", Title: "Vendors:"}, &cobra.Group{ID: "product", Title: "Products:"})
	for _, vendor := range catalog.Vendors {
		status.AddCommand(inv.vendorCommand(vendor))
	}
	for _, p := range catalog.Products {
		cmd := inv.productCommand(p, func(cmd *cobra.Command, args catalog.Arguments) error { return inv.status(cmd, inEachArea(p, args)) })
		cmd.GroupID = "product"
		status.AddCommand(cmd)
	}
	return status
}

func (inv *invocation) vendorCommand(vendor *catalog.Vendor) *cobra.Command {
	cmd := &cobra.Command{
		Use: vendor.BlockName, GroupID: "vendor", Short: "Every account-wide quota of " + vendor.Name,
		Args: inv.refuseStrayArgument, ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := inv.parseProfile(vendor, cmd.Flags()); err != nil {
				return err
			}
			return inv.status(cmd, accountWide(vendor.Products))
		},
	}
	inv.addProfileFlag(cmd, vendor)
	return cmd
}

// accountWide returns the requests that need no ID.
func accountWide(products []*catalog.Product) (requests []session.Request) {
	for _, p := range products {
		if p.Target == "" {
			requests = append(requests, inEachArea(p, catalog.NewArguments())...)
		}
	}
	return requests
}

// vendorStatus is the reads of one vendor.
type vendorStatus struct {
	vendor           *catalog.Vendor
	brand, accountID string
	reads            []read
}

func (inv *invocation) status(cmd *cobra.Command, requests []session.Request) error {
	format, formatErr := inv.parseFormat(statusFormats)
	share, shareErr := inv.parseFailBelow()
	if err := cmp.Or(formatErr, shareErr); err != nil {
		return err
	}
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
	run, err := inv.start(requests)
	if err != nil {
		return err
	}
	ctx, end := inv.readContext(cmd.Context())

	answered := make(chan *vendorStatus, len(vendors))
	for _, v := range vendors {
		v.brand = run.Brand(v.vendor)
		go func() {
			v.read(ctx, run)
			answered <- v
		}()
	}
	shown := &table{invocation: inv, firstToFail: map[string]string{}}
	inv.eachAnswer(slices.Clone(vendors), answered, func(v *vendorStatus) {
		if format == textFormat {
			shown.printVendor(v)
		}
		for _, r := range v.reads {
			inv.warn(r.Warnings...)
		}
	})
	end()
	shown.printAbsent()
	alerts := alertsOf(vendors, share)
	switch format {
	case jsonFormat:
		inv.printStatusJSON(vendors)
	case prometheusFormat:
		inv.printMetrics(vendors)
	case markdownFormat:
		inv.printStatusMarkdown(vendors, alerts)
	default:
	}
	inv.finishStatus(readsOf(vendors), alerts)
	return nil
}

// eachAnswer shows each vendor once it has answered, and on a terminal says which are still awaited.
func (inv *invocation) eachAnswer(awaited []*vendorStatus, answered <-chan *vendorStatus, show func(*vendorStatus)) {
	isReady, graceEnds, keepsOrder := map[*vendorStatus]bool{}, time.After(orderGrace), true
	for len(awaited) > 0 {
		select {
		case v := <-answered:
			isReady[v] = true
		case <-graceEnds:
			keepsOrder = false
		}
		var left []*vendorStatus
		var names []string
		for _, v := range awaited {
			if isReady[v] && (!keepsOrder || len(left) == 0) {
				show(v)
			} else {
				left, names = append(left, v), append(names, v.brand)
			}
		}
		awaited = left
		if !keepsOrder && len(awaited) > 0 {
			inv.screen.ShowProgress("Waiting for " + strings.Join(names, ", "))
		}
	}
}

func (v *vendorStatus) read(ctx context.Context, run *session.Session) {
	whileAskingAccounts(ctx, run, []*vendorStatus{v}, func() {
		var reads sync.WaitGroup
		for i := range v.reads {
			reads.Go(func() { v.reads[i].Outcome = run.Judge(ctx, v.reads[i].Request) })
		}
		reads.Wait()
	})
	v.failReadsWithoutFigures(run)
}

// whileAskingAccounts fills in the IDs of the accounts, side by side with the work.
func whileAskingAccounts(ctx context.Context, run *session.Session, vendors []*vendorStatus, work func()) {
	ctx, stopAsking := context.WithCancel(ctx)
	defer stopAsking()
	var asking sync.WaitGroup
	for _, v := range vendors {
		asking.Go(func() { v.accountID = run.AccountID(ctx, v.vendor) })
	}
	work()
	defer time.AfterFunc(accountGrace, stopAsking).Stop()
	asking.Wait()
}

func (v *vendorStatus) title() string {
	if v.accountID == "" {
		return v.brand
	}
	return v.brand + ", account " + v.accountID
}

var errNoFigures = errors.New("the vendor answered, but its reply has no figures for this product")

// failReadsWithoutFigures is for a product that has none in any area. That is how a change in a vendor's API would look.
func (v *vendorStatus) failReadsWithoutFigures(run *session.Session) {
	for i, r := range v.reads {
		givesFigures := func(other read) bool { return other.Product == r.Product && other.hasFigures() }
		if r.Failure != nil || slices.ContainsFunc(v.reads, givesFigures) {
			continue
		}
		detail := capitalised(errNoFigures.Error()) + ". If the vendor's console shows a quota, run this command again with --debug, and report the output."
		v.reads[i].Verdict.Sufficient = false
		notice := catalog.Notice{Title: run.FailureTitle(r.Product), Detail: detail}
		v.reads[i].Failure = &session.Failure{Notice: notice, Cause: errNoFigures, Gist: detail}
	}
}

func readsOf(vendors []*vendorStatus) (reads []read) {
	for _, v := range vendors {
		reads = append(reads, v.reads...)
	}
	return reads
}

func (inv *invocation) printStatusJSON(vendors []*vendorStatus) {
	var reports []jsonObject
	for _, v := range vendors {
		for _, r := range v.reads {
			reports = append(reports, inv.report(r, v.accountID))
		}
	}
	printJSON(inv.out, reports)
}

func (inv *invocation) finishStatus(reads []read, alerts []string) {
	for _, alert := range alerts {
		inv.errOut.Labelled(output.Red, "Alert:", inv.reword(alert))
		inv.exitCode = exitRefused
	}
	hasFailed := slices.ContainsFunc(reads, func(r read) bool { return r.Failure != nil && !r.isSkipped() })
	hasRead := slices.ContainsFunc(reads, func(r read) bool { return r.Failure == nil })
	if hasFailed || !hasRead {
		inv.exitCode = exitFailed
	}
	switch {
	case hasFailed || hasRead:
	case reads[0].Product.Vendor == reads[len(reads)-1].Product.Vendor:
		inv.errOut.Labelled(output.Red, "Error:", "Nothing was read. "+inv.explain(reads[0]))
	default:
		inv.errOut.Labelled(output.Red, "Error:", "Nothing was read. To see which credentials a vendor needs, name the vendor: cdnquota status "+reads[0].Product.Vendor.BlockName)
	}
}
