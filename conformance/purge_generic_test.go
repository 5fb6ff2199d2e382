package conformance

import (
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// These tests use the vendors' generic clients, so the SDK checks the encoding and the signature. The names of the
// parameters and fields are from the vendors' API metadata.

func TestAlibabaSDKPurgesAsWeDo(t *testing.T) {
	for name, api := range map[string]struct{ version, purge, prefetch, prefetchID, status string }{
		"aliyun_refresh":      {"2018-05-10", "RefreshObjectCaches", "PushObjectCache", "PushTaskId", "DescribeRefreshTaskById"},
		"aliyun_dcdn_refresh": {"2018-01-15", "RefreshDcdnObjectCaches", "PreloadDcdnObjectCaches", "PreloadTaskId", "DescribeDcdnRefreshTaskById"},
		"aliyun_vod_refresh":  {"2017-03-21", "RefreshVodObjectCaches", "PreloadVodObjectCaches", "PreloadTaskId", "DescribeVodRefreshTasks"},
	} {
		comparePurges(t, name, "Complete", func(wire *tap) sdkPurger {
			return sdkPurger{func(meter string, targets []string) (string, error) {
				action, idField, form := api.purge, "RefreshTaskId", map[string]string{"ObjectPath": strings.Join(targets, "\n")}
				switch meter {
				case meters.URL:
					form["ObjectType"] = "File"
				case meters.Directory:
					form["ObjectType"], form["Force"] = "Directory", "true"
				default:
					action, idField = api.prefetch, api.prefetchID
				}
				reply, err := aliyunCall{"POST", api.version, action, nil}.sendForm(wire.host(), permanent, form)
				return fieldIn(reply, idField), err
			}, func(id string) (string, error) {
				query, field := map[string]string{"TaskId": id}, "Tasks.0.Status"
				if name == "aliyun_vod_refresh" {
					query["PageSize"], query["PageNumber"], field = "50", "1", "Tasks.Task.0.Status"
				}
				reply, err := aliyunCall{"POST", api.version, api.status, query}.send(wire.host(), permanent)
				return fieldIn(reply, field), err
			}}
		})
	}
}

func asJSON(texts []string) string {
	encoded, _ := json.Marshal(texts)
	return string(encoded)
}

func TestAlibabaSDKPurgesESAAsWeDo(t *testing.T) {
	comparePurges(t, "esa_purge", "Complete", func(wire *tap) sdkPurger {
		return sdkPurger{func(meter string, targets []string) (string, error) {
			action, form := "PurgeCaches", map[string]string{"SiteId": "12"}
			switch meter {
			case meters.URL:
				form["Type"], form["Content"] = "file", `{"Files":`+asJSON(targets)+"}"
			case meters.Directory:
				form["Type"], form["Content"], form["Force"] = "directory", `{"Directories":`+asJSON(targets)+"}", "true"
			default:
				action, form["Content"] = "PreloadCaches", asJSON(targets)
			}
			reply, err := aliyunCall{"POST", "2024-09-10", action, nil}.sendForm(wire.host(), permanent, form)
			return fieldIn(reply, "TaskId"), err
		}, func(string) (string, error) {
			reply, err := aliyunCall{"GET", "2024-09-10", "DescribePurgeTasks", map[string]string{
				"SiteId": "12", "Type": "file", "PageSize": "50", "PageNumber": "1",
				"StartTime": sentAt.Add(-15 * time.Minute).UTC().Format(time.RFC3339), "EndTime": sentAt.Add(15 * time.Minute).UTC().Format(time.RFC3339),
			}}.send(wire.host(), permanent)
			return fieldIn(reply, "Tasks.0.Status"), err
		}}
	})
}

func TestTencentSDKPurgesAsWeDo(t *testing.T) {
	type call struct{ action, body string }
	for name, api := range map[string]struct {
		service, version, idField, status, stateField, done string
		calls                                               map[string]call
	}{
		"tencent_purge": {"cdn", "2018-06-06", "TaskId", `{"TaskId":%q,"Limit":100}`, "PurgeLogs.0.Status", "done", map[string]call{
			meters.URL:       {"PurgeUrlsCache", `{"Urls":%s}`},
			meters.Directory: {"PurgePathCache", `{"Paths":%s,"FlushType":"delete"}`},
			meters.Prefetch:  {"PushUrlsCache", `{"Urls":%s,"Area":"mainland"}`},
		}},
		"edgeone_purge": {"teo", "2022-09-01", "JobId", `{"ZoneId":"zone-1","Filters":[{"Name":"job-id","Values":[%q]}],"Limit":1000}`, "Tasks.0.Status", "success", map[string]call{
			meters.URL:       {"CreatePurgeTask", `{"ZoneId":"zone-1","Type":"purge_url","Targets":%s}`},
			meters.Directory: {"CreatePurgeTask", `{"ZoneId":"zone-1","Type":"purge_prefix","Method":"delete","Targets":%s}`},
			meters.Prefetch:  {"CreatePrefetchTask", `{"ZoneId":"zone-1","Targets":%s}`},
		}},
	} {
		comparePurges(t, name, api.done, func(wire *tap) sdkPurger {
			ask := func(action, body, field string) (string, error) {
				reply, err := tencentCall{service: api.service, version: api.version, action: action, body: body}.send(clienttest.LoopbackOnly(&http.Transport{}), wire.host(), permanent)
				return fieldIn(reply, "Response."+field), err
			}
			return sdkPurger{func(meter string, targets []string) (string, error) {
				return ask(api.calls[meter].action, fmt.Sprintf(api.calls[meter].body, asJSON(targets)), api.idField)
			}, func(id string) (string, error) {
				return ask("DescribePurgeTasks", fmt.Sprintf(api.status, id), api.stateField)
			}}
		})
	}
}
