package flanger

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/retain"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

// pump runs while a cylinder needs oil, so it is off for loading and a jog of a cylinder needs no second button.
type pump struct {
	rack   *device.Rack
	jogged bool
	// holding is whether the clamp was last driven down, and so needs its pressure kept up.
	holding bool
}

// declarePump comes after the cylinders, whose coils the pump follows.
func declarePump(r *device.Rack) {
	p := &pump{rack: r}
	r.Devices = append(r.Devices, p)
	r.Jogs = append(r.Jogs, device.Jog{Name: "pump.run", Output: sig.PumpRun, Press: func() { p.jogged = true }, Release: func() { p.jogged = false }})
}

func (*pump) Sense() {}

func (p *pump) Drive() {
	out := p.rack.Out
	p.holding = out.On(sig.ClampLower) || p.holding && !out.On(sig.ClampRaise)
	out.Set(sig.PumpRun, p.jogged || p.holding || out.On(sig.ClampRaise) || out.On(sig.PusherExtend) || out.On(sig.PusherRetract))
}

func (p *pump) Retain(b retain.Bundle) { b.In("pump").Bool("holding", &p.holding) }

func (p *pump) Halt() { p.jogged, p.holding = false, false }
