package huawei

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"net/url"
	"regexp"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// refreshPerSecond is the documented rate of CreateRefreshTasks.
const refreshPerSecond = 30

type cdnTasks struct{ client *Client }

// CDN returns the calls that purge Huawei Cloud CDN.
func (c *Client) CDN() task.CDN { return cdnTasks{c} }

// everyProject is required of an IAM user if the account has enterprise projects.
func everyProject() url.Values { return url.Values{"enterprise_project_id": {"all"}} }

// idInPath is an ID that can be a part of a path as it is.
var idInPath = regexp.MustCompile(`^[\w-]+$`)

func (c cdnTasks) Send(ctx context.Context, meter string, targets []string) (task.Receipt, error) {
	type parameters struct {
		Type string   `json:"type,omitempty"`
		Mode string   `json:"mode,omitempty"`
		URLs []string `json:"urls"`
	}
	call := cdnCall{action: "CreateRefreshTasks", path: "content/refresh-tasks", purpose: transport.ForPurge, perSecond: refreshPerSecond, query: everyProject()}
	name, asked := "refresh_task", parameters{Type: "file", URLs: targets}
	switch meter {
	case meters.Directory:
		asked.Type, asked.Mode = "directory", "all"
	case meters.Prefetch:
		call.action, call.path, call.perSecond = "CreatePreheatingTasks", "content/preheating-tasks", transport.UndocumentedRate
		name, asked.Type = "preheating_task", ""
	}
	call.body, _ = json.Marshal(map[string]parameters{name: asked}) // It cannot fail for strings.
	var body struct {
		Refresh    transport.Text `json:"refresh_task"`
		Preheating transport.Text `json:"preheating_task"`
	}
	reply, err := c.client.callCDN(ctx, call)
	err = reply.DecodeUnless(err, &body)
	if err != nil {
		return task.Receipt{}, err
	}
	return task.Accepted(reply, transport.Text(idInPath.FindString(string(cmp.Or(body.Refresh, body.Preheating)))))
}

func (cdnTasks) Listing() task.Listing {
	return task.Listing{Done: "succeed", Failed: []string{"failed"}, Running: []string{"waiting", "processing", "refreshing"}}
}

// Page gives the whole list, with a last row for the whole task. That row comes from the counts, which also cover any URL that the page lacks.
func (c cdnTasks) Page(ctx context.Context, asked task.Query) (page task.Page, _ error) {
	query := everyProject()
	query.Set("page_size", "1000")
	query.Set("page_number", "1")
	var body struct {
		Status             transport.Text
		Processing, Failed transport.Number
		Total              transport.Number
		URLs               []struct {
			URL, Status transport.Text
			Class       transport.Text `json:"fail_classify"`
			Description transport.Text `json:"fail_desc"`
		}
	}
	reply, err := c.client.callCDN(ctx, cdnCall{
		action: "ShowHistoryTaskDetails", path: "historytasks/" + asked.ID + "/detail",
		purpose: transport.ForTask, perSecond: transport.UndocumentedRate, query: query,
	})
	if failure, isCall := errors.AsType[*transport.Failure](err); isCall && failure.Code == "CDN.0108" {
		return page, nil // The task is not listed yet.
	}
	err = reply.DecodeUnless(err, &body)
	if err != nil {
		return page, err
	}
	for _, row := range body.URLs {
		page.Rows = append(page.Rows, task.Row{Target: row.URL, State: row.Status, Reason: row.Class + " " + row.Description})
	}
	whole := task.Row{State: "processing"}
	if body.Failed.IsPositive() {
		whole.State = "failed"
	} else if body.Status == "task_done" && body.Failed.IsZero() && body.Processing.IsZero() && body.Total.IsPositive() {
		whole.State = "succeed"
	}
	return task.Page{Rows: append(page.Rows, whole)}, nil
}
