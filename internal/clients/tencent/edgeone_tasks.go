package tencent

import (
	"context"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
)

type edgeOneZone struct {
	client *Client
	id     string
}

// EdgeOne returns the calls that purge a zone on EdgeOne.
func (c *Client) EdgeOne(zoneID string) task.CDN { return edgeOneZone{c, zoneID} }

func (z edgeOneZone) Send(ctx context.Context, meter string, targets []string) (task.Receipt, error) {
	action, parameters := "CreatePurgeTask", taskParameters{ZoneID: z.id, Targets: targets}
	switch meter {
	case task.URL:
		parameters.Type = "purge_url"
	case task.Directory:
		parameters.Type, parameters.Method = "purge_prefix", "delete"
	default:
		action = "CreatePrefetchTask"
	}
	var body struct {
		JobID      transport.Text
		FailedList []struct {
			Reason  transport.Text
			Targets []transport.Text
		}
	}
	reply, err := z.client.callOnTasks(ctx, teo, action, transport.ForPurge, parameters)
	if err = reply.DecodeUnless(err, &body); err != nil {
		return task.Receipt{}, err
	}
	receipt, err := task.Accepted(reply, body.JobID)
	for _, failed := range body.FailedList {
		if len(failed.Targets) == 0 {
			failed.Targets = []transport.Text{""}
		}
		for _, target := range failed.Targets {
			receipt.Refused = append(receipt.Refused, task.Row{Target: target, Reason: failed.Reason})
		}
	}
	// If every target has failed, there may be no task.
	if len(receipt.Refused) > 0 {
		return receipt, nil
	}
	return receipt, err
}

var edgeOneWords = task.Words{
	Done: "success", Failed: []transport.Text{"failed", "timeout", "canceled", "invalid"}, Running: []transport.Text{"processing"},
}

const largestEdgeOnePage = 1000

func (z edgeOneZone) Statuses(ctx context.Context, tasks []task.Task) []task.Status {
	return task.AskEach(tasks, func(one task.Task, _ string) task.Status {
		return task.Listing{Words: edgeOneWords, IDs: one.IDs, LeastRows: one.Targets, Page: func(_, rowsBefore int) (task.Page, error) {
			var body struct {
				TotalCount transport.Number
				Tasks      []struct{ JobID, Target, Status, FailType, FailMessage transport.Text }
			}
			reply, err := z.client.callOnTasks(ctx, teo, "DescribePurgeTasks", transport.ForTask,
				taskParameters{ZoneID: z.id, Filters: []taskFilter{{"job-id", one.IDs}}, Offset: rowsBefore, Limit: largestEdgeOnePage})
			if err = reply.DecodeUnless(err, &body); err != nil {
				return task.Page{}, err
			}
			var rows []task.Row
			for _, row := range body.Tasks {
				rows = append(rows, task.Row{TaskID: row.JobID, Target: row.Target, State: row.Status, Reason: row.FailType + " " + row.FailMessage})
			}
			return task.PageOf(reply, rows, body.TotalCount)
		}}.Status()
	})
}
