//go:build long

package edge

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/simonvetter/modbus"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	"github.com/taktworks/takt/sdk/signal"
)

func pressSignals() *signal.List {
	l := new(signal.List)
	l.DigitalIn(signal.Def{Name: "door"})
	l.AnalogIn(signal.Def{Name: "force"})
	l.AnalogIn(signal.Def{Name: "travel"})
	l.DigitalOut(signal.Def{Name: "down"})
	l.DigitalOut(signal.Def{Name: "grip", Keep: true})
	l.DigitalOut(signal.Def{Name: "up"})
	l.AnalogOut(signal.Def{Name: "speed"})
	l.TableOut(signal.Def{Name: "profile"})
	return l
}

const press = `version: 1
site: works
modules:
  - name: io
    watchdog: %s
    modbus:
      address: %s
      device_watchdog: {feed: holding 90, start: [{to: holding 91, value: 0xBECF}], stop: [{to: holding 91, value: 0}], tripped: input 9.15}
units:
  - name: press
    kind: press
    module: io
    wiring:
      door: {channel: discrete 0, invert: true}
      force: {channel: input 0, type: int16, scale: 0.5, offset: -10, valid_min: -100}
      travel: {channel: input 1, type: int32, word_order: low-first}
      down: coil 0
      grip: coil 1
      up: coil 5
      speed: {channel: holding 0, scale: 0.1}
      profile: {channel: holding 200, type: table}
`

// bench is a Modbus device that only remembers. It shares no code with the agent or with the twin's device.
type bench struct {
	mu     sync.Mutex
	memory map[string]uint16
	// writes read as "coil 0 [1 0]". A request whose text begins with refused gets an exception.
	writes  []string
	refused string
	// unreadable is the same for reads alone.
	unreadable string
}

func (b *bench) serve(area string, from, count uint16, words []uint16) ([]uint16, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	matches := func(start string) bool {
		return start != "" && strings.HasPrefix(fmt.Sprint(area, " ", from, " "), start)
	}
	if matches(b.refused) || len(words) == 0 && matches(b.unreadable) {
		return nil, modbus.ErrIllegalDataAddress
	}
	if len(words) > 0 {
		b.writes = append(b.writes, fmt.Sprint(area, " ", from, " ", words))
	}
	answer := make([]uint16, count)
	for i := range answer {
		key := fmt.Sprint(area, " ", int(from)+i)
		if len(words) > 0 {
			b.memory[key] = words[i]
		}
		answer[i] = b.memory[key]
	}
	return answer, nil
}

func (b *bench) bits(area string, from, count uint16, values []bool) ([]bool, error) {
	words := make([]uint16, len(values))
	for i, on := range values {
		words[i] = uint16(signal.Level(on))
	}
	words, err := b.serve(area, from, count, words)
	answer := make([]bool, len(words))
	for i, w := range words {
		answer[i] = w == 1
	}
	return answer, err
}

func (b *bench) HandleCoils(r *modbus.CoilsRequest) ([]bool, error) {
	return b.bits("coil", r.Addr, r.Quantity, r.Args)
}

func (b *bench) HandleDiscreteInputs(r *modbus.DiscreteInputsRequest) ([]bool, error) {
	return b.bits("discrete", r.Addr, r.Quantity, nil)
}

func (b *bench) HandleHoldingRegisters(r *modbus.HoldingRegistersRequest) ([]uint16, error) {
	return b.serve("holding", r.Addr, r.Quantity, r.Args)
}

func (b *bench) HandleInputRegisters(r *modbus.InputRegistersRequest) ([]uint16, error) {
	return b.serve("input", r.Addr, r.Quantity, nil)
}

func (b *bench) change(do func()) {
	b.mu.Lock()
	defer b.mu.Unlock()
	do()
}

// rig is an agent between a bench and the test, which plays the gateway.
type rig struct {
	*bench

	t       *testing.T
	address string
	server  *modbus.ModbusServer
	host    *sparkplugtest.Peer
	stop    func()
	counter uint64
}

// newRig begins with the gripper closed and the ram coming down, as an agent that crashed could leave them.
func newRig(t *testing.T, watchdog string) *rig {
	r := startRig(t, watchdog, "")
	r.wantWrites("coil 0 [0 1]", "coil 5 [0]", "holding 0 [0]", "holding 91 [0]")
	return r
}

// startRig is newRig before the agent's first writes, with a device that refuses some reads.
func startRig(t *testing.T, watchdog, unreadable string) *rig {
	t.Parallel()
	l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must.Do(t, err)
	r := &rig{t: t, address: l.Addr().String(), bench: &bench{memory: map[string]uint16{"coil 0": 1, "coil 1": 1}, unreadable: unreadable}}
	must.Do(t, l.Close())
	r.plugIn()
	p, err := plant.Parse("p.yaml", fmt.Appendf(nil, press, watchdog, r.address))
	must.Do(t, err)
	broker := brokertest.Start(t).MQTTURL()
	r.host = sparkplugtest.Connect(t, broker, "spBv1.0/works/NDATA/io")
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() {
		done <- Service(Config{MQTT: broker, Signals: signal.Lists{"press": pressSignals()}})(ctx, serve.Env{
			Plant: p, Log: slog.New(slog.NewTextHandler(t.Output(), nil)), Metrics: prometheus.NewRegistry(), Ready: func() {},
		})
	}()
	r.stop = sync.OnceFunc(func() {
		cancel()
		must.Do(t, <-done)
	})
	t.Cleanup(r.stop)
	r.awaitReport("armed=0 door=1 force=-10 travel=0")
	return r
}

func (r *rig) plugIn() {
	server, err := modbus.NewServer(&modbus.ServerConfiguration{URL: "tcp://" + r.address}, r.bench)
	must.Do(r.t, err)
	await.Until(r.t, "the device's port", func() bool { return server.Start() == nil })
	r.server = server
	r.t.Cleanup(func() { _ = server.Stop() })
}

// report returns the next NDATA's first metrics as text.
func (r *rig) report() string {
	r.t.Helper()
	var words []string
	metrics := r.host.Decode(r.host.Next("spBv1.0/works/NDATA/io")).GetMetrics()
	for i, name := range []string{"armed", "door", "force", "travel"} {
		if m := metrics[i]; m.GetIsNull() {
			words = append(words, name+"=null")
		} else {
			words = append(words, fmt.Sprint(name, "=", m.GetDoubleValue()+signal.Level(m.GetBooleanValue())))
		}
	}
	return strings.Join(words, " ")
}

func (r *rig) awaitReport(want string) {
	r.t.Helper()
	await.Until(r.t, want, func() bool { return strings.Contains(r.report(), want) })
}

type image struct {
	arm             bool
	down, up, speed float64
	profile         []byte
}

func (r *rig) send(i image) {
	r.counter++
	table := sparkplug.Named("holding 200", sparkplug.Bytes)
	table.Write(sparkplug.Bytes, sparkplug.Value{Table: append([]byte{}, i.profile...)})
	metric := sparkplugtest.Metric
	r.host.Publish("spBv1.0/works/NCMD/io", sparkplug.Encode(&sparkplug.Payload{Metrics: []*sparkplug.Metric{
		metric(sparkplug.Epoch, sparkplug.UInt64, 1), metric(sparkplug.Counter, sparkplug.UInt64, float64(r.counter)),
		metric(sparkplug.Arm, sparkplug.Boolean, signal.Level(i.arm)), metric("coil 0", sparkplug.Boolean, i.down), metric("coil 1", sparkplug.Boolean, 1),
		metric("coil 5", sparkplug.Boolean, i.up), metric("holding 0", sparkplug.Double, i.speed), &table.Metric,
	}}))
}

// wantWrites takes the device's next writes.
func (r *rig) wantWrites(want ...string) {
	r.t.Helper()
	var got []string
	await.Until(r.t, fmt.Sprintf("the writes %q", want), func() bool {
		r.change(func() {
			n := min(len(r.writes), len(want)-len(got))
			got, r.writes = append(got, r.writes[:n]...), r.writes[n:]
		})
		return len(got) == len(want) || !slices.Equal(got, want[:len(got)])
	})
	if !slices.Equal(got, want) {
		r.t.Fatalf("the device was sent %q, want %q", got, want)
	}
}

// wantQuiet wants no write while the agent makes several reports.
func (r *rig) wantQuiet() {
	r.t.Helper()
	for r.host.Take("spBv1.0/works/NDATA/io") != nil {
		continue
	}
	for range 3 {
		r.report()
	}
	r.change(func() {
		if len(r.writes) > 0 {
			r.t.Errorf("the device was sent %q", r.writes)
		}
	})
}

// run arms the agent with the ram going up.
func (r *rig) run() {
	r.t.Helper()
	r.send(image{arm: true, up: 1, speed: 12.34})
	r.wantWrites("holding 91 [48847]", "holding 90 [1]")
	// The speed is there before the coil that uses it.
	r.wantWrites("coil 0 [0 1]", "coil 5 [0]", "holding 0 [123]", "coil 0 [0 1]", "coil 5 [1]", "holding 0 [123]")
	r.awaitReport("armed=1")
}

// wantTrip wants the safe values and nothing more, even for a newer image.
func (r *rig) wantTrip() {
	r.t.Helper()
	r.wantWrites("coil 0 [0 1]", "coil 5 [0]", "holding 0 [0]", "holding 91 [0]")
	r.awaitReport("armed=0")
	r.send(image{down: 1})
	r.wantQuiet()
}
