// Package monitor tests a machine that keeps its own PLC, in virtual time.
package monitor

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/monitor/signals"
)

var (
	registers = []string{"running", "fault", "fault_code", "count", "reject_count"}
	pulses    = []string{"running", "count_pulse", "reject_pulse"}
)

// rig is a monitored machine whose inputs the test sets.
type rig struct {
	*sim.Cell

	t      *testing.T
	m      *sim.Unit
	stored []proto.Message
}

// byHand is a twin that changes no input.
type byHand struct{}

func (byHand) Step() {}

func newRig(t *testing.T, wired []string, settings ...setting.Given) *rig {
	kinds := catalog.Kinds.Cell("monitor")
	kinds[0].Twin = &twin.Kind{Signals: sig.List, Build: func(*twin.Body) twin.Model { return byHand{} }}
	return rigOf(t, kinds, 1, wired, settings...)
}

func rigOf(t *testing.T, kinds sim.Catalog, seed uint64, wired []string, settings ...setting.Given) *rig {
	r := &rig{t: t, Cell: sim.NewCell(acceptance.CellSpec(kinds, true, func(spec *sim.CellSpec) {
		f := &spec.Machine.Fitting
		f.Wired, f.Settings, f.FaultCodes = wired, settings, map[int64]string{17: "Jam at <b>100%s</b>"}
	}), seed)}
	r.m = r.Machine
	r.m.OnStored = func(e proto.Message) { r.stored = append(r.stored, e) }
	return r
}

// count gives the count register each value in turn, for a second each.
func (r *rig) count(values ...float64) {
	for _, v := range values {
		r.m.Twin.In[sig.Count] = v
		r.Run(time.Second)
	}
}

func (r *rig) set(input signal.DI, on bool, d time.Duration) {
	r.m.Twin.Sense(input, on)
	r.Run(d)
}

func (r *rig) pulse(input signal.DI, n int) {
	for range n {
		r.set(input, true, 50*time.Millisecond)
		r.set(input, false, 50*time.Millisecond)
	}
}

func (r *rig) order(quantity uint32) {
	r.t.Helper()
	r.Run(20 * time.Millisecond)
	must.Do(r.t, r.Order("counted-part", quantity))
}

func (r *rig) until(what string, done func() bool) {
	r.t.Helper()
	if !r.RunUntil(time.Hour, done) {
		r.t.Fatalf("gave up waiting for %s", what)
	}
}

func eventsOf[E proto.Message](r *rig) (found []E) {
	for _, e := range r.stored {
		if e, ok := e.(E); ok {
			found = append(found, e)
		}
	}
	return found
}

// wantParts lets the records catch up, and checks that each part has its two, once.
func (r *rig) wantParts(good, rejects uint64) {
	r.t.Helper()
	r.Run(time.Second)
	r.until("the records", func() bool { return r.m.Log.GetPlcCount().GetParts() == 0 })
	started, finished := eventsOf[*taktv1.PartStarted](r), eventsOf[*taktv1.PartFinished](r)
	if log := r.m.Log; log.GetGood() != good || log.GetReject() != rejects || log.GetSuspect() != 0 || len(started) != len(finished) {
		r.t.Fatalf("%d parts are started, and %d good, %d rejects and %d suspect; want %d good and %d rejects",
			len(started), log.GetGood(), log.GetReject(), log.GetSuspect(), good, rejects)
	}
	for i := range started {
		if want := fmt.Sprintf("machine-%08d", i+1); started[i].GetSerial() != want || finished[i].GetSerial() != want {
			r.t.Fatalf("%v and %v should both be of %s", started[i], finished[i], want)
		}
	}
}

func (r *rig) want(state packml.State, alarms ...string) {
	r.t.Helper()
	var active []string
	for _, a := range r.m.Log.GetAlarms() {
		active = append(active, a.GetCode())
	}
	if got := packml.State(r.m.Log.GetState()); got != state || !slices.Equal(active, alarms) {
		r.t.Fatalf("it is %s with %v, want %s with %v", got, active, state, alarms)
	}
}

func (r *rig) switchOver() {
	r.t.Helper()
	before := r.m.Switchovers
	r.m.SwitchOver()
	if !r.RunUntil(time.Second, func() bool { return r.m.Switchovers > before }) {
		r.t.Fatalf("no standby took over: %v", r.Problems())
	}
}
