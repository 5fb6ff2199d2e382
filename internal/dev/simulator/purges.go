package simulator

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"
)

// Task is a purge or a prefetch that was accepted.
type Task struct {
	ID      string
	Meter   Meter
	Targets []string
	// Deletes is not set for a directory purge that only marks the files as stale.
	Deletes bool
	EndsAt  time.Time

	// acceptedAt is by the vendor's clock, and startedAt by this machine's.
	acceptedAt, startedAt time.Time
	timesListed           int
	failed                []string
	hasEnded              bool
}

// writeActions are the calls that purge or prefetch, each with the calls a second that its vendor documents, or 0.
var writeActions = map[string]int{
	"RefreshObjectCaches": 50, "PushObjectCache": 50, "RefreshDcdnObjectCaches": 30, "PreloadDcdnObjectCaches": 15,
	"RefreshVodObjectCaches": 0, "PreloadVodObjectCaches": 0, "PurgeCaches": 0, "PreloadCaches": 0,
	"PurgeUrlsCache": 20, "PurgePathCache": 20, "PushUrlsCache": 20, "CreatePurgeTask": 20, "CreatePrefetchTask": 20,
	"RefreshNewUcdnDomainCache": 0, "PrefetchNewUcdnDomainCache": 0, "CreateRefreshTasks": 30, "CreatePreheatingTasks": 0,
	"Purge": 0, "Prefetch": 0, "AbroadPurge": 0, "AbroadPrefetch": 0, "SubmitRefreshTask": 20, "SubmitPreloadTask": 20,
}

// idForms give a task an ID of the form that the vendor's pages show.
var idForms = map[string]string{"tencent_purge": "1767225600-sim%05d", "edgeone_purge": "20simulated%d", "baidu_purge": "eJw+sim/%d=="}

// FailURL makes the tasks for the target fail when they end, until ClearFaults. They still spend quota.
func (s *Simulator) FailURL(target string) {
	s.update(func() { s.failingURLs = append(s.failingURLs, target) })
}

// RefuseURL makes a CDN refuse each call that has the target, until ClearFaults. EdgeOne instead leaves the target out of its
// task, and names it in FailedList.
func (s *Simulator) RefuseURL(target string) {
	s.update(func() { s.refusedURLs = append(s.refusedURLs, target) })
}

// refuses needs s.mu held. A URL that is refused is refused with either scheme.
func (s *Simulator) refuses(target string) bool {
	return slices.Contains(s.refusedURLs, target) || slices.Contains(s.refusedURLs, strings.Replace(target, "http://", "https://", 1))
}

// RefuseHost makes the host one that is not in the account, until ClearFaults.
func (s *Simulator) RefuseHost(host string) {
	s.update(func() { s.refusedHosts = append(s.refusedHosts, host) })
}

// SetTaskTime says how long each later task takes. The cache keeps its files until then.
func (s *Simulator) SetTaskTime(duration time.Duration) { s.update(func() { s.taskTime = duration }) }

// SetReadOnly takes from every key the permission to purge and to prefetch.
func (s *Simulator) SetReadOnly(isReadOnly bool) { s.update(func() { s.isReadOnly = isReadOnly }) }

// SetDomain says which scope of a product a host belongs to. Purges on Tencent Cloud CDN and on UCDN name no scope.
func (a *Account) SetDomain(product, host, scope string) {
	a.update(func() { a.conditions[product+" "+host] = scope })
}

func (a *Account) scopeOf(product string, targets []string, fallback string) string {
	if len(targets) == 0 {
		return fallback
	}
	return cmp.Or(a.conditions[product+" "+hostOf(targets[0])], fallback)
}

// hostOf returns "" for a text that is no URL.
func hostOf(target string) string {
	_, rest, _ := strings.Cut(target, "://")
	host, _, _ := strings.Cut(rest, "/")
	return host
}

// Tasks returns the account's tasks, oldest first.
func (a *Account) Tasks() (tasks []Task) {
	a.update(func() {
		for _, task := range a.tasks {
			tasks = append(tasks, *task)
		}
	})
	return tasks
}

// startTask takes the meter, the targets and Deletes, and returns the task's ID.
func (s *Simulator) startTask(r *request, task Task, mostTargets int) (id string, refused FaultKind) {
	isBad := func(target string) bool {
		lacksSlash := task.Meter.Name == "directory" && !strings.HasSuffix(target, "/")
		return hostOf(target) == "" || strings.Contains(target, "*") || lacksSlash || s.refuses(target)
	}
	switch {
	case slices.ContainsFunc(task.Targets, func(target string) bool { return slices.Contains(s.refusedHosts, hostOf(target)) }):
		return "", unknownHost
	case len(task.Targets) == 0 || slices.ContainsFunc(task.Targets, isBad) || r.account.validate(task.Meter) != nil:
		return "", BadParameter
	case len(task.Targets) > mostTargets:
		return "", overBatch
	}
	spend, err := r.account.afford(task.Meter, decimal.NewFromInt(int64(len(task.Targets))))
	if err != nil {
		return "", OverQuota
	}
	task.ID = fmt.Sprintf(cmp.Or(idForms[task.Meter.Product], "7%06d"), len(r.account.tasks))
	task.acceptedAt, task.startedAt, task.EndsAt = s.now(), time.Now(), time.Now().Add(s.taskTime)
	task.failed = slices.DeleteFunc(slices.Clone(task.Targets), func(target string) bool { return !slices.Contains(s.failingURLs, target) })
	parts, ids := []*Task{&task}, []string{task.ID}
	if s.quirks.SplitsCalls && strings.HasPrefix(task.Meter.Product, "aliyun") {
		parts, ids = task.split()
	}
	r.effect = func() {
		spend()
		r.account.tasks, s.running = append(r.account.tasks, parts...), append(s.running, parts...)
	}
	return strings.Join(ids, ","), ""
}

func (t Task) split() (parts []*Task, ids []string) {
	for i, target := range t.Targets {
		part := t
		part.ID, part.Targets = t.ID+strconv.Itoa(i), []string{target}
		parts, ids = append(parts, &part), append(ids, part.ID)
	}
	return parts, ids
}

// endTasks lets the tasks whose time has come take effect. It needs s.mu held.
func (s *Simulator) endTasks() {
	s.running = slices.DeleteFunc(s.running, func(task *Task) bool {
		task.hasEnded = !time.Now().Before(task.EndsAt)
		if task.hasEnded && task.Meter.Name != "prefetch" {
			s.evict(task.Meter.Name, task.reach(), task.failed, task.Deletes)
		}
		return task.hasEnded
	})
}

// reach is the targets. On UCDN both schemes share one cache, so "http://" also reaches "https://".
func (t *Task) reach() []string {
	targets := slices.Clone(t.Targets)
	for _, target := range t.Targets {
		if rest, isPlain := strings.CutPrefix(target, "http://"); isPlain && t.Meter.Product == "ucdn_refresh" {
			targets = append(targets, "https://"+rest)
		}
	}
	return targets
}

// findTask returns an empty task if the product has no purge with that ID.
func (a *Account) findTask(product, id string) *Task {
	for _, task := range a.tasks {
		if task.ID == id && task.Meter.Product == product && task.Meter.Name != "prefetch" {
			return task
		}
	}
	return &Task{}
}

// states are a vendor's words for how a target stands.
type states struct{ running, done, failed string }

// taskRow is one target of a task.
type taskRow struct {
	task          *Task
	target, state string
}

func (t *Task) rows(words states) (rows []taskRow) {
	for _, target := range t.Targets {
		row := taskRow{t, target, words.done}
		if !t.hasEnded {
			row.state = words.running
		} else if slices.Contains(t.failed, target) {
			row.state = words.failed
		}
		rows = append(rows, row)
	}
	return rows
}

// page is a part of a list.
type page struct{ start, size int }

// pageAt is for a vendor that takes an offset. The size is the fallback if the call names none.
func pageAt(offset, size string, fallback, largest int) (p page, isValid bool) {
	var startErr, sizeErr error
	p.start, startErr = strconv.Atoi(cmp.Or(offset, "0"))
	p.size, sizeErr = strconv.Atoi(cmp.Or(size, strconv.Itoa(fallback)))
	return p, startErr == nil && sizeErr == nil && p.start >= 0 && p.size > 0 && p.size <= largest
}

// pageNumbered is pageAt for a vendor that counts its pages from 1.
func pageNumbered(number, size string, fallback, largest int) (page, bool) {
	p, isValid := pageAt(cmp.Or(number, "1"), size, fallback, largest)
	return page{(p.start - 1) * p.size, p.size}, isValid && p.start > 0
}

func (p page) of(rows []taskRow, encode func(taskRow) object) json.RawMessage {
	encoded := []object{}
	for _, row := range rows[min(p.start, len(rows)):min(p.start+p.size, len(rows))] {
		encoded = append(encoded, encode(row))
	}
	return list(encoded)
}

func countOf(rows []taskRow) json.RawMessage { return integer(int64(len(rows))) }

// textsIn returns nothing for a text that is no JSON list of strings.
func textsIn(encoded string) (texts []string) {
	if json.Unmarshal([]byte(encoded), &texts) != nil {
		return nil
	}
	return texts
}

const failureReason = "The simulator was told to fail it."
