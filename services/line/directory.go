package line

import (
	"context"
	"errors"
	"sync"

	"github.com/nats-io/nats.go"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/runtime/serve"
)

var errNoTwin = status.Error(codes.FailedPrecondition, "no twin is running, so there is nothing simulated to look at: start the plant with `takt up`")

// directory reaches other services by name.
type directory struct {
	env serve.Env
	nc  *nats.Conn

	mu sync.Mutex
	// last holds each name's latest address, so that a unit can still be seen and stopped without the bus.
	last map[string]string
}

func newDirectory(env serve.Env, nc *nats.Conn) *directory {
	return &directory{env: env, nc: nc, last: map[string]string{}}
}

func (d *directory) find(ctx context.Context, name string) (string, error) {
	address, err := bus.Find(ctx, d.nc, d.env.Plant.Site, name)
	d.mu.Lock()
	defer d.mu.Unlock()
	switch {
	case err == nil:
		d.last[name] = address
	case errors.Is(err, nats.ErrNoResponders) && name == plant.TwinName:
		return "", errNoTwin
	case errors.Is(err, nats.ErrNoResponders):
		return "", request.Errorf(codes.Unavailable, "%s is not running: start its service, with the same --nats as the line service", name)
	case d.last[name] == "":
		return "", request.Errorf(codes.Unavailable, "%s cannot be found: check that NATS and its service are running", name)
	}
	return d.last[name], nil
}

// call makes one call to the named service, wherever it is now.
func call[Client, Req, Res any](ctx context.Context, d *directory, name string,
	client func(grpc.ClientConnInterface) Client,
	method func(Client, context.Context, *Req, ...grpc.CallOption) (*Res, error), req *Req,
) (*Res, error) {
	address, err := d.find(ctx, name)
	if err != nil {
		return nil, err
	}
	return rpc.Call(ctx, d.env, name, address, client, method, req)
}
