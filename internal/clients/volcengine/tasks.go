package volcengine

import (
	"context"
	"encoding/json"
	"errors"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

type cdnTasks struct{ client *Client }

// CDN returns the calls that purge the brand's CDN.
func (c *Client) CDN() task.CDN { return cdnTasks{c} }

type submission struct {
	Type    string   `json:",omitempty"`
	Delete  bool     `json:",omitempty"`
	URLList []string `json:"UrlList,omitempty"`
	// URLs is the older form, which BytePlus has always taken.
	URLs string `json:"Urls,omitempty"`
}

func (c cdnTasks) Send(ctx context.Context, meter string, targets []string) (task.Receipt, error) {
	action, asked := "SubmitRefreshTask", submission{Type: "file", URLList: targets}
	switch meter {
	case meters.Directory:
		asked.Type, asked.Delete = "dir", true
	case meters.Prefetch:
		action, asked.Type = "SubmitPreloadTask", ""
	}
	if c.client.brand.name == bytePlus.name {
		asked.URLList, asked.URLs = nil, strings.Join(targets, "\n")
	}
	receipt, err := c.submit(ctx, action, asked)
	// An account gets the right to delete only after a support ticket.
	if failure, isCall := errors.AsType[*transport.Failure](err); isCall && asked.Delete && failure.Code == "AccessDenied.WhitelistUnauthorized" {
		asked.Delete = false
		receipt, err = c.submit(ctx, action, asked)
		receipt.OnlyMarksStale = err == nil
	}
	return receipt, err
}

func (c cdnTasks) submit(ctx context.Context, action string, asked submission) (task.Receipt, error) {
	parameters, _ := json.Marshal(asked) // It cannot fail for these types.
	var body struct{ TaskID transport.Text }
	reply, err := c.client.callCDN(ctx, action, transport.ForPurge, parameters)
	err = reply.DecodeUnless(err, &body)
	if err != nil {
		return task.Receipt{}, err
	}
	return task.Accepted(reply, body.TaskID)
}

func (cdnTasks) Listing() task.Listing {
	return task.Listing{Done: "complete", Failed: []string{"failed"}, Running: []string{"running"}, HasFilter: true}
}

var taskTypes = map[string]string{meters.URL: "refresh_file", meters.Directory: "refresh_dir"}

// pageSize is the usual size of one call. BytePlus allows more, but Volcengine does not document its largest page.
const pageSize = 100

func (c cdnTasks) Page(ctx context.Context, query task.Query) (task.Page, error) {
	parameters, _ := json.Marshal(struct { // It cannot fail for these types.
		TaskID, TaskType  string
		Status            string `json:",omitempty"`
		PageNum, PageSize int
	}{query.ID, taskTypes[query.Meter], query.State, query.Number, pageSize})
	var body struct {
		Total transport.Number
		Data  []struct{ TaskID, URL, Status, Remark, Delete transport.Text }
	}
	reply, err := c.client.callCDN(ctx, "DescribeContentTasks", transport.ForTask, parameters)
	err = reply.DecodeUnless(err, &body)
	if err != nil {
		return task.Page{}, err
	}
	var rows []task.Row
	for _, row := range body.Data {
		onlyMarksStale := query.Meter == meters.Directory && row.Delete == "false"
		rows = append(rows, task.Row{
			TaskID: row.TaskID, Target: row.URL, State: row.Status, Reason: row.Remark, OnlyMarksStale: onlyMarksStale,
		})
	}
	return task.PageOf(reply, rows, body.Total)
}
