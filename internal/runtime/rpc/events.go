package rpc

import (
	"context"
	"errors"
	"io"
	"strconv"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const lastSequenceHeader = "takt-last-sequence"

// SendLastSequence accepts a call of StreamEvents, and tells the caller where the log ends.
func SendLastSequence(stream grpc.ServerStream, last uint64) error {
	return stream.SendHeader(metadata.Pairs(lastSequenceHeader, strconv.FormatUint(last, 10)))
}

// Events is an accepted call of StreamEvents.
type Events struct {
	grpc.ServerStreamingClient[taktv1.StreamEventsResponse]

	// Last is the stream sequence of the last event that was stored when the call began.
	Last uint64
}

// OpenEvents calls StreamEvents, and waits until the line service has accepted or refused the call.
func OpenEvents(ctx context.Context, line taktv1.LineServiceClient, req *taktv1.StreamEventsRequest) (Events, error) {
	stream, err := line.StreamEvents(ctx, req)
	if err != nil {
		return Events{}, err
	}
	header, err := stream.Header()
	if values := header.Get(lastSequenceHeader); len(values) == 1 {
		last, err := strconv.ParseUint(values[0], 10, 64)
		return Events{stream, last}, err
	}
	if err == nil {
		_, err = stream.Recv()
	}
	if err == nil || errors.Is(err, io.EOF) {
		err = errors.New("the line service is of an earlier version: update it")
	}
	return Events{}, err
}

// CheckPlace refuses to go on after a stream sequence that the log has yet to reach: the events up to it would be skipped.
func (e Events) CheckPlace(after uint64) error {
	if after > e.Last {
		return status.Errorf(codes.OutOfRange, "the log ends at %d, before %d, so it has been restored or replaced: read it again with since, and skip the ids that you have", e.Last, after)
	}
	return nil
}

// Each calls a function for every event, until the stream or that function ends.
func (e Events) Each(each func(*taktv1.StreamEventsResponse) error) error {
	for {
		next, err := e.Recv()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err == nil {
			err = each(next)
		}
		if err != nil {
			return err
		}
	}
}
