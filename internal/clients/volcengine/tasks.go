package volcengine

import (
	"context"
	"encoding/json"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

type cdnTasks struct{ client *Client }

// CDN returns the calls that purge the brand's CDN.
func (c *Client) CDN() task.CDN { return cdnTasks{c} }

type submission struct {
	Type    string   `json:",omitempty"`
	Delete  bool     `json:",omitempty"`
	URLList []string `json:"UrlList,omitempty"`
	// URLs is the older form, and the only one that BytePlus documents.
	URLs string `json:"Urls,omitempty"`
}

func (c cdnTasks) Send(ctx context.Context, meter string, targets []string) (task.Receipt, error) {
	action, asked := "SubmitRefreshTask", submission{Type: "file", URLList: targets}
	switch meter {
	case task.Directory:
		asked.Type, asked.Delete = "dir", true
	case task.Prefetch:
		action, asked.Type = "SubmitPreloadTask", ""
	}
	if c.client.brand.name == bytePlus.name {
		asked.URLList, asked.URLs = nil, strings.Join(targets, "\n")
	}
	parameters, _ := json.Marshal(asked) // It cannot fail for these types.
	var body struct{ TaskID transport.Text }
	reply, err := c.client.callCDN(ctx, action, transport.ForPurge, parameters)
	if err = reply.DecodeUnless(err, &body); err != nil {
		return task.Receipt{}, err
	}
	return task.Accepted(reply, body.TaskID)
}

var (
	taskWords = task.Words{Done: "complete", Failed: []transport.Text{"failed"}, Running: []transport.Text{"running"}}
	taskTypes = map[string]string{task.URL: "refresh_file", task.Directory: "refresh_dir"}
)

// pageSize is the size of one call, because the vendor does not document the largest page.
const pageSize = 100

func (c cdnTasks) Statuses(ctx context.Context, tasks []task.Task) []task.Status {
	return task.AskEach(tasks, func(one task.Task, id string) task.Status {
		return task.Listing{Words: taskWords, IDs: one.IDs, LeastRows: one.Targets, Page: func(number, _ int) (task.Page, error) {
			parameters, _ := json.Marshal(struct { // It cannot fail for these types.
				TaskID, TaskType  string
				PageNum, PageSize int
			}{id, taskTypes[one.Meter], number, pageSize})
			var body struct {
				Total transport.Number
				Data  []struct{ TaskID, URL, Status, Remark transport.Text }
			}
			reply, err := c.client.callCDN(ctx, "DescribeContentTasks", transport.ForTask, parameters)
			if err = reply.DecodeUnless(err, &body); err != nil {
				return task.Page{}, err
			}
			var rows []task.Row
			for _, row := range body.Data {
				rows = append(rows, task.Row{TaskID: row.TaskID, Target: row.URL, State: row.Status, Reason: row.Remark})
			}
			return task.PageOf(reply, rows, body.Total)
		}}.Status()
	})
}
