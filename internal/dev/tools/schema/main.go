// Command schema prints the provider's schemas as `terraform providers schema
// -json` would. The docs are made from this, since older CLIs leave out actions.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/provider"
)

type document struct {
	Version   string             `json:"format_version"`
	Providers map[string]schemas `json:"provider_schemas"`
}

type schemas struct {
	Provider    nested            `json:"provider"`
	Resources   map[string]nested `json:"resource_schemas"`
	DataSources map[string]nested `json:"data_source_schemas"`
	Actions     map[string]nested `json:"action_schemas"`
}

// nested is a whole schema, a nested block or a nested attribute's type.
type nested struct {
	Mode       string               `json:"nesting_mode,omitempty"`
	Block      *block               `json:"block,omitempty"`
	Attributes map[string]attribute `json:"attributes,omitempty"`
}

type block struct {
	Attributes  map[string]attribute `json:"attributes"`
	Blocks      map[string]nested    `json:"block_types"`
	Description string               `json:"description"`
}

type attribute struct {
	Type        tftypes.Type `json:"type,omitempty"`
	Nested      *nested      `json:"nested_type,omitempty"`
	Description string       `json:"description"`
	Required    bool         `json:"required"`
	Optional    bool         `json:"optional"`
	Computed    bool         `json:"computed"`
	Sensitive   bool         `json:"sensitive"`
}

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	served, err := providerserver.NewProtocol6(provider.New("docs")())().GetProviderSchema(context.Background(), &tfprotov6.GetProviderSchemaRequest{})
	if err != nil {
		return err
	}
	if len(served.Diagnostics) > 0 {
		return fmt.Errorf("the schema is not valid: %s", served.Diagnostics[0].Detail)
	}
	actions := map[string]*tfprotov6.Schema{}
	for name, action := range served.ActionSchemas {
		actions[name] = action.Schema
	}
	return json.NewEncoder(os.Stdout).Encode(document{"1.0", map[string]schemas{"cdnquota": {
		Provider:  nested{Block: convertBlock(served.Provider.Block)},
		Resources: convertAll(served.ResourceSchemas), DataSources: convertAll(served.DataSourceSchemas), Actions: convertAll(actions),
	}}})
}

func convertAll(all map[string]*tfprotov6.Schema) map[string]nested {
	converted := map[string]nested{}
	for name, schema := range all {
		converted[name] = nested{Block: convertBlock(schema.Block)}
	}
	return converted
}

func convertBlock(b *tfprotov6.SchemaBlock) *block {
	converted := &block{Attributes: convertAttributes(b.Attributes), Blocks: map[string]nested{}, Description: b.Description}
	for _, inner := range b.BlockTypes {
		converted.Blocks[inner.TypeName] = nested{Mode: strings.ToLower(inner.Nesting.String()), Block: convertBlock(inner.Block)}
	}
	return converted
}

func convertAttributes(attributes []*tfprotov6.SchemaAttribute) map[string]attribute {
	converted := map[string]attribute{}
	for _, a := range attributes {
		var inner *nested
		if a.NestedType != nil {
			inner = &nested{Mode: strings.ToLower(a.NestedType.Nesting.String()), Attributes: convertAttributes(a.NestedType.Attributes)}
		}
		converted[a.Name] = attribute{a.Type, inner, a.Description, a.Required, a.Optional, a.Computed, a.Sensitive}
	}
	return converted
}
