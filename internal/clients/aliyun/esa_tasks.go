package aliyun

import (
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
)

type esaSite struct {
	client *Client
	id     string
}

// ESA returns the calls that purge a site on ESA.
func (c *Client) ESA(siteID string) task.CDN { return esaSite{c, siteID} }

func (s esaSite) Send(ctx context.Context, meter string, targets []string) (task.Receipt, error) {
	content, _ := json.Marshal(targets) // It cannot fail for strings.
	call := rpc{api: esa, action: "PurgeCaches", form: url.Values{"SiteId": {s.id}, "Type": {purgeTypes[meter]}}}
	switch meter {
	case task.URL:
		call.form.Set("Content", `{"Files":`+string(content)+`}`)
	case task.Directory:
		call.form.Set("Content", `{"Directories":`+string(content)+`}`)
		call.form.Set("Force", "true")
	default:
		call.action, call.form = "PreloadCaches", url.Values{"SiteId": {s.id}, "Content": {string(content)}}
	}
	return s.client.submit(ctx, call)
}

// largestClockSkew is the most by which this machine's clock can differ from that of a vendor that accepts its signature.
const largestClockSkew = 15 * time.Minute

// Statuses reads the site's recent purges once for each meter, because ESA cannot look up a task by its ID.
func (s esaSite) Statuses(ctx context.Context, tasks []task.Task) []task.Status {
	statuses, byMeter := make([]task.Status, len(tasks)), map[string]task.Status{}
	for i, one := range tasks {
		if _, isRead := byMeter[one.Meter]; !isRead {
			byMeter[one.Meter] = s.status(ctx, slices.DeleteFunc(slices.Clone(tasks), func(other task.Task) bool { return other.Meter != one.Meter }))
			statuses[i] = byMeter[one.Meter]
		} else {
			statuses[i].IsDone = byMeter[one.Meter].IsDone
		}
	}
	return statuses
}

func (s esaSite) status(ctx context.Context, tasks []task.Task) task.Status {
	byTime := func(a, b task.Task) int { return a.SentAt.Compare(b.SentAt) }
	listing := task.Listing{Words: taskWords, Page: func(number, _ int) (task.Page, error) {
		return s.client.taskPage(ctx, rpc{api: esa, method: http.MethodGet, action: "DescribePurgeTasks", query: url.Values{
			"SiteId": {s.id}, "Type": {purgeTypes[tasks[0].Meter]}, "PageSize": {largestPage}, "PageNumber": {strconv.Itoa(number)},
			"StartTime": {slices.MinFunc(tasks, byTime).SentAt.Add(-largestClockSkew).UTC().Format(time.RFC3339)},
			"EndTime":   {slices.MaxFunc(tasks, byTime).SentAt.Add(largestClockSkew).UTC().Format(time.RFC3339)},
		}})
	}}
	for _, one := range tasks {
		listing.IDs = append(listing.IDs, one.IDs...)
	}
	return listing.Status()
}
