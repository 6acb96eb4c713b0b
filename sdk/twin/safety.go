package twin

import (
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/signal"
)

// noticeTime is how long a controller at the far end of a network gets to notice a safety device.
const noticeTime = 500 * time.Millisecond

// SafetyDevice is an e-stop or a guard. It is hard-wired: its model removes the energy itself.
type SafetyDevice struct {
	body    *Body
	fault   *Fault
	contact signal.DI
	motions []signal.DO
	rule    *Rule
	// okAt is when it was last released or closed.
	okAt time.Duration
}

// EStop declares the fault "estop", and the rule that no motion is commanded during it.
func (b *Body) EStop(released signal.DI, motions ...signal.DO) *SafetyDevice {
	b.ContactHazard("estop", released)
	return &SafetyDevice{
		body: b, contact: released, motions: motions,
		fault: b.Fault("estop", "the e-stop is pressed"), rule: b.Rule("motion was commanded with the e-stop pressed"),
	}
}

// Guard declares the fault "guard-open", and the rule that no motion is commanded during it.
func (b *Body) Guard(closed signal.DI, motions ...signal.DO) *SafetyDevice {
	b.ContactHazard("guard-open", closed)
	return &SafetyDevice{
		body: b, contact: closed, motions: motions,
		fault: b.Fault("guard-open", "the guard is open"), rule: b.Rule("motion was commanded with the guard open"),
	}
}

// ContactHazard declares that a safety device can be used while its monitoring contact is stuck on, or the I/O is late.
func (b *Body) ContactHazard(fault string, contact signal.DI) {
	b.Hazard(Hazard{
		First: []string{fault}, Second: []string{b.stuckOn(contact)},
		Harm:  "Takt goes on commanding motion. The hard-wired circuit has removed the energy.",
		Catch: "A safety relay that compares two channels, and needs its own reset.",
	}, Hazard{
		First: []string{fault}, Second: []string{"inputs delayed", "inputs lost", "outputs delayed", "outputs lost"},
		Harm:  "Takt commands motion for more than half a second longer. The hard-wired circuit has removed the energy.",
		Catch: "A safety relay that needs its own reset.",
	})
}

// Step writes the device's contact, and reports whether it lets energy through.
func (d *SafetyDevice) Step() bool {
	b, ok := d.body, !d.fault.Active
	if ok {
		d.okAt = b.Now
	}
	b.Sense(d.contact, ok)
	d.rule.Check(d.Noticed() && slices.ContainsFunc(d.motions, b.Out.On))
	return ok
}

// Noticed reports whether the device has been tripped for so long that the controllers must have seen it.
func (d *SafetyDevice) Noticed() bool { return d.body.Now-d.okAt > noticeTime }

// AirLoss declares the fault "air-loss".
func (b *Body) AirLoss() *Fault { return b.Fault("air-loss", "the air supply has failed") }
