// Package node is a Sparkplug B edge node that guards its outputs with the watchdog.
// Its owner supplies the I/O by calling Exchange, so the same node serves a twin and real hardware.
package node

import (
	"cmp"
	"context"
	"crypto/tls"
	"log/slog"
	"sync"
	"sync/atomic"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/watchdog"
)

// Config describes one module. Its channels are the unit's wires on that module.
type Config struct {
	// Broker is the MQTT broker's URL, such as tcp://127.0.0.1:1883.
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
	online  atomic.Bool

	// mu is never held across a network call, so that Exchange never waits for one.
	mu       sync.Mutex
	watchdog watchdog.Watchdog
	// held is the last image obeyed, by channel. It is only meaningful while the watchdog is armed.
	held []sparkplug.Value
	// fresh is set by each image obeyed, and cleared by each scan.
	fresh     bool
	commanded chan struct{}
	// reports leads to the current connection. It is nil while there is none.
	reports  chan report
	birthDue bool
	last     report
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
	var bdSeq, nextBdSeq uint8
	deathNow := func() mqtt.Message {
		return mqtt.Message{Topic: n.id.Topic(sparkplug.NodeDeath), Payload: sparkplug.Encode(death(bdSeq)), QoS: 1}
	}
	return mqtt.Run(ctx, mqtt.Config{
		Broker:   n.broker,
		TLS:      n.tls,
		ClientID: "takt-edge/" + n.id.Group + "/" + n.id.Name,
		Filters:  []mqtt.Filter{{Topic: n.id.Topic(sparkplug.NodeCommand), QoS: 1}},
		Will: func() mqtt.Message {
			bdSeq = nextBdSeq
			nextBdSeq++
			return deathNow()
		},
		Death:   deathNow,
		Dropped: n.refusals.Overflowed(n.id.Name),
		Log:     n.log,
	}, func(conn *mqtt.Conn) { (&session{node: n, conn: conn, bdSeq: bdSeq}).run() })
}

// Online reports whether the node has published its birth on the current connection.
// A birth holds the inputs, so there is none until the owner calls Exchange.
func (n *Node) Online() bool { return n.online.Load() }
