package gateway

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/runtime/bus"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/watchdog"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
)

// unit joins its modules' values into input frames, and splits output frames among them.
type unit struct {
	name                        string
	inputSubject, outputSubject string
	published, accepted         prometheus.Counter
	subscription                *nats.Subscription
	wiring                      plant.Digest

	modules []*dialect.Redundant
	// heardThrough shows, by module, how many brokers it is heard through.
	heardThrough []prometheus.Gauge
	// softWatchdogs are by module, and nil where the gateway may not act as the watchdog.
	softWatchdogs []*softWatchdog
	// reportedAt is when its last input frame was made.
	reportedAt time.Time
	places     map[string]place
	// started is the zero of the fence's clock.
	started time.Time
	fence   watchdog.Fence
	// takenAt is when commands were filled. It is zero if they are not whole.
	takenAt time.Time
	// heardAt is when a frame was last taken.
	heardAt        time.Time
	controllerBeat heartbeat
	moduleBeats    []heartbeat

	// frame and commands are filled afresh for each message. commands are by module.
	frame    taktv1.InputFrame
	commands []dialect.Command
	// commands point into taken. A frame is read into spare, so that one which is refused leaves them whole.
	taken, spare *taktv1.OutputFrame
	// obeyed is whether the controller said, in the frame of commands, that its modules are armed.
	obeyed bool
}

// place is where a signal is wired.
type place struct{ module, channel int }

func newUnit(p *plant.Plant, pu *plant.Unit, signals *signal.List, brokers int, m *metrics) *unit {
	u := &unit{
		name: pu.Name, inputSubject: bus.Inputs(p.Site, pu.Name), outputSubject: bus.Outputs(p.Site, pu.Name),
		published: m.inputs.WithLabelValues(pu.Name), accepted: m.outputs.WithLabelValues(pu.Name),
		started: time.Now(), places: map[string]place{}, taken: new(taktv1.OutputFrame), spare: new(taktv1.OutputFrame),
	}
	u.wiring = p.WiringDigest(pu.Name)
	u.frame.Wiring = uint64(u.wiring)
	for i, pm := range p.ModulesOf(pu) {
		pm.Watchdog = cmp.Or(pm.Watchdog, watchdog.DefaultTimeout)
		pm.StaleAfter = cmp.Or(pm.StaleAfter, pm.Watchdog)
		module := dialect.Module{Module: pm}
		for _, w := range pu.WiresOn(pm.Name) {
			ref, _ := signals.Find(w.Signal)
			u.places[w.Signal] = place{module: i, channel: len(module.Channels)}
			module.Channels = append(module.Channels, dialect.Channel{Link: plant.Link{Wire: w, Ref: ref}})
			u.frame.Values = append(u.frame.Values, &taktv1.SignalValue{Name: w.Signal})
		}
		u.modules = append(u.modules, dialect.NewRedundant(module, brokers))
		u.moduleBeats = append(u.moduleBeats, heartbeat{})
		u.softWatchdogs = append(u.softWatchdogs, newSoftWatchdog(&u.modules[i].Module))
		u.commands = append(u.commands, dialect.Command{Values: make([]*taktv1.SignalValue, len(module.Channels))})
	}
	return u
}

// inputs returns the unit's whole input frame, which is good until the next call.
func (u *unit) inputs(now time.Time) *taktv1.InputFrame {
	u.frame.Armed, u.reportedAt = len(u.modules) > 0, now
	u.frame.Simulated, u.frame.ModuleTime = false, 0
	rest := u.frame.Values
	for n, m := range u.modules {
		u.frame.Simulated = u.frame.Simulated || m.Simulated
		u.frame.ModuleTime += m.Timestamp
		// Each module has to be fresh itself: one module's heartbeat does not confirm another's values.
		fresh, armed := now.Sub(m.HeardAt) < m.StaleAfter, m.Armed
		if s := u.softWatchdogOf(n); s != nil {
			armed = s.check(now)
		}
		u.frame.Armed = u.frame.Armed && m.Present(now) && armed
		for i := range m.Channels {
			if c, v := &m.Channels[i], rest[i]; fresh && c.Known && (c.At.IsZero() || now.Sub(c.At) < m.StaleAfter) {
				v.Value, v.Bad = c.Value, false
			} else {
				v.Value, v.Bad = 0, true
			}
		}
		rest = rest[len(m.Channels):]
	}
	return &u.frame
}

// softWatchdogOf returns the software watchdog of a module that needs one now, or nil.
func (u *unit) softWatchdogOf(module int) *softWatchdog {
	if u.modules[module].Unguarded {
		return u.softWatchdogs[module]
	}
	return nil
}

// reportDue reports whether the gateway has to repeat the inputs, because a module may be quiet for longer than its controller waits.
func (u *unit) reportDue(now time.Time) bool {
	for i, m := range u.modules {
		if u.softWatchdogOf(i) != nil || m.StaleAfter > m.Watchdog {
			return now.Sub(u.reportedAt) >= watchdog.Heartbeat-2*watchEvery
		}
	}
	return false
}

// takeOutputs fills u.commands from an output frame. A refused frame leaves the last stamp as it was.
func (u *unit) takeOutputs(data []byte) (refusal.Reason, error) {
	if len(data) > mqtt.MaxPayloadBytes {
		return refusal.Oversized, fmt.Errorf("it is over %d bytes: send smaller tables", mqtt.MaxPayloadBytes)
	}
	frame := u.spare
	if err := bus.Decode(data, frame); err != nil || len(frame.GetValues()) == 0 {
		return refusal.Malformed, errors.New("it is not an output frame with values: check what publishes on this subject")
	}
	stamp := watchdog.Stamp{Epoch: frame.GetEpoch(), Counter: frame.GetCounter()}
	now := time.Now()
	if !u.fence.Admits(now.Sub(u.started), stamp, frame.GetArm()) {
		return refusal.Stale, u.fence.Refusal(stamp)
	}
	u.takenAt = time.Time{}
	u.taken, u.spare = frame, u.taken
	for i := range u.commands {
		c := &u.commands[i]
		c.Stamp, c.Arm = stamp, frame.GetArm()
		clear(c.Values)
	}
	for _, v := range frame.GetValues() {
		at, wired := u.places[v.GetName()]
		if !wired {
			return refusal.Miswired, fmt.Errorf("%.64q is not wired: give the controller and the gateway one plant file", v.GetName())
		}
		slot := &u.commands[at.module].Values[at.channel]
		if *slot != nil || v.GetBad() || math.IsNaN(v.GetValue()) || math.IsInf(v.GetValue(), 0) {
			return refusal.Malformed, fmt.Errorf("%s needs exactly one good, finite value: correct the controller", v.GetName())
		}
		*slot = v
	}
	u.fence.Take(now.Sub(u.started), stamp)
	u.takenAt, u.heardAt, u.obeyed = now, now, frame.GetObeyed()
	return "", nil
}
