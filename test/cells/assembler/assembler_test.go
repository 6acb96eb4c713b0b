package assembler_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim/simtest"
	sig "github.com/taktworks/takt/services/assembler/signals"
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
			"keep grip", "rest gripper valve", "check load quiet", "look at nests", "lock dial", "check dial turned", "check nest", "check part lifted", "confirm close gripper",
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
	r.Until("the screwdriver to be lowered", func() bool { return out.On(sig.ScrewdriverLower) })
	if out.On(sig.MotorRun) || out.Value(sig.ShutOffTorque) != 315 {
		t.Errorf("the motor is on: %t, with a shut-off at %v", out.On(sig.MotorRun), out.Value(sig.ShutOffTorque))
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
		b.Drive(sig.PowerOn)
		for _, o := range outputs {
			b.Pulse(stroke, o)
		}
	}
}

// unscrewed brings a part to the unloading station as it was loaded, and goes on with more strokes.
func unscrewed(more ...signal.DO) action {
	return after(append([]signal.DO{sig.LampLoad, sig.IndexExtend, sig.IndexRetract, sig.IndexExtend, sig.SwingIn}, more...)...)
}

func halfIndexed(b *simtest.Bench) {
	b.Drive(sig.PowerOn)
	b.Pulse(400*time.Millisecond, sig.IndexExtend)
	b.Pulse(stroke, sig.IndexRetract)
}

var assemblerBreaches = []simtest.Breach{
	{Interlock: "estop", Before: fault("estop"), Break: simtest.Pulse(stroke, sig.IndexExtend), Violation: "with the e-stop pressed"},
	{Interlock: "guard", Before: fault("guard-open"), Break: simtest.Pulse(stroke, sig.MotorRun), Violation: "with the guard open"},
	{Interlock: "screwdriver_up", Before: after(sig.ScrewdriverLower), Break: simtest.Pulse(stroke, sig.IndexExtend), Violation: "the screwdriver was down"},
	{Interlock: "arm_clear", Before: after(sig.SwingIn, sig.ArmLower), Break: simtest.Pulse(stroke, sig.IndexExtend), Violation: "the arm was down with the dial"},
	{
		Interlock: "load_quiet", Before: func(b *simtest.Bench) { b.Drive(sig.PowerOn); b.Pulse(400*time.Millisecond, sig.LampLoad) },
		Break: simtest.Pulse(stroke, sig.IndexExtend), Violation: "with a hand in it",
	},
	{Interlock: "dial_locked", Before: halfIndexed, Break: simtest.Pulse(stroke, sig.ScrewdriverLower), Violation: "the screwdriver was down"},
	{Interlock: "dial_locked", Before: after(), Break: simtest.Pulse(stroke, sig.IndexExtend, sig.LampLoad), Violation: "with a hand in it"},
	{Interlock: "screwdriver_down", Before: after(sig.LampLoad, sig.IndexExtend), Break: simtest.Pulse(stroke, sig.MotorRun), Violation: "the screwdriver not down"},
	{Interlock: "part_at_screw", Before: after(sig.ScrewdriverLower), Break: simtest.Pulse(stroke, sig.MotorRun), Violation: "worked with no part"},
	{Interlock: "arm_up", Before: after(sig.ArmLower), Break: simtest.Pulse(stroke, sig.SwingIn), Violation: "down in mid-swing"},
	{
		Interlock: "arm_up", Before: unscrewed(sig.ArmLower, sig.GripperClose, sig.ArmRaise, sig.SwingOut, sig.ArmLower),
		Break: simtest.Pulse(stroke, sig.GripperOpen, sig.FlapToGood), Violation: "dropped outside the bins",
	},
	{Interlock: "arm_lined_up", Before: after(), Break: simtest.Pulse(stroke, sig.SwingIn, sig.ArmLower), Violation: "down in mid-swing"},
	{Interlock: "arm_lined_up", Before: unscrewed(sig.GripperClose), Break: simtest.Pulse(stroke, sig.ArmLower), Violation: "came down on a part"},
	{Interlock: "arm_lined_up", Before: halfIndexed, Break: after(sig.SwingIn, sig.ArmLower), Violation: "the arm was down with the dial"},
	{Interlock: "gripper_still", Before: unscrewed(sig.ArmLower, sig.GripperClose), Break: simtest.Pulse(stroke, sig.GripperOpen, sig.ArmRaise), Violation: "dropped outside the bins"},
	{Interlock: "arm_down", Before: unscrewed(sig.ArmLower, sig.GripperClose, sig.ArmRaise), Break: simtest.Pulse(stroke, sig.GripperOpen), Violation: "dropped outside the bins"},
	{
		Interlock: "right_bin", Before: unscrewed(sig.ArmLower, sig.GripperClose, sig.ArmRaise, sig.SwingOut, sig.FlapToGood, sig.ArmLower),
		Break: simtest.Pulse(stroke, sig.GripperOpen), Violation: "a bad part went to the good bin",
	},
}
