package tencent

import (
	"context"
	"encoding/json"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// taskParameters has the parameters of every call on tasks. Each call sets its own.
type taskParameters struct {
	ZoneID    string       `json:"ZoneId,omitempty"`
	TaskID    string       `json:"TaskId,omitempty"`
	URLs      []string     `json:"Urls,omitempty"`
	Paths     []string     `json:",omitempty"`
	Targets   []string     `json:",omitempty"`
	Type      string       `json:",omitempty"`
	Method    string       `json:",omitempty"`
	FlushType string       `json:",omitempty"`
	Area      string       `json:",omitempty"`
	Status    string       `json:",omitempty"`
	Filters   []taskFilter `json:",omitempty"`
	Offset    int          `json:",omitempty"`
	Limit     int          `json:",omitempty"`
}

type taskFilter struct {
	Name   string
	Values []string
}

func (c *Client) callOnTasks(ctx context.Context, api service, action string, purpose transport.Purpose, parameters taskParameters) (transport.Reply, error) {
	body, _ := json.Marshal(parameters) // It cannot fail for strings and numbers.
	return c.send(ctx, request{api: api, action: action, purpose: purpose, body: body, keys: c.account.Keys})
}

type cdnArea struct {
	client *Client
	area   string
}

// CDN returns the calls that purge Tencent Cloud CDN. Only a prefetch names the area, so a purge reaches every area of its domain.
func (c *Client) CDN(area string) task.CDN { return cdnArea{c, area} }

func (a cdnArea) Send(ctx context.Context, meter string, targets []string) (task.Receipt, error) {
	action, parameters := "PurgeUrlsCache", taskParameters{URLs: targets}
	switch meter {
	case meters.Directory:
		action, parameters = "PurgePathCache", taskParameters{Paths: targets, FlushType: "delete"}
	case meters.Prefetch:
		action, parameters.Area = "PushUrlsCache", a.area
	}
	var body struct{ TaskID transport.Text }
	reply, err := a.client.callOnTasks(ctx, cdn, action, transport.ForPurge, parameters)
	err = reply.DecodeUnless(err, &body)
	if err != nil {
		return task.Receipt{}, err
	}
	return task.Accepted(reply, body.TaskID)
}

func (cdnArea) Listing() task.Listing {
	return task.Listing{Done: "done", Failed: []string{"fail", "invalid"}, Running: []string{"process"}, HasFilter: true}
}

// cdnPageSize is modest, because Tencent does not document the largest.
const cdnPageSize = 100

func (a cdnArea) Page(ctx context.Context, query task.Query) (task.Page, error) {
	var body struct {
		TotalCount transport.Number
		PurgeLogs  []struct{ TaskID, URL, Status transport.Text }
	}
	parameters := taskParameters{TaskID: query.ID, Status: query.State, Offset: query.RowsBefore, Limit: cdnPageSize}
	reply, err := a.client.callOnTasks(ctx, cdn, "DescribePurgeTasks", transport.ForTask, parameters)
	err = reply.DecodeUnless(err, &body)
	if err != nil {
		return task.Page{}, err
	}
	var rows []task.Row
	for _, row := range body.PurgeLogs {
		rows = append(rows, task.Row{TaskID: row.TaskID, Target: row.URL, State: row.Status})
	}
	return task.PageOf(reply, rows, body.TotalCount)
}
