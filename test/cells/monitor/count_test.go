package monitor

import (
	"maps"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/sim/simtest"
	sig "github.com/taktworks/takt/services/monitor/signals"
)

func TestWhatARegisterCounts(t *testing.T) {
	wrap := func(at float64) []setting.Given { return []setting.Given{{Name: "count.wrap", Value: at}} }
	for name, c := range map[string]struct {
		settings []setting.Given
		values   []float64
		good     uint64
		alarms   []string
	}{
		"the first value is no part":      {nil, []float64{7, 8, 11}, 4, nil},
		"a wrap at 16 bits":               {nil, []float64{65533, 65535, 0, 2}, 5, nil},
		"a wrap within one step":          {nil, []float64{65534, 3}, 5, nil},
		"a wrap at 10,000":                {wrap(10_000), []float64{9998, 1}, 3, nil},
		"a wrap at 32 bits":               {wrap(1 << 32), []float64{1<<32 - 2, 1}, 3, nil},
		"a 32-bit count passes 16 bits":   {nil, []float64{65535, 65537}, 2, nil},
		"a reset":                         {nil, []float64{500, 501, 0, 1}, 2, nil},
		"a reset and a part in one poll":  {nil, []float64{500, 1, 2}, 2, nil},
		"a reset near the top":            {nil, []float64{65000, 0, 1}, 1, nil},
		"a jump up":                       {nil, []float64{5, 5000, 5001}, 1, []string{"count_doubtful"}},
		"one more than a step":            {nil, []float64{5, 15, 26}, 10, []string{"count_doubtful"}},
		"a step back":                     {nil, []float64{5, 4, 5}, 1, []string{"count_doubtful"}},
		"a PLC that reads 0 as it starts": {nil, []float64{5000, 0, 5000, 5001}, 1, []string{"count_doubtful"}},
		"a signed register":               {nil, []float64{32766, 32767, -32768}, 1, []string{"count_unusable"}},
		"a fraction for a while":          {nil, []float64{3, 3.5, 5}, 2, nil},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, registers, c.settings...)
			r.count(c.values...)
			r.want(packml.Stopped, c.alarms...)
			r.wantParts(c.good, 0)
		})
	}
}

func TestAJumpIsOnRecordAndItsWarningEnds(t *testing.T) {
	r := newRig(t, registers)
	r.count(5, 5000)
	const want = "count went from 5 to 5000, which was counted as 0"
	if detail, doubt := simtest.Alarm(r.m, "count_doubtful").GetDetail(), eventsOf[*taktv1.CountRead](r)[1].GetDoubt(); detail != want || doubt != want {
		t.Errorf("the alarm says %q, and the record %q", detail, doubt)
	}
	r.Run(time.Minute)
	r.want(packml.Stopped)
}

func TestPartsMadeInAnOutageAreCountedOnce(t *testing.T) {
	outages := map[string]func(r *rig, meanwhile func()){
		"link":  func(r *rig, meanwhile func()) { r.m.Inputs.Loss = 1; meanwhile(); r.m.Inputs.Loss = 0 },
		"crash": func(r *rig, meanwhile func()) { r.m.Kill(); meanwhile(); r.m.Restart() },
		"shutdown": func(r *rig, meanwhile func()) {
			r.m.Controller.BeginShutdown(r.m.Now())
			r.m.Release()
			r.want(packml.Stopped)
			r.m.Kill()
			meanwhile()
			r.m.Restart()
		},
	}
	for name, c := range map[string]struct {
		from, to float64
		lasts    time.Duration
		good     uint64
		alarms   []string
	}{
		"a gain": {100, 400, 10 * time.Minute, 300, nil},
		"a wrap": {65500, 264, 10 * time.Minute, 300, nil},
		// Two hours are long enough for the 25,836 parts that a wrap would stand for.
		"a reset":                  {40_000, 300, 2 * time.Hour, 300, []string{"count_doubtful"}},
		"more than it could make":  {100, 9000, 10 * time.Minute, 0, []string{"count_doubtful"}},
		"an older count came back": {5000, 4990, 10 * time.Minute, 0, []string{"count_doubtful"}},
	} {
		for outage, during := range outages {
			t.Run(name+" in a "+outage, func(t *testing.T) {
				r := newRig(t, registers)
				r.count(c.from)
				during(r, func() { r.Run(c.lasts); r.count(c.to) })
				r.wantParts(c.good, 0)
				r.want(packml.Stopped, c.alarms...)
				r.m.Restart()
				r.count(c.to + 1)
				r.wantParts(c.good+1, 0)
			})
		}
	}
}

// The log is cut after each of its events in turn, as by a crash between two appends.
func TestACrashAfterAnyEventLosesNoPartAndRepeatsNone(t *testing.T) {
	const events = 1 + 2*5 + 1
	for cut := 1; cut <= events; cut++ {
		r := newRig(t, registers)
		r.count(65534)
		r.order(2)
		r.Run(time.Second)
		before := len(r.stored)
		var survives *taktv1.UnitMemory
		r.m.OnStored = func(e proto.Message) {
			if survives == nil {
				if r.stored = append(r.stored, e); len(r.stored) == before+cut {
					survives = proto.CloneOf(r.m.Log)
				}
			}
		}
		r.m.Twin.In[sig.Count], r.m.Twin.In[sig.RejectCount] = 2, 1
		r.until("the cut", func() bool { return survives != nil })
		r.m.Log, r.m.OnStored = survives, func(e proto.Message) { r.stored = append(r.stored, e) }
		r.m.Restart()
		r.wantParts(4, 1)
		if done := eventsOf[*taktv1.OrderCompleted](r); len(done) != 1 || done[0].GetGood() != 2 {
			t.Errorf("cut after %d events: the order ended as %v", cut, done)
		}
	}
}

func TestAResetWhileTheLogIsDownLosesNothing(t *testing.T) {
	r := newRig(t, registers)
	r.count(100)
	r.m.LogDown = true
	for n := range 30 {
		r.count(float64(101 + n))
	}
	r.count(0, 5)
	if simtest.Alarm(r.m, "log_down") == nil || r.m.Controller.Unstored() > 20 {
		t.Errorf("it has %v, and %d events wait", r.m.Controller.Alarms(), r.m.Controller.Unstored())
	}
	r.m.LogDown = false
	r.wantParts(35, 0)
	r.want(packml.Stopped)
}

func TestTheRateAndTheBacklogAreBounded(t *testing.T) {
	r := newRig(t, registers, setting.Given{Name: "count.max_step", Value: 10_000})
	r.count(0)
	r.Run(5 * time.Second)
	for n := range 12 {
		r.count(float64(10_000 * (n + 1)))
	}
	recorded := r.m.Log.GetGood()
	if recorded < 590 || recorded > 600 {
		t.Errorf("%d parts were recorded in 12 s, want 50 a second", recorded)
	}
	r.want(packml.Stopped, "count_backlog")
	var dropped uint64
	for _, e := range eventsOf[*taktv1.CountRead](r) {
		dropped += e.GetDropped()
	}
	if waiting := r.m.Log.GetPlcCount().GetParts(); waiting > 100_000 || waiting < 99_900 || recorded+waiting+dropped != 120_000 {
		t.Errorf("%d parts are recorded, %d wait and %d were dropped", recorded, waiting, dropped)
	}
}

func TestPulses(t *testing.T) {
	r := newRig(t, pulses)
	r.set(sig.CountPulse, true, time.Second)
	r.set(sig.CountPulse, false, time.Second)
	r.wantParts(0, 0)
	r.pulse(sig.CountPulse, 40)
	r.pulse(sig.RejectPulse, 2)
	r.wantParts(40, 2)

	// One pulse bounces, and then lasts through a switchover, a lost link and a crash.
	r.set(sig.CountPulse, true, control.Tick)
	r.set(sig.CountPulse, false, control.Tick)
	r.set(sig.CountPulse, true, control.Tick)
	r.switchOver()
	r.m.Inputs.Loss = 1
	r.Run(time.Second)
	r.m.Inputs.Loss = 0
	r.Run(time.Second)
	r.m.Restart()
	r.wantParts(41, 2)
}

func TestACountThatIncludesTheRejects(t *testing.T) {
	r := newRig(t, registers, setting.Given{Name: "count.includes_rejects", Value: 1})
	r.count(0, 3)
	r.m.Twin.In[sig.RejectCount] = 2
	r.count(3, 4, 10)
	r.wantParts(8, 2)
}

func TestCountsThatPassAnOrdersEndGoToTheNext(t *testing.T) {
	r := newRig(t, registers)
	r.count(0, 2)
	r.wantParts(2, 0)
	r.order(3)
	r.m.Controller.AnnounceNext(2)
	r.count(9)
	// The line service is slow to send the order that it has announced.
	r.Run(20 * time.Second)
	r.order(100)
	r.count(10)
	must.Do(t, r.Withdraw())
	r.count(10)
	must.Do(t, r.OrderStored(&taktv1.RecipeStored{Name: "lid", Version: 1, File: "version: 1\nbased_on: counted-part\nname: lid\ncycle_s: 1.5\n"}, 2))
	r.count(15)
	r.wantParts(15, 0)
	got := map[string]int{}
	for _, e := range eventsOf[*taktv1.PartFinished](r) {
		got[strings.TrimSpace(e.GetOrderId()+" "+e.GetRecipe())]++
	}
	if want := map[string]int{"": 2 + 3, "sim-1 counted-part": 3, "sim-2 counted-part": 5, "sim-3 lid": 2}; !maps.Equal(got, want) {
		t.Errorf("the parts went to %v, want %v", got, want)
	}
	if cycleS := r.m.Controller.Status().GetCycleS(); cycleS != 1.5 {
		t.Errorf("the ideal cycle is %g s, want the recipe's", cycleS)
	}
	r.want(packml.Stopped)
}

func TestTheTwinsPartsAreAllRecordedThroughEveryOutage(t *testing.T) {
	for seed := range uint64(5) {
		r := rigOf(t, catalog.Kinds.Cell("monitor"), seed, registers)
		m, wait := r.m, func() { r.Run(r.RandomTime(20 * time.Second)) }
		r.Run(time.Second)
		for round := range 20 {
			for _, outage := range []func(){
				func() { m.Kill(); wait(); m.Restart() },
				func() { m.Inputs.Loss = 1; wait(); m.Inputs.Loss = 0; r.switchOver() },
				func() { m.LogDown = true; wait(); m.Restart() },
				func() { r.SetBusDown(true); wait(); r.SetBusDown(false) },
				func() { m.Twin.SetFault("jam", true); wait(); r.switchOver(); m.Twin.ClearFaults() },
				func() { m.ChangeSettings(setting.Given{Name: "count.max_step", Value: float64(5 + round)}) },
			} {
				outage()
				wait()
			}
		}
		m.Twin.SetFault("stop", true)
		r.Run(time.Minute)
		// The twin rejects every 25th part.
		made := m.Twin.Physical
		if r.wantParts(made-made/25, made/25); made < 500 {
			t.Errorf("the twin made only %d parts", made)
		}
		r.want(packml.Stopped)
	}
}
