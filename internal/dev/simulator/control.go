package simulator

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"
)

// command is an endpoint under /control/. It takes a posted form, in which "account"
// may name another than the main one.
type command struct {
	fields []string
	run    func(a *Account, form url.Values) (output string, err error)
}

var commonCommands = map[string]command{
	"get":     {[]string{"product", "scope", "meter"}, getCommand},
	"set":     {[]string{"product", "scope", "meter", "limit", "used", "absent"}, setCommand},
	"spend":   {[]string{"product", "scope", "meter", "amount"}, spendCommand},
	"purge":   {[]string{"product", "scope", "meter", "targets", "delete"}, purgeCommand},
	"fault":   {[]string{"kind", "action", "times"}, faultCommand},
	"account": {[]string{"id"}, accountCommand},
	"bucket":  {[]string{"product", "scope", "versioning", "region", "missing", "lags", "unfinished", "listable"}, bucketCommand},
	"store":   {[]string{"product", "scope", "objects", "skip_unchanged"}, storeCommand},
	"fail": {[]string{"url"}, func(a *Account, form url.Values) (string, error) {
		a.simulator.FailURL(form.Get("url"))
		return "", nil
	}},
	"tasks": {[]string{"take"}, func(a *Account, form url.Values) (string, error) {
		duration, err := time.ParseDuration(form.Get("take"))
		if err == nil {
			a.simulator.SetTaskTime(duration)
		}
		return "", err
	}},
	"clear": {nil, func(a *Account, _ url.Values) (string, error) {
		a.simulator.ClearFaults()
		return "", nil
	}},
}

func (s *Simulator) routeControl(mux *http.ServeMux) {
	mux.HandleFunc("/control/{command}", func(w http.ResponseWriter, r *http.Request) {
		r.Body = http.MaxBytesReader(w, r.Body, maxRequestSize)
		output, err := s.control(r)
		if err != nil {
			http.Error(w, err.Error(), http.StatusBadRequest)
			return
		}
		w.Header().Set("Content-Type", "text/plain")
		_, _ = io.WriteString(w, output) //nolint:gosec // Plain text, made by the simulator.
	})
}

func (s *Simulator) control(r *http.Request) (string, error) {
	chosen, known := s.commands[r.PathValue("command")]
	if !known || r.Method != http.MethodPost {
		return "", fmt.Errorf("post one of these commands: %s", strings.Join(slices.Sorted(maps.Keys(s.commands)), ", "))
	}
	if err := r.ParseForm(); err != nil {
		return "", err
	}
	for field := range r.Form {
		if field != "account" && !slices.Contains(chosen.fields, field) {
			return "", fmt.Errorf("unknown field %q: this command takes [%s]", field, strings.Join(chosen.fields, ", "))
		}
	}
	var account *Account
	s.update(func() { account = s.accounts[cmp.Or(r.Form.Get("account"), AccountID)] })
	if account == nil {
		return "", errors.New("there is no such account: add it with the command account")
	}
	return chosen.run(account, r.Form)
}

func meterIn(form url.Values) Meter {
	return Meter{Product: form.Get("product"), Scope: form.Get("scope"), Name: form.Get("meter")}
}

func numberIn(form url.Values, field string) (decimal.Decimal, error) {
	number, err := decimal.NewFromString(form.Get(field))
	if err != nil || strings.ContainsAny(form.Get(field), "eE") {
		return decimal.Zero, fmt.Errorf("%s must be a plain number", field)
	}
	return number, nil
}

func getCommand(a *Account, form url.Values) (string, error) {
	meter := meterIn(form)
	if err := a.validate(meter); err != nil {
		return "", err
	}
	var output string
	for _, counter := range a.counters(meter) {
		quota := a.Quota(counter)
		output += fmt.Sprintf("limit=%s used=%s remaining=%s\n", quota.Limit, quota.Used, quota.remaining())
	}
	return output, nil
}

func setCommand(a *Account, form url.Values) (output string, err error) {
	quota := Quota{Absent: form.Get("absent") == "true"}
	if !quota.Absent {
		quota.Limit, err = numberIn(form, "limit")
		if err != nil {
			return "", err
		}
	}
	if form.Has("used") {
		quota.Used, err = numberIn(form, "used")
		if err != nil {
			return "", err
		}
	}
	return "", a.Set(meterIn(form), quota)
}

func spendCommand(a *Account, form url.Values) (string, error) {
	amount, err := numberIn(form, "amount")
	if err != nil {
		return "", err
	}
	return "", a.Spend(meterIn(form), amount)
}

func faultCommand(a *Account, form url.Values) (string, error) {
	kinds, kind := slices.Concat(Refusals, WireFaults), FaultKind(form.Get("kind"))
	if !slices.Contains(kinds, kind) {
		return "", fmt.Errorf("kind must be one of %v", kinds)
	}
	times, err := strconv.Atoi(cmp.Or(form.Get("times"), "0"))
	if err != nil || times < 0 {
		return "", errors.New("times must be a whole number, 0 or more")
	}
	a.simulator.Inject(Fault{Kind: kind, Action: form.Get("action"), Times: times})
	return "", nil
}
