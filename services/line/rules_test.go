package line

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/history/historytest"
)

var testMachines = []string{"punch-1", "coiler-1"}

// anyEvent makes an event of three bytes, with no regard for what came before.
func anyEvent(kind, which, value byte) (unit string, data proto.Message) {
	id, machine, importID := fmt.Sprint("o", which%16), testMachines[which/16%2], fmt.Sprint("i", which/128)
	n := []uint32{0, 1, 2, 50, 100, math.MaxUint32}[value%6]
	seconds := []float64{0, 7, -1, 1e300, math.NaN(), math.Inf(1), math.Inf(-1)}[value%7]
	text := []string{"", "2027-01-25", "r", "\x00'\"", "ord-99999999999999999999"}[value%5]
	own := []proto.Message{
		&taktv1.OrderAdded{OrderId: id, Machine: machine, Recipe: "r", Quantity: n, Priority: n, Due: text, RequestId: text},
		&taktv1.OrderAdded{OrderId: id, Machine: machine, Recipe: text, Quantity: 2, RecipeVersion: n, ImportId: importID, ImportSize: n},
		&taktv1.OrderAdded{OrderId: text, Machine: text, Customer: text},
		&taktv1.OrderImported{ImportId: importID, Orders: n},
		&taktv1.ImportAbandoned{ImportId: importID},
		&taktv1.OrderChanged{OrderId: id, Priority: n, Due: text, RequestId: text},
		&taktv1.OrderPaused{OrderId: id, RequestId: text},
		&taktv1.OrderResumed{OrderId: id},
		&taktv1.OrderCancelled{OrderId: id},
		&taktv1.OrderRefused{OrderId: id, Reason: text},
		&taktv1.RecipeStored{Name: "r", Version: n, CycleS: seconds},
		&taktv1.RecordsLost{ResumeAt: uint64(value)},
		&taktv1.OrderChanged{OrderId: id, Quantity: n, Machine: machine},
		&taktv1.HoldPlaced{OrderId: id}, &taktv1.HoldReleased{Hold: uint64(n)},
		&taktv1.OrderMoved{OrderId: id, Before: fmt.Sprint("o", value%16), RequestId: text},
		&taktv1.PartDecided{Decision: taktv1.Decision(value % 5), Parts: []*taktv1.PartRange{{OrderId: id, Count: n, Result: taktv1.Result(which % 4), Decision: taktv1.Decision(value % 5)}}},
		&taktv1.OrderCompleted{OrderId: id},
	}
	machines := []proto.Message{
		&taktv1.ControllerAcquired{Recipes: []string{"r", text}, CycleS: []float64{seconds}},
		&taktv1.OrderAssigned{OrderId: id, Recipe: "r", RecipeVersion: n, RecipeFile: text, CycleS: seconds},
		&taktv1.PartStarted{OrderId: id},
		&taktv1.PartFinished{OrderId: id, Recipe: "r", Result: taktv1.Result(value % 5)},
		&taktv1.OrderReturned{OrderId: id, Good: n},
		&taktv1.OrderCompleted{OrderId: id, Good: n},
	}
	i := int(kind) % (len(own) + len(machines))
	if i < len(own) {
		return "line", own[i]
	}
	return machine, machines[i-len(own)]
}

// checkSchedule fails unless each open order is in the one place from which it can go on, and every list can be made.
func checkSchedule(t *testing.T, sc *schedule) {
	t.Helper()
	inState := map[taktv1.OrderState]int{}
	for _, o := range sc.byID {
		inState[o.state]++
		m := sc.machine(o.machine)
		if slices.Contains(m.queue, o) != (o.state == queued) || slices.Contains(m.paused, o) != (o.state == paused) ||
			o.withMachine != sc.alsoElsewhere("line", o.id) || o.live() && o.withMachine == (o.state == queued) {
			t.Fatalf("%+v is out of place, and its machine has %+v", o, sc.Assigned[o.machine])
		}
	}
	if diff := cmp.Diff(inState, sc.InState, cmpopts.IgnoreMapEntries(func(_ taktv1.OrderState, n int) bool { return n == 0 })); diff != "" {
		t.Fatal(diff)
	}
	for _, name := range testMachines {
		m, e := sc.machine(name), sc.instruction(name, "")
		free := slices.ContainsFunc(m.queue, func(o *entry) bool { return !sc.isHeld(o) })
		if !slices.IsSortedFunc(m.queue, rank) || (e.offer != nil) != free && (e.withdraw == nil || !e.offer.GetAhead()) {
			t.Fatalf("%s is offered %v", name, e.offer)
		}
	}
	if all, _ := sc.between(0, sc.Orders, new(lookup)); len(sc.forecast(all, workdays, fromFriday)) != sc.Orders {
		t.Fatalf("%d of %d orders are listed", len(all), sc.Orders)
	}
}

func randomBytes(seed uint64, n int) []byte {
	random, data := rand.New(rand.NewPCG(seed, 1)), make([]byte, n)
	for i := range data {
		data[i] = byte(random.Uint32())
	}
	return data
}

func FuzzAnyEventsLeaveEveryOrderAWayOn(f *testing.F) {
	for seed := range uint64(40) {
		f.Add(randomBytes(seed, 600))
	}
	f.Fuzz(func(t *testing.T, script []byte) {
		sc := newSchedule()
		for i := 0; i+2 < min(len(script), 3*recentItems); i += 3 {
			unit, data := anyEvent(script[i], script[i+1], script[i+2])
			sc.tell(unit, time.Duration(script[i+2])*2*time.Second, data)
			checkSchedule(t, sc)
		}
	})
}

func TestTheHistoryAgreesWithMemoryWhateverTheEvents(t *testing.T) {
	await.Long(t)
	for seed := range uint64(4) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			r, sc := historytest.Start(t, nil, orderTables), newSchedule()
			for script := range slices.Chunk(randomBytes(seed, 600), 60) {
				for bytes := range slices.Chunk(script, 3) {
					r.Pass(time.Duration(bytes[2]) * time.Second / 4)
					r.Emit(anyEvent(bytes[0], bytes[1], bytes[2]))
				}
				r.Must(r.Journal.Replay(t.Context(), "", sc.read, func(e journal.Entry) error {
					sc.apply(e)
					return nil
				}))
				r.Must(r.Read(t.Context(), func(*history.Tx) error { return nil }))
				recalled, err := loadSchedule(t.Context(), r.History)
				r.Must(err)
				checkSchedule(t, recalled)
				all := cmp.AllowUnexported(entry{}, progress{}, changeRequest{}, terms{}, place{})
				if diff := cmp.Diff(sc.byID, recalled.byID, all) + cmp.Diff(sc.changes, recalled.changes, all) + cmp.Diff(sc.summary, recalled.summary); diff != "" {
					t.Fatal(diff)
				}
			}
		})
	}
}

func TestMemoryHoldsOnlyOpenAndRecentOrders(t *testing.T) {
	sc := newSchedule()
	sc.tell("line", 0, &taktv1.OrderAdded{OrderId: "open", Machine: "m"})
	sc.tell("line", 0, &taktv1.OrderAdded{OrderId: "0", Machine: "m", ImportId: "slow"})
	for i := range 5000 {
		id := fmt.Sprint(i)
		sc.tell("line", 0, &taktv1.OrderAdded{OrderId: id, RequestId: id, Machine: "m"})
		sc.tell("line", 0, &taktv1.OrderCancelled{OrderId: id, RequestId: id})
	}
	// Its one order was added by another way, and has ended and left memory since.
	sc.tell("line", 0, &taktv1.OrderImported{ImportId: "slow"})
	got := []int{len(sc.byID), len(sc.byIndex), len(sc.byRequest), len(sc.changes), len(sc.staged), len(sc.machine("m").queue)}
	if want := []int{recentItems + 1, recentItems + 1, recentItems, recentItems, 0, 1}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestOpenOrdersAreLimited(t *testing.T) {
	sc := newSchedule()
	sc.tell("line", 0, &taktv1.OrderAdded{OrderId: "paused"})
	sc.tell("line", 0, &taktv1.OrderPaused{OrderId: "paused"})
	sc.tell("line", 0, &taktv1.OrderAdded{OrderId: "ended"})
	sc.tell("line", 0, &taktv1.OrderCancelled{OrderId: "ended"})
	sc.tell("line", 0, &taktv1.OrderAdded{OrderId: "staged", ImportId: "i"})
	if fits, over := sc.checkRoom(order.MaxOpen-2), sc.checkRoom(order.MaxOpen-1); fits != nil || status.Code(over) != codes.ResourceExhausted {
		t.Errorf("got %v, and with one more %v", fits, over)
	}
}

func TestAnOrderWhoseEventsAreMissingIsNotMadeTwice(t *testing.T) {
	sc := newSchedule()
	for _, id := range []string{"end lost", "start lost", "c"} {
		sc.tell("line", 0, &taktv1.OrderAdded{OrderId: id, Machine: "m", Quantity: 5})
	}
	sc.tell("m", 0, &taktv1.OrderAssigned{OrderId: "end lost"})
	sc.tell("m", 0, &taktv1.OrderCompleted{OrderId: "start lost", Good: 5})
	if first, second, e := sc.byID["end lost"], sc.byID["start lost"], sc.instruction("m", ""); first.state != paused || second.state != completed || e.offer.OrderId != "c" || e.offer.Ahead {
		t.Errorf("the orders are %v and %v, and the machine is offered %v", first.state, second.state, e.offer)
	}
}

func TestAHistoryThatIsBehindIsNotBelieved(t *testing.T) {
	r := historytest.Start(t, nil, orderTables)
	sr := &scheduler{history: r.History}
	_, err := sr.readLookup(t.Context(), r.Emit("line", &taktv1.OrderAdded{OrderId: "a"})+1, readID("b"))
	r.Refused(err, codes.Unavailable, "being rebuilt")
}
