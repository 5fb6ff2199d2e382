package server

import (
	"context"
	"errors"
	"runtime"
	"testing"
	"weak"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/provider"
)

type payloadKey struct{}

func TestAServedRequestCanBeCollected(t *testing.T) {
	served := releasing{providerserver.NewProtocol6(provider.New("test")())()}
	payload := new([1024]byte)
	watched := weak.Make(payload)

	ctx := context.WithValue(t.Context(), payloadKey{}, payload)
	_, readErr := served.ReadDataSource(ctx, &tfprotov6.ReadDataSourceRequest{})
	_, validateErr := served.ValidateDataResourceConfig(ctx, &tfprotov6.ValidateDataResourceConfigRequest{})
	if err := errors.Join(readErr, validateErr); err != nil {
		t.Fatal(err)
	}
	if runtime.GC(); watched.Value() != nil {
		t.Error("the server still holds the request's context")
	}
	runtime.KeepAlive(served)
}
