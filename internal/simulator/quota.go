package simulator

import (
	"cmp"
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
	// Scope is the area, site, plan, zone, region, domain or bucket, if the product has one.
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

// product describes a product's counters.
type product struct {
	// limits are what every scope starts with. They resemble the vendors' published
	// defaults and are no statement about any account. A limit under "" is for any name.
	limits map[string]int64
	// scopes lists the valid ones. It is nil if any will do, and accountWide if there is none.
	scopes []string
	// counters, if set, gives the counters that a meter stands for.
	counters func(Meter) []Meter
	// window, if set, is the suffix of a second counter that a spend also draws on,
	// once that has a limit.
	window string
	// zeroIsNoLimit lets anything be spent under a limit of 0.
	zeroIsNoLimit bool
}

var accountWide = []string{""}

func (s *Simulator) validate(m Meter) error {
	p, known := s.products[m.Product]
	if !known {
		return fmt.Errorf("unknown product %q: use one of %s", m.Product, strings.Join(slices.Sorted(maps.Keys(s.products)), ", "))
	}
	_, hasName := p.limits[strings.TrimSuffix(m.Name, p.window)]
	_, takesAny := p.limits[""]
	switch {
	case m.Name == "" || !hasName && !takesAny:
		return fmt.Errorf("%s has no meter %q", m.Product, m.Name)
	case slices.Contains(p.scopes, m.Scope):
		return nil
	case m.Scope == "":
		return fmt.Errorf("%s needs a scope", m.Product)
	case slices.Equal(p.scopes, accountWide):
		return fmt.Errorf("%s takes no scope", m.Product)
	case p.scopes != nil:
		return fmt.Errorf("the scope of %s is one of %s", m.Product, strings.Join(p.scopes, ", "))
	default:
		return nil
	}
}

func (s *Simulator) counters(m Meter) []Meter {
	if expand := s.products[m.Product].counters; expand != nil {
		return expand(m)
	}
	return []Meter{m}
}

func (s *Simulator) quota(meter Meter) Quota {
	if quota, set := s.quotas[meter]; set {
		return quota
	}
	limits := s.products[meter.Product].limits
	return Count(cmp.Or(limits[meter.Name], limits[""]), 0)
}

// Quota returns the state of a counter.
func (s *Simulator) Quota(meter Meter) Quota {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.quota(s.counters(meter)[0])
}

// Set replaces the state of a counter.
func (s *Simulator) Set(meter Meter, quota Quota) error {
	if err := s.validate(meter); err != nil {
		return err
	}
	s.update(func() {
		for _, counter := range s.counters(meter) {
			s.quotas[counter] = quota
		}
	})
	return nil
}

// Spend uses quota as a purge would. If too little remains it spends nothing.
func (s *Simulator) Spend(meter Meter, amount decimal.Decimal) error {
	if err := s.validate(meter); err != nil {
		return err
	}
	if amount.IsNegative() {
		return errors.New("the amount must not be negative")
	}
	s.mu.Lock()
	defer s.mu.Unlock()

	p, counters := s.products[meter.Product], s.counters(meter)
	if window := (Meter{meter.Product, meter.Scope, meter.Name + p.window}); p.window != "" && s.quota(window).Limit.IsPositive() {
		counters = append(counters, window)
	}
	for _, counter := range counters {
		quota := s.quota(counter)
		if p.zeroIsNoLimit && quota.Limit.IsZero() {
			continue
		}
		if quota.Absent || quota.remaining().LessThan(amount) {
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

// pairs returns a limit and a remainder for each meter, as PREFIXQuota and PREFIXRemain.
func (s *Simulator) pairs(product, scope string, prefixes map[string]string) object {
	fields := object{}
	for name, prefix := range prefixes {
		if quota := s.quota(Meter{product, scope, name}); !quota.Absent {
			fields[prefix+"Quota"], fields[prefix+"Remain"] = bare(quota.Limit), bare(quota.remaining())
		}
	}
	return fields
}
