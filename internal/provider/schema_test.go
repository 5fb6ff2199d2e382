package provider

import (
	"maps"
	"regexp"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/guard"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/terraform/purgeresource"
)

func TestEverythingIsDescribedAndOnlySecretsAreSensitive(t *testing.T) {
	schemas, err := providerserver.NewProtocol6(New("test")())().GetProviderSchema(t.Context(), &tfprotov6.GetProviderSchemaRequest{})
	if err != nil || len(schemas.Diagnostics) > 0 {
		t.Fatal(err, schemas.Diagnostics)
	}
	// A record is hidden for its size, and `pending` can hold URLs that the user has marked as sensitive.
	secret := regexp.MustCompile(`_key$|secret_id$|_token$|token_code$|external_id$|credentials_uri$|^(record|release|pending)$`)
	wantSentence := func(path, description string) {
		if !strings.HasSuffix(description, ".") {
			t.Errorf("%s is described as %q", path, description)
		}
	}

	var checkAttributes func(string, []*tfprotov6.SchemaAttribute)
	checkAttributes = func(path string, attributes []*tfprotov6.SchemaAttribute) {
		for _, a := range attributes {
			wantSentence(path+"."+a.Name, a.Description)
			if a.Sensitive != (secret.MatchString(a.Name) && path != "cdnquota_purge_batches") {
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

// check-plans reads a plan with these types.
func TestEachTypeIsThatOfItsSchema(t *testing.T) {
	for described, got := range map[resource.Resource]tftypes.Object{new(guardResource): guard.Type, new(purgeResource): purgeresource.Type} {
		var served resource.SchemaResponse
		described.Schema(t.Context(), resource.SchemaRequest{}, &served)
		if want := served.Schema.Type().TerraformType(t.Context()); !got.Equal(want) {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
