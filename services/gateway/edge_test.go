//go:build long

package gateway_test

import (
	"cmp"
	"context"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/node"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/services/gateway"
)

var (
	signals signal.List
	present = signals.DigitalIn(signal.Def{Name: "present"})
	force   = signals.AnalogIn(signal.Def{Name: "force"})
	motor   = signals.DigitalOut(signal.Def{Name: "motor"})
	speed   = signals.AnalogOut(signal.Def{Name: "speed"})
	profile = signals.TableOut(signal.Def{Name: "profile"})
)

// The press's input frames. A node never reports a table.
const (
	pressTripped = "present=1 motor=0 force=-12.5 speed=0 profile=bad"
	pressRunning = "present=1 motor=1 force=-12.5 speed=0.25 profile=bad armed"
	pressUnknown = "present=bad motor=bad force=bad speed=bad profile=bad"
)

// press has its digital signals on one module and the rest on another.
func press(ioWatchdog, driveWatchdog time.Duration) *plant.Plant {
	return &plant.Plant{
		Site: "works",
		Modules: []plant.Module{
			{Name: "io", Group: "works", Watchdog: ioWatchdog},
			{Name: "drive", Group: "motion", Watchdog: driveWatchdog},
		},
		Units: []plant.Unit{{Name: "press", Wiring: []plant.Wire{
			{Signal: "present", Module: "io", Channel: "I1"},
			{Signal: "motor", Module: "io", Channel: "Q1"},
			{Signal: "force", Module: "drive", Channel: "I1"},
			{Signal: "speed", Module: "drive", Channel: "Q1"},
			{Signal: "profile", Module: "drive", Channel: "T1"},
		}}},
	}
}

func run(counter uint64, arm bool) *taktv1.OutputFrame {
	return &taktv1.OutputFrame{Epoch: 1, Counter: counter, Arm: arm, Values: []*taktv1.SignalValue{
		{Name: "motor", Value: 1}, {Name: "speed", Value: 0.25}, {Name: "profile", Table: []byte("cam")},
	}}
}

// cabinet is the press's two edge nodes, each with its own scan.
type cabinet struct {
	mu  sync.Mutex
	in  signal.Inputs
	out *signal.Outputs

	stopNode, stopScan map[string]func()
}

func (r *rig) startCabinet() *cabinet {
	c := &cabinet{in: signals.NewInputs(), out: signals.NewOutputs(), stopNode: map[string]func(){}, stopScan: map[string]func(){}}
	c.in[present], c.in[force] = 1, -12.5
	for _, m := range r.plant.Modules {
		node := node.New(node.Config{Broker: cmp.Or(r.brokersOf[m.Name], r.config.MQTT), Module: m, Unit: &r.plant.Units[0], Signals: &signals})
		c.stopNode[m.Name] = r.background(node.Run)
		c.stopScan[m.Name] = r.background(func(ctx context.Context) error {
			for scan := time.Tick(10 * time.Millisecond); ctx.Err() == nil; <-scan {
				c.mu.Lock()
				node.Exchange(c.in, c.out)
				c.mu.Unlock()
			}
			return nil
		})
	}
	return c
}

func (c *cabinet) running() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.out.On(motor) && c.out.Value(speed) == 0.25 && string(c.out.Table(profile)) == "cam"
}

func (c *cabinet) safe() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.out.Safe()
}

func (c *cabinet) setForce(v float64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.in[force] = v
}

func startPress(t *testing.T) (*rig, *cabinet) {
	t.Helper()
	r := newRig(t, press(never, never))
	r.start()
	c := r.startCabinet()
	r.skipTo(pressTripped)
	r.send(run(1, true))
	r.skipTo(pressRunning)
	return r, c
}

func TestValuesMakeTheRoundTrip(t *testing.T) {
	r, c := startPress(t)
	if !c.running() {
		t.Error("the digital, analog and table outputs did not all arrive")
	}
	c.setForce(1e-9)
	r.skipTo("present=1 motor=1 force=1e-09 speed=0.25 profile=bad armed")
}

func TestASilentControllerTripsTheModules(t *testing.T) {
	r := newRig(t, press(300*time.Millisecond, 300*time.Millisecond))
	r.start()
	c := r.startCabinet()
	counter := uint64(0)
	await.Until(t, "the press to run", func() bool {
		counter++
		r.send(run(counter, true))
		return c.running()
	})
	await.Until(t, "the trip", c.safe)
	c.setForce(3)
	r.skipTo("present=1 motor=0 force=3 speed=0 profile=bad")
}

func TestADeadModuleIsBadAtOnce(t *testing.T) {
	r, c := startPress(t)
	c.stopNode["drive"]()
	r.skipTo("present=1 motor=1 force=bad speed=bad profile=bad")
	c.stopNode["io"]()
	r.skipTo(pressUnknown)
}

func TestAModuleThatStopsScanningGoesStale(t *testing.T) {
	r := newRig(t, press(never, 300*time.Millisecond))
	r.start()
	c := r.startCabinet()
	r.skipTo(pressTripped)
	c.stopScan["drive"]()
	r.skipTo("present=1 motor=0 force=bad speed=bad profile=bad")
}

func TestNothingIsReplayedAfterABrokerRestart(t *testing.T) {
	r, c := startPress(t)
	if !r.serving() {
		t.Error("not serving while connected")
	}

	r.mqtt.Stop()
	r.skipTo(pressUnknown)
	await.Until(t, "the trip", c.safe)
	await.Until(t, "the gateway to stop serving", func() bool { return !r.serving() })
	r.send(run(50, true))
	must.Do(r.t, r.nc.Flush())

	r.mqtt.Restart()
	r.skipTo(pressTripped)
	// Had frame 50 reached the gateway or a node, it would refuse frame 2.
	r.send(run(2, true))
	r.skipTo(pressRunning)
	if got := r.count("takt_gateway_output_frames_total", "press"); got != 2 || !r.serving() {
		t.Errorf("want a serving gateway that has passed on 2 frames, not %d", got)
	}
	r.wantRefused("stale", 0)
}

func TestAGatewayRestartIsNotATrip(t *testing.T) {
	r, c := startPress(t)
	r.stop()
	c.setForce(7)
	r.start()
	r.skipTo("present=1 motor=1 force=7 speed=0.25 profile=bad armed")

	slower := run(2, false)
	slower.Values[1].Value = 0.125
	r.send(slower)
	r.skipTo("present=1 motor=1 force=7 speed=0.125 profile=bad armed")
}

func TestAnUnknownUnitIsNamed(t *testing.T) {
	err := gateway.Service(gateway.Config{Units: []string{"lathe"}})(t.Context(), serve.Env{Plant: press(never, never)})
	if err == nil || !strings.Contains(err.Error(), `no unit "lathe": give --unit one of press`) {
		t.Errorf("got %v", err)
	}
}
