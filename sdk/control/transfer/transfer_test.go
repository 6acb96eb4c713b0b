package transfer_test

import (
	"fmt"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"
	"pgregory.net/rapid"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

const tick = 100 * time.Millisecond

// world is the two ends, a network that can deliver any message that was ever sent at any
// time, and one place that holds one part.
type world struct {
	t   *rapid.T
	now time.Duration

	intake   *transfer.Intake
	outlet   *transfer.Outlet
	demands  []*taktv1.Demand
	supplies []*taktv1.Supply

	// What the two logs hold.
	machineEpoch, feederEpoch uint32
	taken                     uint64
	lastRelease               *taktv1.MaterialReleased

	// part is the transfer that brought the part in the loading place, or 0.
	part        uint64
	wants       bool
	left, begun int
}

func (w *world) restartMachine() {
	w.machineEpoch++
	w.intake = transfer.NewIntake(true, w.machineEpoch, w.taken)
}

func (w *world) restartFeeder() {
	w.feederEpoch++
	w.outlet = transfer.NewOutlet(w.feederEpoch, w.lastRelease)
}

func (w *world) scan(feederMoves bool) {
	w.now += tick
	w.intake.Begin(w.now)
	if w.part == 0 && w.wants {
		w.intake.Ask()
	} else if w.part != 0 && !w.intake.Pending() {
		taken := w.intake.Take()
		transfer, lots := taken.GetTransfer(), taken.GetLots()
		if transfer != w.part || len(lots) != 1 || lots[0].GetLot() != fmt.Sprint(w.part) {
			w.t.Fatalf("the part of hand-over %d was taken as %d, of lots %v", w.part, transfer, lots)
		}
		w.taken, w.part = transfer, 0
		w.begun++
	}
	if d := w.intake.End(nil, 0); d != nil {
		w.demands = append(w.demands, proto.CloneOf(d))
	}

	w.outlet.Begin(w.now)
	if w.outlet.Wanted() {
		lot := new(taktv1.Lot)
		w.lastRelease = &taktv1.MaterialReleased{Lots: []*taktv1.Lot{lot}}
		w.outlet.Release(w.lastRelease)
		lot.Lot = fmt.Sprint(w.lastRelease.GetTransfer())
	} else if w.outlet.Busy() && feederMoves {
		if w.part != 0 || w.intake.NoneInTransit() {
			w.t.Fatalf("a part was let go with part %d in place, and the machine free to move: %t", w.part, w.intake.NoneInTransit())
		}
		w.part = w.lastRelease.GetTransfer()
		w.left++
		w.outlet.Close(true)
	}
	if s := w.outlet.End(taktv1.Availability_AVAILABILITY_READY); s != nil {
		w.supplies = append(w.supplies, proto.CloneOf(s))
	}
}

// deliver hands each end the message that was sent so many messages ago.
func (w *world) deliver(demandAge, supplyAge int) {
	if i := len(w.demands) - 1 - demandAge; i >= 0 {
		w.outlet.Hear(w.now, w.demands[i])
	}
	if i := len(w.supplies) - 1 - supplyAge; i >= 0 {
		w.intake.Hear(w.now, w.supplies[i])
	}
}

func TestNoPartIsLostOrDoubled(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		w := &world{t: t, wants: true}
		w.restartMachine()
		w.restartFeeder()
		for range rapid.IntRange(50, 400).Draw(t, "scans") {
			switch rapid.IntRange(0, 40).Draw(t, "trouble") {
			case 37:
				w.wants = !w.wants
			case 38:
				w.outlet.Close(false)
			case 39:
				w.restartMachine()
			case 40:
				w.restartFeeder()
			}
			w.scan(rapid.Bool().Draw(t, "the feeder moves"))
			w.deliver(rapid.IntRange(0, 30).Draw(t, "demand's age"), rapid.IntRange(0, 30).Draw(t, "supply's age"))
		}
		calm := func(wants bool) {
			w.wants = wants
			for range 100 {
				w.scan(true)
				w.deliver(0, 0)
			}
		}
		before := w.begun
		calm(true)
		calm(false)
		if w.begun != w.left || w.begun <= before+1 {
			t.Fatalf("%d parts left the feeder and %d were begun, %d of them before the trouble ended", w.left, w.begun, before)
		}
	})
}

func TestMain(m *testing.M) { simtest.Main(m) }
