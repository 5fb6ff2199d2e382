package server

import (
	"context"
	"runtime"
	"slices"
	"testing"
	"weak"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/provider"
)

type payloadKey struct{}

func request[Request, Response any](ctx context.Context, t *testing.T, handle func(context.Context, *Request) (Response, error)) Response {
	t.Helper()
	response, err := handle(ctx, new(Request))
	if err != nil {
		t.Fatal(err)
	}
	return response
}

func TestAServedRequestCanBeCollected(t *testing.T) {
	framework, _ := providerserver.NewProtocol6(provider.New("test")())().(protocol)
	served := contextFreeing{framework}
	payload := new([1024]byte)
	watched := weak.Make(payload)

	ctx := context.WithValue(t.Context(), payloadKey{}, payload)
	request(ctx, t, served.ValidateDataResourceConfig)
	request(ctx, t, served.ReadDataSource)
	request(ctx, t, served.ValidateResourceConfig)
	request(ctx, t, served.UpgradeResourceState)
	request(ctx, t, served.ReadResource)
	request(ctx, t, served.PlanResourceChange)
	request(ctx, t, served.ApplyResourceChange)
	request(ctx, t, served.ValidateActionConfig)
	request(ctx, t, served.PlanAction)
	if events := slices.Collect(request(ctx, t, served.InvokeAction).Events); len(events) != 1 {
		t.Errorf("got the events %v", events)
	}
	runtime.GC()
	if watched.Value() != nil {
		t.Error("the server still holds the request's context")
	}
	runtime.KeepAlive(served)
}

func TestALentContextKeepsTheContractOfAContext(t *testing.T) {
	for _, endsWithRequest := range []bool{true, false} {
		request, endRequest := context.WithCancel(context.WithValue(t.Context(), payloadKey{}, "payload"))
		lent, release := lend(request)
		done, value := lent.Done(), lent.Value(payloadKey{})
		if lent.Err() != nil {
			t.Fatal("it has ended already")
		}
		if endsWithRequest {
			endRequest()
			<-done
		}
		release()
		<-done
		if lent.Done() != done || lent.Err() == nil || lent.Value(payloadKey{}) != value {
			t.Error("it changed when it was released")
		}
		endRequest()
	}
}
