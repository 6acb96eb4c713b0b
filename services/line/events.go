package line

import (
	"context"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

func (s *service) StreamEvents(req *taktv1.StreamEventsRequest, stream taktv1.LineService_StreamEventsServer) error {
	if err := request.CheckText("unit", req.Unit); err != nil {
		return err
	}
	// The name goes into a subject, so it has to be one of the plant's own.
	if req.Unit != "" && req.Unit != plant.LineName && s.plant.Unit(req.Unit) == nil {
		return request.Errorf(codes.NotFound, "there is no unit %q: choose one of %s, %s",
			req.Unit, strings.Join(s.plant.UnitNames(), ", "), plant.LineName)
	}
	ctx, cancel := context.WithCancel(stream.Context())
	defer cancel()
	defer context.AfterFunc(s.running, cancel)()
	// Replay and Follow would wait silently for a bus that is down, so check it first and tell the caller.
	if _, err := s.journal.Last(ctx, req.Unit); err != nil {
		return request.Error(codes.Unavailable, phrase.Of(err))
	}
	read := s.journal.Replay
	if req.Follow {
		read = s.journal.Follow
	}
	err := read(ctx, req.Unit, req.After, func(entry journal.Entry) error {
		if entry.Unreadable != "" {
			return nil
		}
		return stream.Send(&taktv1.StreamEventsResponse{StreamSequence: entry.Position.Stream, Json: string(entry.JSON)})
	})
	switch {
	case err == nil:
		return nil
	case s.running.Err() != nil:
		return status.Error(codes.Unavailable, "the line service is shutting down: call again, after the last stream sequence received")
	case ctx.Err() != nil:
		return status.FromContextError(ctx.Err()).Err()
	}
	return request.Error(codes.DataLoss, phrase.Of(err))
}
