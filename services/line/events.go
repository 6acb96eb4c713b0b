package line

import (
	"context"
	"slices"
	"strings"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/rpc"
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
	wanted, err := s.newEventFilter(req)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(stream.Context())
	defer cancel()
	defer context.AfterFunc(s.running, cancel)()
	// Read would wait silently for a bus that is down, so check it first and tell the caller.
	last, err := s.journal.Last(ctx, "")
	selection := journal.Selection{Unit: req.Unit, Type: wanted.commonType(), After: req.After, Follow: req.Follow}
	if err == nil && req.Since != "" {
		var before uint64
		before, err = s.journal.Before(ctx, wanted.since)
		selection.After = max(before, req.After)
	}
	if err != nil {
		return request.Error(codes.Unavailable, phrase.Of(err))
	}
	if err := rpc.SendLastSequence(stream, last); err != nil {
		return err
	}
	err = s.journal.Read(ctx, selection, func(entry journal.Entry) error {
		if entry.Unreadable != "" || !wanted.passes(entry.Event) {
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

// eventFilter holds a request's types and its time.
type eventFilter struct {
	types []string
	since time.Time
}

func (s *service) newEventFilter(req *taktv1.StreamEventsRequest) (f eventFilter, err error) {
	known := event.Types()
	for _, name := range req.Types {
		// The name goes into a subject, so it has to be a known one.
		name = event.ShortType(name)
		if !slices.ContainsFunc(known, func(t string) bool { return isOfType(t, name) }) {
			return f, request.Errorf(codes.InvalidArgument, "there is no type of event %.60q: the nearest is %s", name, yamlfile.Nearest(name[:min(len(name), request.MaxTextBytes)], known))
		}
		f.types = append(f.types, name)
	}
	if err := request.CheckText("since", req.Since); err != nil || req.Since == "" {
		return f, err
	}
	if f.since, err = s.plant.Calendar.Since(req.Since, time.Now()); err != nil {
		return f, request.Error(codes.InvalidArgument, phrase.Of(err))
	}
	return f, nil
}

func isOfType(eventType, wanted string) bool {
	return eventType == wanted || strings.HasPrefix(eventType, wanted+".")
}

// commonType returns what NATS can select by, or "".
func (f eventFilter) commonType() string {
	if len(f.types) == 1 {
		return f.types[0]
	}
	return ""
}

func (f eventFilter) passes(e event.Event) bool {
	return !e.Time.Before(f.since) && (f.types == nil || slices.ContainsFunc(f.types, func(t string) bool { return isOfType(e.Type, t) }))
}
