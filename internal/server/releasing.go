package server

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
)

// protocol is what the provider serves. The plugin library finds the actions by a
// type assertion, so a wrapper of ProviderServer alone would hide them.
type protocol interface {
	tfprotov6.ProviderServer
	tfprotov6.ActionServer
}

// releasing frees the context of each request that comes once per instance. The
// framework keeps every one until the process ends, loggers and gRPC stream
// included, in case it has to cancel them.
type releasing struct{ protocol }

func serve[Request, Response comparable](ctx context.Context, req Request, handle func(context.Context, Request) (Response, error)) (Response, error) {
	lent := lend(ctx)
	defer lent.release()
	return handle(lent, req)
}

func (s releasing) ValidateDataResourceConfig(ctx context.Context, req *tfprotov6.ValidateDataResourceConfigRequest) (*tfprotov6.ValidateDataResourceConfigResponse, error) {
	return serve(ctx, req, s.protocol.ValidateDataResourceConfig)
}

func (s releasing) ReadDataSource(ctx context.Context, req *tfprotov6.ReadDataSourceRequest) (*tfprotov6.ReadDataSourceResponse, error) {
	return serve(ctx, req, s.protocol.ReadDataSource)
}

func (s releasing) ValidateResourceConfig(ctx context.Context, req *tfprotov6.ValidateResourceConfigRequest) (*tfprotov6.ValidateResourceConfigResponse, error) {
	return serve(ctx, req, s.protocol.ValidateResourceConfig)
}

func (s releasing) UpgradeResourceState(ctx context.Context, req *tfprotov6.UpgradeResourceStateRequest) (*tfprotov6.UpgradeResourceStateResponse, error) {
	return serve(ctx, req, s.protocol.UpgradeResourceState)
}

func (s releasing) ReadResource(ctx context.Context, req *tfprotov6.ReadResourceRequest) (*tfprotov6.ReadResourceResponse, error) {
	return serve(ctx, req, s.protocol.ReadResource)
}

func (s releasing) PlanResourceChange(ctx context.Context, req *tfprotov6.PlanResourceChangeRequest) (*tfprotov6.PlanResourceChangeResponse, error) {
	return serve(ctx, req, s.protocol.PlanResourceChange)
}

func (s releasing) ApplyResourceChange(ctx context.Context, req *tfprotov6.ApplyResourceChangeRequest) (*tfprotov6.ApplyResourceChangeResponse, error) {
	return serve(ctx, req, s.protocol.ApplyResourceChange)
}

func (s releasing) ValidateActionConfig(ctx context.Context, req *tfprotov6.ValidateActionConfigRequest) (*tfprotov6.ValidateActionConfigResponse, error) {
	return serve(ctx, req, s.protocol.ValidateActionConfig)
}

func (s releasing) PlanAction(ctx context.Context, req *tfprotov6.PlanActionRequest) (*tfprotov6.PlanActionResponse, error) {
	return serve(ctx, req, s.protocol.PlanAction)
}

// InvokeAction does its work while its events are read.
func (s releasing) InvokeAction(ctx context.Context, req *tfprotov6.InvokeActionRequest) (*tfprotov6.InvokeActionServerStream, error) {
	lent := lend(ctx)
	stream, err := s.protocol.InvokeAction(lent, req)
	if err != nil {
		lent.release()
		return nil, err
	}
	return &tfprotov6.InvokeActionServerStream{Events: func(yield func(tfprotov6.InvokeActionEvent) bool) {
		defer lent.release()
		stream.Events(yield)
	}}, nil
}

// lentContext acts as a request's context until it is released, and then as one
// that is cancelled and empty.
type lentContext struct {
	request atomic.Pointer[context.Context]
}

var ended = func() context.Context {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	return ctx
}()

func lend(request context.Context) *lentContext {
	lent := &lentContext{}
	lent.request.Store(&request)
	return lent
}

func (c *lentContext) release()                    { c.request.Store(&ended) }
func (c *lentContext) current() context.Context    { return *c.request.Load() }
func (c *lentContext) Deadline() (time.Time, bool) { return c.current().Deadline() }
func (c *lentContext) Done() <-chan struct{}       { return c.current().Done() }
func (c *lentContext) Err() error                  { return c.current().Err() }
func (c *lentContext) Value(key any) any           { return c.current().Value(key) }
