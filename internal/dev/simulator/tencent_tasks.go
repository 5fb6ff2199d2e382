package simulator

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"
)

// startAtTencent takes a domain for one in the mainland, unless SetDomain says otherwise. A prefetch does not follow its domain.
func (s *Simulator) startAtTencent(r *request, meter, listField string) (object, FaultKind) {
	targets, area := textsIn(r.Parameters.Get(listField)), "mainland"
	if meter != "prefetch" {
		area = r.account.scopeOf("tencent_purge", targets, area)
	}
	if meter == "directory" && !r.Parameters.Has("FlushType") {
		return nil, BadParameter
	}
	task := Task{Meter: Meter{"tencent_purge", cmp.Or(r.Parameters.Get("Area"), area), meter}, Targets: targets, Deletes: r.Parameters.Get("FlushType") == "delete"}
	id, refused := s.startTask(r, task, int(tencentBatch[meter]))
	return object{"TaskId": text(id)}, refused
}

// tencentPurgeLog is empty for a task that is not known.
func tencentPurgeLog(r *request) (object, FaultKind) {
	shown, isValid := pageAt(r.Parameters.Get("Offset"), r.Parameters.Get("Limit"), 20, 1000)
	if !isValid {
		return nil, BadParameter
	}
	rows := r.rowsOf(r.account.findTask("tencent_purge", r.Parameters.Get("TaskId")), states{"process", "done", "fail"}, r.Parameters.Get("Status"))
	return object{"TotalCount": countOf(rows), "PurgeLogs": shown.of(rows, func(row taskRow) object {
		return object{
			"TaskId": text(row.task.ID), "Url": text(row.target), "Status": text(row.state),
			"PurgeType": text(strings.Replace(row.task.Meter.Name, "directory", "path", 1)), "FlushType": text("delete"), "CreateTime": text("2026-01-01 00:00:00"),
		}
	})}, ""
}

func (s *Simulator) startAtEdgeOne(r *request) (object, FaultKind) {
	task := Task{Meter: Meter{"edgeone_purge", r.Parameters.Get("ZoneId"), "prefetch"}, Deletes: r.Parameters.Get("Method") == "delete"}
	if r.Action == "CreatePurgeTask" {
		task.Meter.Name = map[string]string{"purge_url": "url", "purge_prefix": "directory"}[r.Parameters.Get("Type")]
	}
	failures := []object{}
	for _, target := range textsIn(r.Parameters.Get("Targets")) {
		if slices.Contains(s.refusedURLs, target) {
			failures = append(failures, object{"Reason": text(failureReason), "Targets": json.RawMessage("[" + string(text(target)) + "]")})
		} else {
			task.Targets = append(task.Targets, target)
		}
	}
	if len(task.Targets) == 0 && len(failures) > 0 {
		return object{"JobId": text(""), "FailedList": list(failures)}, ""
	}
	id, refused := s.startTask(r, task, 1000)
	return object{"JobId": text(id), "FailedList": list(failures)}, refused
}

// edgeOnePurgeLog takes only the filter job-id.
func edgeOnePurgeLog(r *request) (object, FaultKind) {
	var query struct {
		Filters []struct {
			Name   string
			Values []string
		}
	}
	shown, isValid := pageAt(r.Parameters.Get("Offset"), r.Parameters.Get("Limit"), 20, 1000)
	if !isValid || json.Unmarshal(r.body, &query) != nil || len(query.Filters) != 1 || query.Filters[0].Name != "job-id" || len(query.Filters[0].Values) != 1 {
		return nil, BadParameter
	}
	rows := r.rowsOf(r.account.findTask("edgeone_purge", query.Filters[0].Values[0]), states{"processing", "success", "failed"}, "")
	return object{"TotalCount": countOf(rows), "Tasks": shown.of(rows, func(row taskRow) object {
		fields := object{"JobId": text(row.task.ID), "Target": text(row.target), "Status": text(row.state)}
		if row.state == "failed" {
			fields["FailType"], fields["FailMessage"] = text("taskFailed"), text(failureReason)
		}
		return fields
	})}, ""
}
