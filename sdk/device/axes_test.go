package device_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/twin"
)

const mandrel, cam = 0, 1

var (
	geared       = new(signal.List)
	camHome      = geared.DigitalIn(signal.Def{Name: "cam_home"})
	winder       = motion.Declare(geared, "winder", "X1", motion.Axis{Name: "mandrel", Unit: "°"}, motion.Axis{Name: "cam", Unit: "°"})
	fast, slow   = motion.Limits{Speed: 1800, Accel: 9000}, motion.Limits{Speed: 70, Accel: 700}
	oneTurnOfCam = motion.Move(motion.By(26*360, fast), motion.Leg{To: 360, Limits: slow})
)

// bench joins a group of two endless axes to its twin, over links that can be late or lossy.
type bench struct {
	*twin.Body

	edge         *twin.Axes
	mandrel, cam twin.Servo
	dead         bool

	rack *device.Rack
	axes *device.Axes
	// Inputs come late scans late, and one output image in every arrives.
	late, every, scans int
	inputs             []signal.Inputs
}

func (b *bench) Step() {
	b.edge.Step(!b.dead)
	b.Sense(camHome, b.cam.Position-360*math.Floor(b.cam.Position/360) < 4)
}

func newBench(camAt float64) *bench {
	b := &bench{
		every: 1, mandrel: twin.Servo{Limits: fast, LagS: 0.001, Turn: 360},
		cam: twin.Servo{Limits: slow, LagS: 0.001, Turn: 360, Switch: camHome, HasSwitch: true, Position: camAt},
	}
	twin.New(&twin.Kind{Signals: geared, Build: func(body *twin.Body) twin.Model {
		b.Body, b.edge = body, body.Axes(winder, &b.mandrel, &b.cam)
		return b
	}}, 1, nil)
	b.restart()
	return b
}

func (b *bench) restart() {
	b.rack = device.NewRack(geared)
	b.axes = device.NewAxes(b.rack, winder, device.AxisSpec{Limits: fast, MaxError: 10, Tolerance: 0.1}, device.AxisSpec{
		Limits: slow, MaxError: 1, Tolerance: 0.1, Plus: "forward", JogSpeed: 10, JogTravel: 90,
		Homing: motion.Homing{Search: 60, Creep: 2, Travel: 360, Backoff: 10},
	})
}

// run scans until the steps end, and returns the code of the alarm that ends them sooner.
func (b *bench) run(steps ...sequence.Node) string {
	chart := sequence.New(sequence.Series(steps))
	for chart.Begin(); chart.Running(); b.scans++ {
		b.Body.Step(motion.Period)
		b.inputs = append(b.inputs, slices.Clone(b.In))
		b.rack.In, b.rack.Now = b.inputs[max(0, len(b.inputs)-1-b.late)], b.rack.Now+motion.Period
		b.axes.Sense()
		for _, m := range b.rack.Monitors {
			if m.When.Holds() {
				return m.Alarm.Code
			}
		}
		if step := chart.Advance(b.rack.Now); step != nil {
			return step.Alarm.Code
		}
		if b.axes.Drive(); b.scans%b.every == 0 {
			b.Out.CopyFrom(b.rack.Out)
		}
	}
	return ""
}

func (b *bench) table(t *motion.Table) sequence.Step {
	job := b.axes.Prepare(t)
	return b.axes.Run("run", t.Duration(), func() *device.Job { return job })
}

func after(d time.Duration, do func()) sequence.Step {
	return sequence.Step{Dwell: d, Exit: logic.Do("", do)}
}

func TestGearedTurnsDoNotDriftOverAnyLink(t *testing.T) {
	for _, c := range []struct {
		camAt       float64
		late, every int
	}{{100, 0, 1}, {362, 100, 1}, {359.9, 0, 45}} {
		b := newBench(c.camAt)
		b.late, b.every = c.late, c.every
		turn := b.table(oneTurnOfCam)
		code := b.run(b.axes.Home(cam), turn, turn, turn)
		if code != "" || math.Abs(b.cam.Position-4*360) > 0.011 || math.Abs(b.mandrel.Position-78*360) > 1e-3 || b.Violations > 0 {
			t.Errorf("%v: alarm %q, with the cam at %g and the mandrel at %g", c, code, b.cam.Position, b.mandrel.Position)
		}
		if !b.axes.Homed(cam) || !b.axes.Still().Holds() || math.Abs(b.axes.Moved(mandrel)-26*360) > 1e-3 {
			t.Errorf("%v: the device believes that the mandrel moved %g", c, b.axes.Moved(mandrel))
		}
	}
}

func TestFaultsAreNamedAndStopEveryAxis(t *testing.T) {
	for fault, want := range map[string]string{
		"cam-stalled": "cam.following_error", "mandrel-slipping": "mandrel.following_error",
		"cam_home-stuck-on": "cam.home_failed", "cam_home-stuck-off": "cam.home_failed",
	} {
		b := newBench(100)
		b.late = 100
		b.SetFault(fault, true)
		if got := b.run(b.axes.Home(cam), b.table(oneTurnOfCam)); got != want || b.Moving() {
			t.Errorf("%s: alarm %q, moving %t", fault, got, b.Moving())
		}
	}
}

func TestASwitchThatSticksForAMomentGivesNoFalseHome(t *testing.T) {
	b := newBench(100)
	stick := func(on bool) func() { return func() { b.SetFault("cam_home-stuck-on", on) } }
	glitch := sequence.Series{after(2*time.Second, stick(true)), after(time.Second, stick(false))}
	if got := b.run(sequence.Parallel{b.axes.Home(cam), glitch}); got != "cam.home_failed" {
		t.Errorf("alarm %q", got)
	}
}

func TestAStoppedJobIsNotResumed(t *testing.T) {
	b := newBench(0)
	got := b.run(sequence.Parallel{b.table(oneTurnOfCam), after(3*time.Second, func() { b.dead = true })})
	stoppedAt := b.cam.Position
	b.dead = false
	b.Body.Step(time.Second)
	if got != "winder.stopped" || stoppedAt == 0 || b.cam.Position != stoppedAt || !b.Out.On(winder.Enable) {
		t.Errorf("alarm %q; the cam stopped at %g and is at %g", got, stoppedAt, b.cam.Position)
	}
}

func TestANewControllerDoesNotTakeAnOldJobForItsOwn(t *testing.T) {
	b := newBench(0)
	b.late = 100
	nudge := motion.Move(motion.Leg{}, motion.By(1, slow))
	b.axes.Start(func() *device.Job { return b.axes.Prepare(nudge) }).Run()
	b.run(after(1800*time.Millisecond, nil))
	b.restart()
	if got := b.run(b.table(nudge)); got != "" || math.Abs(b.cam.Position-2) > 1e-3 {
		t.Errorf("alarm %q, with the cam at %g", got, b.cam.Position)
	}
}

func TestTablesThatCannotRunAreRefused(t *testing.T) {
	for _, leg := range []motion.Leg{{From: 20, To: 30, Limits: slow}, motion.By(90, fast)} {
		b := newBench(0)
		got := b.run(b.table(motion.Move(motion.Leg{}, leg)))
		if got != "winder.refused" || b.cam.Position != 0 || b.Violations != 0 {
			t.Errorf("%v: alarm %q, %d violations", leg, got, b.Violations)
		}
	}
}

func TestAJogRunsOnlyWhileHeld(t *testing.T) {
	b := newBench(0)
	jog := b.rack.Jogs[0]
	got := b.run(after(2*time.Second, jog.Press), after(time.Second, jog.Release), after(time.Second, nil))
	if got != "" || math.Abs(b.cam.Position-10) > 0.2 || !b.axes.Still().Holds() {
		t.Errorf("alarm %q, with the cam at %g", got, b.cam.Position)
	}
	back := b.axes.MoveTo("back", time.Second, func() []device.Target { return []device.Target{{Axis: cam, Position: 3}} })
	if got := b.run(back); got != "" || math.Abs(b.cam.Position-3) > 1e-3 {
		t.Errorf("alarm %q, with the cam at %g", got, b.cam.Position)
	}
}

func TestAJobOutlastsItsUsualTimeOnSlowerDrives(t *testing.T) {
	b := newBench(0)
	job := b.axes.Prepare(motion.Move(motion.Leg{}, motion.By(360, motion.Limits{Speed: 10, Accel: 100})))
	if got := b.run(b.axes.Run("turn", time.Second, func() *device.Job { return job })); got != "" || math.Abs(b.cam.Position-360) > 1e-3 {
		t.Errorf("alarm %q, with the cam at %g", got, b.cam.Position)
	}
}

func TestAnAbsurdJobNumberDoesNotEndAllJobs(t *testing.T) {
	nudge := motion.Move(motion.Leg{}, motion.By(1, slow))
	for name, spoil := range map[string]func(*bench){
		"to the edge": func(b *bench) {
			b.Out.SetValue(winder.Job, 1e300)
			b.Body.Step(motion.Period)
		},
		"to the controller": func(b *bench) {
			b.axes.Start(func() *device.Job { return b.axes.Prepare(nudge) }).Run()
			b.rack.In[winder.Taken], b.rack.Now = 1e300, b.rack.Now+time.Minute
			b.axes.Drive()
		},
	} {
		b := newBench(0)
		b.run(b.table(nudge))
		spoil(b)
		b.axes.Halt()
		if got := b.run(b.table(nudge), b.table(nudge)); got != "" || math.Abs(b.cam.Position-3) > 1e-3 {
			t.Errorf("%s: alarm %q, with the cam at %g", name, got, b.cam.Position)
		}
	}
}

// FuzzTable has the edge run a table that no controller planned. Once that is withdrawn, the true controller's jobs must run.
func FuzzTable(f *testing.F) {
	f.Add(2.0, 0.0, 0.1, 1.0, true, false)
	f.Add(2.0, 1e300, 0.0, 1e308, false, false)
	f.Add(2.0, 1e300, 60.0, 1.0, false, true)
	f.Add(1e300, 0.0, 0.0, 1.0, true, false)
	f.Fuzz(func(t *testing.T, job, first, step, maxError float64, relative, homing bool) {
		column := motion.Column{Points: []float64{first, first + step, first + step}, Relative: relative, MaxError: maxError}
		table := motion.Table{Period: time.Second, Columns: []motion.Column{column, column}}
		if homing {
			table.Columns = []motion.Column{{MaxError: maxError}, {MaxError: maxError}}
			table.Homing = &motion.Homing{Axis: cam, Search: step, Creep: 2, Travel: 360, Backoff: 10, Position: first}
		}
		b, data := newBench(350), table.Encode()
		b.Out.Set(winder.Enable, true)
		b.Out.SetValue(winder.Job, job)
		b.Out.SetValue(winder.Checksum, float64(motion.Checksum(data)))
		b.Out.SetTable(winder.Table, data)
		for scan := range 800 {
			if scan == 600 {
				b.Out.MakeSafe()
			}
			b.Body.Step(motion.Period)
		}
		if got := b.run(b.axes.Home(cam), b.table(oneTurnOfCam)); got != "" || math.Abs(b.axes.Moved(mandrel)-26*360) > 1e-3 {
			t.Errorf("alarm %q, and the mandrel moved %g", got, b.axes.Moved(mandrel))
		}
	})
}
