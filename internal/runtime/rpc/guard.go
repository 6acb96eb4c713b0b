package rpc

import (
	"context"
	"errors"
	"io"
	"net"
	"slices"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/keepalive"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/grpc/tap"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// guard runs before every method: it identifies the caller, and applies their role and their limits.
type guard struct {
	// credentials is nil on a server with no authentication. A caller is then known by its address, and has every
	// role.
	credentials *access.Credentials
	plant       *plant.Plant
	limits      limiter
	// unread holds the calls whose request is still arriving.
	unread   hostQuota
	refusals *Refusals
}

func (c Config) serverOptions() []grpc.ServerOption {
	g := &guard{credentials: c.Credentials, plant: c.Plant, unread: hostQuota{capacity: maxUnread}, refusals: NewRefusals(c.Log, c.Metrics)}
	options := []grpc.ServerOption{
		grpc.InTapHandle(g.arrive), grpc.UnaryInterceptor(g.call), grpc.StreamInterceptor(g.stream),
		grpc.MaxRecvMsgSize(maxReadBytes), grpc.MaxHeaderListSize(maxHeaderBytes), grpc.MaxConcurrentStreams(maxCallsPerConnection),
		grpc.StaticStreamWindowSize(request.MaxBytes), grpc.ConnectionTimeout(handshakeTime),
		grpc.KeepaliveEnforcementPolicy(keepalive.EnforcementPolicy{MinTime: quickestPing / 2}),
		grpc.KeepaliveParams(keepalive.ServerParameters{MaxConnectionIdle: idleTime, Time: pingTime}),
	}
	if c.Credentials != nil {
		options = append(options, grpc.Creds(handshakes{credentials.NewTLS(c.Credentials.ServerTLS(true)), g.refusals}))
	}
	return options
}

type arrivedKey struct{}

// arrive counts a call from its first byte. The request is not yet read, so a Stop counts like any other call.
func (g *guard) arrive(ctx context.Context, _ *tap.Info) (context.Context, error) {
	ctx, cancel := context.WithCancel(ctx)
	arrived := g.unread.join(peerHost(ctx), cancel)
	context.AfterFunc(ctx, arrived)
	return context.WithValue(ctx, arrivedKey{}, arrived), nil
}

func (g *guard) call(ctx context.Context, req any, info *grpc.UnaryServerInfo, handle grpc.UnaryHandler) (any, error) {
	message, _ := req.(proto.Message)
	ctx, done, err := g.admit(ctx, info.FullMethod, message)
	if err != nil {
		return nil, err
	}
	defer done()
	return handle(ctx, req)
}

func (g *guard) stream(server any, stream grpc.ServerStream, info *grpc.StreamServerInfo, handle grpc.StreamHandler) error {
	ctx, done, err := g.admit(stream.Context(), info.FullMethod, nil)
	if err != nil {
		return err
	}
	defer done()
	guarded := &guardedStream{ServerStream: stream, ctx: ctx, guard: g}
	err = handle(server, guarded)
	if guarded.refusal != nil {
		g.refusals.Add(callerName(ctx), info.FullMethod, guarded.refusal)
		return guarded.refusal
	}
	return err
}

// admit returns the context to handle a call in, and what to call when it is over. A stream has no req.
func (g *guard) admit(ctx context.Context, method string, req proto.Message) (_ context.Context, done func(), err error) {
	if arrived, ok := ctx.Value(arrivedKey{}).(func()); ok {
		arrived()
	}
	ctx, class, err := g.authorize(ctx, method)
	if err == nil {
		err = checkSize(req)
	}
	if err == nil {
		done, err = g.limits.take(ctx, g.accountOf(callerName(ctx), class, req))
	}
	if err != nil {
		g.refusals.Add(callerName(ctx), method, err)
	}
	return ctx, done, err
}

func (g *guard) authorize(ctx context.Context, method string) (context.Context, access.Class, error) {
	rule, ok := access.RuleFor(method)
	if !ok {
		return ctx, "", status.Errorf(codes.PermissionDenied, "%s has no access rule, so nobody may call it: give it one in internal/access", method)
	}
	if g.credentials == nil {
		return ctx, rule.Class, nil
	}
	id, err := identify(ctx, g.credentials)
	if id.Name != "" {
		ctx = context.WithValue(ctx, callerKey{}, id)
	}
	if err != nil {
		return ctx, "", err
	}
	if err := rule.Check(id, method); err != nil {
		return ctx, "", request.Error(codes.PermissionDenied, phrase.Of(err))
	}
	return ctx, rule.Class, nil
}

func callerName(ctx context.Context) string {
	if id, ok := callerIn(ctx); ok {
		return id.Name
	}
	// With no credentials, the connectors would share their limits with every other caller on their computer.
	for _, named := range metadata.ValueFromIncomingContext(ctx, CallerHeader) {
		if id, err := access.ParseIdentity(named); err == nil && id.Role == access.Connector && slices.Contains(plant.ConnectorNames, id.Name) {
			return id.Name + " at " + peerHost(ctx)
		}
	}
	return peerHost(ctx)
}

// accountOf returns the account that a call counts against. Stop and Abort each have their own for each unit, so
// that no other call can use up their limit.
func (g *guard) accountOf(caller string, class access.Class, req proto.Message) account {
	command, _ := req.(*taktv1.SendCommandRequest)
	a := account{caller: caller, class: class}
	switch command.GetCommand() {
	case taktv1.Command_COMMAND_STOP:
		a.class = stops
	case taktv1.Command_COMMAND_ABORT:
		a.class = aborts
	default:
		return a
	}
	// Unknown unit names share one account, so that a caller cannot get more accounts by inventing names.
	if g.plant != nil && g.plant.Unit(command.GetUnit()) != nil {
		a.unit = command.GetUnit()
	}
	return a
}

func checkSize(req proto.Message) error {
	if size := proto.Size(req); size > request.MaxBytes {
		return status.Errorf(codes.ResourceExhausted, "the request is %d bytes, and the limit is %d: send less in each call", size, request.MaxBytes)
	}
	return nil
}

// guardedStream ends when its caller's certificate does, and counts each request in it as a read.
type guardedStream struct {
	grpc.ServerStream

	ctx   context.Context
	guard *guard
	// refusal is why the guard ended the stream; it replaces the handler's error. It needs no lock, because no
	// handler sends and receives at once.
	refusal error
}

func (s *guardedStream) Context() context.Context { return s.ctx }

func (s *guardedStream) SendMsg(m any) error {
	if c := s.guard.credentials; c != nil {
		if _, err := identify(s.ctx, c); err != nil {
			s.refusal = err
			return err
		}
	}
	return s.ServerStream.SendMsg(m)
}

func (s *guardedStream) RecvMsg(m any) error {
	if err := s.ServerStream.RecvMsg(m); err != nil {
		return err
	}
	message, _ := m.(proto.Message)
	s.refusal = checkSize(message)
	if s.refusal != nil {
		return s.refusal
	}
	done, err := s.guard.limits.take(s.ctx, account{caller: callerName(s.ctx), class: access.Reads})
	s.refusal = err
	if err == nil {
		done()
	}
	return err
}

// handshakes logs the connections that TLS refuses, which no interceptor sees.
type handshakes struct {
	credentials.TransportCredentials

	refusals *Refusals
}

func (h handshakes) ServerHandshake(raw net.Conn) (net.Conn, credentials.AuthInfo, error) {
	conn, info, err := h.TransportCredentials.ServerHandshake(raw)
	// Do not log EOF: it is a TCP probe, or a caller who has given up.
	if err != nil && !errors.Is(err, io.EOF) {
		h.refusals.Add(host(raw.RemoteAddr()), "TLS", status.Error(codes.Unauthenticated, err.Error()))
	}
	return conn, info, err
}
