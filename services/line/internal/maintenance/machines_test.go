//go:build long

package maintenance_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/maintenance"
)

func TestTheWashFollowsThePrintersOwnCount(t *testing.T) {
	const printer = "printer-1"
	i := slices.IndexFunc(catalog.Kinds, func(k sim.Kind) bool { return k.Control.Name == "printer" })
	r, cell := start(t), simtest.NewRig(t, catalog.Kinds[i:], false)
	m, then := cell.Machine, time.Duration(0)
	m.OnStored = func(e proto.Message) {
		r.Pass(cell.Now - then)
		then = cell.Now
		r.Emit(printer, e)
	}
	// agree compares both the list and the printer with the right count.
	agree := func(want uint64) *taktv1.TaskStatus {
		t.Helper()
		tasks, counters := r.list(printer), m.Controller.Status().GetCounters()
		wash := tasks[slices.IndexFunc(tasks, func(s *taktv1.TaskStatus) bool { return s.GetTask().GetName() == "wash-screen" })]
		own := counters[slices.IndexFunc(counters, func(c *taktv1.Counter) bool { return c.GetName() == "prints_since_wash" })]
		if wash.GetCount() != want || own.GetTotal() != want {
			t.Fatalf("the list has %d and the printer %d, want %d", wash.GetCount(), own.GetTotal(), want)
		}
		return wash
	}
	held := func() {
		cell.RunUntil(3*time.Hour, func() bool { return m.State() == packml.Held })
		cell.Run(time.Second)
	}
	answer := func(sender string, cmd packml.Command) {
		cell.Must(m.Controller.Command(m.Now(), controller.Caller{Sender: sender}, cmd))
		cell.Run(time.Second)
	}
	// The first controller announced its tasks before anybody listened.
	m.Restart()
	cell.Bring(m, packml.Clear)
	cell.Produce()
	held()
	if wash := agree(500); !wash.GetDue() || r.alarms() != nil {
		t.Errorf("it should be due with no second alarm: %v, %v", wash, r.alarms())
	}
	_, err := r.complete(&taktv1.CompleteTaskRequest{Unit: printer, Task: "wash-screen"})
	r.Refused(err, codes.FailedPrecondition, "when the unit raises wash_due or wash_after_stop")
	agree(500)
	answer("first", packml.Stop)
	answer("second", packml.Reset)
	if wash := agree(0); wash.GetDoneBy() != "second" {
		t.Error(wash)
	}

	t.Log("a restart before the next drum makes the printer ask again")
	m.Restart()
	cell.Run(time.Second)
	agree(500)
	for _, cmd := range []packml.Command{packml.Clear, packml.Reset, packml.Start} {
		cell.Bring(m, cmd)
	}
	held()
	answer("third", packml.Unhold)
	cell.Run(time.Minute)
	cell.Bring(m, packml.Stop)
	cell.Run(time.Second)
	since := m.Controller.Status().GetGood() - 500
	if agree(since); since == 0 {
		t.Error("nothing was printed after the wash")
	}

	t.Log("the list follows a new setting at once")
	m.ChangeSettings(setting.Given{Name: "screen.prints_per_wash", Value: 300})
	cell.Run(time.Second)
	if wash := agree(since); wash.GetTask().GetEveryCount() != 300 {
		t.Error(wash)
	}

	r.checkRebuild()
	var got []string
	for _, d := range r.done(&taktv1.ListTasksDoneRequest{Period: &taktv1.Period{From: "2027-01-01"}}).GetDone() {
		got = append(got, d.GetTask()+" "+d.GetSender()+" "+d.GetNote())
	}
	if want := "wash-screen second answered wash_due with Reset, wash-screen third answered wash_due with Unhold"; strings.Join(got, ", ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

// BenchmarkMaintenance times the work for one part in a rebuild, and one poll of the built-in plant's alarms.
func BenchmarkMaintenance(b *testing.B) {
	r := start(b)
	for _, u := range r.Plant.Units {
		kind := catalog.Kinds[slices.IndexFunc(catalog.Kinds, func(k sim.Kind) bool { return k.Control.Name == u.Kind })].Control
		r.Emit(u.Name, controller.New(controller.Config{Name: u.Name, Kind: kind}, new(taktv1.UnitMemory)).Scan(0).Events[0], execute)
	}
	r.Pass(400 * 24 * time.Hour)
	r.alarms()
	b.Run("part", func(b *testing.B) {
		r.Must(r.Peek(b.Context(), func(tx *history.Tx) error {
			var e journal.Entry
			e.Event.Unit, e.Event.Time, e.Event.Data = "printer-1", r.Now(), strokes(1)
			for batch := maintenance.Projection.Begin(tx); b.Loop(); e.Event.Time = e.Event.Time.Add(time.Second) {
				batch.Apply(e)
			}
			return nil
		}))
	})
	b.Run("alarms", func(b *testing.B) {
		for b.Loop() {
			r.Must(r.Peek(b.Context(), func(tx *history.Tx) error {
				r.service().Alarms(tx, r.Now())
				return nil
			}))
		}
	})
}
