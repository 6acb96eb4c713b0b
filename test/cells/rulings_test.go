package cells

import (
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

// ruledCell is a cell whose units are told of holds and decisions, as the line service would.
type ruledCell struct {
	*simtest.Rig

	asOf uint64
}

func eachRuledCell(t *testing.T, in kind.Inspection, test func(*testing.T, *ruledCell)) {
	for _, k := range catalog.Kinds.Controlled() {
		if !k.Control.Feeder {
			t.Run(k.Control.Name, func(t *testing.T) {
				t.Parallel()
				test(t, &ruledCell{Rig: simtest.NewRig(t, catalog.Kinds.Cell(k.Control.Name), false, func(s *sim.CellSpec) { s.Machine.Inspection = in })})
			})
		}
	}
}

func (r *ruledCell) tell(rulings *taktv1.Rulings) {
	r.asOf++
	for _, u := range r.Units {
		r.Must(u.Controller.TakeRulings(u.Now(), rulings, r.asOf))
	}
}

// awaitHeld waits for the machine to be Held with an alarm, and wants it to start no part for a minute.
func (r *ruledCell) awaitHeld(code string) {
	r.T.Helper()
	r.Until("the alarm "+code, func() bool { return r.Machine.State() == packml.Held && simtest.Alarm(r.Machine, code) != nil })
	r.startsNothing()
}

func (r *ruledCell) startsNothing() {
	r.T.Helper()
	started := r.Machine.Log.GetStarted()
	if r.Run(time.Minute); r.Machine.Log.GetStarted() != started || r.Machine.Log.GetSuspect() > 0 {
		r.Fail("it went on from part %d to %d, and has %d suspect", started, r.Machine.Log.GetStarted(), r.Machine.Log.GetSuspect())
	}
}

func TestAHeldLotStopsItsMachineAndCannotBeLoaded(t *testing.T) {
	eachRuledCell(t, kind.Inspection{}, func(t *testing.T, r *ruledCell) {
		source := r.Units[0]
		load := func(lot string) error {
			return source.Controller.LoadLot(source.Now(), sim.Operator, source.Controller.Config().Materials()[0], lot)
		}
		r.Must(load("Heat 7"))
		r.Produce()
		r.Recover()
		r.tell(&taktv1.Rulings{HeldLots: []string{"HEAT  7"}})
		r.awaitHeld("lot_held")
		must.Refuse(t, load("heat 7 "), "is on hold")

		// Neither an old view of the holds nor a switchover lifts it.
		r.Must(source.Controller.TakeRulings(source.Now(), nil, 0))
		source.SwitchOver()
		r.Must(r.Machine.Command(packml.Unhold))
		r.Run(time.Minute)
		r.startsNothing()
		r.Must(load("Heat 8"))
		r.Recover()
	})
}

func TestAHeldOrderIsNotBegunEvenAfterARestart(t *testing.T) {
	r := &ruledCell{Rig: punchRig(t)}
	r.Must(r.Assign(&taktv1.OrderAssigned{OrderId: "A", Recipe: "rim-15", Quantity: 9}))
	r.tell(&taktv1.Rulings{HeldOrders: []string{"A"}})
	r.Run(time.Second)
	r.Machine.Kill()
	r.Machine.Restart()
	r.Bring(r.Machine, packml.Clear)
	r.Bring(r.Machine, packml.Reset)
	r.Must(r.Machine.Command(packml.Start))
	if r.awaitHeld("order_held"); r.Machine.Log.GetStarted() > 0 {
		t.Error("it began the order")
	}
	r.tell(&taktv1.Rulings{Good: 5, Reject: -1})
	r.startsNothing()
	if s := r.Machine.Controller.Status(); s.GetGood() != 5 || s.GetReject() != 0 {
		t.Errorf("its counts do not follow the decisions: %v", s)
	}
	r.Recover()
}

func TestAHeldOrderThatIsPausedIsGivenBack(t *testing.T) {
	eachRuledCell(t, kind.Inspection{}, func(_ *testing.T, r *ruledCell) {
		m := r.Machine
		r.Produce()
		r.Recover()
		r.Run(time.Second)
		r.tell(&taktv1.Rulings{HeldOrders: []string{m.Log.GetJob().GetOrderId()}})
		r.awaitHeld("order_held")
		r.Must(m.Controller.Withdraw(m.Now(), m.Log.GetAssignments()))
		r.Run(time.Second)
		r.Must(m.Command(packml.Unhold))
		r.Until("the order to be given back", func() bool { return m.Log.GetJob() == nil })
		r.startsNothing()
	})
}

func TestAChangeOfRecipeWaitsForItsChangeoverAndItsFirstPiece(t *testing.T) {
	eachRuledCell(t, kind.Inspection{ConfirmChangeover: true, ApproveFirstPiece: true}, func(_ *testing.T, r *ruledCell) {
		m, recipe := r.Machine, r.Machine.Kind.Recipes[0].Name()
		r.Must(r.Order(recipe, 3))
		r.Bring(m, packml.Reset)
		r.Must(m.Command(packml.Start))
		r.awaitHeld("changeover_due")
		for made, decision := range []taktv1.Decision{taktv1.Decision_DECISION_SCRAP, taktv1.Decision_DECISION_ACCEPT} {
			r.Must(m.Command(packml.Unhold))
			r.awaitHeld("first_piece")
			r.Must(m.Command(packml.Unhold))
			r.awaitHeld("first_piece")
			if m.Log.GetGood() != uint64(made+1) || len(m.Log.GetInWork()) > 0 {
				r.Fail("it has %d good parts, and %v in work", m.Log.GetGood(), m.Log.GetInWork())
			}
			r.tell(&taktv1.Rulings{FirstPiece: simtest.Alarm(m, "first_piece").GetDetail(), FirstPieceDecision: decision})
			if r.startsNothing(); simtest.Alarm(m, "first_piece") != nil {
				r.Fail("it still asks for approval")
			}
		}
		r.Must(m.Command(packml.Unhold))
		r.Until("the order's end", func() bool { return m.Log.GetJob() == nil })
		// The same recipe needs neither again.
		r.Must(r.Order(recipe, 2))
		r.Until("the next order's end", func() bool { return m.Log.GetGood() == 5 })
	})
}

func TestAMachineSaysThatItsFeederIsInManual(t *testing.T) {
	r := punchRig(t)
	feeder := r.Units[0]
	r.Must(feeder.Controller.SetMode(feeder.Now(), sim.Operator, packml.Manual))
	r.Bring(feeder, packml.Reset)
	r.Bring(feeder, packml.Start)
	r.Produce()
	r.Until("the alarm", func() bool { return simtest.Alarm(r.Machine, "feeder_manual") != nil })
}

func TestOneStationHoldsAJogAtATime(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	r.Must(m.Controller.SetMode(m.Now(), sim.Operator, packml.Manual))
	r.Bring(m, packml.Reset)
	near, far := controller.Caller{Sender: "panel", Station: "1"}, controller.Caller{Sender: "panel", Station: "2"}
	r.Must(m.Controller.Jog(m.Now(), near, "cradle.tilt"))
	for _, motion := range []string{"cradle.tilt", "cradle.return"} {
		must.Refuse(t, m.Controller.Jog(m.Now(), far, motion), "panel is jogging")
	}
	r.Must(m.Controller.Jog(m.Now(), far, ""))
	if r.Run(200 * time.Millisecond); !m.Twin.Moving() {
		t.Error("another station ended the jog")
	}
	r.Run(controller.JogTime)
	r.Must(m.Controller.Jog(m.Now(), far, "cradle.return"))
}
