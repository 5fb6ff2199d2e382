package simulator

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// Meter names one counter, in the provider's terms.
type Meter struct {
	// Product is a data source's name without its prefix: "tencent_purge".
	Product string
	// Scope is the area, site, plan, zone, region or domain, if the product has one.
	Scope string
	Name  string
}

// Quota is the state of a counter.
type Quota struct {
	Limit, Used decimal.Decimal
	// Absent makes the vendor leave the counter out, or say that the plan lacks it.
	Absent bool
}

// Count returns a quota in whole numbers.
func Count(limit, used int64) Quota {
	return Quota{Limit: decimal.NewFromInt(limit), Used: decimal.NewFromInt(used)}
}

func (q Quota) remaining() decimal.Decimal { return q.Limit.Sub(q.Used) }

// PlanID is the ESA plan that every site belongs to.
const PlanID = "sp-simulated"

// monthSuffix turns an esa_purge meter's name into that of its 30-day window.
const monthSuffix = "_30d"

// defaultLimits are what every scope starts with. They resemble the vendors'
// published defaults and are no statement about any account.
var defaultLimits = map[string]map[string]int64{
	"aliyun_refresh": {
		"url": 10000, "directory": 100, "prefetch": 1000, "prefetch_edge": 20, "regex": 20, "ignore_params": 100, "block": 300,
	},
	"aliyun_dcdn_refresh": {"url": 10000, "directory": 100, "prefetch": 1000, "regex": 20, "ignore_params": 100, "block": 300},
	"aliyun_vod_refresh":  {"url": 2000, "directory": 100, "prefetch": 500, "block": 500},
	"esa_instance":        {},
	"esa_purge": {
		"url": 10000, "directory": 100, "cache_tag": 100, "ignore_params": 100, "hostname": 100, "all": 50, "prefetch": 1000,
	},
	"tencent_purge": {"url": 10000, "directory": 100, "prefetch": 1000},
	"edgeone_purge": {"url": 10000, "directory": 1000, "hostname": 1000, "cache_tag": 1000, "all": 100, "prefetch": 10000},
	"ufile":         {"storage": 1000, "download": 1000, "requests": 1000},
	"ucdn_refresh":  {"url": 700, "directory": 20, "prefetch": 500},
}

// defaultPlanLimit is the limit of any ESA plan quota, since names are open-ended.
const defaultPlanLimit = 10

func (m Meter) validate() error {
	limits, known := defaultLimits[m.Product]
	if !known {
		return fmt.Errorf("unknown product %q: use one of %s", m.Product, strings.Join(slices.Sorted(maps.Keys(defaultLimits)), ", "))
	}
	name := m.Name
	if m.Product == "esa_purge" {
		name = strings.TrimSuffix(name, monthSuffix)
	}
	if _, known := limits[name]; !known && (m.Product != "esa_instance" || name == "") {
		return fmt.Errorf("%s has no meter %q", m.Product, m.Name)
	}
	switch accountWide := strings.HasPrefix(m.Product, "aliyun_"); {
	case accountWide && m.Scope != "":
		return fmt.Errorf("%s takes no scope", m.Product)
	case !accountWide && m.Scope == "":
		return fmt.Errorf("%s needs a scope", m.Product)
	case m.Product == "tencent_purge" && !slices.Contains([]string{"mainland", "overseas", "global"}, m.Scope):
		return errors.New("the scope of tencent_purge is mainland, overseas or global")
	}
	return nil
}

// counters expands Tencent's global area into the two that it spends.
func (m Meter) counters() []Meter {
	if m.Product == "tencent_purge" && m.Scope == "global" {
		return []Meter{{m.Product, "mainland", m.Name}, {m.Product, "overseas", m.Name}}
	}
	return []Meter{m}
}

func (s *Simulator) quota(meter Meter) Quota {
	if quota, set := s.quotas[meter]; set {
		return quota
	}
	if meter.Product == "esa_instance" {
		return Count(defaultPlanLimit, 0)
	}
	return Count(defaultLimits[meter.Product][meter.Name], 0)
}

// Quota returns the state of a counter.
func (s *Simulator) Quota(meter Meter) Quota {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.quota(meter)
}

// Set replaces the state of a counter.
func (s *Simulator) Set(meter Meter, quota Quota) error {
	if err := meter.validate(); err != nil {
		return err
	}
	s.update(func() {
		for _, counter := range meter.counters() {
			s.quotas[counter] = quota
		}
	})
	return nil
}

// Spend uses quota as a purge would. If too little remains it spends nothing.
func (s *Simulator) Spend(meter Meter, amount decimal.Decimal) error {
	if err := meter.validate(); err != nil {
		return err
	}
	if amount.IsNegative() {
		return errors.New("the amount must not be negative")
	}
	s.mu.Lock()
	defer s.mu.Unlock()

	counters := meter.counters()
	if month := (Meter{meter.Product, meter.Scope, meter.Name + monthSuffix}); s.quota(month).Limit.IsPositive() && meter.Product == "esa_purge" {
		counters = append(counters, month)
	}
	for _, counter := range counters {
		if quota := s.quota(counter); quota.Absent || quota.remaining().LessThan(amount) {
			s.overdrafts++
			return fmt.Errorf("quota exceeded: %s asked for, %s remaining", amount, quota.remaining())
		}
	}
	for _, counter := range counters {
		quota := s.quota(counter)
		quota.Used = quota.Used.Add(amount)
		s.quotas[counter] = quota
	}
	return nil
}

// Overdrafts returns how many spends were refused for lack of quota.
func (s *Simulator) Overdrafts() (count int) {
	s.update(func() { count = s.overdrafts })
	return count
}

// SetPlanStatus changes an ESA plan's status from "online".
func (s *Simulator) SetPlanStatus(planID, status string) {
	s.update(func() { s.planStatus[planID] = status })
}

// SetArrears says whether the UCloud account owes money.
func (s *Simulator) SetArrears(owes bool) {
	s.update(func() { s.inArrears = owes })
}
