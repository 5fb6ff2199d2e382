package simulator

import (
	"encoding/json"
	"strconv"
	"strings"
)

func (s *Simulator) startAtVolcengine(r *request) (object, FaultKind) {
	body := jsonParameters(r.body)
	task := Task{Meter: Meter{Product: "volcengine_refresh", Name: "prefetch"}, Targets: textsIn(body.Get("UrlList")), Deletes: body.Get("Delete") == "true"}
	if r.Action == "SubmitRefreshTask" {
		task.Meter.Name = map[string]string{"": "url", "file": "url", "dir": "directory"}[body.Get("Type")]
	}
	if task.Targets == nil {
		task.Targets = strings.Split(body.Get("Urls"), "\n")
	}
	if task.Deletes && s.quirks.RefusesDelete {
		return nil, needsTicket
	}
	task.Deletes = task.Deletes && !s.quirks.IgnoresDelete
	id, refused := s.startTask(r, task, 100)
	return object{"TaskID": text(id)}, refused
}

// volcengineTasks finds a task only under its own type.
func volcengineTasks(r *request) (object, FaultKind) {
	body := jsonParameters(r.body)
	meter := map[string]string{"refresh_file": "url", "refresh_dir": "directory"}[body.Get("TaskType")]
	shown, isValid := pageNumbered(body.Get("PageNum"), body.Get("PageSize"), 50, 1000)
	if !isValid || meter == "" {
		return nil, BadParameter
	}
	var rows []taskRow
	if task := r.account.findTask("volcengine_refresh", body.Get("TaskID")); task.Meter.Name == meter {
		rows = r.rowsOf(task, states{"running", "complete", "failed"}, body.Get("Status"))
	}
	return object{"Total": countOf(rows), "Data": shown.of(rows, func(row taskRow) object {
		return object{
			"TaskID": text(row.task.ID), "Url": text(row.target), "Status": text(row.state), "TaskType": text(body.Get("TaskType")),
			"Delete": json.RawMessage(strconv.FormatBool(row.task.Deletes)),
		}
	})}, ""
}
