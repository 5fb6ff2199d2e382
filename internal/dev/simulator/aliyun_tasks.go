package simulator

import (
	"cmp"
	"net/http"
	"slices"
	"strings"
	"time"
)

var (
	aliyunStates   = states{"Refreshing", "Complete", "Failed"}
	aliyunCallSize = map[string]int{"url": 1000, "directory": 100, "prefetch": 100}
)

// refreshAtAliyun serves CDN, DCDN and VOD.
func (s *Simulator) refreshAtAliyun(r *request, product string) (object, FaultKind) {
	meter := map[string]string{"": "url", "File": "url", "Directory": "directory"}[r.Parameters.Get("ObjectType")]
	return s.startAtAliyun(r, Meter{Product: product, Name: meter}, "RefreshTaskId")
}

func (s *Simulator) startAtAliyun(r *request, meter Meter, idField string) (object, FaultKind) {
	task := Task{Meter: meter, Targets: strings.Split(r.Parameters.Get("ObjectPath"), "\n"), Deletes: r.Parameters.Get("Force") == "true"}
	id, refused := s.startTask(r, task, aliyunCallSize[meter.Name])
	return object{idField: text(id)}, refused
}

func aliyunRow(row taskRow, targetField string) object {
	fields := object{"TaskId": text(row.task.ID), targetField: text(row.target), "Status": text(row.state), "Process": text("100%"), "Description": text("")}
	if row.state == aliyunStates.failed {
		fields["Description"] = text(failureReason)
	}
	return fields
}

func objectPathRow(row taskRow) object { return aliyunRow(row, "ObjectPath") }

// aliyunTasksByID has no pages.
func aliyunTasksByID(r *request, product string) (object, FaultKind) {
	ids := strings.Split(r.Parameters.Get("TaskId"), ",")
	if ids[0] == "" || len(ids) > 10 {
		return nil, BadParameter
	}
	var rows []taskRow
	for _, id := range ids {
		rows = append(rows, r.rowsOf(r.account.findTask(product, id), aliyunStates, "")...)
	}
	return object{"TotalCount": countOf(rows), "Tasks": page{0, len(rows)}.of(rows, objectPathRow)}, ""
}

func vodTasks(r *request) (object, FaultKind) {
	shown, isValid := pageNumbered(r.Parameters.Get("PageNumber"), r.Parameters.Get("PageSize"), 20, 50)
	if !isValid {
		return nil, BadParameter
	}
	rows := r.rowsOf(r.account.findTask("aliyun_vod_refresh", r.Parameters.Get("TaskId")), aliyunStates, "")
	return object{"TotalCount": countOf(rows), "Tasks": object{"Task": shown.of(rows, objectPathRow)}.encode()}, ""
}

var esaMeters = map[string]string{"file": "url", "directory": "directory"}

func (s *Simulator) startAtESA(r *request) (object, FaultKind) {
	content := r.Parameters.Get("Content")
	task := Task{Meter: Meter{"esa_purge", r.Parameters.Get("SiteId"), "prefetch"}, Targets: textsIn(content), Deletes: r.Parameters.Get("Force") == "true"}
	if r.Action == "PurgeCaches" {
		task.Meter.Name = esaMeters[r.Parameters.Get("Type")]
		task.Targets = textsIn(jsonParameters([]byte(content)).Get(map[string]string{"url": "Files", "directory": "Directories"}[task.Meter.Name]))
	}
	id, refused := s.startTask(r, task, aliyunCallSize[task.Meter.Name])
	return object{"TaskId": text(id)}, refused
}

// esaTasks cannot look up an ID. It lists the site's tasks of one type, newest first.
func esaTasks(r *request) (object, FaultKind) {
	meter := Meter{"esa_purge", r.Parameters.Get("SiteId"), esaMeters[cmp.Or(r.Parameters.Get("Type"), "file")]}
	shown, isValid := pageNumbered(r.Parameters.Get("PageNumber"), r.Parameters.Get("PageSize"), 20, 50)
	start, startErr := time.Parse(time.RFC3339, r.Parameters.Get("StartTime"))
	end, endErr := time.Parse(time.RFC3339, r.Parameters.Get("EndTime"))
	if r.Method != http.MethodGet || !isValid || startErr != nil || endErr != nil {
		return nil, BadParameter
	}
	var rows []taskRow
	for _, task := range slices.Backward(r.account.tasks) {
		if task.Meter == meter && task.acceptedAt.After(start) && task.acceptedAt.Before(end) {
			rows = append(rows, r.rowsOf(task, aliyunStates, r.Parameters.Get("Status"))...)
		}
	}
	return object{"TotalCount": countOf(rows), "Tasks": shown.of(rows, func(row taskRow) object { return aliyunRow(row, "Content") })}, ""
}
