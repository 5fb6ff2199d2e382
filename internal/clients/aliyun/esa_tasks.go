package aliyun

import (
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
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
	case meters.URL:
		call.form.Set("Content", `{"Files":`+string(content)+`}`)
	case meters.Directory:
		call.form.Set("Content", `{"Directories":`+string(content)+`}`)
		call.form.Set("Force", "true")
	default:
		call.action, call.form = "PreloadCaches", url.Values{"SiteId": {s.id}, "Content": {string(content)}}
	}
	return s.client.submit(ctx, call)
}

// largestClockSkew is the most by which this machine's clock can differ from that of a vendor that accepts its signature.
const largestClockSkew = 15 * time.Minute

func (esaSite) Listing() task.Listing {
	bySite := listing
	bySite.IsBySite, bySite.HasFilter = true, true
	return bySite
}

func (s esaSite) Page(ctx context.Context, query task.Query) (task.Page, error) {
	parameters := url.Values{
		"SiteId": {s.id}, "Type": {purgeTypes[query.Meter]}, "PageSize": {largestPage}, "PageNumber": {strconv.Itoa(query.Number)},
		"StartTime": {query.From.Add(-largestClockSkew).UTC().Format(time.RFC3339)},
		"EndTime":   {query.To.Add(largestClockSkew).UTC().Format(time.RFC3339)},
	}
	if query.State != "" {
		parameters.Set("Status", query.State)
	}
	return s.client.taskPage(ctx, rpc{api: esa, method: http.MethodGet, action: "DescribePurgeTasks", query: parameters})
}
