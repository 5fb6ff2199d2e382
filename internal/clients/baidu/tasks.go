package baidu

import (
	"context"
	"encoding/json"
	"net/http"
	"net/url"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

type cdnArea struct {
	client *Client
	area   string
}

// CDN returns the calls that purge one area of Baidu AI Cloud CDN.
func (c *Client) CDN(area string) task.CDN { return cdnArea{c, area} }

type target struct {
	URL  transport.Text `json:"url"`
	Type string         `json:"type,omitempty"`
}

func (a cdnArea) Send(ctx context.Context, meter string, targets []string) (task.Receipt, error) {
	call, asked := a.client.onCache(a.area, "", "Purge", "purge"), make([]target, len(targets))
	if meter == meters.Prefetch {
		call = a.client.onCache(a.area, "", "Prefetch", "prefetch")
	}
	for i, address := range targets {
		asked[i].URL = transport.Text(address)
		if meter == meters.Directory {
			asked[i].Type = "directory"
		}
	}
	call.method, call.purpose = http.MethodPost, transport.ForPurge
	call.body, _ = json.Marshal(map[string][]target{"tasks": asked}) // It cannot fail for strings.
	var body struct{ ID transport.Text }
	reply, err := a.client.send(ctx, call)
	err = reply.DecodeUnless(err, &body)
	if err != nil {
		return task.Receipt{}, err
	}
	return task.Accepted(reply, body.ID)
}

func (cdnArea) Listing() task.Listing {
	return task.Listing{Done: "completed", Failed: []string{"failed"}, Running: []string{"waiting", "in-progress"}}
}

func (a cdnArea) Page(ctx context.Context, query task.Query) (page task.Page, _ error) {
	call := a.client.onCache(a.area, "Get", "PurgedStatus", "purge")
	call.purpose, call.query = transport.ForTask, url.Values{"id": {query.ID}}
	if query.Number > 1 {
		call.query.Set("marker", query.Marker)
	}
	var body struct {
		Details []struct {
			Status transport.Text
			Task   target
		}
		IsTruncated bool
		NextMarker  transport.Text
	}
	reply, err := a.client.send(ctx, call)
	err = reply.DecodeUnless(err, &body)
	if err != nil {
		return page, err
	}
	for _, row := range body.Details {
		page.Rows = append(page.Rows, task.Row{Target: row.Task.URL, State: row.Status})
	}
	// Baidu gives no total. It says only whether there is more.
	page.Total, page.Next = query.RowsBefore+len(page.Rows), string(body.NextMarker)
	if body.IsTruncated {
		page.Total++
	}
	return page, nil
}
