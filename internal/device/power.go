package device

import (
	"time"

	"github.com/taktworks/takt/internal/alarm"
	"github.com/taktworks/takt/internal/sequence"
	"github.com/taktworks/takt/internal/signal"
)

// pressureTime is how long the air may take to rise or to vent.
const pressureTime = 3 * time.Second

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
	p := &Power{rack: r, enable: enable, pressure: pressure, lost: r.AirLost(pressure)}
	r.Devices = append(r.Devices, p)
	r.Watch(
		alarm.Monitor{Alarm: p.lost, When: func() bool { return p.up && !r.In.On(pressure) }},
		alarm.Monitor{
			Alarm: &alarm.Def{
				Code: "air_not_vented", Reaction: alarm.Abort,
				Cause:  r.Tag(pressure) + " shows pressure although the air is switched off.",
				Remedy: "Treat the machine as under pressure. Check the pressure switch and the soft-start valve, then Clear.",
			},
			When: func() bool { return !p.on && r.In.On(pressure) }, For: pressureTime,
		},
	)
	return p
}

// SwitchOn brings the air up, then waits for strokes that were cut short to end by themselves.
func (p *Power) SwitchOn(longestStroke time.Duration) sequence.Node {
	return sequence.Series{
		sequence.Step{
			Name:    "switch on",
			Enter:   func() { p.on = true },
			Until:   sequence.Condition{Text: "air pressure", Holds: func() bool { return p.rack.In.On(p.pressure) }},
			Exit:    func() { p.up = true },
			Timeout: pressureTime, Alarm: p.lost,
		},
		sequence.Step{Name: "let strokes end", Dwell: longestStroke},
	}
}

// Sense has nothing to work out.
func (*Power) Sense() {}

// Drive writes the valve.
func (p *Power) Drive() { p.rack.Out.Set(p.enable, p.on) }

// Halt switches the air off.
func (p *Power) Halt() { p.on, p.up = false, false }
