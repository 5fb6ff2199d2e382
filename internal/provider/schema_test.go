package provider

import (
	"maps"
	"regexp"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/guard"
)

func TestEverythingIsDescribedAndOnlySecretsAreSensitive(t *testing.T) {
	schemas, err := providerserver.NewProtocol6(New("test")())().GetProviderSchema(t.Context(), &tfprotov6.GetProviderSchemaRequest{})
	if err != nil || len(schemas.Diagnostics) > 0 {
		t.Fatal(err, schemas.Diagnostics)
	}
	secret := regexp.MustCompile(`_key$|secret_id$|_token$|token_code$|external_id$|credentials_uri$`)
	wantSentence := func(path, description string) {
		if !strings.HasSuffix(description, ".") {
			t.Errorf("%s is described as %q", path, description)
		}
	}

	var checkAttributes func(string, []*tfprotov6.SchemaAttribute)
	checkAttributes = func(path string, attributes []*tfprotov6.SchemaAttribute) {
		for _, a := range attributes {
			wantSentence(path+"."+a.Name, a.Description)
			if a.Sensitive != secret.MatchString(a.Name) {
				t.Errorf("%s.%s: sensitive is %t", path, a.Name, a.Sensitive)
			}
			if a.NestedType != nil {
				checkAttributes(path+"."+a.Name, a.NestedType.Attributes)
			}
		}
	}
	var checkBlock func(string, *tfprotov6.SchemaBlock)
	checkBlock = func(path string, b *tfprotov6.SchemaBlock) {
		wantSentence(path, b.Description)
		checkAttributes(path, b.Attributes)
		for _, nested := range b.BlockTypes {
			checkBlock(path+"."+nested.TypeName, nested.Block)
		}
	}

	all := map[string]*tfprotov6.Schema{"provider": schemas.Provider}
	maps.Copy(all, schemas.DataSourceSchemas)
	maps.Copy(all, schemas.ResourceSchemas)
	all["action"] = schemas.ActionSchemas["cdnquota_guard"].Schema
	for name, s := range all {
		checkBlock(name, s.Block)
	}
}

// check-plans reads a plan with this type.
func TestTheGuardsTypeIsThatOfItsSchema(t *testing.T) {
	var served resource.SchemaResponse
	new(guardResource).Schema(t.Context(), resource.SchemaRequest{}, &served)
	if want := served.Schema.Type().TerraformType(t.Context()); !guard.Type.Equal(want) {
		t.Errorf("got %s, want %s", guard.Type, want)
	}
}
