package rpc

import (
	"context"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/sdk/phrase"
)

// Call makes one call to the named service at an address, and passes on its answer or refusal as it is.
// Each call has a new connection: commands are rare, and a kept connection would sit in its
// backoff just when the service is back.
func Call[Client, Req, Res any](ctx context.Context, from Dialer, name, address string,
	client func(grpc.ClientConnInterface) Client,
	method func(Client, context.Context, *Req, ...grpc.CallOption) (*Res, error), req *Req,
) (*Res, error) {
	conn, err := from.Dial(name, address)
	if err != nil {
		return nil, request.Error(codes.Unavailable, phrase.Of(err))
	}
	defer conn.Close()
	var header, trailer metadata.MD
	res, err := method(client(conn), ctx, req, grpc.Header(&header), grpc.Trailer(&trailer))
	// With no header or trailer, the error is from the local gRPC client: a server always sends at least a content
	// type.
	if err != nil && len(header)+len(trailer) == 0 {
		return nil, request.Errorf(codes.Unavailable, "%s does not answer at %s: check its service and its --advertise, then try again", name, address)
	}
	return res, err
}
