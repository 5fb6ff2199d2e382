package simulator

import "strings"

func (s *Simulator) startAtHuawei(r *request) (object, FaultKind) {
	field, task, most := "refresh_task", Task{Meter: Meter{Product: "huawei_refresh", Name: "url"}}, 1000
	switch {
	case r.Action == "CreatePreheatingTasks":
		field, task.Meter.Name = "preheating_task", "prefetch"
	case r.Parameters.Get("refresh_task.type") == "directory":
		task.Meter.Name, most = "directory", 100
	}
	task.Targets, task.Deletes = textsIn(r.Parameters.Get(field+".urls")), r.Parameters.Get("refresh_task.mode") != "detect_modify_refresh"
	id, refused := s.startTask(r, task, most)
	return object{field: text(id)}, refused
}

// huaweiTaskDetail calls a task done even if a URL has failed.
func huaweiTaskDetail(r *request, id string) (object, FaultKind) {
	task := r.account.findTask("huawei_refresh", id)
	shown, isValid := pageNumbered(r.URL.Query().Get("page_number"), r.URL.Query().Get("page_size"), 30, 10000)
	switch {
	case task.ID == "":
		return nil, noSuchTask
	case !isValid:
		return nil, BadParameter
	}
	rows, counts := r.rowsOf(task, states{"processing", "succeed", "failed"}, ""), map[string]int64{}
	for _, row := range rows {
		counts[strings.ToLower(row.state)]++
	}
	return object{
		"id": text(id), "task_type": text("refresh"), "status": text(map[bool]string{true: "task_done", false: "task_inprocess"}[counts["processing"] == 0]),
		"file_type": text(strings.Replace(task.Meter.Name, "url", "file", 1)), "create_time": integer(task.acceptedAt.UnixMilli()),
		"total": countOf(rows), "succeed": integer(counts["succeed"]), "failed": integer(counts["failed"]), "processing": integer(counts["processing"]),
		"urls": shown.of(rows, func(row taskRow) object {
			fields := object{"url": text(row.target), "task_id": text(id), "status": text(row.state)}
			if row.state == "failed" {
				fields["fail_classify"], fields["fail_desc"] = text("INNER_ERROR"), text(failureReason)
			}
			return fields
		}),
	}, ""
}
