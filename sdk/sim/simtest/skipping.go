package simtest

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
)

// SkippedScans finds a wait that does not ask the clock. It runs a cell with a scan in every tick, and again with scans
// only at changes and deadlines. Both must give the same events and outputs, at the same times.
func SkippedScans(t *testing.T, kinds sim.Catalog, options ...func(*sim.CellSpec)) {
	length := *faultTime / 4
	if Sampling() {
		length = 4 * time.Minute
	}
	rough := func(spec *sim.CellSpec) { spec.Bounce, spec.Latency = 10*time.Millisecond, 20*time.Millisecond }
	work := func(r *Rig) {
		_, err := r.Work(t.Context(), sim.Shift{Recipe: kinds[0].Control.Recipes[0].Name(), For: length, Faults: true})
		r.Must(err)
	}
	for _, trial := range []struct {
		name   string
		byHand bool
		fit    func(*sim.CellSpec)
		run    func(*Rig)
	}{
		{"faults", false, func(*sim.CellSpec) {}, work},
		{"faults, bounce and latency", true, rough, work},
		{"random requests and outages", false, func(*sim.CellSpec) {}, func(r *Rig) { meddle(r, length) }},
	} {
		var traces [2][]string
		var scans [2]uint64
		for i, everyTick := range []bool{true, false} {
			r := NewRig(t, kinds, trial.byHand, append(options, trial.fit, func(spec *sim.CellSpec) { spec.Machine.EveryTick, spec.Feeder.EveryTick = everyTick, everyTick })...)
			lines := record(r)
			note, last := r.OnTick, uint64(0)
			r.OnTick = func() {
				if c := r.Machine.Controller; c != nil && c.Scans() != last {
					last = c.Scans()
					scans[i]++
				}
				note()
			}
			trial.run(r)
			traces[i] = *lines
		}
		wantSame(t, trial.name+": a skipped scan had work to do", traces[1], traces[0])
		if len(traces[0]) < 20 || scans[1] >= scans[0] {
			t.Errorf("%s is no fair trial", trial.name)
		}
		t.Logf("%s: %d things happened, and the machine scanned in %d ticks of %d", trial.name, len(traces[0]), scans[1], scans[0])
	}
}

// meddle does at random all that people and networks do to a cell, and restarts it in between.
func meddle(r *Rig, length time.Duration) {
	random := rand.New(rand.NewPCG(*seed, 2))
	for r.Now < length {
		u := r.Units[random.IntN(len(r.Units))]
		pause := time.Duration(1+random.IntN(400)) * control.Tick
		// Most of these are refused, which is a result too.
		switch c := u.Controller; random.IntN(16) {
		case 0:
			_ = u.Command(packml.Command(1 + random.IntN(10)))
		case 1:
			_ = u.Command(packml.Stop)
			r.RunUntil(acceptance.WaitLimit, func() bool { return !u.State().Acting() })
			_ = u.Controller.SetMode(u.Now(), sim.Operator, packml.Mode(max(1, random.IntN(4))))
		case 2, 3:
			if jogs := c.Status().GetJogs(); len(jogs) > 0 {
				_ = c.Jog(u.Now(), sim.Operator, jogs[random.IntN(len(jogs))])
			}
			_ = c.RunOnce(u.Now(), sim.Operator, taktv1.Run(1+random.IntN(3)))
		case 4:
			link := []*sim.Link{&u.Inputs, &u.Outputs, &u.Transfer}[random.IntN(3)]
			link.Trouble = sim.Trouble{Loss: math.Round(3*random.Float64()) / 3, Repeat: 0.2, Delay: (pause / 40).Truncate(control.Tick)}
			r.Run(pause)
			link.Trouble = sim.Trouble{}
		case 5:
			u.LogDown = true
			r.Run(pause)
			u.LogDown = false
		case 6:
			u.SwitchOver()
		case 7:
			if random.IntN(4) == 0 {
				u.Restart()
			}
		default:
			_ = r.Order(r.Machine.Kind.Recipes[0].Name(), uint32(1+random.IntN(3)))
			r.Attend()
		}
		r.Run(pause)
	}
}
