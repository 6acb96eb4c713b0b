package printer_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/testkit/await"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

// recording is a cell that keeps its finished drums.
type recording struct {
	*simtest.Rig

	drums []*taktv1.PartFinished
}

func record(t *testing.T) *recording {
	r := &recording{Rig: simtest.NewRig(t, kinds, false)}
	r.Machine.OnStored = func(event proto.Message) {
		if drum, ok := event.(*taktv1.PartFinished); ok {
			r.drums = append(r.drums, drum)
		}
	}
	return r
}

func (r *recording) load(u *sim.Unit, lot string) {
	r.Must(u.Controller.LoadLot(u.Now(), sim.Operator, "", lot))
}

// make attends to the cell until it has finished n drums in all.
func (r *recording) make(n int) {
	r.Until("drums", func() bool {
		if r.Now%time.Second == 0 {
			r.Attend()
		}
		return len(r.drums) >= n
	})
}

// drumLots gives a letter for each drum, or ? where it has no lot.
func (r *recording) drumLots() string {
	var lots strings.Builder
	for _, drum := range r.drums {
		if i := slices.IndexFunc(drum.GetLots(), func(l *taktv1.Lot) bool { return l.GetMaterial() == "drum" }); i >= 0 {
			lots.WriteString(drum.GetLots()[i].GetLot())
		} else {
			lots.WriteString("?")
		}
	}
	return lots.String()
}

func TestEachDrumKeepsTheLotThatItWasTippedUnder(t *testing.T) {
	newLot := func(r *recording) { r.load(r.Feeder, "B") }
	estopAfter := func(d time.Duration) func(*recording) {
		return func(r *recording) {
			newLot(r)
			r.Until("a transfer", func() bool { return slices.Contains(simtest.Steps(r.Feeder), "drop drum") })
			r.Run(d)
			r.Fault(r.Feeder, "estop", true)
			r.Run(time.Second)
			r.Fault(r.Feeder, "estop", false)
		}
	}
	// Each happens after the sixth drum, with the belt full.
	for name, c := range map[string]struct {
		happen func(*recording)
		want   string
	}{
		"a new lot":                     {newLot, "AAAAAABBB"},
		"an e-stop before the drop":     {estopAfter(500 * time.Millisecond), "AAAAAABBB"},
		"an e-stop after the tip":       {estopAfter(2600 * time.Millisecond), "AAAAAABBB"},
		"an e-stop just short of cleat": {estopAfter(2900 * time.Millisecond), "AAAAAABBB"},
		"a restart within one lot":      {func(r *recording) { r.Feeder.Restart(); newLot(r) }, "AAAAAABBB"},
		"a restart with two lots":       {func(r *recording) { newLot(r); r.make(8); r.Feeder.Restart() }, "AAA?????B"},
	} {
		t.Run(name, func(t *testing.T) {
			r := record(t)
			r.load(r.Feeder, "A")
			r.Produce()
			r.make(6)
			c.happen(r)
			r.make(5 + len(c.want))
			if got := r.drumLots()[5:]; got != c.want {
				t.Errorf("got lots %s, want %s", got, c.want)
			}
		})
	}
}

func TestTheRecordOfADrum(t *testing.T) {
	r := record(t)
	r.load(r.Machine, "INK-7")
	r.Produce()
	r.make(20)
	shortest, longest := math.Inf(1), 0.0
	for _, drum := range r.drums {
		var got []string
		for _, n := range drum.GetNotes() {
			got = append(got, n.GetName()+" "+n.GetText())
		}
		for _, l := range drum.GetLots() {
			got = append(got, l.GetMaterial()+" "+l.GetLot())
		}
		if want := []string{"artwork logo-batch-date", "batch sim-1", "ink INK-7"}; !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
		measured := map[string]float64{}
		for _, m := range drum.GetMeasurements() {
			measured[m.GetName()] = m.GetValue()
		}
		if math.Abs(measured["screen_slip"]-7.8) > 0.05 || measured["colour"] != 1 {
			t.Fatalf("measured %v", measured)
		}
		shortest, longest = min(shortest, measured["index_time"]), max(longest, measured["index_time"])
	}
	if longest-shortest < 3 || longest > 6.5 {
		t.Errorf("indexing took from %.2f to %.2f s; want a spread within one turn", shortest, longest)
	}
}

func TestAWashIsAskedForEvery500Prints(t *testing.T) {
	await.Long(t)
	t.Parallel()
	r := record(t)
	m := r.Machine
	r.Produce()
	r.make(3)
	// The count is in the log, so a restart does not lose it.
	m.Restart()
	r.Recover()
	r.RunUntil(3*time.Hour, func() bool { return m.State() == packml.Held })
	if simtest.Alarm(m, "wash_due") == nil || len(r.drums) != 500 {
		r.Fail("the machine is %s after %d drums", m.State(), len(r.drums))
	}
	r.Bring(m, packml.Unhold)
	r.Until("more drums with no other Unhold", func() bool { return len(r.drums) == 503 })
}
