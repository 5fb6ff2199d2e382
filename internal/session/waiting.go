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

// await asks about the calls' tasks until all have finished. It returns "", or else sentences on why they have not.
func (s sender) await(ctx context.Context, calls []*call) (cause string) {
	start := time.Now()
	waiting, stop := context.WithTimeout(ctx, s.Wait)
	defer stop()
	for open := slices.Clone(calls); waiting.Err() == nil; {
		if cause := s.ask(waiting, open); cause != "" {
			return cause
		}
		if open = slices.DeleteFunc(open, func(c *call) bool { return c.state == finished }); len(open) == 0 {
			return ""
		}
		elapsed := time.Since(start)
		s.progress(fmt.Sprintf("Waiting for the CDN: %d of %s finished after %s", len(calls)-len(open), words.Count(len(calls), "task", "tasks"), elapsed.Round(time.Second)))
		// The pause grows with the wait, so that a slow CDN gets few calls, and the end is still seen soon.
		select {
		case <-time.After(max(s.shortestPause, elapsed/20)):
		case <-waiting.Done():
		}
	}
	return cmp.Or(whyStopped(ctx), s.whyUnfinished(calls))
}

// ask updates each of the calls. It returns a cause if waiting longer cannot help.
func (s sender) ask(ctx context.Context, open []*call) (cause string) {
	tasks := make([]task.Task, len(open))
	for i, c := range open {
		tasks[i] = c.task
	}
	for i, status := range s.cdn.Statuses(ctx, tasks) {
		c := open[i]
		switch failure, isCall := errors.AsType[*transport.Failure](status.Err); {
		case len(status.Failed) > 0:
			c.state, c.failed, cause = failed, status.Failed, "The CDN accepted the purge, but a task failed later."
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
