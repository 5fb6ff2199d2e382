package catalog_test

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/task"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/simulator"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/clienttest"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/dev/testkit/probe"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/text/meters"
)

// doneWord matches each vendor's word for a finished task, or an escape that could spell one.
var doneWord = regexp.MustCompile(`(?i)complete|done|success|\\u`)

// FuzzTasks offers the same reply to each CDN's purge, and to its question about a task.
func FuzzTasks(f *testing.F) {
	for _, body := range []string{
		`{"RefreshTaskId":"1,2","TotalCount":1,"Tasks":[{"TaskId":"1","Status":"Complete"}]}`,
		`{"TaskId":"1","TotalCount":"2","Tasks":{"Task":[{"TaskId":1,"Status":"Failed","Description":"x"}]}}`,
		`{"Response":{"TaskId":"1","JobId":"1","FailedList":[{"Reason":"x","Targets":null}],"TotalCount":1,"PurgeLogs":[{"Status":"done"}],"Tasks":[{"Status":"success"}]}}`,
		`{"RetCode":0,"TaskId":"1","TaskList":[{"TaskId":"1","Status":"success","UrlLists":[{"Status":"wait"}]}]}`,
		`{"refresh_task":"1","status":"task_done","failed":0,"processing":0,"total":1,"urls":[{"status":"succeed"}]}`,
		`{"id":"a==","details":[{"status":"completed","task":{"url":"u"}}],"isTruncated":true,"nextMarker":""}`,
		`{"ResponseMetadata":{"RequestId":"r"},"Result":{"TaskID":"1","Total":9,"Data":[{"Status":"complete"}]}}`,
		`{"Code":"Forbidden","Message":"` + simulator.KeySecret + `"}`, `{}`,
	} {
		f.Add(body)
	}
	f.Fuzz(func(t *testing.T, body string) {
		for _, c := range probe.CDNs {
			cdn := c.Product().Vendor.Connect(clienttest.Answering(http.StatusOK, body), clienttest.WithKeys(nil)).CDN(c.Product(), c.Arguments())
			receipt, err := cdn.Send(t.Context(), meters.URL, probe.Pages(1))
			tasks := []*task.Task{{IDs: []string{"1"}, Meter: meters.URL, Targets: []string{"u"}}}
			status := task.Watch(cdn, tasks, 0).Ask(t.Context(), true)[0]
			switch {
			case strings.Contains(fmt.Sprint(err, status.Err), simulator.KeySecret):
				t.Errorf("%s: a secret shows in %v or %v", c.Name, err, status.Err)
			case err == nil && len(receipt.IDs)+len(receipt.Refused) == 0:
				t.Errorf("%s: a purge counts as accepted, but has no task", c.Name)
			case status.IsDone && (!doneWord.MatchString(body) || len(status.Failed) > 0 || status.Err != nil):
				t.Errorf("%s: got %+v", c.Name, status)
			}
		}
	})
}
