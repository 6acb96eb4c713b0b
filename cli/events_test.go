package cli

import (
	"context"
	"log/slog"
	"strings"
	"testing"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// oneEvent sends an event, and then follows a log to which nothing is added.
type oneEvent struct {
	taktv1.UnimplementedLineServiceServer
}

func (oneEvent) StreamEvents(_ *taktv1.StreamEventsRequest, stream taktv1.LineService_StreamEventsServer) error {
	err := stream.Send(&taktv1.StreamEventsResponse{StreamSequence: 1, Json: "{}"})
	<-stream.Context().Done()
	return err
}

func TestFollowingEventsEndsWhenTheServerGoesSilent(t *testing.T) {
	await.Long(t)
	t.Parallel()
	l, err := serve.Listen(t.Context(), "127.0.0.1:0", "--listen")
	if err != nil {
		t.Fatal(err)
	}
	server := serve.Env{Plant: new(plant.Plant), Log: slog.New(slog.DiscardHandler), Metrics: prometheus.NewRegistry()}.NewServer()
	taktv1.RegisterLineServiceServer(server, oneEvent{})
	go func() { _ = server.Run(t.Context(), l) }()
	cable := sparkplugtest.NewCable(t, l.Addr().String())

	ctx, cancel := context.WithTimeout(t.Context(), await.Patience)
	defer cancel()
	var out proc.Output
	ended := make(chan error, 1)
	go func() {
		ended <- run(ctx, []string{"events", "--follow", "--json", "--server", strings.TrimPrefix(cable.URL(), "tcp://")}, &out)
	}()
	await.Until(t, "the event", func() bool { return out.String() == "{}\n" })
	cable.Mute()
	if err := <-ended; err == nil || !strings.Contains(err.Error(), "has gone silent") {
		t.Errorf("got %v, having waited until %v", err, ctx.Err())
	}
}
