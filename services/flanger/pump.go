package flanger

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/retain"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

// pump drives K1 (pump_run). It is on while any of the valves Y1 to Y4 is, and from lowering the clamp until
// raising it. So the pump is off during loading, and a cylinder's jog starts it too.
type pump struct {
	rack   *device.Rack
	jogged bool
	// holding is whether the clamp was last driven down, and so needs its pressure kept up.
	holding bool
}

// declarePump must be called after the cylinders are declared, so that it reads their coils in the same scan.
func declarePump(r *device.Rack) {
	p := &pump{rack: r}
	r.Devices = append(r.Devices, p)
	r.Jogs = append(r.Jogs, device.Jog{
		Name: "pump.run", Output: sig.PumpRun,
		Press:   func() { p.jogged = true },
		Release: func() { p.jogged = false },
	})
}

func (*pump) Sense() {}

func (p *pump) Drive() {
	out := p.rack.Out
	if out.On(sig.ClampLower) {
		p.holding = true
	} else if out.On(sig.ClampRaise) {
		p.holding = false
	}
	stroking := out.On(sig.ClampRaise) || out.On(sig.PusherExtend) || out.On(sig.PusherRetract)
	out.Set(sig.PumpRun, p.jogged || p.holding || stroking)
}

func (p *pump) Retain(b retain.Bundle) { b.In("pump").Bool("holding", &p.holding) }

func (p *pump) Halt() {
	p.jogged = false
	p.holding = false
}
