package cells

import (
	"slices"
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
	sig "github.com/taktworks/takt/services/punch/signals"
)

const lubeTime = 300 * time.Millisecond

// extraRig is a punch cell in production, with one extra output whose pulses are noted at the twin's terminal.
type extraRig struct {
	*simtest.Rig

	unit   *sim.Unit
	output signal.DO
	pulses []extraPulse
}

type extraPulse struct {
	// parts is how many the unit's twin had done or let go by its end.
	parts  uint64
	lasted time.Duration
}

func newExtraRig(t *testing.T, onFeeder bool, o kind.Output) *extraRig {
	t.Helper()
	o.Name = "extra"
	r := &extraRig{Rig: simtest.NewRig(t, catalog.Kinds.Cell("punch"), false, func(spec *sim.CellSpec) {
		cfg := &spec.Machine
		if onFeeder {
			cfg = &spec.Feeder
		}
		cfg.Fitting.Outputs = []kind.Output{o}
	})}
	r.unit = r.Machine
	if onFeeder {
		r.unit = r.Feeder
	}
	r.output = signal.DO(len(r.unit.Kind.Signals.Outputs))
	was := false
	r.OnTick = func() {
		if r.on() && !was {
			r.pulses = append(r.pulses, extraPulse{})
		}
		if was = r.on(); was {
			p := &r.pulses[len(r.pulses)-1]
			p.parts, p.lasted = r.unit.Twin.Physical, p.lasted+control.Tick
		}
	}
	r.Produce()
	return r
}

func (r *extraRig) on() bool { return r.unit.Twin.Out.On(r.output) }

func (r *extraRig) untilPulsesEnd(n int) {
	r.T.Helper()
	r.Until("the pulses to end", func() bool { return len(r.pulses) == n && !r.on() })
}

func (r *extraRig) wantPulses(want ...extraPulse) {
	r.T.Helper()
	if !slices.Equal(r.pulses, want) {
		r.Fail("the pulses are %v, want %v", r.pulses, want)
	}
}

func TestAnExtraOutputIsOnDuringAMotion(t *testing.T) {
	r := newExtraRig(t, false, kind.Output{During: "ejector.extend"})
	r.Make(1)
	body := r.Machine.Twin
	for part := range 3 {
		r.Until("the ejector to start", func() bool { return r.on() || body.Out.On(sig.EjectorExtend) })
		if !r.on() || !body.Out.On(sig.EjectorExtend) {
			r.Fail("on part %d the output and the valve do not come on together", part)
		}
		r.Until("the output to go off", func() bool { return !r.on() })
		if !body.In.On(sig.EjectorExtended) {
			r.Fail("on part %d it is off, and the ejector is not at its end", part)
		}
		r.Until("the ejector to return", func() bool { return r.on() || body.In.On(sig.EjectorRetracted) })
	}
}

func TestAnExtraOutputIsOnDuringAStep(t *testing.T) {
	r := newExtraRig(t, false, kind.Output{During: "let rim settle"})
	r.untilPulsesEnd(3)
	r.wantPulses(extraPulse{0, time.Second}, extraPulse{1, time.Second}, extraPulse{2, time.Second})
}

func TestAnExtraOutputPulsesEveryNParts(t *testing.T) {
	for name, onFeeder := range map[string]bool{"machine": false, "feeder": true} {
		t.Run(name, func(t *testing.T) {
			r := newExtraRig(t, onFeeder, kind.Output{EveryParts: 3, Pulse: lubeTime})
			r.untilPulsesEnd(3)
			r.wantPulses(extraPulse{3, lubeTime}, extraPulse{6, lubeTime}, extraPulse{9, lubeTime})
		})
		t.Run(name+" across a restart", func(t *testing.T) {
			r := newExtraRig(t, onFeeder, kind.Output{EveryParts: 5, Pulse: lubeTime})
			r.Make(1)
			r.Bring(r.Machine, packml.Hold)
			r.Run(time.Second)
			r.unit.Restart()
			r.Recover()
			r.untilPulsesEnd(2)
			r.wantPulses(extraPulse{5, lubeTime}, extraPulse{10, lubeTime})
		})
		t.Run(name+" across a switchover", func(t *testing.T) {
			r := newExtraRig(t, onFeeder, kind.Output{EveryParts: 2, Pulse: lubeTime})
			r.Until("a pulse", r.on)
			r.Run(lubeTime / 3)
			r.unit.SwitchOver()
			r.untilPulsesEnd(2)
			r.wantPulses(extraPulse{2, lubeTime}, extraPulse{4, lubeTime})
		})
	}
}

func TestAnAbortSwitchesAnExtraOutputOff(t *testing.T) {
	for name, o := range map[string]kind.Output{
		"motion": {During: "ejector.extend"}, "step": {During: "let rim settle"}, "pulse": {EveryParts: 4, Pulse: time.Second},
	} {
		t.Run(name, func(t *testing.T) {
			r := newExtraRig(t, false, o)
			r.Until("the output to come on", r.on)
			r.Must(r.Machine.Command(packml.Abort))
			r.Run(3 * control.Tick)
			if r.on() || r.RunUntil(5*time.Second, r.on) {
				r.Fail("the output is on after an abort")
			}
		})
	}
}

func TestAPulseThatIsCutShortIsGivenAfterTheNextPart(t *testing.T) {
	r := newExtraRig(t, false, kind.Output{EveryParts: 4, Pulse: time.Second})
	r.Until("a pulse", r.on)
	r.Bring(r.Machine, packml.Abort)
	r.Recover()
	r.untilPulsesEnd(3)
	r.pulses = r.pulses[1:]
	r.wantPulses(extraPulse{5, time.Second}, extraPulse{9, time.Second})
}
