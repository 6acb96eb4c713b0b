package controller

import (
	"fmt"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/retain"
)

// CanBequeath reports whether the kind of unit says how to carry its state to an heir.
func (c *Controller) CanBequeath() bool { return c.program.Carry != nil }

// Park keeps the controller from beginning another cycle, or lets it again. The state does not change.
func (c *Controller) Park(park bool) { c.parking = park }

// Parked reports whether the controller can be bequeathed: no chart or jog is running, every event is stored,
// and every change of an output is confirmed.
func (c *Controller) Parked() bool {
	return c.parking && !c.State().Acting() && !c.cycle.Running() && c.operator.jog == nil && c.Unstored() == 0 && c.unit.Terminals.Settled()
}

// Bequeath packs all that a Parked controller knows besides its memory. It changes nothing, so the
// controller can go on if nobody inherits. Once somebody may have, it must never be scanned again.
func (c *Controller) Bequeath() (retain.Values, error) { return retain.Pack(c.carry) }

// Inherit returns the controller that carries on from another, with the same clock, state and outputs.
// Unlike one from New, it may act before its first event is stored: nobody else can have its epoch.
func Inherit(cfg Config, memory *taktv1.UnitMemory, now time.Duration, values retain.Values) (*Controller, error) {
	c := build(cfg, memory, memory.GetEpoch()+1)
	c.now = now
	if !c.CanBequeath() {
		return nil, fmt.Errorf("a %s cannot carry on from another controller", cfg.Kind.Name)
	}
	if err := retain.Unpack(values, c.carry); err != nil {
		return nil, fmt.Errorf("this version cannot carry on from that state: %w", err)
	}
	c.edge.sent.CopyFrom(c.unit.Out)
	c.acquire(memory.GetEpoch()+1, true)
	return c, nil
}

func (c *Controller) carry(b retain.Bundle) {
	b.Bool("live", &c.live)
	b.Bool("homing", &c.homing)
	b.Bool("finishing", &c.finishing)
	b.Bool("resumes", &c.resumes)
	b.Bool("single_step", &c.cycle.SingleStep)
	retain.Int(b, "entered_at", &c.enteredAt)
	for _, n := range c.counters {
		retain.Int(b.In("counter").Optional(), n.GetName(), &n.Total)
	}
	c.edge.carry(b.In("edge"))
	c.alarms.carry(b.In("alarms"))
	c.operator.carry(b.In("operator"))
	c.carryOrders(b.In("orders"))
	c.unit.Carry(b)
	c.carryStrokes(b.In("strokes").Optional())
	if c.unit.Outlet != nil {
		c.unit.Outlet.Carry(b.In("outlet"))
	} else {
		c.unit.Intake.Carry(b.In("intake"))
	}
	c.program.Carry(b.In(c.cfg.Kind.Name))
}

func (e *edge) carry(b retain.Bundle) {
	b.Bool("seen", &e.seen)
	b.Bool("good", &e.good)
	b.Bool("armed", &e.armed)
	b.Text("bad", &e.bad)
	retain.Int(b, "heard_at", &e.heardAt)
	retain.Int(b, "sent_at", &e.sentAt)
}

func (a *alarms) carry(b retain.Bundle) {
	b.Bool("missing", &a.missing)
	b.Bool("starved", &a.starved)
	for _, list := range [][]watch{a.core, a.machine} {
		for i := range list {
			// A monitor that is new in this version starts afresh.
			w := &list[i]
			b := b.In(w.Alarm.Code).Optional()
			b.Bool("holds", &w.holds)
			b.Bool("tripped", &w.tripped)
			retain.Int(b, "since", &w.since)
		}
	}
}

func (o *operator) carry(b retain.Bundle) {
	b.Bool("dry", &o.dry)
	retain.Int(b, "run", &o.run)
	retain.Int(b, "run_at", &o.runAt)
}

func (c *Controller) carryOrders(b retain.Bundle) {
	o := &c.orders
	if b.Unpacking() {
		if c.recallRecipe(); o.unusable != nil && c.memory.GetJob() != nil {
			b.Fail("%w", o.unusable)
		}
	}
	b.Bool("made_one", &o.madeOne)
	b.Bool("promised", &o.promised)
	b.Optional().Bool("withdrawn", &o.withdrawn)
	retain.Int(b, "held_at", &o.heldAt)
	retain.Int(b, "supplied_at", &o.suppliedAt)
}
