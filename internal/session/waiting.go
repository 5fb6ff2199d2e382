package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
)

// thoroughAfter is when the pauses have grown long enough to ask about every task each time.
const thoroughAfter = 20 * time.Second

// await asks about the calls' tasks until all have finished. It returns "", or else sentences on why they have not.
func (s sender) await(ctx context.Context, calls []*call) (cause string) {
	start := time.Now()
	waiting, stop := context.WithDeadline(ctx, s.deadline)
	defer stop()
	tasks := make([]*task.Task, len(calls))
	for i, c := range calls {
		tasks[i] = &c.task
	}
	watcher := task.Watch(s.cdn, tasks, s.settleTime)
	for waiting.Err() == nil {
		cause := s.note(waiting, calls, watcher.Ask(waiting, time.Since(start) > thoroughAfter))
		done := len(slices.DeleteFunc(slices.Clone(calls), func(c *call) bool { return c.state != finished }))
		if cause != "" || done == len(calls) {
			return cause
		}
		elapsed := time.Since(start)
		all := words.Count(len(calls), "task", "tasks")
		s.progress(fmt.Sprintf("Waiting for the CDN: %d of %s finished after %s", done, all, elapsed.Round(time.Second)))
		// The pause grows with the wait, so that a slow CDN gets few calls, and the end is still seen soon.
		select {
		case <-time.After(max(s.shortestPause, elapsed/30)):
		case <-waiting.Done():
		}
	}
	return cmp.Or(WhyStopped(ctx, "purge"), s.whyUnfinished(calls))
}

// note updates each of the calls. It returns a cause if waiting longer cannot help.
func (s sender) note(ctx context.Context, calls []*call, statuses []task.Status) (cause string) {
	for i, status := range statuses {
		c := calls[i]
		c.onlyMarksStale = c.onlyMarksStale || status.OnlyMarksStale
		switch failure, isCall := errors.AsType[*transport.Failure](status.Err); {
		case len(status.Failed) > 0:
			c.state, c.failed = failed, status.Failed
			cause = "The CDN accepted the purge, but a task failed later."
		case status.IsDone:
			c.state = finished
		case status.Err != nil && ctx.Err() != nil:
			// The question was cut off, so the last answer stands.
		case status.Err == nil || isCall && failure.Kind.IsTransient():
			c.doubt, c.err = status.Doubt, status.Err
		case cause == "":
			cause = "The purge was sent, but cdnquota cannot learn whether it has finished. " + s.detail(s.Request, status.Err)
		}
	}
	return cause
}

func (s sender) whyUnfinished(calls []*call) string {
	cause := fmt.Sprintf("The CDN has not finished within %s, which is the limit that `wait` sets.", s.Wait)
	for _, c := range calls {
		switch {
		case c.state != running:
		case c.err != nil:
			return cause + " The last question about a task got no answer. " + s.detail(s.Request, c.err)
		case c.doubt != "":
			return cause + " " + c.doubt
		}
	}
	return cause + " Look up the tasks in the vendor's console. If they are only slow, raise `wait`."
}
