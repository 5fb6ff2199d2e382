package session_test

import (
	"context"
	"maps"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/purge"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/session"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/settings"
)

// purgeWorld is a simulator with one CDN, and a session for it.
type purgeWorld struct {
	*simulator.Simulator
	*testing.T
	cdn probe.CDN
	run *session.Session
}

func newPurgeWorld(t *testing.T, cdn probe.CDN, variables m) *purgeWorld {
	t.Helper()
	w := &purgeWorld{Simulator: simulated(t), T: t, cdn: cdn}
	env := w.Environment()
	maps.Copy(env, cdn.Variables)
	maps.Copy(env, variables)
	var err error
	w.run, err = session.New(settings.Values{LookupEnv: clienttest.Lookup(env)}, session.Options{WrapNetwork: clienttest.LoopbackOnly, Backoff: 5 * time.Millisecond})
	must(t, err)
	return w
}

func onEachCDN(t *testing.T, test func(w *purgeWorld)) {
	t.Helper()
	t.Parallel()
	var running sync.WaitGroup
	for _, cdn := range probe.CDNs {
		running.Go(func() { t.Run(cdn.Name, func(t *testing.T) { test(newPurgeWorld(t, cdn, nil)) }) })
	}
	running.Wait()
}

func (w *purgeWorld) purgeOf(urls []string, directories ...string) session.PurgeRequest {
	w.Helper()
	tree, err := purge.Coverage{Site: purge.Site{Bases: []string{probe.Site}}, URLs: urls, Directories: directories}.Tree()
	must(w.T, err)
	return session.PurgeRequest{Request: w.cdn.Request(), Tree: tree, Max: purge.Unlimited, Wait: time.Minute}
}

func (w *purgeWorld) leave(meter string, limit, remaining int64) {
	w.Helper()
	must(w.T, w.Set(w.cdn.Meter(meter), simulator.Count(limit, limit-remaining)))
}

func (w *purgeWorld) send(ctx context.Context, p session.PurgeRequest) session.Delivery {
	w.Helper()
	choice := w.run.ChoosePurge(ctx, p)
	if choice.Plan == nil {
		w.Fatal(said(choice.Outcome))
	}
	return w.run.Send(ctx, choice, func(string) {})
}

// visit returns how many of the URLs the CDN serves with other content than the origin's.
func (w *purgeWorld) visit(urls []string, atOrigin string) (stale int) {
	for _, address := range urls {
		if w.Visit(address, atOrigin) != atOrigin {
			stale++
		}
	}
	return stale
}

func (w *purgeWorld) wantFailure(delivery session.Delivery, phrases ...string) {
	w.Helper()
	if delivery.Failure == nil {
		w.Fatalf("the purge counts as done: %s", delivery.Summary)
	}
	for _, phrase := range phrases {
		if !strings.Contains(strings.Join(strings.Fields(delivery.Failure.Detail), " "), phrase) {
			w.Errorf("want %q in:\n%s", phrase, delivery.Failure.Detail)
		}
	}
}

var aliyunCDN = probe.CDNNamed("aliyun_refresh")
