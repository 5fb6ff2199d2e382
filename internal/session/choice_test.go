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
	const none = purge.NoLimit
	for name, c := range map[string]struct {
		urls, directories, keep int64
		most                    purge.Amounts
		enforce, want           string
	}{
		"a tenth of what remains":            {2500, 100, 0, purge.Unlimited, "true", "250 URLs and 0 directories"},
		"rounded down":                       {2499, 100, 0, purge.Unlimited, "true", "200 URLs and 1 directory"},
		"after keep":                         {2500, 100, 1, purge.Unlimited, "true", "200 URLs and 1 directory"},
		"max takes the place of the tenth":   {250, 100, 0, purge.Amounts{URL: 250, Directory: none}, "true", "250 URLs and 0 directories"},
		"or else the fewest URLs":            {1000, 9, 0, purge.Unlimited, "true", "0 URLs and 1 directory"},
		"all that remains if it must":        {250, 0, 0, purge.Unlimited, "true", "250 URLs and 0 directories"},
		"but not what it must keep":          {250, 0, 1, purge.Unlimited, "true", "nothing"},
		"and never more than max":            {300, 0, 0, purge.Amounts{URL: 249, Directory: none}, "true", "nothing"},
		"not enforced, the fewest URLs":      {0, 0, 0, purge.Unlimited, "false", "0 URLs and 1 directory"},
		"not enforced, within max":           {0, 0, 0, purge.Amounts{URL: none}, "false", "250 URLs and 0 directories"},
		"not enforced, max still refuses it": {9000, 100, 0, purge.Amounts{URL: 2}, "false", "nothing"},
	} {
		w := newPurgeWorld(t, aliyunCDN, m{"CDNQUOTA_ENFORCE": c.enforce})
		w.leave("url", 10000, c.urls)
		w.leave("directory", 100, c.directories)
		p := w.purgeOf(probe.Pages(250))
		p.Max, p.Arguments.Keep = c.most, quota.ByMeter{"url": decimal.NewFromInt(c.keep)}
		choice := w.run.ChoosePurge(t.Context(), p)
		if chosen(choice) != c.want || choice.Verdict.Sufficient != (c.enforce == "true" && c.want != "nothing") || len(w.Writes()) > 0 {
			t.Errorf("%s: got %s, want %s: %s", name, chosen(choice), c.want, said(choice.Outcome))
		}
	}
}

func TestTheLastURLsAreLeftForTheHomePage(t *testing.T) {
	w := newPurgeWorld(t, aliyunCDN, nil)
	w.leave("url", 2000, 2)
	w.leave("directory", 100, 99)
	for _, fix := range [][]string{probe.Pages(2), {probe.Site}} {
		w.send(t.Context(), w.purgeOf(fix))
	}
	if used := w.Quota(w.cdn.Meter("url")).Used; used.IntPart() != 1999 {
		t.Errorf("%s URLs are used", used)
	}
}

func TestOnUCDNAPurgeUsesURLsForAsLongAsTheyFit(t *testing.T) {
	w := newPurgeWorld(t, probe.CDNNamed("ucdn_refresh"), nil)
	w.leave("url", 1000, 150)
	if choice := w.run.ChoosePurge(t.Context(), w.purgeOf(probe.Pages(150))); chosen(choice) != "150 URLs and 0 directories" {
		t.Errorf("got %s", chosen(choice))
	}
}

func TestAPurgeWarnsIfItUsesMoreThanHalfWithoutBeingAllowedTo(t *testing.T) {
	for name, c := range map[string]struct {
		remaining      int64
		most, warnings int
	}{
		"exactly half":     {500, purge.NoLimit, 0},
		"more than that":   {499, purge.NoLimit, 1},
		"allowed by `max`": {499, 250, 0},
	} {
		w := newPurgeWorld(t, aliyunCDN, nil)
		w.leave("url", 2000, c.remaining)
		w.leave("directory", 100, 0)
		p := w.purgeOf(probe.Pages(250))
		p.Max.URL = c.most
		if choice := w.run.ChoosePurge(t.Context(), p); chosen(choice) != "250 URLs and 0 directories" || len(choice.Warnings) != c.warnings {
			t.Errorf("%s: got %s, with the warnings %q", name, chosen(choice), choice.Warnings)
		}
	}
}

func TestARefusedURLDoesNotStopTheDirectoriesOfAPurgeThatIsNotEnforced(t *testing.T) {
	w := newPurgeWorld(t, aliyunCDN, m{"CDNQUOTA_ENFORCE": "false"})
	w.leave("url", 2000, 0)
	pages := probe.Pages(13)
	w.visit(pages, "old")
	w.wantFailure(w.send(t.Context(), w.purgeOf(append(pages, probe.Site))), "1 directory", "Refused 1 URL")
	if stale := w.visit(pages, "new"); stale > 0 {
		t.Errorf("%d pages are stale", stale)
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
		for _, choice := range []session.Choice{w.run.ChoosePurge(t.Context(), p), w.run.GatePurge(t.Context(), "a", p, false), w.run.ClaimPurge(t.Context(), p)} {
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
			request.Arguments.Need = session.NeedOf(purge.Amounts{URL: 100})
			if kind == "guard" {
				verdicts = append(verdicts, w.run.JudgeGuard(t.Context(), strconv.Itoa(i), []session.Request{request})[0].Verdict)
				continue
			}
			choice := w.run.GatePurge(t.Context(), strconv.Itoa(i), w.purgeOf100URLs(), false)
			verdicts = append(verdicts, choice.Verdict)
			if i == 1 && (choice.Plan != nil || !strings.Contains(choice.Verdict.Summary, "smaller `max`")) {
				t.Errorf("%s: got %s: %s", order, chosen(choice), choice.Verdict.Summary)
			}
		}
		if !verdicts[0].Sufficient || verdicts[1].Sufficient {
			t.Errorf("%s: got %+v", order, verdicts)
		}
	}
}

// purgeOf100URLs uses a directory only if its URLs do not fit.
func (w *purgeWorld) purgeOf100URLs() session.PurgeRequest {
	p := w.purgeOf(probe.Pages(100))
	p.Max.URL = 100
	return p
}

// The simulator's figures lag here, because the first purge is claimed and never sent.
func TestAnApplyAndItsPlanFoldWithinWhatEarlierPurgesHaveLeft(t *testing.T) {
	w := newPurgeWorld(t, aliyunCDN, nil)
	w.leave("url", 10000, 150)
	p := w.purgeOf100URLs()
	var got []string
	for _, name := range []string{"first", "first", "second"} {
		got = append(got, chosen(w.run.GatePurge(t.Context(), name, p, true)))
	}
	w.run.StartApplying()
	for range 2 {
		got = append(got, chosen(w.run.ClaimPurge(t.Context(), p)))
	}
	const urls, directory = "100 URLs and 0 directories", "0 URLs and 1 directory"
	if !slices.Equal(got, []string{urls, urls, directory, urls, directory}) {
		t.Errorf("got %q", got)
	}
}

func TestAPrefetchThatDoesNotFitIsLeftOutWithAWarning(t *testing.T) {
	for cdn, meter := range (m{"aliyun_refresh": "prefetch", "baidu_purge": "url"}) {
		for remaining, batches := range map[int64]int{2: 1, 3: 2} {
			for _, step := range []string{"plan", "apply"} {
				w := newPurgeWorld(t, probe.CDNNamed(cdn), nil)
				w.leave(meter, 1000, remaining)
				p := w.purgeOf(probe.Pages(3))
				p.Prefetch = probe.Pages(3)
				choice := w.run.GatePurge(t.Context(), "a", p, false)
				if step == "apply" {
					w.run.StartApplying()
					choice = w.run.ClaimPurge(t.Context(), p)
				}
				if choice.Plan == nil || len(choice.Batches()) != batches || len(choice.Warnings) != 2-batches {
					t.Errorf("%s with %d left, in the %s: %s", cdn, remaining, step, said(choice.Outcome))
				}
			}
		}
	}
}

func TestADirectoryOnUCDNDrawsAWarning(t *testing.T) {
	w := newPurgeWorld(t, probe.CDNNamed("ucdn_refresh"), nil)
	urls, directory := w.run.ChoosePurge(t.Context(), w.purgeOf(probe.Pages(1))), w.run.ChoosePurge(t.Context(), w.purgeOf(nil, probe.Site))
	if len(urls.Warnings) != 0 || len(directory.Warnings) != 1 {
		t.Errorf("got %q and %q", urls.Warnings, directory.Warnings)
	}
}
