package session_test

import (
	"context"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
)

// purgeOfURLs sends each of the URLs as it is, in as few calls as the CDN allows.
func (w *purgeWorld) purgeOfURLs(urls ...string) session.PurgeRequest {
	w.LiftRateLimit()
	w.leave("url", 100_000, 100_000)
	return w.purgeOf(urls)
}

func (w *purgeWorld) wantSuccess(delivery session.Delivery, warnings ...string) {
	w.Helper()
	if delivery.Failure != nil {
		w.Fatal(delivery.Failure.Detail)
	}
	var said []string
	for _, warning := range delivery.Warnings {
		said = append(said, warning.Title)
	}
	if !slices.EqualFunc(said, warnings, strings.Contains) {
		w.Errorf("got the warnings %q, want %q", said, warnings)
	}
}

func TestAnAccountThatCannotDeleteStillPurgesAndIsWarned(t *testing.T) {
	for _, name := range []string{"volcengine_refresh", "volcengine_refresh BytePlus"} {
		for quirks, warnings := range map[simulator.Quirks][]string{{}: nil, {RefusesDelete: true}: {"may keep old"}, {IgnoresDelete: true}: {"may keep old"}} {
			w := newPurgeWorld(t, probe.CDNNamed(name), nil)
			w.SetQuirks(quirks)
			p := w.purgeOf(nil, probe.Site)
			if quirks.RefusesDelete {
				p.Wait = 0 // The rows would also draw the warning.
			}
			w.wantSuccess(w.send(t.Context(), p), warnings...)
		}
	}
}

func TestUCDNGetsHTTPOnlyIfItRejectsHTTPS(t *testing.T) {
	w := newPurgeWorld(t, probe.CDNNamed("ucdn_refresh"), nil)
	p := w.purgeOfURLs("https://h/a", "http://h/a")
	w.wantSuccess(w.send(t.Context(), p))
	w.SetQuirks(simulator.Quirks{RefusesHTTPS: true})
	delivery := w.send(t.Context(), p)
	w.wantSuccess(delivery, `"http://"`)
	if sent := w.Tasks()[1].Targets; !slices.Equal(sent, []string{"http://h/a"}) || delivery.Used["url"] != 1 {
		t.Errorf("sent %q, and used %v", sent, delivery.Used)
	}

	w.SetQuirks(simulator.Quirks{})
	w.Inject(simulator.Fault{Kind: simulator.Denied, Action: "RefreshNewUcdnDomainCache", Times: 1})
	w.wantFailure(w.send(t.Context(), p), "permission denied")
}

func TestEveryCDNFinishesWhateverItsListLooksLike(t *testing.T) {
	onEachCDN(t, func(w *purgeWorld) {
		for _, quirks := range []simulator.Quirks{{CapitalisesStates: true}, {JoinsSchemes: true}, {SplitsCalls: true}} {
			w.SetQuirks(quirks)
			p := w.purgeOfURLs("https://h/a", "http://h/a")
			p.Wait = 20 * time.Second
			w.wantSuccess(w.send(w.Context(), p))
		}
	})
}

func TestNoListHidesAFailedURL(t *testing.T) {
	onEachCDN(t, func(w *purgeWorld) {
		const bad = probe.Site + "z/assets/index-BxK3q9Zt.js"
		for name, c := range map[string]struct {
			simulator.Quirks
			pages    int
			taskTime time.Duration
		}{
			"a filter":         {simulator.Quirks{}, 119, 150 * time.Millisecond},
			"no filter":        {simulator.Quirks{IgnoresFilter: true}, 119, 150 * time.Millisecond},
			"a row that moves": {simulator.Quirks{MovesFailedRows: true}, 119, 0},
			"late rows":        {simulator.Quirks{ListsLate: 20 * time.Millisecond}, 59, 0},
			"several IDs":      {simulator.Quirks{SplitsCalls: true}, 2, 0},
		} {
			w := newPurgeWorld(w.T, w.cdn, nil)
			w.SetQuirks(c.Quirks)
			w.SetTaskTime(c.taskTime)
			w.FailURL(bad)
			delivery := w.send(w.Context(), w.purgeOfURLs(append(probe.Pages(c.pages), bad)...))
			if len(delivery.FailedTargets) != 1 || delivery.FailedTargets[0].Target != bad {
				w.Errorf("%s: got %+v, %+v", name, delivery, delivery.Failure)
			}
		}
	})
}

func TestAFilterSparesThePagesOfAFinishedTask(t *testing.T) {
	w := newPurgeWorld(t, probe.CDNNamed("tencent_purge"), nil)
	w.SetTaskTime(300 * time.Millisecond)
	w.wantSuccess(w.send(t.Context(), w.purgeOfURLs(probe.Pages(2000)...)))
	if i := slices.IndexFunc(w.Calls(), func(call simulator.Call) bool { return call.Parameters.Has("Offset") }); i >= 0 {
		t.Errorf("call %d read a second page", i)
	}
}

func TestESABlamesTheCallThatFailed(t *testing.T) {
	w, pages := newPurgeWorld(t, probe.CDNNamed("esa_purge"), nil), probe.Pages(5)
	p := w.purgeOfURLs(pages...)
	p.PerCall.URL = 3
	w.FailURL(pages[4])
	w.wantFailure(w.send(t.Context(), p), "Finished 3 URLs In a task that failed 2 URLs")
}

// The vendor's clock is almost as far ahead as it can be, so a delay of seconds has the effect of 15 minutes.
func TestESAFindsACallThatWasThrottledForLong(t *testing.T) {
	t.Parallel()
	w := newPurgeWorld(t, probe.CDNNamed("esa_purge"), nil)
	w.ShiftClock(15*time.Minute - 2*time.Second)
	w.Inject(simulator.Fault{Kind: simulator.Throttle, Action: "PurgeCaches"})
	time.AfterFunc(2500*time.Millisecond, w.ClearFaults)
	p := w.purgeOf(probe.Pages(1))
	p.Wait = 20 * time.Second
	w.wantSuccess(w.send(t.Context(), p))
}

func TestWaitBoundsSendingAndWaitingTogether(t *testing.T) {
	t.Parallel()
	w := newPurgeWorld(t, aliyunCDN, nil)
	w.Inject(simulator.Fault{Kind: simulator.Busy, Action: "RefreshObjectCaches"})
	time.AfterFunc(time.Second, w.ClearFaults)
	w.SetTaskTime(2500 * time.Millisecond)
	p := w.purgeOf(probe.Pages(1))
	p.Wait = 3 * time.Second
	w.wantFailure(w.send(t.Context(), p), "`wait`")

	w = newPurgeWorld(t, probe.CDNNamed("ucdn_refresh"), nil)
	p = w.purgeOfURLs(probe.Pages(1100)...)
	p.Wait = 500 * time.Millisecond
	w.wantFailure(w.send(t.Context(), p), "could not all be sent within 500ms", "Not sent")
}

func TestAPerCallAboveTheVendorsIsRefusedBeforeAnyWrite(t *testing.T) {
	w := newPurgeWorld(t, probe.CDNNamed("tencent_purge"), m{"CDNQUOTA_ENFORCE": "false"})
	p := w.purgeOf(nil, probe.Site)
	p.PerCall.Directory = 501
	if choice := w.run.ChoosePurge(t.Context(), p); choice.Plan != nil || !strings.Contains(said(choice.Outcome), "`per_call` is 501 for directory") {
		t.Errorf("got %s: %s", chosen(choice), said(choice.Outcome))
	}
}

func TestARefusedCallNamesItsTargetsAndGivesAdvice(t *testing.T) {
	onEachCDN(t, func(w *purgeWorld) {
		w.RefuseHost("typo.example.com")
		target := "https://typo.example.com/index-BxK3q9Zt.js"
		w.wantFailure(w.send(w.Context(), w.purgeOfURLs(target+"?token=hush")), target+"?...", "Check that each host is a domain")
	})
}

func TestHuaweisReasonIsShown(t *testing.T) {
	w := newPurgeWorld(t, probe.CDNNamed("huawei_refresh"), nil)
	w.FailURL(probe.Site)
	w.wantFailure(w.send(t.Context(), w.purgeOfURLs(probe.Site)), "The simulator was told to fail it.")
}

func TestAQueryIsHiddenHoweverTheVendorRepeatsIt(t *testing.T) {
	const query = "auth_key=open-sesame&name=hush"
	for _, repeated := range []string{query, `/a\u003f` + query, "/a&#63;" + query, url.QueryEscape(query), "the key is open-sesame, for hush"} {
		w := newPurgeWorld(t, aliyunCDN, nil)
		w.Inject(simulator.Fault{Kind: simulator.BadParameter, Action: "RefreshObjectCaches", Suffix: " We cannot take " + repeated})
		delivery := w.send(t.Context(), w.purgeOfURLs("https://h/a?"+query))
		w.wantFailure(delivery, "We cannot take")
		if detail := delivery.Failure.Detail; strings.Contains(detail, "sesame") || strings.Contains(detail, "hush") {
			t.Error(detail)
		}
	}
}

func TestCtrlCDuringThePrefetchIsReported(t *testing.T) {
	w := newPurgeWorld(t, aliyunCDN, nil)
	p := w.purgeOf(probe.Pages(1))
	p.Prefetch = probe.Pages(101)
	w.Inject(simulator.Fault{Kind: simulator.Hang, Action: "PushObjectCache", After: 1})
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	delivery := w.run.Send(ctx, w.run.ChoosePurge(ctx, p), func(progress string) {
		if strings.HasPrefix(progress, "Prefetching") {
			interrupt()
		}
	})
	w.wantSuccess(delivery, "Cannot prefetch")
	if !delivery.WasStopped || !strings.Contains(delivery.Warnings[0].Detail, "Accepted") {
		t.Errorf("got %+v", delivery)
	}
}
