package baidu

import (
	"context"
	"encoding/json"
	"net/http"
	"net/url"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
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
	if meter == task.Prefetch {
		call = a.client.onCache(a.area, "", "Prefetch", "prefetch")
	}
	for i, address := range targets {
		if asked[i].URL = transport.Text(address); meter == task.Directory {
			asked[i].Type = "directory"
		}
	}
	call.method, call.purpose = http.MethodPost, transport.ForPurge
	call.body, _ = json.Marshal(map[string][]target{"tasks": asked}) // It cannot fail for strings.
	var body struct{ ID transport.Text }
	reply, err := a.client.send(ctx, call)
	if err = reply.DecodeUnless(err, &body); err != nil {
		return task.Receipt{}, err
	}
	return task.Accepted(reply, body.ID)
}

var taskWords = task.Words{Done: "completed", Failed: []transport.Text{"failed"}, Running: []transport.Text{"waiting", "in-progress"}}

func (a cdnArea) Statuses(ctx context.Context, tasks []task.Task) []task.Status {
	return task.AskEach(tasks, func(one task.Task, id string) task.Status {
		call := a.client.onCache(a.area, "Get", "PurgedStatus", "purge")
		call.purpose, call.query = transport.ForTask, url.Values{"id": {id}}
		return task.Listing{Words: taskWords, IDs: one.IDs, Page: func(_, rowsBefore int) (page task.Page, _ error) {
			var body struct {
				Details []struct {
					Status transport.Text
					Task   target
				}
				IsTruncated bool
				NextMarker  transport.Text
			}
			reply, err := a.client.send(ctx, call)
			if err = reply.DecodeUnless(err, &body); err != nil {
				return page, err
			}
			for _, row := range body.Details {
				page.Rows = append(page.Rows, task.Row{Target: row.Task.URL, State: row.Status})
			}
			// Baidu gives no total. It says only whether there is more.
			if page.Total = rowsBefore + len(page.Rows); body.IsTruncated {
				page.Total++
				call.query.Set("marker", string(body.NextMarker))
			}
			return page, nil
		}}.Status()
	})
}
