package provider

import (
	"maps"

	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/tfconfig"
)

func resultAttributes(fields []catalog.Field) map[string]schema.Attribute {
	attributes := map[string]schema.Attribute{}
	for _, f := range fields {
		attributes[f.Name] = resultAttribute(f)
	}
	return attributes
}

func resultAttribute(f catalog.Field) schema.Attribute {
	switch f.Kind {
	case catalog.Flag:
		return schema.BoolAttribute{Computed: true, MarkdownDescription: f.Description}
	case catalog.Amount:
		return schema.NumberAttribute{Computed: true, MarkdownDescription: f.Description}
	case catalog.TextList:
		return schema.ListAttribute{Computed: true, MarkdownDescription: f.Description, ElementType: types.StringType}
	case catalog.Table:
		return schema.MapNestedAttribute{
			Computed: true, MarkdownDescription: f.Description,
			NestedObject: schema.NestedAttributeObject{Attributes: resultAttributes(f.Columns)},
		}
	default:
		return schema.StringAttribute{Computed: true, MarkdownDescription: f.Description}
	}
}

// stateValue converts a result to the type that its attribute has.
func stateValue(as tftypes.Type, value catalog.Value) tftypes.Value {
	table, isTable := as.(tftypes.Map)
	switch {
	case value.Text != "":
		return tftypes.NewValue(as, value.Text)
	case value.Flag != nil:
		return tftypes.NewValue(as, value.Flag)
	case !value.Amount.IsNull():
		return tftypes.NewValue(as, value.Amount.BigFloat())
	case value.List != nil:
		return tfconfig.ListOf(value.List)
	case value.Counts != nil:
		counts := map[string]tftypes.Value{}
		for name, count := range value.Counts {
			counts[name] = tftypes.NewValue(tftypes.Number, count)
		}
		return tftypes.NewValue(as, counts)
	case isTable:
		rows := map[string]tftypes.Value{}
		for name, record := range value.Table {
			rows[name] = stateObject(table.ElementType, record)
		}
		return tftypes.NewValue(as, rows)
	default:
		return tftypes.NewValue(as, nil)
	}
}

func stateObject(as tftypes.Type, record catalog.Record) tftypes.Value {
	object, _ := as.(tftypes.Object)
	fields := map[string]tftypes.Value{}
	for name, fieldType := range object.AttributeTypes {
		fields[name] = stateValue(fieldType, record[name])
	}
	return tftypes.NewValue(as, fields)
}

// withResults returns the object with the record's values in the place of its own.
func withResults(object tftypes.Value, record catalog.Record) tftypes.Value {
	fields := maps.Clone(tfconfig.Fields(object))
	for name, value := range record {
		fields[name] = stateValue(fields[name].Type(), value)
	}
	return tftypes.NewValue(object.Type(), fields)
}
