package session

import (
	"context"
	"slices"
	"sync"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// Request is a product to read, and what is asked of it.
type Request struct {
	Product   *catalog.Product
	Arguments catalog.Arguments
}

// Outcome is a request's answer. If it has a Failure, it has no figures and its
// verdict is a refusal.
type Outcome struct {
	catalog.Result
	// Check is what the verdict weighed.
	Check   quota.Check
	Verdict quota.Verdict
	// Origin says where the credentials came from. It must stay out of state, where it
	// would differ from one machine to the next.
	Origin  string
	Failure *Failure
}

// Judge reads for a request that has the quota to itself.
func (s *Session) Judge(ctx context.Context, request Request) Outcome {
	outcome := s.read(ctx, request)
	if outcome.Failure == nil {
		s.settle(request, &outcome, quota.Judge(outcome.Check))
		for _, meter := range outcome.Check.IdleKeeps() {
			outcome.Warnings = append(outcome.Warnings, catalog.Notice{
				Title:  "The amount to keep for " + meter + " has no effect",
				Detail: "`keep` is checked only for a meter whose need is above 0. Give " + meter + " a need in `need`, or remove it from `keep`.",
			})
		}
	}
	return outcome
}

// JudgeGuard reads afresh, side by side, for requests that add up with each other and
// with the session's earlier guards. The name is as in quota.Ledger.Add.
func (s *Session) JudgeGuard(ctx context.Context, name string, requests []Request) []Outcome {
	return s.judgeAll(ctx, requests, func(checks []quota.Check) []quota.Verdict { return s.ledger.Add(name, checks) })
}

// JudgeTogether is for requests that add up, and that are all of a run.
func (s *Session) JudgeTogether(ctx context.Context, requests []Request) (outcomes []Outcome, totals []quota.Total) {
	outcomes = s.judgeAll(ctx, requests, func(checks []quota.Check) (verdicts []quota.Verdict) {
		verdicts, totals = quota.JudgeTogether(checks)
		return verdicts
	})
	return outcomes, totals
}

func (s *Session) judgeAll(ctx context.Context, requests []Request, judge func([]quota.Check) []quota.Verdict) []Outcome {
	outcomes, checks := make([]Outcome, len(requests)), make([]quota.Check, len(requests))
	var reads sync.WaitGroup
	for i, request := range requests {
		reads.Go(func() {
			outcomes[i] = s.read(ctx, request)
			checks[i] = outcomes[i].Check
		})
	}
	reads.Wait()

	for i, verdict := range judge(checks) {
		if outcomes[i].Failure == nil {
			s.settle(requests[i], &outcomes[i], verdict)
		}
	}
	return outcomes
}

const directoryHint = `One directory purge can replace many URLs, as the guide "Purging a release" explains.`

// settle gives the outcome its verdict. A pass on incomplete usage draws a warning, once for each
// bucket, unless `keep` shows that the user has thought of that.
func (s *Session) settle(request Request, outcome *Outcome, verdict quota.Verdict) {
	outcome.Verdict = verdict
	if request.Product.CDNRules != nil && slices.Contains(verdict.Short, meters.URL) {
		outcome.Verdict.Summary += "\n\n" + directoryHint
	}
	if _, isKept := outcome.Check.Keep[quota.Storage]; isKept || verdict.Incomplete == "" {
		return
	}
	if _, wasWarned := s.warnedBuckets.LoadOrStore(outcome.Reading.Scope, true); !wasWarned {
		outcome.Warnings = append(outcome.Warnings, catalog.Notice{
			Title: "Incomplete usage for " + outcome.Reading.Subject,
			Detail: "The check passed, but the bucket may have less space than the check saw. " + verdict.Incomplete + "\n\n" +
				"So the check has kept a tenth of the limit free. To choose that margin yourself, set `keep`. " +
				"For example, `keep = { storage = 100000000 }` leaves 100 MB. Any amount, even 0, ends this warning.",
		})
	}
}

// StartApplying says that the work that earlier guards were for may now be under way.
func (s *Session) StartApplying() { s.ledger.StartSpending() }

// IsApplying reports whether StartApplying has been called.
func (s *Session) IsApplying() bool { return s.ledger.IsSpending() }

// read is for a check of work that another program sends, perhaps with other credentials.
func (s *Session) read(ctx context.Context, request Request) Outcome {
	outcome := s.readFigures(ctx, request)
	outcome.Warnings = append(s.vendors[request.Product.Vendor].newDoubts(), outcome.Warnings...)
	return outcome
}

// readFigures is the one way to a vendor's figures.
func (s *Session) readFigures(ctx context.Context, request Request) Outcome {
	p, args := request.Product, request.Arguments
	vendor := s.vendors[p.Vendor]
	found, err := vendor.provedRead(ctx, request)
	var outcome Outcome
	if err == nil {
		outcome.Result, outcome.Check = found, quota.Check{Reading: found.Reading, Need: args.Need.Plus(found.Need), Keep: args.Keep}
	} else {
		outcome.Failure = s.explain(ctx, request, err)
	}
	outcome.Origin, outcome.Warnings = vendor.Account.Origin(), append(vendor.newPlainHTTPWarnings(), found.Warnings...)
	return outcome
}

// newDoubts gives the warning about another account once. It is dropped only if allowed_account_ids names exactly one account.
func (c *connection) newDoubts() (warnings []catalog.Notice) {
	if doubt := c.Account.NewWarning(); doubt != "" && len(words.Distinct(c.allowed)) != 1 {
		warnings = append(warnings, catalog.Notice{Title: "The purge may use another " + c.Account.Brand + " account", Detail: doubt})
	}
	return warnings
}

func (c *connection) newPlainHTTPWarnings() (warnings []catalog.Notice) {
	for _, host := range c.transport.NewPlainHTTPHosts() {
		warnings = append(warnings, catalog.Notice{Title: "Plain HTTP endpoint", Detail: "Calls to " + host +
			" are sent without TLS. Anyone on the network path can read the key ID and the security token, and can change the quota figures. Use an https URL."})
	}
	return warnings
}

// Credentials is a sentence on whose quota the outcome is about. It is "" if no credentials were found.
func (o Outcome) Credentials() string {
	if o.Origin == "" {
		return ""
	}
	return "Credentials: " + o.Origin + "."
}
