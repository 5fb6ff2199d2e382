package tencent

import (
	"context"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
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
	case meters.URL:
		parameters.Type = "purge_url"
	case meters.Directory:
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
	err = reply.DecodeUnless(err, &body)
	if err != nil {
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

func (edgeOneZone) Listing() task.Listing {
	return task.Listing{Done: "success", Failed: []string{"failed", "timeout", "canceled", "invalid"}, Running: []string{"processing"}}
}

const largestEdgeOnePage = 1000

func (z edgeOneZone) Page(ctx context.Context, query task.Query) (task.Page, error) {
	var body struct {
		TotalCount transport.Number
		Tasks      []struct{ JobID, Target, Status, FailType, FailMessage transport.Text }
	}
	byID := []taskFilter{{"job-id", []string{query.ID}}}
	parameters := taskParameters{ZoneID: z.id, Filters: byID, Offset: query.RowsBefore, Limit: largestEdgeOnePage}
	reply, err := z.client.callOnTasks(ctx, teo, "DescribePurgeTasks", transport.ForTask, parameters)
	err = reply.DecodeUnless(err, &body)
	if err != nil {
		return task.Page{}, err
	}
	var rows []task.Row
	for _, row := range body.Tasks {
		reason := row.FailType + " " + row.FailMessage
		rows = append(rows, task.Row{TaskID: row.JobID, Target: row.Target, State: row.Status, Reason: reason})
	}
	return task.PageOf(reply, rows, body.TotalCount)
}
