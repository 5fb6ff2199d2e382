package simulator

import (
	"encoding/json"
	"net/http"
	"strconv"
	"strings"
)

func baiduArea(r *request) string {
	if strings.HasPrefix(r.URL.Path, "/v2/abroad/") {
		return "overseas"
	}
	return "mainland"
}

// startAtBaidu takes only calls whose targets are all of one type.
func (s *Simulator) startAtBaidu(r *request) (object, FaultKind) {
	var body struct{ Tasks []struct{ URL, Type string } }
	if json.Unmarshal(r.body, &body) != nil || len(body.Tasks) == 0 {
		return nil, BadParameter
	}
	task := Task{Meter: Meter{"baidu_purge", baiduArea(r), "prefetch"}, Deletes: true}
	if strings.HasSuffix(r.URL.Path, "/purge") {
		task.Meter.Name = map[string]string{"": "url", "file": "url", "directory": "directory"}[body.Tasks[0].Type]
	}
	for _, target := range body.Tasks {
		task.Targets = append(task.Targets, target.URL)
		if target.Type != body.Tasks[0].Type {
			return nil, BadParameter
		}
	}
	id, refused := s.startTask(r, task, map[string]int{"mainland": 1000, "overseas": 100}[task.Meter.Scope])
	r.replyStatus = http.StatusCreated
	return object{"id": text(id)}, refused
}

// baiduPageSize is made up, because Baidu documents none for a purge.
const baiduPageSize = "50"

func baiduTasks(r *request) (object, FaultKind) {
	shown, isValid := pageAt(r.Parameters.Get("marker"), baiduPageSize, 0, 1000)
	if !isValid {
		return nil, BadParameter
	}
	var rows []taskRow
	if task := r.account.findTask("baidu_purge", r.Parameters.Get("id")); task.Meter.Scope == baiduArea(r) {
		rows = r.rowsOf(task, states{"in-progress", "completed", "failed"}, "")
	}
	next := shown.start + shown.size
	return object{
		"isTruncated": json.RawMessage(strconv.FormatBool(next < len(rows))), "nextMarker": text(strconv.Itoa(next)),
		"details": shown.of(rows, func(row taskRow) object {
			return object{"status": text(row.state), "task": object{"url": text(row.target)}.encode()}
		}),
	}, ""
}
