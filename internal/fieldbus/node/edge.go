// Package node is a Sparkplug B edge node that guards its outputs with the watchdog.
// Its owner supplies the I/O by calling Exchange, so the same node serves a twin and real hardware.
package node

import (
	"cmp"
	"context"
	"crypto/tls"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/watchdog"
)

// Config describes one module. Its channels are the unit's wires on that module.
type Config struct {
	// Broker is the MQTT broker's URL, such as tcp://127.0.0.1:1883, or several with commas between. The node uses all at once.
	Broker string
	// TLS is nil for a broker without it.
	TLS     *tls.Config
	Module  plant.Module
	Unit    *plant.Unit
	Signals *signal.List
	// Simulated makes the birth say that no real machine is behind the I/O.
	Simulated bool
	// Refused counts the commands that are not obeyed, by module and reason. It and Log may be nil.
	Refused *prometheus.CounterVec
	Log     *slog.Logger
}

// Node is one module. It begins tripped.
type Node struct {
	broker    string
	tls       *tls.Config
	id        sparkplug.NodeID
	channels  channels
	simulated bool
	// miswired is why the configuration cannot be used, for Run to return.
	miswired error
	log      *slog.Logger
	refusals *refusal.Log
	// started is the zero of the watchdog's clock.
	started time.Time

	// mu is never held across a network call, so that Exchange never waits for one.
	mu       sync.Mutex
	watchdog watchdog.Watchdog
	// held is the last image obeyed, by channel. It is only meaningful while the watchdog is armed.
	held []sparkplug.Value
	// fresh is set by each image obeyed, and cleared by each scan.
	fresh     bool
	commanded chan struct{}
	// sessions has one for each broker that is connected.
	sessions   []*session
	last       report
	reportedAt time.Time
	// wasArmed is whether the last report that was published was armed, and publishedAt is that report's time.
	wasArmed    bool
	publishedAt time.Time
}

// New returns a node that is not yet connected.
func New(c Config) *Node {
	n := &Node{
		broker:    c.Broker,
		tls:       c.TLS,
		simulated: c.Simulated,
		id:        sparkplug.NodeID{Group: c.Module.Group, Name: c.Module.Name},
		log:       cmp.Or(c.Log, slog.New(slog.DiscardHandler)).With("module", c.Module.Name),
		started:   time.Now(), commanded: make(chan struct{}, 1),
		watchdog: watchdog.Watchdog{Timeout: cmp.Or(c.Module.Watchdog, watchdog.DefaultTimeout)},
	}
	n.refusals = refusal.NewLog(c.Refused, nil, n.log)
	n.channels, n.miswired = wire(c)
	n.held = make([]sparkplug.Value, len(n.channels))
	return n
}

// Run keeps the node connected until ctx ends, then publishes its death and returns nil.
// It fails only if the configuration cannot work, and then at once.
func (n *Node) Run(ctx context.Context) error {
	if n.miswired != nil {
		return n.miswired
	}
	links, err := mqtt.Config{
		Broker:   n.broker,
		TLS:      n.tls,
		ClientID: "takt-edge/" + n.id.Group + "/" + n.id.Name,
		Filters:  []mqtt.Filter{{Topic: n.id.Topic(sparkplug.NodeCommand), QoS: 1}},
		Dropped:  n.refusals.Overflowed(n.id.Name),
		Log:      n.log,
	}.Each()
	if err != nil {
		return err
	}
	var group errgroup.Group
	for _, link := range links {
		group.Go(func() error { return n.connect(ctx, link) })
	}
	return group.Wait()
}

// connect has one session with a broker after another. Each broker has its own bdSeq, seq and births.
func (n *Node) connect(ctx context.Context, link mqtt.Config) error {
	var bdSeq, nextBdSeq uint8
	link.Death = func() mqtt.Message {
		return mqtt.Message{Topic: n.id.Topic(sparkplug.NodeDeath), Payload: sparkplug.Encode(death(bdSeq)), QoS: 1}
	}
	link.Will = func() mqtt.Message {
		bdSeq = nextBdSeq
		nextBdSeq++
		return link.Death()
	}
	return mqtt.Run(ctx, link, func(conn *mqtt.Conn) { (&session{node: n, conn: conn, bdSeq: bdSeq}).run() })
}

// Online reports whether the node has published its birth on a current connection.
// A birth holds the inputs, so there is none until the owner calls Exchange.
func (n *Node) Online() bool {
	n.mu.Lock()
	defer n.mu.Unlock()
	return slices.ContainsFunc(n.sessions, func(s *session) bool { return s.born.Load() })
}
