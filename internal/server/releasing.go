package server

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
)

// releasing frees the context of each data source request when it is served. The
// framework keeps every one until the process ends, loggers and gRPC stream
// included, in case it has to cancel them.
type releasing struct{ tfprotov6.ProviderServer }

func (s releasing) ValidateDataResourceConfig(ctx context.Context, req *tfprotov6.ValidateDataResourceConfigRequest) (*tfprotov6.ValidateDataResourceConfigResponse, error) {
	lent := lend(ctx)
	defer lent.release()
	return s.ProviderServer.ValidateDataResourceConfig(lent, req)
}

func (s releasing) ReadDataSource(ctx context.Context, req *tfprotov6.ReadDataSourceRequest) (*tfprotov6.ReadDataSourceResponse, error) {
	lent := lend(ctx)
	defer lent.release()
	return s.ProviderServer.ReadDataSource(lent, req)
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
