package flanger_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
	"github.com/taktworks/takt/services/flanger"
	sig "github.com/taktworks/takt/services/flanger/signals"
	"github.com/taktworks/takt/services/flanger/twin"
)

var kinds = sim.Catalog{{Control: flanger.Kind, Twin: twin.Kind}}

func TestMain(m *testing.M) { simtest.Main(m) }

func TestStories(t *testing.T) { simtest.Stories(t, kinds, "testdata") }

func TestCell(t *testing.T) {
	simtest.Spec{
		Kinds: kinds, CycleS: 44,
		Instant: []string{"check full turn", "admit"},
		Latent: map[string]func(*simtest.Rig){
			"machine estop_ok-stuck-on": func(r *simtest.Rig) {
				untilTurning(r)
				r.Fault(r.Machine, "estop", true)
			},
			"machine carriage_in-stuck-off":  func(r *simtest.Rig) { restart(r, packml.Production) },
			"machine swivel_limit-stuck-off": func(r *simtest.Rig) { restart(r, packml.Production) },
			"machine carriage_out-stuck-off": jogOut,
		},
		Breaches: breaches,
	}.Run(t)
}

func untilTurning(r *simtest.Rig) {
	r.Until("the tray to turn", func() bool { return r.Machine.Twin.Out.On(sig.Axes.Enable) && r.Machine.Twin.In.On(sig.PusherExtended) })
}

func restart(r *simtest.Rig, mode packml.Mode) {
	m := r.Machine
	r.Bring(m, packml.Stop)
	r.Must(m.Controller.SetMode(m.Now(), sim.Operator, mode))
	r.Must(m.Command(packml.Reset))
}

// jogOut runs the carriage past its outer switch, and leaves the aborted machine in Production mode.
func jogOut(r *simtest.Rig) {
	m := r.Machine
	restart(r, packml.Manual)
	r.Until("Idle", func() bool { return m.State() == packml.Idle })
	if r.Jog(m, "carriage.out", 20*time.Second) == nil {
		r.Fail("the jog was not ended")
	}
	r.Must(m.Controller.SetMode(m.Now(), sim.Operator, packml.Production))
}

// variant returns a running cell whose only recipe is the first, changed.
func variant(t *testing.T, change func(*flanger.Tray)) *simtest.Rig {
	kind, tray := *flanger.Kind, flanger.Kind.Recipes[0].(flanger.Tray)
	change(&tray)
	kind.Recipes = []recipe.Recipe{tray}
	r := simtest.NewRig(t, sim.Catalog{{Control: &kind, Twin: twin.Kind}}, true)
	r.Produce()
	return r
}

// The twin's trays are ideal, so a correction puts the tool that far off, and the audit sees the twin's verdict.
func TestTheTwinJudgesTheToolByItsOwnGeometry(t *testing.T) {
	for offsetMM, sound := range map[float64]bool{0.06: true, -0.06: true, 0.11: false, -0.11: false} {
		r := variant(t, func(tray *flanger.Tray) { tray.Corrections = []flanger.Correction{{OffsetMM: offsetMM}} })
		r.RunUntil(time.Minute, func() bool { return r.Machine.Log.GetGood() > 0 })
		if problems := strings.Join(r.Problems(), "\n"); r.Machine.Twin.Physical != 1 || sound == strings.Contains(problems, "recorded as good") {
			t.Errorf("%g mm off: %d trays, and problems %q", offsetMM, r.Machine.Twin.Physical, problems)
		}
	}
}

func TestTheLargestAndSmallestTraysAreMade(t *testing.T) {
	for name, size := range map[string][2]float64{"tray-380x380": {380, 380}, "tray-1085x380": {1085, 380}, "tray-820x820": {820, 820}} {
		variant(t, func(tray *flanger.Tray) { tray.ID, tray.LengthMM, tray.WidthMM = name, size[0], size[1] }).Recover()
	}
}

func TestEachTrayRecordsItsPathErrorAndNothingDrifts(t *testing.T) {
	r := variant(t, func(*flanger.Tray) {})
	var errors []float64
	r.Machine.OnStored = func(event proto.Message) {
		if finished, ok := event.(*taktv1.PartFinished); ok {
			errors = append(errors, measured(finished, "path_error"))
			if at := r.Machine.Twin.In.Value(sig.Axes.Axes[sig.Tray].Position); math.Abs(at-360) > 1e-6 {
				t.Errorf("a turn ended at %g°", at)
			}
		}
	}
	for len(errors) < 6 {
		r.Recover()
	}
	if slices.Min(errors) < 0.025 || slices.Max(errors) > 0.03 {
		t.Errorf("path errors: %v", errors)
	}
}

// A button that sticks with a new tray in and the curtain clear looks like a press until it is not let go.
func TestAStuckButtonStartsNothing(t *testing.T) {
	r := variant(t, func(*flanger.Tray) {})
	m := r.Machine
	r.Until("a tray, and the curtain clear", func() bool { return m.Twin.In.On(sig.TrayPresent) && m.Twin.In.On(sig.CurtainClear) })
	r.Fault(m, "start_button-stuck-on", true)
	r.Until("Held", func() bool { return m.State() == packml.Held })
	r.Fault(m, "start_button-stuck-on", false)
	r.Run(20 * time.Millisecond)
	r.Bring(m, packml.Unhold)
	r.Run(4 * time.Second)
	if m.Log.GetStarted() != 0 {
		r.Fail("a tray was started")
	}
	r.Recover()
}

func TestAStandbyKeepsTheAnswerAboutMouldsAndATrayThatWaits(t *testing.T) {
	r := simtest.NewRig(t, kinds, true)
	m := r.Machine
	switchOver := func() {
		before := m.Switchovers
		m.SwitchOver()
		r.Until("a standby", func() bool { return m.Switchovers > before })
	}
	r.Must(r.Order("tray-650x450", 1))
	r.Bring(m, packml.Reset)
	r.Bring(m, packml.Start)
	r.Until("a tray", func() bool { return m.Log.GetGood() == 1 })
	r.Must(r.Order("tray-600x400", 1))
	r.Until("Held", func() bool { return m.State() == packml.Held })
	r.Run(time.Minute)
	switchOver()
	r.Bring(m, packml.Unhold)
	switchOver()
	r.Until("a press", func() bool { return m.Twin.In.On(sig.StartButton) })
	m.LogDown = true
	r.Run(time.Minute)
	m.LogDown = false
	switchOver()
	r.Until("Completed", func() bool { return m.State() == packml.Completed })
	r.Sound()
	if m.Log.GetStarted() != 2 || m.Log.GetGood() != 2 {
		r.Fail("%d trays were started, and %d good", m.Log.GetStarted(), m.Log.GetGood())
	}
}

const stroke = 3 * time.Second

// moveBy runs a relative move of one axis, with no controller.
func moveBy(axis int, distance float64) func(*simtest.Bench) {
	return func(b *simtest.Bench) {
		legs := make([]motion.Leg, 3)
		legs[axis] = motion.By(distance, motion.Limits{Speed: 50, Accel: 300})
		table := motion.Move(legs...)
		for i := range table.Columns {
			table.Columns[i].MaxError = 1
		}
		data := table.Encode()
		b.Out.SetTable(sig.Axes.Table, data)
		b.Out.SetValue(sig.Axes.Checksum, float64(motion.Checksum(data)))
		b.Out.SetValue(sig.Axes.Job, b.In.Value(sig.Axes.Taken)+1)
		b.Pulse(table.Duration()+time.Second, sig.Axes.Enable)
	}
}

func then(stages ...func(*simtest.Bench)) func(*simtest.Bench) {
	return func(b *simtest.Bench) {
		for _, stage := range stages {
			stage(b)
		}
	}
}

func fault(name string) func(*simtest.Bench) {
	return func(b *simtest.Bench) { b.SetFault(name, true) }
}

// atRim runs the pump, and puts the axes where the extended tool is up to 10 mm inside a short side.
func atRim(b *simtest.Bench) {
	b.Drive(sig.PumpRun)
	for !b.In.On(sig.TrayHome) {
		moveBy(sig.Tray, 1)(b)
	}
	// Each of these axes runs into its buffer, which is at a known place.
	then(moveBy(sig.Carriage, -400), moveBy(sig.Carriage, 150), moveBy(sig.Swivel, -180), moveBy(sig.Swivel, 90))(b)
}

func loaded(b *simtest.Bench) { b.Pulse(6*time.Second, sig.LampLoad) }

var (
	clamped  = then(loaded, atRim, simtest.Pulse(stroke, sig.ClampLower))
	working  = then(clamped, simtest.Pulse(stroke, sig.PusherExtend))
	breaches = []simtest.Breach{
		{Interlock: "estop", Before: fault("estop"), Break: simtest.Pulse(stroke, sig.PumpRun), Violation: "with the e-stop pressed"},
		{Interlock: "curtain", Before: fault("curtain-broken"), Break: moveBy(sig.Tray, 10), Violation: "with the light curtain broken"},
		{Interlock: "on_path", Before: then(clamped, moveBy(sig.Carriage, -50)), Break: simtest.Pulse(stroke, sig.PusherExtend), Violation: "crashed into the mould"},
		{Interlock: "tray_clamped", Before: then(loaded, atRim), Break: simtest.Pulse(stroke, sig.PusherExtend), Violation: "not clamped"},
		{Interlock: "tray_clamped", Before: then(clamped, fault("clamp-leak")), Break: simtest.Pulse(stroke, sig.PusherExtend), Violation: "not clamped"},
		{Interlock: "tray_clamped", Before: then(atRim, simtest.Pulse(stroke, sig.ClampLower)), Break: simtest.Pulse(stroke, sig.PusherExtend), Violation: "with no tray"},
		{Interlock: "tool_clear", Before: working, Break: moveBy(sig.Tray, 30), Violation: "crashed into the mould"},
		{Interlock: "pusher_home", Before: working, Break: simtest.Pulse(stroke, sig.ClampRaise), Violation: "the clamp moved with the tool at the rim"},
		{
			Interlock: "axes_still", Before: func(b *simtest.Bench) { b.Drive(sig.PumpRun, sig.ClampLower) },
			Break: moveBy(sig.Tray, 30), Violation: "the clamp moved while the tray turned",
		},
	}
)
