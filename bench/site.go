package main

import (
	"context"
	"crypto/rand"
	"fmt"
	"log/slog"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/bench/internal/lab"
	"github.com/taktworks/takt/bench/internal/probe"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	siteName = "bench"
	// callTime is long enough for a machine to home.
	callTime = time.Minute
)

// site is a bus, a broker, the gateway and the probe's unit, each in its own process.
type site struct {
	*lab.Lab

	// broker is an address, and nats a URL.
	broker, nats string
	nc           *nats.Conn
}

// startSite also has the gateway serve the units of a plant file, if there is one.
func startSite(ctx context.Context, l *lab.Lab, plantFile []byte) (s *site, err error) {
	s = &site{Lab: l}
	file, err := l.Write("with-probe.yaml", probe.Join(siteName, plantFile))
	if err == nil {
		err = l.Build(ctx, lab.Module+"services/gateway/cmd/...", lab.Module+"bench/internal/cmd/...")
	}
	if err == nil {
		s.nats, err = l.Bus(ctx, 1)
	}
	if err == nil {
		s.broker, err = l.Broker(ctx)
	}
	if err == nil {
		s.nc, err = bus.Connect(s.nats, "bench", slog.New(slog.DiscardHandler))
	}
	if err != nil {
		return nil, err
	}
	context.AfterFunc(ctx, s.nc.Close)
	if _, err = s.serve(ctx, "takt-gateway", file, "--mqtt", s.mqtt()); err == nil {
		_, err = s.serve(ctx, probe.Name, file, "--unit", probe.Name)
	}
	return s, err
}

func (s *site) mqtt() string { return "tcp://" + s.broker }

// serve starts a service, and returns its address once it is ready.
func (s *site) serve(ctx context.Context, program, plantFile string, args ...string) (string, error) {
	p, err := s.Start(ctx, program, append(args, "--nats", s.nats, "--plant", plantFile)...)
	if err != nil {
		return "", err
	}
	return p.Ready(ctx)
}

// command sends a unit commands, each when the last has had its effect.
func (s *site) command(ctx context.Context, unit string, commands ...taktv1.Command) error {
	ctx, cancel := context.WithTimeout(ctx, callTime)
	defer cancel()
	address, err := bus.Find(ctx, s.nc, siteName, unit)
	if err != nil {
		return err
	}
	conn, err := rpc.Dial(address)
	if err != nil {
		return err
	}
	defer conn.Close()
	for _, c := range commands {
		request := &taktv1.SendCommandRequest{RequestId: rand.Text(), Sender: "bench", Command: c, Wait: true}
		if _, err := taktv1.NewUnitServiceClient(conn).SendCommand(ctx, request); err != nil {
			return fmt.Errorf("%s: %w", unit, err)
		}
	}
	return nil
}

// startEdge returns once every route answers. If the edge loses the broker, that ends the benchmark.
func (s *site) startEdge(ctx context.Context, gap time.Duration, routes ...probe.Route) (*probe.Edge, error) {
	edge := probe.NewEdge(routes...)
	go func() { s.Fail(edge.Run(ctx, s.broker, gap)) }()
	if err := s.command(ctx, probe.Name, taktv1.Command_COMMAND_RESET); err != nil {
		return nil, err
	}
	return edge, lab.Until(ctx, "the first outputs", func() bool {
		_, answered := edge.Progress()
		return answered > 0
	})
}
