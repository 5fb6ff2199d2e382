package ucloud

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/words"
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

// Send tries again with "http://" if UCloud rejects "https://". Its API page asks for that, and both schemes share a cache by default.
func (p ucdnProject) Send(ctx context.Context, meter string, targets []string) (task.Receipt, error) {
	receipt, err := p.send(ctx, meter, targets)
	failure, isCall := errors.AsType[*transport.Failure](err)
	if !isCall || failure.Kind != transport.Rejected || failure.MayBeOverQuota() || failure.RefusesHost() {
		return receipt, err
	}
	var overHTTP []string
	for _, target := range targets {
		if rest, isSecure := strings.CutPrefix(target, "https://"); isSecure {
			target = "http://" + rest
		}
		overHTTP = append(overHTTP, target)
	}
	if slices.Equal(overHTTP, targets) {
		return receipt, err
	}
	overHTTP = words.Distinct(overHTTP)
	receipt, err = p.send(ctx, meter, overHTTP)
	if err == nil {
		receipt.OverHTTP = overHTTP
	}
	return receipt, err
}

var refreshTypes = map[string]string{meters.URL: "file", meters.Directory: "dir"}

func (p ucdnProject) send(ctx context.Context, meter string, targets []string) (task.Receipt, error) {
	action, parameters := "RefreshNewUcdnDomainCache", map[string]string{"Type": refreshTypes[meter]}
	for i, target := range targets {
		parameters["UrlList."+strconv.Itoa(i)] = target
	}
	var pause time.Duration
	if meter == meters.Prefetch {
		action, pause = "PrefetchNewUcdnDomainCache", prefetchPause
	}
	call, err := p.call(action, parameters)
	if err != nil {
		return task.Receipt{}, err
	}
	call.Purpose, call.Pause, call.ShareKey = transport.ForPurge, pause, ""
	var body struct{ TaskID transport.Text }
	reply, err := p.client.transport.Do(ctx, call)
	err = reply.DecodeUnless(err, &body)
	if err != nil {
		return task.Receipt{}, err
	}
	return task.Accepted(reply, body.TaskID)
}

// Listing spells "unknow" as UCloud does.
func (ucdnProject) Listing() task.Listing {
	return task.Listing{Done: "success", Failed: []string{"failure"}, Running: []string{"wait", "process", "unknow"}}
}

// Page gives the whole list, because a call with no limit returns all that there is.
func (p ucdnProject) Page(ctx context.Context, query task.Query) (page task.Page, _ error) {
	call, err := p.call("DescribeNewUcdnRefreshCacheTask", map[string]string{"TaskId.0": query.ID})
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
	err = reply.DecodeUnless(err, &body)
	if err != nil {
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
