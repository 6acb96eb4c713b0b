package device

import (
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/signal"
)

// EStop declares the e-stop's monitoring contact, which is on while it is released. The
// hard-wired circuit removes the energy; this aborts the unit so that nothing moves when it is back.
func (r *Rack) EStop(released signal.DI, motions ...signal.DO) {
	r.safetyInput(released, motions, &alarm.Def{
		Code: alarm.CodeEStop, Reaction: alarm.Abort, Loss: alarm.Stopped, Priority: alarm.High,
		Cause:  phrase.Sprintf("The e-stop is pressed, or the circuit of %s is broken.", r.Tag(released)),
		Remedy: "Make sure that nobody is in the machine and release the e-stop, then Clear, Reset and Start.",
	})
}

// Guard declares a guard's monitoring contact, which is on while it is closed.
func (r *Rack) Guard(closed signal.DI, motions ...signal.DO) {
	r.safetyInput(closed, motions, &alarm.Def{
		Code: "guard", Reaction: alarm.Abort, Loss: alarm.Stopped,
		Cause:  phrase.Sprintf("The guard is open, or the circuit of %s is broken.", r.Tag(closed)),
		Remedy: "Make sure that nobody is in the machine and close the guard, then Clear, Reset and Start.",
	})
}

func (r *Rack) safetyInput(input signal.DI, motions []signal.DO, def *alarm.Def) {
	r.safety = append(r.safety, input)
	r.Require(input, def)
	r.Interlock(Interlock{
		Name: def.Code, Outputs: motions, Remedy: def.Remedy,
		Permit: r.On(input),
		Unseen: "The same contact aborts the unit in the same scan, so this only backs that up.",
	})
}
