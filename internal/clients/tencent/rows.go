package tencent

import (
	"encoding/json"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// row is one quota. CDN fills Area, Total and Available; EdgeOne fills Type,
// Daily and DailyAvailable.
type row struct {
	Area, Type            transport.Text
	Batch                 transport.Number
	Total, Available      transport.Number
	Daily, DailyAvailable transport.Number
}

func (r row) cdnMeter() quota.Meter { return r.meter(r.Total, r.Available) }

func (r row) edgeOneMeter() quota.Meter { return r.meter(r.Daily, r.DailyAvailable) }

func (r row) meter(limit, remaining transport.Number) quota.Meter {
	meter := quota.FromRemaining(limit.Figure, remaining.Figure)
	meter.PerCall = r.Batch.Figure
	return meter
}

// rows is a list in any order. A null list is present, and has no rows.
type rows struct {
	list    []row
	present bool
}

// UnmarshalJSON implements json.Unmarshaler.
func (r *rows) UnmarshalJSON(data []byte) error {
	r.present = true
	return json.Unmarshal(data, &r.list)
}

func (r rows) ofArea(area string) quota.Meter {
	return r.tightest(row.cdnMeter, func(candidate row) bool { return string(candidate.Area) == area })
}

func (r rows) ofType(quotaType string) quota.Meter {
	return r.tightest(row.edgeOneMeter, func(candidate row) bool { return string(candidate.Type) == quotaType })
}

// tightest returns a null meter if no row matches.
func (r rows) tightest(meter func(row) quota.Meter, matches func(row) bool) quota.Meter {
	var meters []quota.Meter
	for _, candidate := range r.list {
		if matches(candidate) {
			meters = append(meters, meter(candidate))
		}
	}
	return quota.Tightest(meters...)
}
