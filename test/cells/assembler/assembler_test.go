package assembler_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim/simtest"
	io "github.com/taktworks/takt/services/assembler/signals"
	bowl "github.com/taktworks/takt/services/feeder/bowl/signals"
)

var kinds = catalog.Kinds.Cell("assembler")

func TestMain(m *testing.M) { simtest.Main(m) }

func TestStories(t *testing.T) { simtest.Stories(t, kinds, "testdata") }

func TestCell(t *testing.T) {
	machine := func(fault string) func(*simtest.Rig) {
		return func(r *simtest.Rig) { r.Fault(r.Machine, fault, true) }
	}
	feeder := func(fault string) func(*simtest.Rig) {
		return func(r *simtest.Rig) { r.Fault(r.Feeder, fault, true) }
	}
	simtest.Spec{
		Kinds: kinds, CycleS: 7.5,
		OnlyWarned: []string{"feeder body_hopper_low-stuck-on", "feeder needle_hopper_low-stuck-on"},
		Instant: []string{"check transducers",
			"keep grip", "rest gripper valve", "look at nests", "lock dial", "check nests", "check part lifted", "confirm close gripper",
			"start bowls", "let body go", "let needle go", "close transfer",
		},
		Latent: map[string]func(*simtest.Rig){
			"machine estop_ok-stuck-on":          machine("estop"),
			"machine guard_closed-stuck-on":      machine("guard-open"),
			"machine air_ok-stuck-on":            machine("air-loss"),
			"machine part_at_screw-stuck-on":     feeder("body-empty"),
			"machine flap_at_reject-stuck-off":   machine("cross-thread"),
			"machine flap_at_good-stuck-on":      machine("cross-thread"),
			"feeder estop_ok-stuck-on":           feeder("estop"),
			"feeder air_ok-stuck-on":             feeder("estop"),
			"feeder body_hopper_low-stuck-off":   feeder("body-empty"),
			"feeder needle_hopper_low-stuck-off": feeder("needle-empty"),
		},
		Breaches: assemblerBreaches,
		FeederBreaches: []simtest.Breach{
			{Interlock: "estop", Before: fault("estop"), Break: simtest.Pulse(stroke, bowl.Body.Vibrate), Violation: "with the e-stop pressed"},
			{Interlock: "body_wanted", Before: simtest.Pulse(stroke, bowl.Body.Release), Break: again(bowl.Body.Release), Violation: "a second piece fell"},
			{Interlock: "needle_wanted", Break: simtest.Pulse(stroke, bowl.Needle.Release), Violation: "a nest with no body"},
		},
	}.Run(t)
}

// A motor that starts before its limit has arrived shuts off at once.
func TestTheShutOffTorqueIsSetAheadOfTheMotor(t *testing.T) {
	r := simtest.NewRig(t, kinds, false)
	r.Produce()
	out := r.Machine.Twin.Out
	r.Until("the screwdriver to be lowered", func() bool { return out.On(io.ScrewdriverLower) })
	if out.On(io.MotorRun) || out.Value(io.ShutOffTorque) != 315 {
		t.Errorf("the motor is on: %t, with a shut-off at %v", out.On(io.MotorRun), out.Value(io.ShutOffTorque))
	}
}

const stroke = 1500 * time.Millisecond

type action = func(*simtest.Bench)

func fault(name string) action { return func(b *simtest.Bench) { b.SetFault(name, true) } }

func again(output signal.DO) action {
	return func(b *simtest.Bench) { b.Wait(stroke); b.Pulse(stroke, output) }
}

// after switches the air on, and makes one stroke after another.
func after(outputs ...signal.DO) action {
	return func(b *simtest.Bench) {
		b.Drive(io.PowerOn)
		for _, o := range outputs {
			b.Pulse(stroke, o)
		}
	}
}

// unscrewed brings a part to the unloading station as it was loaded, and goes on with more strokes.
func unscrewed(more ...signal.DO) action {
	return after(append([]signal.DO{io.LampLoad, io.IndexExtend, io.IndexRetract, io.IndexExtend, io.SwingIn}, more...)...)
}

func halfIndexed(b *simtest.Bench) {
	b.Drive(io.PowerOn)
	b.Pulse(400*time.Millisecond, io.IndexExtend)
	b.Pulse(stroke, io.IndexRetract)
}

var assemblerBreaches = []simtest.Breach{
	{Interlock: "estop", Before: fault("estop"), Break: simtest.Pulse(stroke, io.IndexExtend), Violation: "with the e-stop pressed"},
	{Interlock: "guard", Before: fault("guard-open"), Break: simtest.Pulse(stroke, io.MotorRun), Violation: "with the guard open"},
	{Interlock: "screwdriver_up", Before: after(io.ScrewdriverLower), Break: simtest.Pulse(stroke, io.IndexExtend), Violation: "the screwdriver was down"},
	{Interlock: "arm_clear", Before: after(io.SwingIn, io.ArmLower), Break: simtest.Pulse(stroke, io.IndexExtend), Violation: "the arm was down with the dial"},
	{
		Interlock: "load_quiet", Before: func(b *simtest.Bench) { b.Drive(io.PowerOn); b.Pulse(400*time.Millisecond, io.LampLoad) },
		Break: simtest.Pulse(stroke, io.IndexExtend), Violation: "with a hand in it",
	},
	{Interlock: "dial_locked", Before: halfIndexed, Break: simtest.Pulse(stroke, io.ScrewdriverLower), Violation: "the screwdriver was down"},
	{Interlock: "dial_locked", Before: after(), Break: simtest.Pulse(stroke, io.IndexExtend, io.LampLoad), Violation: "with a hand in it"},
	{Interlock: "screwdriver_down", Before: after(io.LampLoad, io.IndexExtend), Break: simtest.Pulse(stroke, io.MotorRun), Violation: "the screwdriver not down"},
	{Interlock: "part_at_screw", Before: after(io.ScrewdriverLower), Break: simtest.Pulse(stroke, io.MotorRun), Violation: "worked with no part"},
	{Interlock: "arm_up", Before: after(io.ArmLower), Break: simtest.Pulse(stroke, io.SwingIn), Violation: "down in mid-swing"},
	{
		Interlock: "arm_up", Before: unscrewed(io.ArmLower, io.GripperClose, io.ArmRaise, io.SwingOut, io.ArmLower),
		Break: simtest.Pulse(stroke, io.GripperOpen, io.FlapToGood), Violation: "dropped outside the bins",
	},
	{Interlock: "arm_lined_up", Before: after(), Break: simtest.Pulse(stroke, io.SwingIn, io.ArmLower), Violation: "down in mid-swing"},
	{Interlock: "arm_lined_up", Before: unscrewed(io.GripperClose), Break: simtest.Pulse(stroke, io.ArmLower), Violation: "came down on a part"},
	{Interlock: "arm_lined_up", Before: halfIndexed, Break: after(io.SwingIn, io.ArmLower), Violation: "the arm was down with the dial"},
	{Interlock: "gripper_still", Before: unscrewed(io.ArmLower, io.GripperClose), Break: simtest.Pulse(stroke, io.GripperOpen, io.ArmRaise), Violation: "dropped outside the bins"},
	{Interlock: "arm_down", Before: unscrewed(io.ArmLower, io.GripperClose, io.ArmRaise), Break: simtest.Pulse(stroke, io.GripperOpen), Violation: "dropped outside the bins"},
	{
		Interlock: "right_bin", Before: unscrewed(io.ArmLower, io.GripperClose, io.ArmRaise, io.SwingOut, io.FlapToGood, io.ArmLower),
		Break: simtest.Pulse(stroke, io.GripperOpen), Violation: "a bad part went to the good bin",
	},
}
