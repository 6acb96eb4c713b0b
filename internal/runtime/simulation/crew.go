package simulation

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/sim"
)

// All of these are made up, to give the reports something to show.
const (
	// orderTime is about how long an order, and a lot, last.
	orderTime = 4 * time.Hour
	// A break comes in the middle of each shift that is long enough.
	breakTime, breakAfter = 20 * time.Minute, 6 * time.Hour
	// A person comes to a unit that needs one within walkTime, and mends a fault within mendTime.
	walkTime, mendTime = 90 * time.Second, 10 * time.Minute
	// calmTime is the longest between two faults.
	calmTime = 4 * time.Hour
)

// crew is the people of one cell in a Past, and its planner.
type crew struct {
	sim.Attendant

	plan     Past
	calendar calendar.Calendar
	now      calendar.Slice
	// comes is when a person gets to the cell; 0 if none is wanted.
	comes        time.Duration
	orders, lots int
	records      []Record
}

func newCrew(c *sim.Cell, plan Past, days calendar.Calendar) *crew {
	w := &crew{Attendant: sim.Attendant{Cell: c}, plan: plan, calendar: days}
	for _, u := range c.Units {
		// Started afresh, so that its very first event is recorded too.
		u.OnStored, u.Log = func(data proto.Message) { w.record(u.Name, data) }, new(taktv1.UnitMemory)
		u.Restart()
	}
	return w
}

func (w *crew) time() time.Time { return w.plan.From.Add(w.Now) }

func (w *crew) record(unit string, data proto.Message) {
	w.records = append(w.records, Record{unit, w.time(), data})
}

func (w *crew) workUntil(end time.Duration) error {
	for ; w.Now < end && w.NoProblems(); w.Tick() {
		if w.Now%sim.LookEvery == 0 {
			w.look()
		}
	}
	if w.Now >= w.plan.For && w.NoProblems() {
		w.leave()
	}
	if problems := w.Problems(); problems != nil {
		return fmt.Errorf("%s failed: %s", w.Machine.Name, problems[0])
	}
	return nil
}

func (w *crew) look() {
	at := w.time()
	if !at.Before(w.now.To) {
		w.changeShift(at)
	}
	if w.Faulted() {
		if w.Now >= w.NextFault {
			w.MendFault()
		}
		return
	}
	w.supply()
	if good := w.Machine.Log.GetGood(); good > w.Good {
		w.Good, w.GoodAt = good, w.Now
	}
	middle, length := w.now.From.Add(w.now.To.Sub(w.now.From)/2), w.now.To.Sub(w.now.From)
	switch {
	case !w.now.Planned:
		w.pause(packml.Stop)
	case length >= breakAfter && !at.Before(middle) && at.Before(middle.Add(breakTime)):
		w.pause(packml.Hold)
	default:
		w.tend()
	}
}

func (w *crew) changeShift(at time.Time) {
	for s := range w.calendar.Slices(at, at.Add(48*time.Hour)) {
		w.now = s
		break
	}
	if w.now.Shift != "" {
		w.record(plant.LineName, &taktv1.OperatorChanged{Unit: w.Machine.Name, Operator: sim.Operator.Sender, Sender: sim.Operator.Sender})
	}
}

func (w *crew) pause(how packml.Command) {
	w.GoodAt = w.Now
	if w.Machine.State().Allows(how) {
		_ = w.Machine.Command(how) // It is tried again at the next look.
	}
}

func (w *crew) tend() {
	wanted := slices.ContainsFunc(w.Units, func(u *sim.Unit) bool { s := u.State(); return s != packml.Suspended && s.Forward() != 0 })
	switch {
	case w.Now-w.GoodAt > sim.HangTime+walkTime:
		w.AddProblem("no good part for %s with no fault present", sim.HangTime+walkTime)
	case wanted && w.comes == 0:
		w.comes = w.Now + w.RandomTime(walkTime)
	case wanted && w.Now >= w.comes:
		w.Attend()
	case w.GoodAt != w.Now || wanted:
		// Production has not resumed yet.
	case w.comes != 0 || !w.plan.Faults:
		w.comes = 0
	case w.NextFault == 0:
		w.NextFault = w.Now + w.RandomTime(calmTime)
	}
	if w.NextFault != 0 && w.Now >= w.NextFault {
		w.ToggleFault()
		w.NextFault = w.Now + w.RandomTime(mendTime)
	}
}

// supply gives the machine its next order with new lots, and names the lot that follows one which has run out.
func (w *crew) supply() {
	m := w.Machine
	fresh := m.Log.GetJob() == nil && m.Controller.Unstored() == 0
	for _, u := range w.Units {
		materials := u.Kind.Consumables
		if u != m || w.Feeder == nil {
			materials = slices.Concat(u.Kind.Materials, materials)
		}
		for _, material := range materials {
			if fresh || u.Controller.Unstored() == 0 && slices.ContainsFunc(u.Log.GetLots(), unnamed(material)) {
				w.lots++
				lot := strings.ToUpper(fmt.Sprintf("sim-%s-%s-%04d", m.Name, material, w.lots))
				w.check(u.Controller.LoadLot(u.Now(), sim.Operator, material, lot))
			}
		}
	}
	if fresh {
		w.orders++
		r := m.Kind.Recipes[0]
		added := &taktv1.OrderAdded{
			OrderId: fmt.Sprintf("sim-%s-%04d", m.Name, w.orders), Machine: m.Name, Recipe: r.Name(), Priority: order.NormalPriority,
			Quantity: uint32(orderTime.Seconds()/max(recipe.CycleS(r), 1)/10+1) * 10, Sender: "simulated planner",
		}
		w.record(plant.LineName, added)
		w.check(w.Assign(&taktv1.OrderAssigned{OrderId: added.OrderId, Recipe: added.Recipe, Quantity: added.Quantity}))
	}
}

func (w *crew) check(err error) {
	if err != nil {
		w.AddProblem("%v", err)
	}
}

// leave shuts the cell down in good order.
func (w *crew) leave() {
	w.Finish()
	for _, u := range w.Units {
		u.Controller.BeginShutdown(u.Now())
	}
	w.RunUntil(time.Minute, func() bool {
		return !slices.ContainsFunc(w.Units, func(u *sim.Unit) bool { return u.State() != packml.Stopped && u.State() != packml.Aborted })
	})
	for _, u := range w.Units {
		u.Release()
	}
}

func unnamed(material string) func(*taktv1.Lot) bool {
	return func(l *taktv1.Lot) bool { return l.GetMaterial() == material && l.GetLot() == control.UnnamedLot }
}
