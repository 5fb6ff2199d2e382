package aliyun

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// objectCaches is CDN, DCDN or VOD, whose calls differ only in their names and rates.
type objectCaches struct {
	client                  *Client
	purge, prefetch, status rpc
}

// CDN returns the calls that purge Alibaba Cloud CDN.
func (c *Client) CDN() task.CDN {
	return objectCaches{
		c,
		rpc{api: cdn, action: "RefreshObjectCaches", perSecond: 50},
		rpc{api: cdn, action: "PushObjectCache", perSecond: 50},
		rpc{api: cdn, action: "DescribeRefreshTaskById", perSecond: 30},
	}
}

// DCDN returns the calls that purge DCDN.
func (c *Client) DCDN() task.CDN {
	return objectCaches{
		c,
		rpc{api: dcdn, action: "RefreshDcdnObjectCaches", perSecond: 30},
		rpc{api: dcdn, action: "PreloadDcdnObjectCaches", perSecond: 15},
		rpc{api: dcdn, action: "DescribeDcdnRefreshTaskById", perSecond: 30},
	}
}

// VOD returns the calls that purge ApsaraVideo VOD.
func (c *Client) VOD() task.CDN {
	return objectCaches{
		c,
		rpc{api: vod, action: "RefreshVodObjectCaches"},
		rpc{api: vod, action: "PreloadVodObjectCaches"},
		rpc{api: vod, action: "DescribeVodRefreshTasks"},
	}
}

func (o objectCaches) Send(ctx context.Context, meter string, targets []string) (task.Receipt, error) {
	call, form := o.purge, url.Values{"ObjectPath": {strings.Join(targets, "\n")}}
	switch meter {
	case meters.URL:
		form.Set("ObjectType", "File")
	case meters.Directory:
		form.Set("ObjectType", "Directory")
		form.Set("Force", "true")
	default:
		call = o.prefetch
	}
	call.form = form
	return o.client.submit(ctx, call)
}

// submit reads the IDs under the name that any of the four products gives them.
func (c *Client) submit(ctx context.Context, call rpc) (task.Receipt, error) {
	call.method, call.purpose = http.MethodPost, transport.ForPurge
	var body struct{ RefreshTaskID, PushTaskID, PreloadTaskID, TaskID transport.Text }
	reply, err := c.send(ctx, call)
	err = reply.DecodeUnless(err, &body)
	if err != nil {
		return task.Receipt{}, err
	}
	var ids []transport.Text
	for id := range strings.SplitSeq(string(cmp.Or(body.RefreshTaskID, body.PushTaskID, body.PreloadTaskID, body.TaskID)), ",") {
		ids = append(ids, transport.Text(strings.TrimSpace(id)))
	}
	return task.Accepted(reply, ids...)
}

var listing = task.Listing{Done: "Complete", Failed: []string{"Failed", "Timeout", "Canceled"}, Running: []string{"Pending", "Refreshing"}}

func (objectCaches) Listing() task.Listing { return listing }

// largestPage is that of VOD and of ESA.
const largestPage = "50"

func (o objectCaches) Page(ctx context.Context, query task.Query) (task.Page, error) {
	call := o.status
	call.method, call.query = http.MethodPost, url.Values{"TaskId": {query.ID}}
	// The other two have no pages. If they leave rows out, they give the same rows again, and the task does not count as done.
	if call.api.code == vod.code {
		call.query.Set("PageSize", largestPage)
		call.query.Set("PageNumber", strconv.Itoa(query.Number))
	}
	return o.client.taskPage(ctx, call)
}

type taskRow struct{ TaskID, ObjectPath, Content, Status, Description transport.Text }

// taskRows is a list, which VOD wraps in an object.
type taskRows []taskRow

// UnmarshalJSON implements json.Unmarshaler.
func (r *taskRows) UnmarshalJSON(data []byte) error {
	rows := (*[]taskRow)(r)
	if data[0] == '{' {
		return json.Unmarshal(data, &struct{ Task *[]taskRow }{rows})
	}
	return json.Unmarshal(data, rows)
}

func (c *Client) taskPage(ctx context.Context, call rpc) (task.Page, error) {
	call.purpose = transport.ForTask
	var body struct {
		TotalCount transport.Number
		Tasks      taskRows
	}
	reply, err := c.send(ctx, call)
	err = reply.DecodeUnless(err, &body)
	if err != nil {
		return task.Page{}, err
	}
	var rows []task.Row
	for _, row := range body.Tasks {
		target := cmp.Or(row.ObjectPath, row.Content)
		rows = append(rows, task.Row{TaskID: row.TaskID, Target: target, State: row.Status, Reason: row.Description})
	}
	return task.PageOf(reply, rows, body.TotalCount)
}
