package aliyun

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

// QuotaValue is an ESA quota as the plan states it. ESA does not document the
// forms of Raw, so each reading of it is best-effort.
type QuotaValue struct {
	Raw, Type string
}

// Enabled reads a quota of type "bool". It is nil for any other type or form.
func (v QuotaValue) Enabled() *bool {
	enabled, err := strconv.ParseBool(strings.TrimSpace(v.Raw))
	if v.Type != "bool" || err != nil {
		return nil
	}
	return &enabled
}

// Values reads a quota of type "value", given as a JSON list or with commas. It
// is nil for any other type or form.
func (v QuotaValue) Values() []string {
	raw := strings.TrimSpace(v.Raw)
	if v.Type != "value" || raw == "" || raw[0] == '{' {
		return nil
	}
	values := []string{}
	if raw[0] == '[' {
		var items []transport.Text
		if json.Unmarshal([]byte(raw), &items) != nil {
			return nil
		}
		for _, item := range items {
			values = append(values, string(item))
		}
		return values
	}
	for item := range strings.SplitSeq(raw, ",") {
		item = strings.TrimSpace(item)
		if item != "" {
			values = append(values, item)
		}
	}
	return values
}

func (v QuotaValue) figure() quota.Figure {
	figure, err := quota.ParseFigure(strings.TrimSpace(v.Raw))
	if err != nil {
		return quota.Figure{}
	}
	return figure
}

// rawText unquotes a JSON scalar and leaves a list or object as it is written.
func rawText(value json.RawMessage) string {
	var text transport.Text
	if json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return string(text)
}
