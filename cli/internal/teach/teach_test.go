package teach_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/cli/internal/teach"
	"github.com/taktworks/takt/internal/report/taught"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

func (r *rig) wantTaught(got teach.Result, err error, cycles int, dry bool) {
	r.T.Helper()
	measured := slices.ContainsFunc(got.Settings.GetSettings(), func(s *taktv1.Setting) bool { return s.GetMeasured() > 0 })
	if err != nil || got.Cycles != cycles || got.Dry != dry || !measured {
		r.Fail("got %d cycles, dry %t, measured %t, %v\n%s", got.Cycles, got.Dry, measured, err, &r.progress)
	}
}

func (r *rig) wantFailure(ctx context.Context, unit string, words ...string) {
	r.T.Helper()
	_, err := r.teach(ctx, unit)
	for _, want := range words {
		if err == nil || !strings.Contains(err.Error(), want) {
			r.Fail("got %v, want %q\n%s", err, want, &r.progress)
		}
	}
}

func (r *rig) made(parts uint64) func() bool {
	return func() bool { return r.Machine.Log.GetGood() >= parts }
}

func (r *rig) setMode(u *sim.Unit, mode packml.Mode) {
	r.Must(u.Controller.SetMode(u.Now(), sim.Operator, mode))
}

func TestEveryUnitIsTaught(t *testing.T) {
	for _, machine := range []string{"punch", "coiler", "assembler", "flanger", "printer"} {
		for _, unit := range []string{"machine", "feeder"} {
			if machine == "flanger" && unit == "feeder" {
				continue
			}
			t.Run(machine+" "+unit+" producing", func(t *testing.T) {
				r := newRig(t, machine)
				r.Produce()
				got, err := r.teach(t.Context(), unit)
				r.wantTaught(got, err, 5, false)
				if r.want(packml.Execute, packml.Production); strings.Contains(r.progress.String(), "WILL MOVE") {
					t.Errorf("it said:\n%s", &r.progress)
				}
			})
			t.Run(machine+" "+unit+" with an order", func(t *testing.T) {
				r := newRig(t, machine)
				r.order(100)
				got, err := r.teach(t.Context(), unit)
				r.wantTaught(got, err, 5, false)
				r.want(packml.Stopped, packml.Production)
			})
		}
		t.Run(machine+" dry", func(t *testing.T) {
			r := newRig(t, machine)
			got, err := r.teach(t.Context(), "machine")
			r.wantTaught(got, err, 5, true)
			r.want(packml.Stopped, packml.Production)
		})
		t.Run(machine+" completed", func(t *testing.T) {
			r := newRig(t, machine)
			r.order(2)
			r.Bring(r.Machine, packml.Reset)
			r.Bring(r.Machine, packml.Start)
			r.Until("the order's end", func() bool { return r.Machine.State() == packml.Completed })
			got, err := r.teach(t.Context(), "machine")
			r.wantTaught(got, err, 5, true)
			r.want(packml.Stopped, packml.Production)
		})
	}
}

func slowPusher(travelS float64) func(*sim.CellSpec) {
	return func(spec *sim.CellSpec) {
		spec.MachineTwin = []setting.Given{{Name: "pusher.retract.travel", Value: travelS, Unit: setting.Seconds}}
	}
}

func TestTheTimeTaughtIsTheMachinesOwn(t *testing.T) {
	taughtS := func(travelS float64) float64 {
		r := newRig(t, "punch", slowPusher(travelS))
		r.order(100)
		got, err := r.teach(t.Context(), "machine")
		r.wantTaught(got, err, 5, false)
		if said := r.progress.String(); !strings.HasPrefix(said, "machine and feeder WILL MOVE") || !strings.Contains(said, "takt unit teach feeder") {
			t.Errorf("it said:\n%s", said)
		}
		block := taught.From(got.Settings, got.Dry).Settings
		return block[slices.IndexFunc(block, func(s taught.Setting) bool { return s.Name == "pusher.retract.travel" })].Value
	}
	// The pusher comes back from the rim, which is short of its end.
	for _, travelS := range []float64{0.3, 0.8} {
		if got := taughtS(travelS); math.Abs(got/travelS-0.95) > 0.06 {
			t.Errorf("a stroke of %g s is taught as %g s", travelS, got)
		}
	}
}

func TestEachStateOfRestIsTaughtAndKeepsItsMode(t *testing.T) {
	for name, c := range map[string]struct {
		mode     packml.Mode
		commands []packml.Command
	}{
		"Idle":                  {packml.Production, []packml.Command{packml.Reset}},
		"Idle in Manual":        {packml.Manual, []packml.Command{packml.Reset}},
		"started with no order": {packml.Production, []packml.Command{packml.Reset, packml.Start}},
		"between single cycles": {packml.Maintenance, []packml.Command{packml.Reset, packml.Start}},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, "punch")
			r.setMode(r.Machine, c.mode)
			for _, cmd := range c.commands {
				r.Bring(r.Machine, cmd)
			}
			got, err := r.teach(t.Context(), "machine")
			r.wantTaught(got, err, 5, true)
			r.want(packml.Stopped, c.mode)
		})
	}
}

func TestAMachineThatIsStartedDuringTheWarningIsOnlyWatched(t *testing.T) {
	r := newRig(t, "punch")
	r.when(func() bool { return true }, r.Produce)
	got, err := r.teach(t.Context(), "machine")
	r.wantTaught(got, err, 5, false)
	r.want(packml.Execute, packml.Production)
}

func TestTheLessonEndsWithTheOrders(t *testing.T) {
	for _, started := range []bool{false, true} {
		r := newRig(t, "punch")
		if r.order(2); started {
			r.Bring(r.Machine, packml.Reset)
			r.Bring(r.Machine, packml.Start)
		}
		got, err := r.teach(t.Context(), "machine")
		if r.wantTaught(got, err, 2, false); !strings.Contains(r.progress.String(), "ended after 2 of 5 cycles") {
			t.Errorf("it said:\n%s", &r.progress)
		}
	}
}

func TestAnInterruptStopsTheMachineAndRestoresItsMode(t *testing.T) {
	for at := time.Second; at < 20*time.Second; at += 1300 * time.Millisecond {
		r := newRig(t, "punch")
		r.order(100)
		ctx, interrupt := context.WithCancel(t.Context())
		r.when(func() bool { return r.Now >= at }, interrupt)
		r.wantFailure(ctx, "machine", "interrupted")
		if r.want(packml.Stopped, packml.Production); r.Machine.Log.GetSuspect() > 0 {
			r.Fail("an interrupt at %s spoilt a part", at)
		}
	}
}

func TestAnAbortIsReportedWithItsSettingAndNeverCleared(t *testing.T) {
	r := newRig(t, "punch", slowPusher(3))
	r.order(100)
	for range 2 {
		r.wantFailure(t.Context(), "machine", "machine is Aborted", "pusher.retract.travel")
		r.want(packml.Aborted, packml.Production)
	}
}

func TestAFeedersAbortEndsTheLesson(t *testing.T) {
	r := newRig(t, "punch")
	r.order(100)
	r.when(r.made(1), func() { r.Fault(r.Feeder, "estop", true) })
	for range 2 {
		r.wantFailure(t.Context(), "machine", "feeder is Aborted", "estop")
		r.want(packml.Stopped, packml.Production)
	}
}

func TestACycleThatLapsesIsNotAskedForAgain(t *testing.T) {
	r := newRig(t, "punch")
	r.order(100)
	r.when(r.made(1), func() { r.Must(r.Feeder.Command(packml.Hold)) })
	r.wantFailure(t.Context(), "machine", "did not begin its cycle, and waits until", "rim_in_cradle")
	r.want(packml.Stopped, packml.Production)
}

func TestSomebodyElsesStopEndsTheLesson(t *testing.T) {
	for _, started := range []bool{false, true} {
		r := newRig(t, "punch")
		if started {
			r.Produce()
		} else {
			r.order(100)
		}
		r.when(r.made(1), func() { r.Must(r.Machine.Command(packml.Stop)) })
		r.wantFailure(t.Context(), "machine", "became Stopped")
		r.want(packml.Stopped, packml.Production)
	}
}

func TestWhatIsRefusedLeavesTheMachineAlone(t *testing.T) {
	r := newRig(t, "punch")
	r.order(100)
	r.setMode(r.Feeder, packml.Manual)
	r.wantFailure(t.Context(), "machine", "takt unit mode feeder production")
	r.setMode(r.Feeder, packml.Production)

	r.Bring(r.Machine, packml.Reset)
	r.operator = true
	r.wantFailure(t.Context(), "machine", "needs the role engineer")
	r.want(packml.Idle, packml.Production)

	r.Bring(r.Machine, packml.Start)
	r.Bring(r.Machine, packml.Hold)
	r.wantFailure(t.Context(), "machine", "is Held")
	r.want(packml.Held, packml.Production)
}

func TestAFullFeederAsksForAnOrder(t *testing.T) {
	r := newRig(t, "punch")
	r.wantFailure(t.Context(), "feeder", "add an order for machine")
	if c := r.Feeder.Controller; c.State() != packml.Stopped || c.Mode() != packml.Production || simtest.Steps(r.Machine) != nil {
		r.Fail("the feeder is %s in %s mode", c.State(), c.Mode())
	}
}
