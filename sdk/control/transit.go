package control

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/retain"
)

// transit times each part from its feeder to the machine's sensor, and keeps the Intake's times up to date.
type transit struct {
	unit    *Unit
	motion  *device.Motion
	arrived logic.Condition
	// seen is whether arrived held in the last scan.
	seen bool
}

// Transit declares the way from the feeder to the sensor that sees a part arrive. Intake.Transit then follows what this
// machine measures, with a quarter more for the part to pass the sensor and come to rest. Loading by hand is not measured.
func (u *Unit) Transit(spec device.MotionSpec, arrived logic.Condition) *device.Motion {
	if spec.Timeout == 0 {
		spec.Timeout = spec.Travel*5/4 + 2*time.Second
	}
	t := &transit{unit: u, motion: device.NewMotion(u.Rack, spec), arrived: arrived}
	u.Devices = append(u.Devices, t)
	u.Intake.Transit, u.Intake.Timeout, u.Intake.Settings = t.allowed(), t.motion.Timeout, t.motion.Settings()
	return t.motion
}

func (t *transit) allowed() time.Duration {
	if t.motion.Measured() {
		return t.motion.Expected() * 5 / 4
	}
	return t.motion.Expected()
}

func (t *transit) Sense() {
	seen := t.arrived.Holds()
	if took, ok := t.unit.Intake.OnItsWay(); ok && seen && !t.seen && took < t.motion.Timeout {
		t.motion.RecordWithPart(took)
	}
	t.seen, t.unit.Intake.Transit = seen, t.allowed()
}

func (*transit) Drive() {}
func (*transit) Halt()  {}

func (t *transit) Retain(b retain.Bundle) { b.In(t.motion.Name).Optional().Bool("seen", &t.seen) }
