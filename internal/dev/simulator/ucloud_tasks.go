package simulator

import (
	"net/url"
	"slices"
	"strconv"
	"strings"
)

// UCDNDomainID is the domain that every host belongs to, unless SetDomain says otherwise.
const UCDNDomainID = "ucdn-simulated"

func numbered(parameters url.Values, name string) (values []string) {
	for i := 0; parameters.Has(name + "." + strconv.Itoa(i)); i++ {
		values = append(values, parameters.Get(name+"."+strconv.Itoa(i)))
	}
	return values
}

// startAtUCDN never deletes the files of a directory, because UCloud has no parameter for that.
func (s *Simulator) startAtUCDN(r *request) (object, FaultKind) {
	targets, name, most := numbered(r.Parameters, "UrlList"), "prefetch", 1000
	if r.Action == "RefreshNewUcdnDomainCache" {
		name, most = map[string]string{"file": "url", "dir": "directory"}[r.Parameters.Get("Type")], 100
	}
	if s.quirks.RefusesHTTPS && slices.ContainsFunc(targets, func(target string) bool { return strings.HasPrefix(target, "https://") }) {
		return nil, BadParameter
	}
	id, refused := s.startTask(r, Task{Meter: Meter{"ucdn_refresh", r.account.scopeOf("ucdn_refresh", targets, UCDNDomainID), name}, Targets: targets}, most)
	return object{"TaskId": text(id)}, refused
}

func ucdnTasks(r *request) (object, FaultKind) {
	words, tasks := states{"process", "success", "failure"}, []object{}
	for _, id := range numbered(r.Parameters, "TaskId") {
		task := r.account.findTask("ucdn_refresh", id)
		rows := r.rowsOf(task, words, "")
		if len(rows) == 0 {
			continue
		}
		worst := rows[max(slices.IndexFunc(rows, func(row taskRow) bool { return row.state == words.failed }), 0)]
		tasks = append(tasks, object{
			"TaskId": text(id), "Status": text(worst.state), "CreateTime": integer(task.acceptedAt.Unix()),
			"UrlLists": page{0, len(rows)}.of(rows, func(row taskRow) object { return object{"Url": text(row.target), "Status": text(row.state)} }),
		})
	}
	return object{"TotalCount": integer(int64(len(tasks))), "TaskList": list(tasks)}, ""
}
