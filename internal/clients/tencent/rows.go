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

// ofArea returns a null meter if no row matches, and the tightest if several do.
func (r rows) ofArea(area string) quota.Meter {
	var meters []quota.Meter
	for _, row := range r.list {
		if string(row.Area) == area {
			meters = append(meters, row.meter(row.Total, row.Available))
		}
	}
	return quota.Tightest(meters...)
}

// ofType is ofArea for EdgeOne.
func (r rows) ofType(quotaType string) quota.Meter {
	var meters []quota.Meter
	for _, row := range r.list {
		if string(row.Type) == quotaType {
			meters = append(meters, row.meter(row.Daily, row.DailyAvailable))
		}
	}
	return quota.Tightest(meters...)
}
