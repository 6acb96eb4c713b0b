package unit_test

import (
	"context"
	"log/slog"
	"net"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/prometheus/client_golang/prometheus"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
)

// longWatchdog is for tests that are not about silence, so that a busy computer cannot fail them.
const longWatchdog = 30 * time.Second

var (
	fanSignals = new(signal.List)
	released   = fanSignals.DigitalIn(signal.Def{Name: "released"})
	fanMotor   = fanSignals.DigitalOut(signal.Def{Name: "motor"})

	// fan runs its motor from Reset until it is halted, and makes no parts.
	fan = &control.Kind{Info: kind.Info{Name: "fan", Signals: fanSignals}, Recipes: []recipe.Recipe{breeze{}}, Build: func(u *control.Unit) control.Program {
		u.EStop(released, fanMotor)
		motor := device.NewDrive(u.Rack, device.DriveSpec{Name: "fan", Forward: device.Way("run", fanMotor)})
		return control.Program{
			SwitchOn: sequence.Step{Name: "run", Enter: motor.Run()},
			Ready:    logic.Never, Cycle: sequence.Series{}, Empty: logic.Always, Retain: func(retain.Bundle) {},
		}
	}}
)

// breeze is the fan's recipe.
type breeze struct{}

func (breeze) Name() string             { return "breeze" }
func (breeze) Figures() []recipe.Figure { return nil }

// rig is a broker, and the gateway of one fan.
type rig struct {
	t      *testing.T
	plant  *plant.Plant
	broker *brokertest.Server
	nc     *nats.Conn
	estop  atomic.Bool
	// outputs is the last frame from a controller, and stops counts the times that the motor went off.
	outputs atomic.Pointer[taktv1.OutputFrame]
	stops   atomic.Int32
}

func newRig(t *testing.T, watchdog time.Duration) *rig {
	t.Helper()
	r := &rig{t: t, broker: brokertest.Start(t), plant: &plant.Plant{
		Site: "demo", Modules: []plant.Module{{Name: "io", Watchdog: watchdog}},
		Units: []plant.Unit{{Name: "fan-1", Kind: "fan", Wiring: []plant.Wire{
			{Signal: "released", Module: "io", Channel: "DI1"}, {Signal: "motor", Module: "io", Channel: "DO1"},
		}}},
	}}
	nc, err := nats.Connect(r.broker.NATSURL())
	must.Do(t, err)
	t.Cleanup(nc.Close)
	r.nc = nc
	inputs := &taktv1.InputFrame{GatewayEpoch: 1}
	// Each output frame, and so each heartbeat, is answered with an input frame.
	_, err = nc.Subscribe(bus.Outputs("demo", "fan-1"), func(m *nats.Msg) {
		frame := new(taktv1.OutputFrame)
		if proto.Unmarshal(m.Data, frame) != nil {
			return
		}
		if motorOn(r.outputs.Swap(frame)) && !motorOn(frame) {
			r.stops.Add(1)
		}
		inputs.Counter++
		inputs.ModuleTime = 1000 + inputs.GetCounter()
		inputs.Armed = inputs.GetArmed() || frame.GetArm()
		inputs.Values = append([]*taktv1.SignalValue{{Name: "released", Value: signal.Level(!r.estop.Load())}}, frame.GetValues()...)
		if data, err := proto.Marshal(inputs); err == nil {
			_ = nc.Publish(bus.Inputs("demo", "fan-1"), data) // The next heartbeat makes up for a lost frame.
		}
	})
	must.Do(t, err)
	must.Do(t, nc.Flush())
	return r
}

func motorOn(frame *taktv1.OutputFrame) bool {
	return len(frame.GetValues()) > 0 && frame.GetValues()[0].GetValue() == 1
}

func (r *rig) awaitOutputs(epoch uint32, on bool) {
	r.t.Helper()
	await.Until(r.t, "the outputs", func() bool {
		frame := r.outputs.Load()
		return frame.GetEpoch() == epoch && motorOn(frame) == on
	})
}

// replica is one running service of the fan.
type replica struct {
	taktv1.UnitServiceClient

	t *testing.T
	// stop shuts the service down, and returns its error.
	stop func() error
}

func (r *rig) env(ready func()) serve.Env {
	r.t.Helper()
	listener, err := new(net.ListenConfig).Listen(r.t.Context(), "tcp", "127.0.0.1:0")
	must.Do(r.t, err)
	r.t.Cleanup(func() { listener.Close() })
	return serve.Env{
		Plant: r.plant, NATS: r.broker.NATSURL(), Listener: listener,
		Log: slog.New(slog.DiscardHandler), Metrics: prometheus.NewRegistry(), Ready: ready,
	}
}

// start returns a replica that is active or standing by.
func (r *rig) start() *replica { return r.startAt(r.broker.NATSURL()) }

func (r *rig) startAt(natsURL string) *replica {
	t := r.t
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	ready, ended := make(chan struct{}), make(chan error, 1)
	env := r.env(func() { close(ready) })
	env.NATS = natsURL
	go func() { ended <- unit.Service(fan, "fan-1")(ctx, env) }()
	select {
	case <-ready:
	case err := <-ended:
		cancel()
		t.Fatalf("the service ended: %v", err)
	}
	conn, err := grpc.NewClient(env.Listener.Addr().String(), grpc.WithTransportCredentials(insecure.NewCredentials()))
	p := &replica{UnitServiceClient: taktv1.NewUnitServiceClient(conn), t: t}
	p.stop = sync.OnceValue(func() error { cancel(); return <-ended })
	t.Cleanup(func() { _ = p.stop() })
	must.Do(t, err)
	t.Cleanup(func() { conn.Close() })
	return p
}

func (p *replica) send(cmd packml.Command) error {
	_, err := p.SendCommand(p.t.Context(), &taktv1.SendCommandRequest{Command: taktv1.Command(cmd), Wait: true})
	return err
}

// expect checks the unit's status. firstAlarm is empty for none.
func (p *replica) expect(state packml.State, epoch uint32, firstAlarm string) {
	p.t.Helper()
	res, err := p.GetStatus(p.t.Context(), new(taktv1.GetStatusRequest))
	must.Do(p.t, err)
	s, code := res.GetStatus(), ""
	if len(s.GetAlarms()) > 0 {
		code = s.GetAlarms()[0].GetCode()
	}
	if packml.State(s.GetState()) != state || s.GetEpoch() != epoch || code != firstAlarm {
		p.t.Fatalf("got %s in epoch %d with the alarm %q, want %s in %d with %q", s.GetState(), s.GetEpoch(), code, state, epoch, firstAlarm)
	}
}
