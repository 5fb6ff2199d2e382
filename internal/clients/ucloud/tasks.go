package ucloud

import (
	"cmp"
	"context"
	"strconv"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

// prefetchPause is the documented time between two prefetches.
const prefetchPause = 10 * time.Second

type ucdnProject struct {
	client *Client
	id     string
}

// UCDN returns the calls that purge UCDN. They name no domain, because each URL does. An empty projectID is the account's.
func (c *Client) UCDN(projectID string) task.CDN { return ucdnProject{c, projectID} }

func (p ucdnProject) call(action string, parameters map[string]string) (transport.Call, error) {
	at, err := p.client.place()
	parameters["ProjectId"] = cmp.Or(p.id, at.projectID)
	return at.call("ucdn", action, parameters, p.client.account.Keys), err
}

func (p ucdnProject) Send(ctx context.Context, meter string, targets []string) (task.Receipt, error) {
	action, parameters := "RefreshNewUcdnDomainCache", map[string]string{"Type": map[string]string{task.URL: "file", task.Directory: "dir"}[meter]}
	for i, target := range targets {
		parameters["UrlList."+strconv.Itoa(i)] = target
	}
	var pause time.Duration
	if meter == task.Prefetch {
		action, pause = "PrefetchNewUcdnDomainCache", prefetchPause
	}
	call, err := p.call(action, parameters)
	if err != nil {
		return task.Receipt{}, err
	}
	call.Purpose, call.Pause, call.ShareKey = transport.ForPurge, pause, ""
	var body struct{ TaskID transport.Text }
	reply, err := p.client.transport.Do(ctx, call)
	if err = reply.DecodeUnless(err, &body); err != nil {
		return task.Receipt{}, err
	}
	return task.Accepted(reply, body.TaskID)
}

// The last word is as UCloud spells it.
var taskWords = task.Words{Done: "success", Failed: []transport.Text{"failure"}, Running: []transport.Text{"wait", "process", "unknow"}}

func (p ucdnProject) Statuses(ctx context.Context, tasks []task.Task) []task.Status {
	return task.AskEach(tasks, func(one task.Task, id string) task.Status {
		return task.Listing{Words: taskWords, IDs: one.IDs, Page: func(int, int) (task.Page, error) { return p.describe(ctx, id) }}.Status()
	})
}

// describe gives one page, because a call with no limit returns all that there is.
func (p ucdnProject) describe(ctx context.Context, id string) (page task.Page, _ error) {
	call, err := p.call("DescribeNewUcdnRefreshCacheTask", map[string]string{"TaskId.0": id})
	if err != nil {
		return page, err
	}
	call.Purpose = transport.ForTask
	var body struct {
		TaskList []struct {
			TaskID, Status transport.Text
			URLLists       []struct{ URL, Status transport.Text }
		}
	}
	reply, err := p.client.transport.Do(ctx, call)
	if err = reply.DecodeUnless(err, &body); err != nil {
		return page, err
	}
	for _, listed := range body.TaskList {
		for _, row := range listed.URLLists {
			page.Rows = append(page.Rows, task.Row{TaskID: listed.TaskID, Target: row.URL, State: row.Status})
		}
		page.Rows = append(page.Rows, task.Row{TaskID: listed.TaskID, State: listed.Status})
	}
	return page, nil
}
