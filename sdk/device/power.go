package device

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
)

const airSetting = "air.timeout"

func (r *Rack) pressureTime() time.Duration {
	return r.Settings.Time(airSetting, 3*time.Second, 500*time.Millisecond, time.Minute, "the longest that the air may take to rise or to vent")
}

// Power is a machine's soft-start valve, with a pressure switch after it. Without one, a
// bistable valve would finish its stroke by itself as soon as an e-stop was released.
type Power struct {
	rack     *Rack
	enable   signal.DO
	pressure signal.DI
	lost     *alarm.Def
	on, up   bool
}

// NewPower declares the valve and its switch.
func NewPower(r *Rack, enable signal.DO, pressure signal.DI) *Power {
	p := &Power{rack: r, enable: enable, pressure: pressure, lost: r.airLost(pressure)}
	r.Devices = append(r.Devices, p)
	r.claim("the soft-start valve", int(enable))
	r.Watch(
		alarm.Monitor{Alarm: p.lost, When: logic.Detected(func() bool { return p.up && !r.In.On(pressure) })},
		r.notVented(pressure, logic.Detected(func() bool { return !p.on })),
	)
	return p
}

// SwitchOn brings the air up, then waits for strokes that were cut short to end by themselves.
func (p *Power) SwitchOn() sequence.Node {
	return sequence.Series{
		sequence.Step{
			Name:    "switch on",
			Enter:   p.rack.switching(true, func() { p.on = true }, p.enable),
			Until:   p.rack.On(p.pressure),
			Exit:    logic.Do("", func() { p.up = true }),
			Timeout: p.rack.pressureTime(), Alarm: p.lost, Settings: []string{airSetting},
		},
		sequence.Step{Name: "let strokes end", DwellFor: logic.Span("the longest stroke's time", p.longestStroke)},
	}
}

// longestStroke returns how long a valve that was left set can go on moving its cylinder.
func (p *Power) longestStroke() (longest time.Duration) {
	for _, d := range p.rack.Devices {
		c, ok := d.(*Cylinder)
		if ok && c.valve != ClosedCentre {
			longest = max(longest, c.home.motion.Expected())
		}
		if ok && c.valve == Bistable {
			longest = max(longest, c.work.motion.Expected())
		}
	}
	return longest + 200*time.Millisecond
}

// Sense has nothing to work out.
func (*Power) Sense() {}

// Drive writes the valve.
func (p *Power) Drive() { p.rack.Out.Set(p.enable, p.on) }

// Halt switches the air off.
func (p *Power) Halt() {
	p.on = false
	p.up = false
}

// Air declares the pressure switch of a unit that has no soft-start valve of its own, and whose
// air only the e-stop dumps.
func (r *Rack) Air(pressure, estopReleased signal.DI) {
	r.Watch(
		alarm.Monitor{Alarm: r.airLost(pressure), When: logic.And(r.On(estopReleased), r.Off(pressure))},
		r.notVented(pressure, r.Off(estopReleased)),
	)
}

func (r *Rack) airLost(pressure signal.DI) *alarm.Def {
	remedy := phrase.Text("Check the air supply and the pressure switch. Then Clear, Reset and Start.")
	if r.safety != nil {
		remedy = phrase.Sprintf("Check the air supply and the pressure switch. If the safety circuit has dumped the air and has no alarm, mend %s. "+
			"Then Clear, Reset and Start.", r.Tags(" or ", r.safety...))
	}
	return &alarm.Def{
		Code: "air_lost", Reaction: alarm.Abort,
		Cause:  phrase.Sprintf("There is no air pressure at %s.", r.Tag(pressure)),
		Remedy: remedy,
	}
}

// notVented returns the monitor that detects a pressure switch that is stuck on.
func (r *Rack) notVented(pressure signal.DI, dumped logic.Condition) alarm.Monitor {
	return alarm.Monitor{
		Alarm: &alarm.Def{
			Code: "air_not_vented", Reaction: alarm.Abort, Priority: alarm.High,
			Cause:  phrase.Sprintf("%s shows pressure although the air is switched off.", r.Tag(pressure)),
			Remedy: "Treat the unit as under pressure. Check the pressure switch and the dump valve, then Clear.",
		},
		When: logic.And(dumped, r.On(pressure)), For: r.pressureTime(), Settings: []string{airSetting},
	}
}
