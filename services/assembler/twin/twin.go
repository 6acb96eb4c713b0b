// Package twin simulates the valve assembler: its dial, screwdriver and arm, and each part on its way through.
// Its speeds are given by the design, and were calculated for a machine that was never built.
package twin

import (
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

// Times are the stroke times that the flow controls give, in seconds.
type Times struct {
	// StrokeS is that of every cylinder that has none of its own.
	IndexS, SwingS, LiftS, StrokeS float64
}

// Kind is the assembler's twin: at medium speed, with the lift held to its guide's 500 mm/s.
var Kind = Throttled(Times{IndexS: 0.9, SwingS: 0.9, LiftS: 0.2, StrokeS: 0.125})

// Throttled returns the twin with other stroke times, for comparing it with the design's table.
func Throttled(t Times) *twin.Kind { return &twin.Kind{Signals: sig.List, Build: t.build} }

type machine struct {
	*twin.Body

	estop, guard                                  *twin.SafetyDevice
	index, screwdriver, arm, swing, gripper, flap *twin.Cylinder
	motor                                         *twin.Motor
	built                                         built
	faults                                        faults
	rules                                         rules

	dial    dial
	loader  loader
	spindle spindle
	// held is the part in the gripper, and gripping whether its fingers are closed far enough to hold one.
	held     part
	gripping bool
	// armWas is where the arm was a step ago.
	armWas float64
}

// built is how this machine's steel differs from another's. Its cylinders hold their own times.
type built struct {
	degreesPerS, stallNM float64
	// zeroNM and zeroDeg are what the transducers read at rest.
	zeroNM, zeroDeg float64
	// A hand is out of the nest again after reachS.
	fallS, reactionS, reachS float64
}

// readBuilt has the motor's speed and torque from its datasheet. The rest are assumed.
func readBuilt(b *twin.Body) built {
	return built{
		degreesPerS: 360 / b.Seconds("motor.turn.travel", 6),
		stallNM:     b.Fixed("motor.torque", "Nm", 340, 1, 2000),
		zeroNM:      b.Fixed("torque.zero", "Nm", 0, -200, 200),
		zeroDeg:     b.Fixed("angle.zero", "deg", 0, -90, 90),
		fallS:       b.Seconds("load.fall_time", 0.2),
		reactionS:   b.Seconds("load.reaction_time", 0.3),
		reachS:      b.Seconds("load.reach_time", 1),
	}
}

type faults struct {
	airLoss, ratchetSlips, gripSlips      *twin.Fault
	crossThread, strippedThread, noNeedle *twin.Fault
	torqueDead, angleDead                 *twin.Fault
	torqueFrozen, angleFrozen             *twin.Fault
}

func (t Times) build(b *twin.Body) twin.Model {
	declareHazards(b)
	cylinder := func(name string, work, home twin.Stroke) *twin.Cylinder {
		return b.Cylinder(name, twin.Bistable, work, home)
	}
	return &machine{
		Body:  b,
		built: readBuilt(b),
		estop: b.EStop(sig.EStopOK, sig.Motions...),
		guard: b.Guard(sig.GuardClosed, sig.Motions...),
		faults: faults{
			airLoss:        b.AirLoss(),
			ratchetSlips:   b.Fault("ratchet-slips", "the index cylinder strokes without turning the dial"),
			gripSlips:      b.Fault("grip-slips", "the gripper closes without taking the part"),
			crossThread:    b.Fault("cross-thread", "needles start askew, and bind early"),
			strippedThread: b.Fault("stripped-thread", "threads give way before they are tight"),
			noNeedle:       b.Fault("missing-needle", "needles fall out before the bit reaches them"),
			torqueDead:     b.Fault("torque-dead", "B14 reads 0 whatever happens"),
			angleDead:      b.Fault("angle-dead", "B15 reads 0 whatever happens"),
			torqueFrozen:   b.Fault("torque-frozen", "B14 keeps the reading that it has now"),
			angleFrozen:    b.Fault("angle-frozen", "B15 keeps the reading that it has now"),
		},
		index: cylinder("index",
			twin.Stroke{Verb: "extend", Coil: sig.IndexExtend, Sensor: sig.IndexExtended, Seconds: t.IndexS},
			twin.Stroke{Verb: "retract", Coil: sig.IndexRetract, Sensor: sig.IndexRetracted, Seconds: t.StrokeS}),
		screwdriver: cylinder("screwdriver",
			twin.Stroke{Verb: "lower", Coil: sig.ScrewdriverLower, Sensor: sig.ScrewdriverDown, Seconds: t.StrokeS},
			twin.Stroke{Verb: "raise", Coil: sig.ScrewdriverRaise, Sensor: sig.ScrewdriverUp, Seconds: t.StrokeS}),
		arm: cylinder("arm",
			twin.Stroke{Verb: "lower", Coil: sig.ArmLower, Sensor: sig.ArmDown, Seconds: t.LiftS},
			twin.Stroke{Verb: "raise", Coil: sig.ArmRaise, Sensor: sig.ArmUp, Seconds: t.LiftS}),
		swing: cylinder("swing",
			twin.Stroke{Verb: "advance", Coil: sig.SwingIn, Sensor: sig.SwungIn, Seconds: t.SwingS},
			twin.Stroke{Verb: "retract", Coil: sig.SwingOut, Sensor: sig.SwungOut, Seconds: t.SwingS}),
		gripper: cylinder("gripper",
			twin.Stroke{Verb: "close", Coil: sig.GripperClose, Sensor: sig.GripperClosed, Seconds: t.StrokeS},
			twin.Stroke{Verb: "open", Coil: sig.GripperOpen, Sensor: sig.GripperOpened, Seconds: t.StrokeS}),
		flap: cylinder("flap",
			twin.Stroke{Verb: "open", Coil: sig.FlapToGood, Sensor: sig.FlapAtGood, Seconds: t.StrokeS},
			twin.Stroke{Verb: "close", Coil: sig.FlapToReject, Sensor: sig.FlapAtReject, Seconds: t.StrokeS}),
		motor: b.Motor("screwdriver", b.Seconds("motor.ramp_time", 0.01), sig.MotorRun),
		rules: declareRules(b),
	}
}

func (m *machine) Step() {
	released := m.estop.Step()
	closed := m.guard.Step()
	air := released && closed && m.Out.On(sig.PowerOn) && !m.faults.airLoss.Active
	m.Sense(sig.AirOK, air)

	m.index.Step(air)
	m.screwdriver.Step(air)
	m.arm.Step(air)
	m.swing.Step(air)
	m.gripper.Step(air)
	m.flap.Step(air)
	m.motor.Step(air && !m.spindle.shutOff)

	m.turnDial()
	m.load()
	m.screw()
	m.grip()
	m.senseDial()
	m.judge()
}
