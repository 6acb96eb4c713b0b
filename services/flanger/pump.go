package flanger

import (
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/retain"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

// pump drives K1 (pump_run). It is on while any of the valves Y1 to Y4 is, and from lowering the clamp until
// raising it. So the pump is off during loading, and a cylinder's jog starts it too.
type pump struct {
	jogged *logic.Flag
	// holding is whether the clamp was last driven down, and so needs its pressure kept up.
	holding *logic.Flag
	latch   logic.Action
}

// declarePump must be called after the cylinders are declared, so that it reads their coils in the same scan.
func declarePump(r *device.Rack) {
	p := &pump{
		jogged:  logic.NewFlag("the pump is jogged", "the pump is not jogged"),
		holding: logic.NewFlag("the clamp was last driven down", "the clamp was not last driven down"),
	}
	p.latch = logic.If(r.Driving(sig.ClampLower), p.holding.Set()).Else(logic.If(r.Driving(sig.ClampRaise), p.holding.Reset()))
	r.Devices = append(r.Devices, p)
	r.Jogs = append(r.Jogs, device.Jog{Name: "pump.run", Output: sig.PumpRun, Press: func() { p.jogged.Value = true }, Release: func() { p.jogged.Value = false }})
	stroking := logic.Or(r.Driving(sig.ClampRaise), r.Driving(sig.PusherExtend), r.Driving(sig.PusherRetract))
	r.Follow(sig.PumpRun, logic.Or(p.jogged.On(), p.holding.On(), stroking))
}

func (*pump) Sense() {}

func (p *pump) Drive() { p.latch.Run() }

func (p *pump) Retain(b retain.Bundle) { b.In("pump").Bool("holding", &p.holding.Value) }

func (p *pump) Halt() {
	p.jogged.Value = false
	p.holding.Value = false
}
