package provider

import (
	"fmt"

	actionschema "github.com/hashicorp/terraform-plugin-framework/action/schema"
	"github.com/hashicorp/terraform-plugin-framework/attr"
	datasourceschema "github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	resourceschema "github.com/hashicorp/terraform-plugin-framework/resource/schema"
	"github.com/hashicorp/terraform-plugin-framework/types"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/catalog"
)

// argumentSpec describes an argument to every surface. The framework has types of
// its own for each, which are made from this.
type argumentSpec struct {
	name, description  string
	valueType          attr.Type
	required, exported bool
}

var (
	textList = types.ListType{ElemType: types.StringType}
	// amountMap is a map rather than an object because Terraform drops an object's
	// misspelt key without a word, and the gate would open.
	amountMap = types.MapType{ElemType: types.NumberType}
)

func argumentSpecs(p *catalog.Product, isGuard bool) []argumentSpec {
	keys := "The keys are " + catalog.InCode(p.MeterNames(catalog.Arguments{})) + "."
	if p.MetersFrom != "" {
		keys = "The keys are names from `" + p.MetersFrom + "`."
	}
	specs := []argumentSpec{{
		name: "need", valueType: amountMap, required: isGuard && len(p.NeedFrom) == 0,
		description: "How much of each meter the release will use. " + keys + " Amounts must not be negative or null.",
	}, {
		name: "keep", valueType: amountMap,
		description: "How much of each meter must be left after the release. It has the same keys as `need`. A need above 0 fits only if this much remains as well.",
	}}
	return append(specs, specsOf(p.Arguments)...)
}

func specsOf(arguments []catalog.Argument) (specs []argumentSpec) {
	valueTypes := map[catalog.Kind]attr.Type{
		catalog.Text: types.StringType, catalog.TextList: textList, catalog.Amount: types.NumberType, catalog.Flag: types.BoolType,
	}
	for _, a := range arguments {
		specs = append(specs, argumentSpec{a.Name, a.Description, valueTypes[a.Kind], a.Required, a.Exported})
	}
	return specs
}

func (s argumentSpec) forDataSource() datasourceschema.Attribute {
	switch s.valueType {
	case amountMap:
		return datasourceschema.MapAttribute{
			ElementType: types.NumberType, Required: s.required, Optional: !s.required, MarkdownDescription: s.description,
		}
	case textList:
		return datasourceschema.ListAttribute{
			ElementType: types.StringType, Required: s.required, Optional: !s.required, MarkdownDescription: s.description,
		}
	case types.NumberType:
		return datasourceschema.NumberAttribute{Required: s.required, Optional: !s.required, MarkdownDescription: s.description}
	case types.BoolType:
		return datasourceschema.BoolAttribute{Required: s.required, Optional: !s.required, MarkdownDescription: s.description}
	default:
		return datasourceschema.StringAttribute{
			Computed: s.exported, Required: s.required, Optional: !s.required, MarkdownDescription: s.description,
		}
	}
}

func (s argumentSpec) forResource() resourceschema.Attribute {
	switch s.valueType {
	case amountMap:
		return resourceschema.MapAttribute{
			ElementType: types.NumberType, Required: s.required, Optional: !s.required, MarkdownDescription: s.description,
		}
	case textList:
		return resourceschema.ListAttribute{
			ElementType: types.StringType, Required: s.required, Optional: !s.required, MarkdownDescription: s.description,
		}
	case types.NumberType:
		return resourceschema.NumberAttribute{Required: s.required, Optional: !s.required, MarkdownDescription: s.description}
	case types.BoolType:
		return resourceschema.BoolAttribute{Required: s.required, Optional: !s.required, MarkdownDescription: s.description}
	default:
		return resourceschema.StringAttribute{Required: s.required, Optional: !s.required, MarkdownDescription: s.description}
	}
}

func (s argumentSpec) forAction() actionschema.Attribute {
	switch s.valueType {
	case amountMap:
		return actionschema.MapAttribute{
			ElementType: types.NumberType, Required: s.required, Optional: !s.required, MarkdownDescription: s.description,
		}
	case textList:
		return actionschema.ListAttribute{
			ElementType: types.StringType, Required: s.required, Optional: !s.required, MarkdownDescription: s.description,
		}
	case types.NumberType:
		return actionschema.NumberAttribute{Required: s.required, Optional: !s.required, MarkdownDescription: s.description}
	case types.BoolType:
		return actionschema.BoolAttribute{Required: s.required, Optional: !s.required, MarkdownDescription: s.description}
	default:
		return actionschema.StringAttribute{Required: s.required, Optional: !s.required, MarkdownDescription: s.description}
	}
}

// describeBlocks describes the blocks once, for the schema of any form of the
// guard. A and B are the framework's types for that form's attributes and blocks.
func describeBlocks[A, B comparable](attribute func(argumentSpec) A, block func(description string, attributes map[string]A) B) map[string]B {
	blocks := map[string]B{}
	for _, p := range catalog.Products {
		attributes := map[string]A{}
		for _, spec := range argumentSpecs(p, true) {
			attributes[spec.name] = attribute(spec)
		}
		blocks[p.Name] = block(fmt.Sprintf("Checks the quota of %s. It takes the same arguments as the data source `%s_%s`.", p.Title, typeName, p.Name), attributes)
	}
	return blocks
}
