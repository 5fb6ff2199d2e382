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
	// defaults and are no statement about any account.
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

func (a *Account) validate(m Meter) error {
	p, known := a.simulator.products[m.Product]
	if !known {
		return fmt.Errorf("unknown product %q: use one of %s", m.Product, strings.Join(slices.Sorted(maps.Keys(a.simulator.products)), ", "))
	}
	_, hasName := p.limits[strings.TrimSuffix(m.Name, p.window)]
	switch {
	case !hasName:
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

func (a *Account) counters(m Meter) []Meter {
	if expand := a.simulator.products[m.Product].counters; expand != nil {
		return expand(m)
	}
	return []Meter{m}
}

func (a *Account) quota(meter Meter) Quota {
	quota, set := a.quotas[meter]
	if !set {
		quota = Count(a.simulator.products[meter.Product].limits[meter.Name], 0)
	}
	if a.simulator.isUsedUp {
		quota.Used = quota.Limit
	}
	return quota
}

// SetUsedUp leaves nothing of any counter in any account, until it is called with false.
func (s *Simulator) SetUsedUp(isUsedUp bool) { s.update(func() { s.isUsedUp = isUsedUp }) }

// Quota returns the state of a counter.
func (a *Account) Quota(meter Meter) Quota {
	a.simulator.mu.Lock()
	defer a.simulator.mu.Unlock()
	return a.quota(a.counters(meter)[0])
}

// Set replaces the state of a counter.
func (a *Account) Set(meter Meter, quota Quota) error {
	if err := a.validate(meter); err != nil {
		return err
	}
	a.update(func() {
		for _, counter := range a.counters(meter) {
			a.quotas[counter] = quota
		}
	})
	return nil
}

// Spend uses quota as a purge would. If too little remains it spends nothing.
func (a *Account) Spend(meter Meter, amount decimal.Decimal) error {
	if err := a.validate(meter); err != nil {
		return err
	}
	if amount.IsNegative() {
		return errors.New("the amount must not be negative")
	}
	a.simulator.mu.Lock()
	defer a.simulator.mu.Unlock()

	spend, err := a.afford(meter, amount)
	if err == nil {
		spend()
	}
	return err
}

// afford returns what spends the amount, or counts an overdraft.
func (a *Account) afford(meter Meter, amount decimal.Decimal) (spend func(), _ error) {
	p, counters := a.simulator.products[meter.Product], a.counters(meter)
	if window := (Meter{meter.Product, meter.Scope, meter.Name + p.window}); p.window != "" && a.quota(window).Limit.IsPositive() {
		counters = append(counters, window)
	}
	for _, counter := range counters {
		quota := a.quota(counter)
		if p.zeroIsNoLimit && quota.Limit.IsZero() {
			continue
		}
		if quota.Absent || quota.remaining().LessThan(amount) {
			a.overdrafts++
			return nil, fmt.Errorf("quota exceeded: %s asked for, %s remaining", amount, quota.remaining())
		}
	}
	return func() {
		for _, counter := range counters {
			a.addUsage(counter, amount)
		}
	}, nil
}

func (a *Account) addUsage(counter Meter, amount decimal.Decimal) {
	quota := a.quota(counter)
	quota.Used = quota.Used.Add(amount)
	a.quotas[counter] = quota
}

// Overdrafts returns how many spends were refused for lack of quota.
func (a *Account) Overdrafts() (count int) {
	a.update(func() { count = a.overdrafts })
	return count
}

// pairs returns a limit and a remainder for each meter, as PREFIXQuota and PREFIXRemain.
func (a *Account) pairs(product, scope string, prefixes map[string]string) object {
	fields := object{}
	for name, prefix := range prefixes {
		if quota := a.quota(Meter{product, scope, name}); !quota.Absent {
			fields[prefix+"Quota"], fields[prefix+"Remain"] = bare(quota.Limit), bare(quota.remaining())
		}
	}
	return fields
}
