//go:build long

package gateway_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/services/gateway"
)

const (
	adam       = "{preset: adam, device: M}"
	adamData   = "Advantech/M/data"
	adamStatus = "Advantech/M/Device_Status"
	adamValve  = "Advantech/M/ctl/do1"
	adamWiring = "{door: di1, level: {channel: ai1, scale: 0.5, offset: 1}, valve: do1}"
	tankIdle   = "door=1 level=11 valve=bad"
)

func tankSignals() signal.Lists {
	l := new(signal.List)
	l.DigitalIn(signal.Def{Name: "door"})
	l.AnalogIn(signal.Def{Name: "level"})
	l.DigitalOut(signal.Def{Name: "valve"})
	return signal.Lists{"tank": l}
}

func tank(t *testing.T, keys, mapping, wiring string) *plant.Plant {
	t.Helper()
	p, err := plant.Parse("p.yaml", fmt.Appendf(nil,
		"{version: 1, site: works, modules: [{name: io, %s, json: %s}], units: [{name: tank, kind: tank, module: io, wiring: %s}]}", keys, mapping, wiring))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

const patient = "accept_no_watchdog: true, watchdog: 10s, stale_after: 1m"

func startTank(t *testing.T, p *plant.Plant, filter string) (*rig, *sparkplugtest.Peer) {
	t.Helper()
	r := newRig(t, p)
	r.config.Signals = tankSignals()
	module := sparkplugtest.Connect(t, r.mqtt.MQTTURL(), filter)
	r.start()
	return r, module
}

func valveAt(counter uint64, arm bool, value float64) *taktv1.OutputFrame {
	return &taktv1.OutputFrame{Epoch: 1, Counter: counter, Arm: arm, Obeyed: !arm, Values: []*taktv1.SignalValue{{Name: "valve", Value: value}}}
}

func awaitWrite(t *testing.T, module *sparkplugtest.Peer, topic, want string) {
	t.Helper()
	await.Until(t, want+" on "+topic, func() bool { return string(module.Next(topic).Payload()) == want })
}

// wantValveShut reads the repeats of two seconds.
func wantValveShut(t *testing.T, module *sparkplugtest.Peer) {
	t.Helper()
	for range 2 {
		if got := string(module.Next(adamValve).Payload()); got != `{"v":false}` {
			t.Fatalf("the valve was sent %s", got)
		}
	}
}

func openValve(t *testing.T, keys string) (*rig, *sparkplugtest.Peer) {
	t.Helper()
	r, module := startTank(t, tank(t, keys, adam, adamWiring), adamValve)
	module.Publish(adamData, []byte(`{"q":192,"di1":true,"ai1":20}`))
	r.skipTo(tankIdle)
	r.send(valveAt(1, true, 1))
	awaitWrite(t, module, adamValve, `{"v":true}`)
	r.skipTo(tankIdle + " armed")
	return r, module
}

func TestMappings(t *testing.T) {
	for name, c := range map[string]struct {
		mapping, wiring string
		reports         [][2]string
		topic, on       string
	}{
		"iothinx": {
			"{preset: iothinx, device: rack}", "{door: M1@DI-00/diStatus, level: M2@AI-00/aiValueScaled, valve: M3@DO-00/doStatus}",
			[][2]string{{"rack/read/M1@DI-00/diStatus", `{"value":1}`}, {"rack/read/M2@AI-00/aiValueScaled", `{"value":11.0}`}},
			"rack/write/M3@DO-00/doStatus", `{"value":1}`,
		},
		"bare words, inverted": {
			`{read_topic: 'stat/{channel}', write_topic: 'cmnd/{channel}', on: ON, off: OFF}`, "{door: S1, level: A1, valve: {channel: POWER1, invert: true}}",
			[][2]string{{"stat/S1", "ON"}, {"stat/A1", " 1.1e1\r\n\x00"}},
			"cmnd/POWER1", "OFF",
		},
		"nested, with one topic for writes": {
			`{read_topic: m/state, value_path: 'ports.{channel}.v', write_topic: m/rpc, payload: '{"id":{channel},"on":{value}}'}`, "{door: 0, level: 1, valve: 2}",
			[][2]string{{"m/state", `{"ports":[{"v":"1"},{"v":"11"}]}`}},
			"m/rpc", `{"id":2,"on":true}`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			r, module := startTank(t, tank(t, patient, c.mapping, c.wiring), c.topic)
			for _, report := range c.reports {
				module.Publish(report[0], []byte(report[1]))
			}
			r.skipTo(tankIdle)
			for module.Take(c.topic) != nil {
				continue
			}
			r.send(valveAt(1, true, 1))
			awaitWrite(t, module, c.topic, c.on)
			r.skipTo(tankIdle + " armed")
		})
	}
}

func TestWhatAJSONModuleDoesNotVouchForIsUnknown(t *testing.T) {
	r := newRig(t, tank(t, patient, adam, adamWiring))
	r.config.Signals = tankSignals()
	module := sparkplugtest.Connect(t, r.mqtt.MQTTURL())
	module.Retain(adamData, []byte(`{"di1":false,"ai1":0}`))
	module.Retain(adamStatus, []byte(`{"status":"disconnect"}`))
	r.start()
	r.wantNext("a retained report", "door=bad level=bad valve=bad")
	for _, step := range [][2]string{
		{`{"di1":true,"ai1":20}`, tankIdle},
		{`{"di1":null}`, "door=bad level=11 valve=bad"},
		{`{"di1":0,"ai1":"NaN"}`, "door=0 level=bad valve=bad"},
		{`{"di1":2,"ai1":2}`, "door=bad level=2 valve=bad"},
		{`{"q":0,"di1":true,"ai1":20}`, "door=bad level=bad valve=bad"},
	} {
		module.Publish(adamData, []byte(step[0]))
		r.skipTo(step[1])
	}
	for _, garbage := range []string{"", `{"di1":true`, `{"DI1":true}`, strings.Repeat("[", 100_000), strings.Repeat(" ", 300_000)} {
		module.Publish(adamData, []byte(garbage))
	}
	module.Publish(adamData, []byte(`{"ai1":4}`))
	r.skipTo("door=bad level=3 valve=bad")
	r.wantRefused("retained", 1)
	r.wantRefused("malformed", 6)
	r.wantRefused("oversized", 1)
}

func TestEachJSONChannelGoesStaleByItself(t *testing.T) {
	r, module := startTank(t, tank(t, "accept_no_watchdog: true, stale_after: 1s", adam, adamWiring), adamValve)
	module.Publish(adamData, []byte(`{"di1":true,"ai1":20}`))
	r.skipTo(tankIdle)
	await.Every(t, await.Slowly, "the door alone to go stale", func() bool {
		module.Publish(adamData, []byte(`{"ai1":20}`))
		return r.next() == "door=bad level=11 valve=bad"
	})
}

func TestTheGatewayStandsInForAWatchdog(t *testing.T) {
	t.Run("when the controller falls silent", func(t *testing.T) {
		r, module := openValve(t, "accept_no_watchdog: true, watchdog: 1s, stale_after: 1m")
		awaitWrite(t, module, adamValve, `{"v":false}`)
		r.skipTo(tankIdle)
		r.send(valveAt(2, false, 1))
		wantValveShut(t, module)
	})
	for _, status := range []string{"disconnect", "connect"} {
		t.Run("when the module says "+status, func(t *testing.T) {
			r, module := openValve(t, patient)
			module.Publish(adamStatus, []byte(`{"status":"`+status+`"}`))
			module.Publish(adamData, []byte(`{"di1":false,"ai1":20}`))
			r.skipTo("door=0 level=11 valve=bad")
			r.send(valveAt(2, false, 1))
			awaitWrite(t, module, adamValve, `{"v":false}`)
			wantValveShut(t, module)
		})
	}
	t.Run("when it ends with no standby", func(t *testing.T) {
		r, module := openValve(t, patient)
		r.stop()
		awaitWrite(t, module, adamValve, `{"v":false}`)
		r.skipTo("door=bad level=bad valve=bad")
	})
}

func TestAStandbyTakesOverAnArmedJSONModule(t *testing.T) {
	r, module := openValve(t, "accept_no_watchdog: true, watchdog: 10s, stale_after: 5s")
	stopFirst, counter := r.stop, uint64(1)
	beat := func() {
		counter++
		module.Publish(adamData, []byte(`{"di1":true,"ai1":20}`))
		r.send(valveAt(counter, false, 1))
	}
	r.whileStarting = beat
	r.start()
	ready := counter
	await.Every(t, await.Slowly, "a few images", func() bool { beat(); return counter > ready+3 })
	stopFirst()
	await.Every(t, await.Slowly, "the standby's input frames", func() bool { beat(); return r.count("takt_gateway_input_frames_total", "tank") > 10 })
	for m := module.Take(adamValve); m != nil; m = module.Take(adamValve) {
		if string(m.Payload()) != `{"v":true}` {
			t.Fatalf("the valve was sent %s", m.Payload())
		}
	}
	r.send(valveAt(counter+1, false, 0))
	awaitWrite(t, module, adamValve, `{"v":false}`)
}

func TestMotionOnAJSONModuleHasToBeAccepted(t *testing.T) {
	err := gateway.Service(gateway.Config{Signals: tankSignals()})(t.Context(), serve.Env{Plant: tank(t, "watchdog: 1s", adam, adamWiring)})
	if err == nil || !strings.Contains(err.Error(), "accept_no_watchdog") {
		t.Errorf("got %v", err)
	}
}
