package command

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"
	"time"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/command/output"
)

// jsonObject has its values already encoded, since a product's results are known only from the catalog.
type jsonObject map[string]json.RawMessage

type jsonValue interface {
	string | bool | int | map[string]int | []string | jsonObject | []jsonObject
}

// encode cannot fail on these types.
func encode[T jsonValue](value T) json.RawMessage {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	_ = encoder.Encode(value)
	return encoded.Bytes()
}

func printJSON[T jsonObject | []jsonObject](out *output.Printer, value T) {
	out.Line(strings.TrimSpace(string(encode(value))))
}

// report has `sufficient` false on a failure too, so that a script that looks no further is safe.
func (inv *invocation) report(r read, accountID string) jsonObject {
	report := jsonObject{"product": encode(r.Product.Name), "sufficient": encode(r.Verdict.Sufficient)}
	for name, text := range map[string]string{"area": r.area(), "region": r.Region, "credentials": inv.reword(r.Origin), "account_id": accountID} {
		if text != "" {
			report[name] = encode(text)
		}
	}
	if r.Failure != nil {
		report["error"], report["skipped"] = encode(r.Failure.Title+". "+inv.explain(r)), encode(r.isSkipped())
	}
	if r.Failure != nil && !errors.Is(r.Failure.Cause, errNoFigures) {
		return report
	}
	meters := jsonObject{}
	for _, name := range r.meterNames() {
		figures := catalog.MeterRecord(r.Reading.Meters[name])
		if reset, isDocumented := r.Product.NextReset(name, time.Now()); isDocumented {
			figures["resets_at"] = catalog.Value{Text: reset.Format(time.RFC3339)}
		}
		meters[name] = encodeRecord(figures)
	}
	report["summary"], report["meters"] = encode(inv.reword(r.Verdict.Summary)), encode(meters)
	for _, field := range r.Product.Exports {
		report[field.Name] = encodeValue(r.Exports[field.Name])
	}
	return report
}

func (o jsonObject) add(record catalog.Record) {
	for name, value := range record {
		o[name] = encodeValue(value)
	}
}

func encodeRecord(record catalog.Record) json.RawMessage {
	fields := jsonObject{}
	fields.add(record)
	return encode(fields)
}

func encodeValue(value catalog.Value) json.RawMessage {
	switch {
	case value.Text != "":
		return encode(value.Text)
	case value.Flag != nil:
		return encode(*value.Flag)
	case value.List != nil:
		return encode(value.List)
	case value.Counts != nil:
		return encode(value.Counts)
	case value.Table != nil:
		rows := jsonObject{}
		for name, record := range value.Table {
			rows[name] = encodeRecord(record)
		}
		return encode(rows)
	default:
		// A figure spells itself as JSON does, null included.
		return json.RawMessage(value.Amount.String())
	}
}
