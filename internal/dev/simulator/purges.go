package simulator

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"
)

// These are the calls by which the official Tencent Cloud and Huawei Cloud providers
// purge, so that a whole pipeline can be rehearsed.

// purgeTask is a purge that was accepted. It is over at once.
type purgeTask struct {
	meter        string
	urls, failed []string
}

// idForms give a task an ID of the form that the vendor's pages show.
var idForms = map[string]string{"tencent_purge": "1767225600-sim%05d", "huawei_refresh": "7%06d", "edgeone_purge": "20simulated%d"}

// FailURL makes purges of the URL fail, until ClearFaults. They still spend quota.
func (s *Simulator) FailURL(url string) {
	s.update(func() { s.failingURLs = append(s.failingURLs, url) })
}

// startPurge takes the URLs as a JSON list, and returns the task's ID.
func (s *Simulator) startPurge(r *request, meter Meter, urlList string, most int, deletes bool) (id string, refused FaultKind) {
	task := purgeTask{meter: meter.Name}
	if json.Unmarshal([]byte(urlList), &task.urls) != nil || len(task.urls) == 0 || r.account.validate(meter) != nil {
		return "", BadParameter
	}
	if len(task.urls) > most {
		return "", overBatch
	}
	spend, err := r.account.afford(meter, decimal.NewFromInt(int64(len(task.urls))))
	if err != nil {
		return "", overQuota
	}
	task.failed = slices.DeleteFunc(slices.Clone(task.urls), func(url string) bool { return !slices.Contains(s.failingURLs, url) })
	id = fmt.Sprintf(idForms[meter.Product], len(r.account.tasks))
	r.effect = func() {
		spend()
		s.evict(meter.Name, task.urls, deletes)
		r.account.tasks[id] = task
	}
	return id, ""
}

// rows gives the first of the task's URLs, those that failed in front.
func (t purgeTask) rows(most int, row func(url string, hasFailed bool) object) json.RawMessage {
	rows := []object{}
	for _, url := range t.failed {
		rows = append(rows, row(url, true))
	}
	for _, url := range t.urls {
		if !slices.Contains(t.failed, url) {
			rows = append(rows, row(url, false))
		}
	}
	return list(rows[:min(len(rows), most)])
}

// purgeAtTencent takes a purge with no area for one of a mainland domain.
func (s *Simulator) purgeAtTencent(r *request) (object, FaultKind) {
	id, refused := s.startPurge(r, Meter{"tencent_purge", cmp.Or(r.Parameters.Get("Area"), "mainland"), "url"}, r.Parameters.Get("Urls"), 1000, true)
	return object{"TaskId": text(id)}, refused
}

// tencentPurgeLog is empty for a task that is not known, and has 20 rows unless more are asked for.
func tencentPurgeLog(r *request) (object, FaultKind) {
	id := r.Parameters.Get("TaskId")
	most, err := strconv.Atoi(cmp.Or(r.Parameters.Get("Limit"), "20"))
	if err != nil || most < 0 {
		return nil, BadParameter
	}
	task := r.account.tasks[id]
	return object{"TotalCount": integer(int64(len(task.urls))), "PurgeLogs": task.rows(most, func(url string, hasFailed bool) object {
		return object{
			"TaskId": text(id), "Url": text(url), "Status": text(map[bool]string{false: "done", true: "fail"}[hasFailed]),
			"PurgeType": text("url"), "FlushType": text("delete"), "CreateTime": text("2026-01-01 00:00:00"),
		}
	})}, ""
}

func (s *Simulator) purgeAtEdgeOne(r *request) (object, FaultKind) {
	meter := Meter{"edgeone_purge", r.Parameters.Get("ZoneId"), map[string]string{"purge_url": "url", "purge_prefix": "directory"}[r.Parameters.Get("Type")]}
	id, refused := s.startPurge(r, meter, r.Parameters.Get("Targets"), 1000, r.Parameters.Get("Method") == "delete")
	return object{"JobId": text(id), "FailedList": list([]object{})}, refused
}

// edgeOnePurgeLog takes only the filter job-id, and has one page of 20 rows.
func edgeOnePurgeLog(r *request) (object, FaultKind) {
	var query struct{ Filters []struct{ Values []string } }
	if json.Unmarshal(r.body, &query) != nil || len(query.Filters) != 1 || len(query.Filters[0].Values) != 1 {
		return nil, BadParameter
	}
	id := query.Filters[0].Values[0]
	task := r.account.tasks[id]
	return object{"TotalCount": integer(int64(len(task.urls))), "Tasks": task.rows(20, func(url string, hasFailed bool) object {
		row := object{"JobId": text(id), "Target": text(url), "Status": text("success")}
		if hasFailed {
			row["Status"], row["FailType"], row["FailMessage"] = text("failed"), text("taskFailed"), text("The simulator was told to fail it.")
		}
		return row
	})}, ""
}

func (s *Simulator) purgeAtHuawei(r *request) (object, FaultKind) {
	meter, most := Meter{"huawei_refresh", "", "url"}, 1000
	if r.Parameters.Get("refresh_task.type") == "directory" {
		meter.Name, most = "directory", 100
	}
	id, refused := s.startPurge(r, meter, r.Parameters.Get("refresh_task.urls"), most, r.Parameters.Get("refresh_task.mode") != "detect_modify_refresh")
	return object{"refresh_task": text(id)}, refused
}

// huaweiTaskDetail has one page of 30 URLs, unless more are asked for.
func huaweiTaskDetail(r *request, id string) (object, FaultKind) {
	task, exists := r.account.tasks[id]
	most, err := strconv.Atoi(cmp.Or(r.URL.Query().Get("page_size"), "30"))
	switch {
	case !exists:
		return nil, noSuchTask
	case err != nil || most < 0:
		return nil, BadParameter
	}
	total, failed := int64(len(task.urls)), int64(len(task.failed))
	return object{
		"id": text(id), "task_type": text("refresh"), "status": text("task_done"), "file_type": text(strings.Replace(task.meter, "url", "file", 1)), "create_time": integer(1767225600000),
		"total": integer(total), "succeed": integer(total - failed), "failed": integer(failed), "processing": integer(0),
		"urls": task.rows(most, func(url string, hasFailed bool) object {
			return object{"url": text(url), "task_id": text(id), "status": text(map[bool]string{false: "succeed", true: "failed"}[hasFailed])}
		}),
	}, ""
}
