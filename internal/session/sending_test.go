package session_test

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
)

func TestEveryCDNHasAProbe(t *testing.T) {
	for _, p := range catalog.CDNs() {
		if !slices.ContainsFunc(probe.CDNs, func(c probe.CDN) bool { return c.Name == p.Name }) {
			t.Errorf("probe.CDNs lacks %s", p.Name)
		}
	}
}

func TestAPurgeIsDoneOnlyWhenTheCacheIsEmpty(t *testing.T) {
	onEachCDN(t, func(w *purgeWorld) {
		pages, inFolder := probe.Pages(130), []string{probe.Site + "img/a.png"}
		w.leave("url", 5000, 5000)
		w.visit(slices.Concat(pages, inFolder), "old")
		w.SetTaskTime(150 * time.Millisecond)
		p := w.purgeOf(slices.Concat(pages, inFolder), probe.Site+"img/")
		p.Prefetch = pages[:3]
		delivery := w.send(w.Context(), p)

		if want := map[string]int{"url": 131, "directory": 1, "prefetch": 3}; delivery.Failure != nil || len(delivery.Warnings) > 0 || !maps.Equal(delivery.Used, want) {
			w.Fatalf("got %+v, %+v", delivery, delivery.Failure)
		}
		if w.visit(pages, "new") > 0 || w.visit(inFolder, "new") > 0 != w.cdn.Product().CDNRules.OnlyMarksStale {
			w.Error("a page is stale")
		}
		tasks := w.Tasks()
		last := tasks[len(tasks)-1]
		if last.Meter != w.cdn.Meter("prefetch") || last.EndsAt.Sub(tasks[len(tasks)-2].EndsAt) < 150*time.Millisecond || len(delivery.TaskIDs) != len(tasks) {
			w.Errorf("the prefetch did not follow the purge: got the IDs %q for %+v", delivery.TaskIDs, tasks)
		}
	})
}

func TestAFailureOnTheLastPageOfAStatusIsSeenAndNamedWithoutItsQuery(t *testing.T) {
	onEachCDN(t, func(w *purgeWorld) {
		bad := probe.Site + "z.html?token=hush"
		w.leave("url", 5000, 5000)
		w.SetTaskTime(30 * time.Millisecond)
		w.FailURL(bad)
		p := w.purgeOf(append(probe.Pages(159), bad))
		p.Prefetch = probe.Pages(1)
		delivery := w.send(w.Context(), p)
		tasks := w.Tasks()
		failed := tasks[slices.IndexFunc(tasks, func(task simulator.Task) bool { return slices.Contains(task.Targets, bad) })]
		w.wantFailure(delivery, "a task failed later", "In a task that failed", probe.Site+"z.html?", "Task IDs: "+failed.ID)
		if strings.Contains(delivery.Failure.Detail, "hush") || delivery.Used["prefetch"] > 0 {
			w.Errorf("got %+v: %s", delivery, delivery.Failure.Detail)
		}
	})
}

func TestAStatusThatNeverEndsIsAnError(t *testing.T) {
	onEachCDN(t, func(w *purgeWorld) {
		w.SetTaskTime(time.Hour)
		p := w.purgeOf(probe.Pages(2))
		p.Wait = 100 * time.Millisecond
		w.wantFailure(w.send(w.Context(), p), "has not finished within 100ms", "Accepted, but not finished 2 URLs")

		p.Wait = 0
		if delivery := w.send(w.Context(), p); delivery.Failure != nil || !strings.Contains(delivery.Summary, "has not checked") {
			w.Errorf("with no wait: got %+v", delivery)
		}
	})
}

func TestKeysThatOnlyReadAreToldWhichPermissionTheyLack(t *testing.T) {
	permissions := m{
		"aliyun_refresh": "cdn:RefreshObjectCaches", "aliyun_dcdn_refresh": "dcdn:RefreshDcdnObjectCaches", "aliyun_vod_refresh": "vod:RefreshVodObjectCaches",
		"esa_purge": "esa:PurgeCaches", "tencent_purge": "cdn:PurgeUrlsCache", "edgeone_purge": "teo:CreatePurgeTask", "ucdn_refresh": "ucdn:RefreshNewUcdnDomainCache",
		"huawei_refresh": "CDN RefreshAndPreheatAccess", "baidu_purge": "CdnOperateAccessPolicy", "volcengine_refresh": "cdn:SubmitRefreshTask",
	}
	onEachCDN(t, func(w *purgeWorld) {
		w.SetReadOnly(true)
		w.wantFailure(w.send(w.Context(), w.purgeOf(probe.Pages(1))), permissions[w.cdn.Counter.Product], "Refused 1 URL")
	})
}

// The fault meets the write, and then the question on its status.
func TestNoFaultMakesAnUnfinishedPurgeCountAsDone(t *testing.T) {
	passing := []simulator.FaultKind{simulator.Throttle, simulator.ServerError, simulator.Gateway, simulator.LoginPage, simulator.Reset, simulator.Truncate}
	onEachCDN(t, func(w *purgeWorld) {
		for _, kind := range slices.DeleteFunc(slices.Concat(simulator.Refusals, simulator.WireFaults), func(k simulator.FaultKind) bool { return k == simulator.Hang }) {
			for callsBefore := range 2 {
				w := newPurgeWorld(w.T, w.cdn, nil)
				pages := probe.Pages(1)
				w.visit(pages, "old")
				w.SetTaskTime(10 * time.Millisecond)
				p := w.purgeOf([]string{pages[0], pages[0] + "?token=hush"})
				if kind == simulator.WrongFigure {
					// A spoilt ID names no task, so the purge waits until its limit.
					p.Wait = 300 * time.Millisecond
				}
				choice := w.run.ChoosePurge(w.Context(), p)
				w.Inject(simulator.Fault{Kind: kind, After: callsBefore, Times: 1, Echo: true})
				switch delivery := w.run.Send(w.Context(), choice, func(string) {}); {
				case delivery.Failure == nil && w.visit(pages, "new") > 0:
					w.Errorf("%s after %d calls: a page is stale", kind, callsBefore)
				case delivery.Failure == nil:
				case slices.Contains(passing, kind), strings.Contains(delivery.Failure.Detail, "hush"), strings.Contains(delivery.Failure.Detail, simulator.KeySecret):
					w.Errorf("%s after %d calls: %s", kind, callsBefore, delivery.Failure.Detail)
				}
				w.Close()
			}
		}
	})
}

func TestEqualPurgesAtOneTimeAreEachSent(t *testing.T) {
	onEachCDN(t, func(w *purgeWorld) {
		w.SetLatency(20 * time.Millisecond)
		choice := w.run.ChoosePurge(w.Context(), w.purgeOf(probe.Pages(1)))
		var running sync.WaitGroup
		for range 4 {
			running.Go(func() { w.run.Send(w.Context(), choice, func(string) {}) })
		}
		running.Wait()
		if len(w.Tasks()) != 4 {
			w.Errorf("the vendor got %d of 4 purges", len(w.Tasks()))
		}
	})
}

func TestAQuotaThatRunsOutHalfwaySaysWhatWasNotPurged(t *testing.T) {
	for _, name := range []string{"aliyun_refresh", "tencent_purge", "edgeone_purge", "huawei_refresh"} {
		w := newPurgeWorld(t, probe.CDNNamed(name), nil)
		p := w.purgeOf(probe.Pages(20))
		p.PerCall.URL = 10
		choice := w.run.ChoosePurge(t.Context(), p)
		w.leave("url", 2000, 15)
		w.wantFailure(w.run.Send(t.Context(), choice, func(string) {}), "quota used up", "Accepted, but not finished 10 URLs", "Refused 10 URLs", "chooses within it")
	}
}

func TestNoCallStartsAfterOneHasFailed(t *testing.T) {
	w := newPurgeWorld(t, probe.CDNNamed("huawei_refresh"), nil)
	p := w.purgeOf(probe.Pages(100))
	p.PerCall.URL = 1
	w.SetReadOnly(true)
	w.wantFailure(w.send(t.Context(), p), "Not sent")
	if len(w.Writes()) > 30 {
		t.Errorf("%d calls were sent", len(w.Writes()))
	}
}

func TestEveryAnswerThatMeansTryLaterOutlastsTheRetries(t *testing.T) {
	for _, kind := range []simulator.FaultKind{simulator.Throttle, simulator.MinuteLimit, simulator.Busy, simulator.QueueFull} {
		w := newPurgeWorld(t, aliyunCDN, nil)
		w.Inject(simulator.Fault{Kind: kind, Action: "RefreshObjectCaches", Times: 6})
		if delivery := w.send(t.Context(), w.purgeOf(probe.Pages(1))); delivery.Failure != nil {
			t.Error(delivery.Failure.Detail)
		}

		w.Inject(simulator.Fault{Kind: kind, Action: "RefreshObjectCaches"})
		p := w.purgeOf(probe.Pages(1))
		p.Wait = 20 * time.Millisecond
		w.wantFailure(w.send(t.Context(), p), "Raise `wait`")
	}
}

func TestRepliesThatAreAllLostLeaveTheOutcomeOpen(t *testing.T) {
	w := newPurgeWorld(t, aliyunCDN, nil)
	w.Inject(simulator.Fault{Kind: simulator.Reset, Action: "RefreshObjectCaches"})
	w.wantFailure(w.send(t.Context(), w.purgeOf(probe.Pages(1))), "Sent, but with no clear reply 1 URL")
}

func TestTargetsInEdgeOnesFailedListAreAnError(t *testing.T) {
	w, pages := newPurgeWorld(t, probe.CDNNamed("edgeone_purge"), nil), probe.Pages(9)
	for _, page := range pages[1:] {
		w.RefuseURL(page)
	}
	w.wantFailure(w.send(t.Context(), w.purgeOf(pages)), "refused some of the targets", pages[1]+" (The simulator was told to fail it.)", "and 3 more")
}

func TestCtrlCWhileWaitingIsAnError(t *testing.T) {
	w := newPurgeWorld(t, aliyunCDN, nil)
	w.SetTaskTime(time.Hour)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	w.wantFailure(w.run.Send(ctx, w.run.ChoosePurge(ctx, w.purgeOf(probe.Pages(1))), func(progress string) {
		if strings.HasPrefix(progress, "Waiting") {
			interrupt()
		}
	}), "interrupted", "Accepted, but not finished 1 URL")
}

func TestAFailedPrefetchIsOnlyAWarning(t *testing.T) {
	w := newPurgeWorld(t, aliyunCDN, nil)
	w.Inject(simulator.Fault{Kind: simulator.Denied, Action: "PushObjectCache"})
	p := w.purgeOf(probe.Pages(1))
	p.Prefetch = probe.Pages(1)
	if got := w.send(t.Context(), p); got.Failure != nil || len(got.Warnings) != 1 || !strings.Contains(got.Warnings[0].Detail, "cdn:PushObjectCache") || got.Used["prefetch"] != 0 {
		t.Errorf("got %+v", got)
	}
}

func TestTencentsPurgeFollowsItsDomainAndItsPrefetchNamesTheArea(t *testing.T) {
	cdn := probe.CDNNamed("tencent_purge")
	cdn.Text = m{"area": "global"}
	w := newPurgeWorld(t, cdn, nil)
	w.SetDomain("tencent_purge", "www.example.com", "global")
	p := w.purgeOf(probe.Pages(1), probe.Site+"a/")
	p.Prefetch = probe.Pages(1)
	w.send(t.Context(), p)
	for _, call := range w.Writes() {
		if want := (m{"PushUrlsCache": "global"})[call.Action]; call.Parameters.Get("Area") != want || len(w.Writes()) != 3 {
			t.Errorf("got %+v", call)
		}
	}
}

func TestOnlyAFormerHostThatTheCDNRefusesIsDropped(t *testing.T) {
	onEachCDN(t, func(w *purgeWorld) {
		p := w.purgeOf(probe.Pages(1), "https://typo.example.com/")
		w.RefuseHost("typo.example.com")
		w.wantFailure(w.send(w.Context(), p))

		p.FormerHosts = []string{"typo.example.com"}
		if got := w.send(w.Context(), p); got.Failure != nil || len(got.Warnings) != 1 || got.Used["url"] != 1 {
			w.Errorf("got %+v, %+v", got, got.Failure)
		}
		w.ClearFaults()
		w.RefuseURL("https://typo.example.com/")
		w.wantFailure(w.send(w.Context(), p))
	})
}

func TestOnlyAFailureOfTheTargetItselfBlamesIt(t *testing.T) {
	onEachCDN(t, func(w *purgeWorld) {
		page := probe.Pages(1)[0]
		for name, mishap := range map[string]func(){
			"refused": func() { w.RefuseURL(page) },
			"failed":  func() { w.FailURL(page) },
			"denied":  func() { w.SetReadOnly(true) },
		} {
			mishap()
			if got := w.send(w.Context(), w.purgeOf([]string{page})); got.Failure == nil || slices.Contains(got.Rejected, page) != (name != "denied") {
				w.Errorf("%s: got %+v", name, got)
			}
			w.ClearFaults()
			w.SetReadOnly(false)
		}
	})
}
