package line

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/bus"
	"github.com/taktworks/takt/internal/plant"
)

const connectTime = 2 * time.Second

var errNoTwin = status.Error(codes.FailedPrecondition, "no twin is running, so there is nothing simulated to look at: start the plant with `takt up`")

// directory reaches other services by name.
type directory struct {
	nc   *nats.Conn
	site string

	mu sync.Mutex
	// last holds each name's latest address, so that a unit can still be seen and stopped without the bus.
	last map[string]string
}

func newDirectory(nc *nats.Conn, site string) *directory {
	return &directory{nc: nc, site: site, last: map[string]string{}}
}

func (d *directory) find(ctx context.Context, name string) (string, error) {
	address, err := bus.Find(ctx, d.nc, d.site, name)
	d.mu.Lock()
	defer d.mu.Unlock()
	switch {
	case err == nil:
		d.last[name] = address
	case errors.Is(err, nats.ErrNoResponders) && name == plant.TwinName:
		return "", errNoTwin
	case errors.Is(err, nats.ErrNoResponders):
		return "", status.Errorf(codes.Unavailable, "%s is not running: start its service, with the same --nats as the line service", name)
	case d.last[name] == "":
		return "", status.Errorf(codes.Unavailable, "%s cannot be found: check that NATS and its service are running", name)
	}
	return d.last[name], nil
}

// call makes one call to the named service, and passes on its answer or refusal as it is.
// Each call has a new address and connection: commands are rare, and a kept connection would sit in
// its backoff just when the service is back.
func call[Client, Req, Res any](ctx context.Context, d *directory, name string,
	client func(grpc.ClientConnInterface) Client,
	method func(Client, context.Context, *Req, ...grpc.CallOption) (*Res, error), req *Req,
) (*Res, error) {
	address, err := d.find(ctx, name)
	if err != nil {
		return nil, err
	}
	conn, err := grpc.NewClient("passthrough:///"+address,
		grpc.WithTransportCredentials(insecure.NewCredentials()), grpc.WithNoProxy(),
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: backoff.DefaultConfig, MinConnectTimeout: connectTime}))
	if err != nil {
		return nil, status.Errorf(codes.Unavailable, "%s gives the address %q (%v): correct its --advertise", name, address, err)
	}
	defer conn.Close()
	var header, trailer metadata.MD
	res, err := method(client(conn), ctx, req, grpc.Header(&header), grpc.Trailer(&trailer))
	// A status from the far end comes with a content type at least; one made up by gRPC comes with nothing.
	if err != nil && len(header)+len(trailer) == 0 {
		return nil, status.Errorf(codes.Unavailable, "%s does not answer at %s: check its service and its --advertise, then try again", name, address)
	}
	return res, err
}
