// Package opcua is a read-only OPC UA server of the units' states, under the names of OPC 30050.
//
// It uses gopcua's types and encoder, but not its server. In version 0.8.0 that server checks no user and no client's
// certificate, and one request can end its process: a publishing interval of 0, or an array that claims 2 billion
// elements. Under takt up, that process also runs the machines.
package opcua

import (
	"context"
	"net"
	"net/netip"
	"slices"
	"sync"

	"github.com/gopcua/opcua/ua"
	"golang.org/x/time/rate"

	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/services/connector/internal/client"
)

const (
	maxConnections = 32
	// bytesPerSecond bounds the work for all clients together. Each request counts as at least requestBytes.
	bytesPerSecond, requestBytes = 1 << 20, 1 << 10
)

type server struct {
	client.Env

	space *space
	work  *rate.Limiter
}

// Run serves until ctx ends.
func Run(ctx context.Context, env client.Env) error {
	l, err := serve.Listen(ctx, env.Plant.Connectors.OPCUA.Listen.String(), "listen under opcua in the plant file")
	if err != nil {
		return err
	}
	env.Report("", nil)
	s := &server{Env: env, space: newSpace(env.Plant.Site), work: rate.NewLimiter(bytesPerSecond, bytesPerSecond)}
	units := s.space.addUnits(env.Plant.UnitNames())
	ctx, cancel := context.WithCancel(ctx)
	var watching sync.WaitGroup
	defer watching.Wait()
	defer cancel()
	watching.Go(func() {
		env.WatchUnits(ctx, func(now client.States) {
			for i, u := range now.Units {
				units[i].show(u)
			}
		})
	})
	return s.accept(ctx, l)
}

func (s *server) accept(ctx context.Context, l net.Listener) error {
	ctx, cancel := context.WithCancel(ctx)
	var all sync.WaitGroup
	defer all.Wait()
	defer cancel()
	context.AfterFunc(ctx, func() { l.Close() })
	for open := make(chan struct{}, maxConnections); ; {
		conn, err := l.Accept()
		if err != nil {
			return err
		}
		c := &channel{conn: conn}
		if !s.allows(conn.RemoteAddr()) {
			c.refuse(ua.StatusBadSecurityChecksFailed, "this address is not under allow in the plant file")
			continue
		}
		select {
		case open <- struct{}{}:
			all.Go(func() {
				defer func() { <-open }()
				s.Log.Debug("an OPC UA connection has ended", "from", conn.RemoteAddr(), "error", client.Contain(func() error { return s.serve(ctx, c) }))
			})
		default:
			c.refuse(ua.StatusBadTCPServerTooBusy, "the server has as many connections as it allows")
		}
	}
}

func (s *server) allows(from net.Addr) bool {
	address := from.(*net.TCPAddr).AddrPort().Addr().Unmap()
	return address.IsLoopback() || slices.ContainsFunc(s.Plant.Connectors.OPCUA.Allow, func(network netip.Prefix) bool { return network.Contains(address) })
}
