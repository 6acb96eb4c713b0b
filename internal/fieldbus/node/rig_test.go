//go:build long

package node_test

import (
	"context"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/node"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	"github.com/taktworks/takt/sdk/signal"
)

const (
	births   = "spBv1.0/works/NBIRTH/io"
	data     = "spBv1.0/works/NDATA/io"
	deaths   = "spBv1.0/works/NDEATH/io"
	commands = "spBv1.0/works/NCMD/io"

	// never is a watchdog time that a slow test cannot run into.
	never     = time.Hour
	safeSpeed = 5
)

var (
	signals signal.List
	present = signals.DigitalIn(signal.Def{Name: "present"})
	force   = signals.AnalogIn(signal.Def{Name: "force"})
	motor   = signals.DigitalOut(signal.Def{Name: "motor"})
	gripper = signals.DigitalOut(signal.Def{Name: "gripper", Keep: true})
	speed   = signals.AnalogOut(signal.Def{Name: "speed", Safe: safeSpeed})
	profile = signals.TableOut(signal.Def{Name: "profile"})
	lamp    = signals.DigitalOut(signal.Def{Name: "lamp"})

	unit = plant.Unit{Name: "press", Wiring: []plant.Wire{
		{Signal: "present", Module: "io", Channel: "I1"},
		{Signal: "force", Module: "io", Channel: "AI1"},
		{Signal: "motor", Module: "io", Channel: "Q1"},
		{Signal: "gripper", Module: "io", Channel: "Q2"},
		{Signal: "speed", Module: "io", Channel: "AQ1"},
		{Signal: "profile", Module: "io", Channel: "T1"},
		{Signal: "lamp", Module: "panel", Channel: "Q1"},
	}}
)

// rig is a node that is scanned only while the test waits, and a host that the test plays.
type rig struct {
	t       *testing.T
	host    *sparkplugtest.Peer
	cable   *sparkplugtest.Cable
	node    *node.Node
	in      signal.Inputs
	out     *signal.Outputs
	stop    func()
	refused *prometheus.CounterVec
}

func newRig(t *testing.T, timeout time.Duration, moreBrokers ...string) *rig {
	t.Helper()
	t.Parallel()
	url := brokertest.Start(t).MQTTURL()
	r := &rig{
		t: t, host: sparkplugtest.Connect(t, url, births, data, deaths), cable: sparkplugtest.NewCable(t, url),
		in: signals.NewInputs(), out: signals.NewOutputs(),
		refused: prometheus.NewCounterVec(prometheus.CounterOpts{Name: "refused"}, []string{"module", "reason"}),
	}
	r.node = node.New(node.Config{
		Broker: strings.Join(append(moreBrokers, r.cable.URL()), ","),
		Module: plant.Module{Name: "io", Group: "works", Watchdog: timeout}, Unit: &unit, Signals: &signals, Refused: r.refused,
	})
	return r
}

// start runs the node and returns its birth.
func (r *rig) start() *sparkplug.Payload {
	r.t.Helper()
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- r.node.Run(ctx) }()
	r.stop = sync.OnceFunc(func() {
		cancel()
		if err := <-done; err != nil {
			r.t.Error(err)
		}
	})
	r.t.Cleanup(r.stop)
	return r.next(births)
}

func (r *rig) scanUntil(what string, done func() bool) {
	r.t.Helper()
	await.Until(r.t, what, func() bool {
		r.node.Exchange(r.in, r.out)
		return done()
	})
}

func (r *rig) next(topic string) (p *sparkplug.Payload) {
	r.t.Helper()
	r.scanUntil("a message on "+topic, func() bool {
		if m := r.host.Take(topic); m != nil {
			p = r.host.Decode(m)
		}
		return p != nil
	})
	return p
}

// settle asks for a birth. By the time it comes, every earlier command has had its effect on a scan.
func (r *rig) settle() *sparkplug.Payload {
	r.t.Helper()
	r.send([]*sparkplug.Metric{sparkplugtest.Metric(sparkplug.Rebirth, sparkplug.Boolean, 1)})
	return r.next(births)
}

func (r *rig) send(metrics []*sparkplug.Metric) {
	r.t.Helper()
	r.host.Publish(commands, encode(metrics))
}

func encode(metrics []*sparkplug.Metric) []byte {
	return sparkplug.Encode(&sparkplug.Payload{Metrics: metrics})
}

// image is a command that runs the motor and closes the gripper.
type image struct {
	epoch, counter, speed float64
	arm                   bool
	table                 string
}

func (i image) metrics() []*sparkplug.Metric {
	table := sparkplug.Named("T1", sparkplug.Bytes)
	table.Write(sparkplug.Bytes, sparkplug.Value{Table: []byte(i.table)})
	return []*sparkplug.Metric{
		sparkplugtest.Metric(sparkplug.Epoch, sparkplug.UInt64, i.epoch),
		sparkplugtest.Metric(sparkplug.Counter, sparkplug.UInt64, i.counter),
		sparkplugtest.Metric(sparkplug.Arm, sparkplug.Boolean, signal.Level(i.arm)),
		sparkplugtest.Metric("Q1", sparkplug.Boolean, 1),
		sparkplugtest.Metric("Q2", sparkplug.Boolean, 1),
		sparkplugtest.Metric("AQ1", sparkplug.Double, i.speed),
		&table.Metric,
	}
}

// wantSpeed checks which image is in force: each one in a test has its own speed.
func (r *rig) wantSpeed(after string, want float64) {
	r.t.Helper()
	armed := sparkplug.Find(r.settle(), sparkplug.Armed).GetBooleanValue()
	if got := r.out.Value(speed); got != want || armed != (want != safeSpeed) {
		r.t.Fatalf("after %s the speed is %v and armed is %t; want speed %v", after, got, armed, want)
	}
}

func (r *rig) wantRefused(reason string, want float64) {
	r.t.Helper()
	registry := prometheus.NewRegistry()
	registry.MustRegister(r.refused.WithLabelValues("io", reason))
	families, err := registry.Gather()
	if err != nil {
		r.t.Fatal(err)
	}
	if got := families[0].GetMetric()[0].GetCounter().GetValue(); got != want {
		r.t.Errorf("%v commands were refused as %s, want %v", got, reason, want)
	}
}

// byAlias returns the metric in a message that a birth gave this name.
func byAlias(p, birth *sparkplug.Payload, name string) *sparkplug.Metric {
	for _, m := range p.GetMetrics() {
		if m.GetAlias() == sparkplug.Find(birth, name).GetAlias() {
			return m
		}
	}
	return nil
}

func bdSeq(p *sparkplug.Payload) uint64 { return sparkplug.Find(p, sparkplug.BdSeq).GetLongValue() }
