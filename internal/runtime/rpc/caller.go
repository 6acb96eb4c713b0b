package rpc

import (
	"context"
	"net"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/peer"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/access"
)

// CallerHeader is the metadata in which a forwarded call names the identity that first made it.
const CallerHeader = "takt-caller"

type callerKey struct{}

// InNameOf returns a context whose calls, on a connection from DialService, are made for an identity.
func InNameOf(ctx context.Context, id access.Identity) context.Context {
	return context.WithValue(ctx, callerKey{}, id)
}

// InOwnName returns a context whose calls are the service's own, whoever it is serving.
func InOwnName(ctx context.Context) context.Context { return context.WithValue(ctx, callerKey{}, nil) }

func callerIn(ctx context.Context) (access.Identity, bool) {
	id, ok := ctx.Value(callerKey{}).(access.Identity)
	return id, ok
}

// Sender returns who a request is from. With credentials that is the authenticated name, whatever the
// request gives. Without, it is the name given, or else the caller's address.
func Sender(ctx context.Context, given string) string {
	if id, ok := callerIn(ctx); ok {
		return id.Name
	}
	if p, ok := peer.FromContext(ctx); ok && given == "" {
		return p.Addr.String()
	}
	return given
}

// identify returns whose call this is. With an error, it returns who is at the far end, if that is known.
func identify(ctx context.Context, c *access.Credentials) (access.Identity, error) {
	var link credentials.TLSInfo
	if p, ok := peer.FromContext(ctx); ok {
		link, _ = p.AuthInfo.(credentials.TLSInfo)
	}
	id, err := c.Peer(link.State)
	if err != nil {
		return id, status.Error(codes.Unauthenticated, err.Error())
	}
	named := metadata.ValueFromIncomingContext(ctx, CallerHeader)
	if len(named) == 0 {
		return id, nil
	}
	first, err := access.ParseIdentity(named[0])
	if !access.MaySpeakFor(id, first, c.Identity()) {
		return id, status.Errorf(codes.PermissionDenied, "%s may not call %s in another's name: leave out %s", id, c.Identity(), CallerHeader)
	}
	if err != nil || len(named) > 1 {
		return id, status.Errorf(codes.InvalidArgument, "%s does not name one identity: give it once, as takt://ROLE/NAME", CallerHeader)
	}
	return first, nil
}

func host(address net.Addr) string {
	name, _, _ := net.SplitHostPort(address.String())
	return name
}

func peerHost(ctx context.Context) string {
	if p, ok := peer.FromContext(ctx); ok {
		return host(p.Addr)
	}
	return ""
}

// withCaller adds CallerHeader to an outgoing call, if ctx is that of an incoming call from a known identity.
func withCaller(ctx context.Context) context.Context {
	if id, ok := callerIn(ctx); ok {
		return metadata.AppendToOutgoingContext(ctx, CallerHeader, id.URI().String())
	}
	return ctx
}

func forwardCall(ctx context.Context, method string, req, res any, conn *grpc.ClientConn, invoke grpc.UnaryInvoker, opts ...grpc.CallOption) error {
	return invoke(withCaller(ctx), method, req, res, conn, opts...)
}

func forwardStream(ctx context.Context, desc *grpc.StreamDesc, conn *grpc.ClientConn, method string, open grpc.Streamer, opts ...grpc.CallOption,
) (grpc.ClientStream, error) {
	return open(withCaller(ctx), desc, conn, method, opts...)
}
