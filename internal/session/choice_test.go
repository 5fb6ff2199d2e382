package session_test

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

func chosen(choice session.Choice) string {
	if choice.Plan == nil {
		return "nothing"
	}
	return choice.Plan.Need.String()
}

func TestAPurgeChoosesWithinItsLimits(t *testing.T) {
	const none = session.NotGiven
	for name, c := range map[string]struct {
		limit, urls, directories, keep int64
		most                           purge.Amounts
		enforce, want                  string
	}{
		"a tenth, rounded up":               {2491, 2491, 100, 0, purge.Amounts{URL: none, Directory: none}, "true", "250 URLs and 0 directories"},
		"folds to stay within a tenth":      {2490, 2490, 100, 0, purge.Amounts{URL: none, Directory: none}, "true", "200 URLs and 1 directory"},
		"max takes the place of the tenth":  {2490, 2490, 100, 0, purge.Amounts{URL: 250, Directory: none}, "true", "250 URLs and 0 directories"},
		"all that remains if it must":       {300, 250, 0, 0, purge.Amounts{URL: none, Directory: none}, "true", "250 URLs and 0 directories"},
		"but not what it must keep":         {300, 250, 0, 1, purge.Amounts{URL: none, Directory: none}, "true", "nothing"},
		"and never more than max":           {300, 300, 0, 0, purge.Amounts{URL: 249, Directory: none}, "true", "nothing"},
		"not enforced, it stays within max": {9000, 0, 0, 0, purge.Amounts{URL: 0, Directory: 1}, "false", "0 URLs and 1 directory"},
		"or else it goes out as it stands":  {9000, 0, 0, 0, purge.Amounts{}, "false", "250 URLs and 0 directories"},
	} {
		w := newPurgeWorld(t, aliyunCDN, m{"CDNQUOTA_ENFORCE": c.enforce})
		w.leave("url", c.limit, c.urls)
		w.leave("directory", 100, c.directories)
		p := w.purgeOf(probe.Pages(250))
		p.Max, p.Arguments.Keep = c.most, quota.ByMeter{"url": decimal.NewFromInt(c.keep)}
		choice := w.run.ChoosePurge(t.Context(), p)
		if chosen(choice) != c.want || choice.Verdict.Sufficient != (c.enforce == "true" && c.want != "nothing") || len(w.Writes()) > 0 {
			t.Errorf("%s: got %s, want %s: %s", name, chosen(choice), c.want, said(choice.Outcome))
		}
	}
}

func TestAPurgeWarnsIfItPassesATenthWithoutBeingAllowedTo(t *testing.T) {
	for name, c := range map[string]struct {
		limit          int64
		most, warnings int
	}{
		"exactly a tenth":  {2500, session.NotGiven, 0},
		"more than that":   {2490, session.NotGiven, 1},
		"allowed by `max`": {2490, 250, 0},
	} {
		w := newPurgeWorld(t, aliyunCDN, nil)
		w.leave("url", c.limit, c.limit)
		w.leave("directory", 100, 0)
		p := w.purgeOf(probe.Pages(250))
		p.Max.URL = c.most
		if choice := w.run.ChoosePurge(t.Context(), p); chosen(choice) != "250 URLs and 0 directories" || len(choice.Warnings) != c.warnings {
			t.Errorf("%s: got %s, with the warnings %q", name, chosen(choice), choice.Warnings)
		}
	}
}

func TestNoWorkMakesNoCall(t *testing.T) {
	w := newPurgeWorld(t, aliyunCDN, m{"CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS": "1"})
	if delivery := w.send(t.Context(), w.purgeOf(nil)); delivery.Failure != nil || len(w.Calls()) > 0 {
		t.Errorf("got %+v after %+v", delivery, w.Calls())
	}
}

func TestOnlyAFailedReadGivesWayToEnforceFalse(t *testing.T) {
	for name, c := range map[string]struct {
		allowed, deniedAction, enforce string
		goesOut                        bool
	}{
		"a failed read":           {simulator.AccountID, "DescribeRefreshQuota", "false", true},
		"a failed read, enforced": {simulator.AccountID, "DescribeRefreshQuota", "true", false},
		"a failed proof":          {simulator.AccountID, "GetCallerIdentity", "false", false},
		"both fail":               {simulator.AccountID, "", "false", false},
		"another account":         {"1", "DescribeRefreshQuota", "false", false},
	} {
		w := newPurgeWorld(t, aliyunCDN, m{"CDNQUOTA_ALIYUN_ALLOWED_ACCOUNT_IDS": c.allowed, "CDNQUOTA_ENFORCE": c.enforce})
		w.Inject(simulator.Fault{Kind: simulator.Denied, Action: c.deniedAction})
		p := w.purgeOf(probe.Pages(1))
		for _, choice := range []session.Choice{w.run.ChoosePurge(t.Context(), p), w.run.GatePurge(t.Context(), "a", p), w.run.ClaimPurge(t.Context(), p)} {
			if choice.Plan != nil != c.goesOut || choice.Failure == nil || choice.IsFinal == (c.allowed != "1" && c.deniedAction == "DescribeRefreshQuota") {
				t.Errorf("%s: got %s: %s", name, chosen(choice), said(choice.Outcome))
			}
		}
	}
}

func TestCtrlCStopsAPurgeThatIsNotEnforced(t *testing.T) {
	w := newPurgeWorld(t, aliyunCDN, m{"CDNQUOTA_ENFORCE": "false"})
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	if choice := w.run.ChoosePurge(ctx, w.purgeOf(probe.Pages(1))); choice.Plan != nil || !choice.IsFinal {
		t.Errorf("got %s", chosen(choice))
	}
}

func TestPurgesAndGuardsAddUpInEitherOrder(t *testing.T) {
	for _, order := range []string{"purge guard", "guard purge", "purge purge"} {
		w := newPurgeWorld(t, aliyunCDN, nil)
		w.leave("url", 10000, 150)
		var verdicts []quota.Verdict
		for i, kind := range strings.Fields(order) {
			request := w.cdn.Request()
			if request.Arguments.Need = session.NeedOf(purge.Amounts{URL: 100}); kind == "guard" {
				verdicts = append(verdicts, w.run.JudgeGuard(t.Context(), strconv.Itoa(i), []session.Request{request})[0].Verdict)
				continue
			}
			choice := w.run.GatePurge(t.Context(), strconv.Itoa(i), w.purgeOf(probe.Pages(100)))
			if verdicts = append(verdicts, choice.Verdict); i == 1 && (choice.Plan != nil || !strings.Contains(choice.Verdict.Summary, "smaller `max`")) {
				t.Errorf("%s: got %s: %s", order, chosen(choice), choice.Verdict.Summary)
			}
		}
		if !verdicts[0].Sufficient || verdicts[1].Sufficient {
			t.Errorf("%s: got %+v", order, verdicts)
		}
	}
}

// The simulator's figures lag here, because the first purge is claimed and never sent.
func TestAnApplyFoldsWithinWhatEarlierPurgesHaveLeft(t *testing.T) {
	w := newPurgeWorld(t, aliyunCDN, nil)
	w.leave("url", 10000, 150)
	p := w.purgeOf(probe.Pages(100))
	w.run.GatePurge(t.Context(), "first", p)
	w.run.StartApplying()
	if first, second := chosen(w.run.ClaimPurge(t.Context(), p)), chosen(w.run.ClaimPurge(t.Context(), p)); first != "100 URLs and 0 directories" || second != "0 URLs and 1 directory" {
		t.Errorf("got %s, and then %s", first, second)
	}
}

func TestAPrefetchCountsInTheGateButDoesNotStopAnApply(t *testing.T) {
	w := newPurgeWorld(t, aliyunCDN, nil)
	w.leave("prefetch", 1000, 2)
	p := w.purgeOf(probe.Pages(3))
	p.Prefetch = probe.Pages(3)
	if choice := w.run.GatePurge(t.Context(), "a", p); choice.Plan != nil || !slices.Contains(choice.Verdict.Short, "prefetch") {
		t.Errorf("the gate said: %s", said(choice.Outcome))
	}
	if choice := w.run.ClaimPurge(t.Context(), p); choice.Plan == nil || len(choice.Batches()) != 1 || len(choice.Warnings) != 1 {
		t.Errorf("the apply said: %s", said(choice.Outcome))
	}
}

func TestAPrefetchThatSharesTheURLQuotaMakesThePurgeFold(t *testing.T) {
	w := newPurgeWorld(t, probe.CDNNamed("baidu_purge"), nil)
	w.leave("url", 2000, 12)
	p := w.purgeOf(probe.Pages(10))
	p.Prefetch = probe.Pages(3)
	if choice := w.run.ChoosePurge(t.Context(), p); chosen(choice) != "0 URLs and 1 directory" {
		t.Errorf("got %s: %s", chosen(choice), said(choice.Outcome))
	}
}

func TestADirectoryOnUCDNDrawsAWarning(t *testing.T) {
	w := newPurgeWorld(t, probe.CDNNamed("ucdn_refresh"), nil)
	urls, directory := w.run.ChoosePurge(t.Context(), w.purgeOf(probe.Pages(1))), w.run.ChoosePurge(t.Context(), w.purgeOf(nil, probe.Site))
	if len(urls.Warnings) != 0 || len(directory.Warnings) != 1 {
		t.Errorf("got %q and %q", urls.Warnings, directory.Warnings)
	}
}
