package api

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/grpc-ecosystem/grpc-gateway/v2/utilities"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// quietTime is how often a comment is sent, so that neither end nor a proxy takes a quiet stream for a dead one.
const quietTime = 15 * time.Second

// events serves StreamEvents as server-sent events.
type events struct{ line taktv1.LineServiceClient }

func (e events) serve(w http.ResponseWriter, r *http.Request, _ map[string]string) {
	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()
	stream, err := e.open(ctx, r)
	if err != nil {
		refusal := status.Convert(err)
		refuse(w, httpCode(refusal), refusal)
		return
	}
	frames := make(chan string)
	go func() {
		defer close(frames)
		send := func(frame string) error {
			select {
			case frames <- frame:
			case <-ctx.Done():
			}
			return ctx.Err()
		}
		// In JSON a line break can only be white space, and here it would end the data.
		oneLine := strings.NewReplacer("\n", " ", "\r", " ")
		err := stream.Each(func(next *taktv1.StreamEventsResponse) error {
			return send(fmt.Sprintf("id: %d\ndata: %s\n\n", next.GetStreamSequence(), oneLine.Replace(next.GetJson())))
		})
		if err != nil {
			_ = send(fmt.Sprintf("event: error\ndata: %s\n\n", oneLine.Replace(status.Convert(err).Message())))
		}
	}()
	w.Header().Set("Content-Type", "text/event-stream")
	quiet := time.NewTicker(quietTime)
	defer quiet.Stop()
	for frame, open := "retry: 1000\n\n", true; open; {
		if _, err := io.WriteString(w, frame); err != nil || http.NewResponseController(w).Flush() != nil {
			return
		}
		select {
		case frame, open = <-frames:
		case <-quiet.C:
			frame = ":\n\n"
		}
	}
}

func (e events) open(ctx context.Context, r *http.Request) (stream rpc.Events, err error) {
	req := &taktv1.StreamEventsRequest{Follow: true}
	if err = r.ParseForm(); err == nil {
		err = queryParser{}.Parse(req, r.Form, utilities.NewDoubleArray(nil))
	}
	if err != nil {
		return stream, status.Error(codes.InvalidArgument, err.Error())
	}
	if last := r.Header.Get("Last-Event-ID"); last != "" {
		if req.After, err = strconv.ParseUint(last, 10, 64); err != nil {
			return stream, status.Errorf(codes.InvalidArgument, "Last-Event-ID %.40q is not a stream sequence: give the id of the last event received", last)
		}
	}
	if stream, err = rpc.OpenEvents(ctx, e.line, req); err == nil {
		err = stream.CheckPlace(req.After)
	}
	return stream, err
}
