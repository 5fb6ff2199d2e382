package server

import (
	"context"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
)

// protocol is what the provider serves. The plugin library finds the actions by a
// type assertion, so a wrapper of ProviderServer alone would hide them.
type protocol interface {
	tfprotov6.ProviderServer
	tfprotov6.ActionServer
}

// contextFreeing frees the context of each request that Terraform sends once for each instance. The framework keeps every context
// until the process ends, with its loggers and its gRPC stream, in case it must cancel them. Freeing a context loses its
// loggers, so contextFreeing is used only in runs that write no log.
type contextFreeing struct{ protocol }

func serve[Request, Response comparable](ctx context.Context, req Request, handle func(context.Context, Request) (Response, error)) (Response, error) {
	lent, release := lend(ctx)
	defer release()
	return handle(lent, req)
}

func (s contextFreeing) ValidateDataResourceConfig(ctx context.Context, req *tfprotov6.ValidateDataResourceConfigRequest) (*tfprotov6.ValidateDataResourceConfigResponse, error) {
	return serve(ctx, req, s.protocol.ValidateDataResourceConfig)
}

func (s contextFreeing) ReadDataSource(ctx context.Context, req *tfprotov6.ReadDataSourceRequest) (*tfprotov6.ReadDataSourceResponse, error) {
	return serve(ctx, req, s.protocol.ReadDataSource)
}

func (s contextFreeing) ValidateResourceConfig(ctx context.Context, req *tfprotov6.ValidateResourceConfigRequest) (*tfprotov6.ValidateResourceConfigResponse, error) {
	return serve(ctx, req, s.protocol.ValidateResourceConfig)
}

func (s contextFreeing) UpgradeResourceState(ctx context.Context, req *tfprotov6.UpgradeResourceStateRequest) (*tfprotov6.UpgradeResourceStateResponse, error) {
	return serve(ctx, req, s.protocol.UpgradeResourceState)
}

func (s contextFreeing) ReadResource(ctx context.Context, req *tfprotov6.ReadResourceRequest) (*tfprotov6.ReadResourceResponse, error) {
	return serve(ctx, req, s.protocol.ReadResource)
}

func (s contextFreeing) PlanResourceChange(ctx context.Context, req *tfprotov6.PlanResourceChangeRequest) (*tfprotov6.PlanResourceChangeResponse, error) {
	return serve(ctx, req, s.protocol.PlanResourceChange)
}

func (s contextFreeing) ApplyResourceChange(ctx context.Context, req *tfprotov6.ApplyResourceChangeRequest) (*tfprotov6.ApplyResourceChangeResponse, error) {
	return serve(ctx, req, s.protocol.ApplyResourceChange)
}

func (s contextFreeing) ValidateActionConfig(ctx context.Context, req *tfprotov6.ValidateActionConfigRequest) (*tfprotov6.ValidateActionConfigResponse, error) {
	return serve(ctx, req, s.protocol.ValidateActionConfig)
}

func (s contextFreeing) PlanAction(ctx context.Context, req *tfprotov6.PlanActionRequest) (*tfprotov6.PlanActionResponse, error) {
	return serve(ctx, req, s.protocol.PlanAction)
}

// InvokeAction does its work while its events are read.
func (s contextFreeing) InvokeAction(ctx context.Context, req *tfprotov6.InvokeActionRequest) (*tfprotov6.InvokeActionServerStream, error) {
	lent, release := lend(ctx)
	stream, err := s.protocol.InvokeAction(lent, req)
	if err != nil {
		release()
		return nil, err
	}
	return &tfprotov6.InvokeActionServerStream{Events: func(yield func(tfprotov6.InvokeActionEvent) bool) {
		defer release()
		stream.Events(yield)
	}}, nil
}

// lend returns a context that ends with the request or on release, and that holds nothing of the request.
func lend(request context.Context) (_ context.Context, release func()) {
	lent, cancel := context.WithCancel(context.Background())
	stopFollowing := context.AfterFunc(request, cancel)
	if request.Err() != nil {
		cancel()
	}
	return lent, func() {
		stopFollowing()
		cancel()
	}
}
