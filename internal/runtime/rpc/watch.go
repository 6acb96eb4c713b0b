package rpc

import (
	"context"
	"errors"
	"io"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/sdk/phrase"
)

const (
	// BeatTime is the longest that a watch may go without an answer.
	BeatTime = 250 * time.Millisecond
	// SilenceTime is how long a watcher waits for an answer before it gives up.
	SilenceTime = time.Second
)

var errSilent = errors.New("silent")

// Watch is Call for a method that keeps answering, at least every BeatTime.
func Watch[Client, Req, Res any](ctx context.Context, from Dialer, name, address string,
	client func(grpc.ClientConnInterface) Client,
	method func(Client, context.Context, *Req, ...grpc.CallOption) (grpc.ServerStreamingClient[Res], error), req *Req, each func(*Res) error,
) error {
	conn, err := from.Dial(name, address)
	if err != nil {
		return request.Error(codes.Unavailable, phrase.Of(err))
	}
	defer conn.Close()
	return Follow(ctx, name, client(conn), method, req, each)
}

// Follow is Watch on a connection that the caller has. It never returns nil: silence, and an end, are both UNAVAILABLE.
func Follow[Client, Req, Res any](ctx context.Context, name string, client Client,
	method func(Client, context.Context, *Req, ...grpc.CallOption) (grpc.ServerStreamingClient[Res], error), req *Req, each func(*Res) error,
) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	// The first answer may wait for a connection, and for a server that forwards the watch.
	silence := time.AfterFunc(connectTime+SilenceTime, func() { cancel(errSilent) })
	defer silence.Stop()
	stream, err := method(client, ctx, req)
	for err == nil {
		var res *Res
		res, err = stream.Recv()
		if err == nil {
			silence.Stop()
			err = each(res)
			silence.Reset(SilenceTime)
		}
	}
	if errors.Is(err, io.EOF) || errors.Is(context.Cause(ctx), errSilent) {
		return request.Errorf(codes.Unavailable, "%s has stopped answering: check its service, then try again", name)
	}
	return err
}
