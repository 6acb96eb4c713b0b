package controller

import (
	"cmp"
	"fmt"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/retain"
)

// CanSwitchOver reports whether the unit's program declares the state to retain in a switchover.
func (c *Controller) CanSwitchOver() bool { return c.program.Retain != nil }

// PrepareSwitchover keeps the controller from beginning another cycle or, with prepare false, allows it again. The
// PackML state does not change.
func (c *Controller) PrepareSwitchover(prepare bool) {
	c.wake(0)
	c.switchingOver = prepare
}

// ReadyForSwitchover reports whether a standby can take over now: no chart or jog is running, every event is
// stored, and every change of an output is confirmed.
func (c *Controller) ReadyForSwitchover() bool {
	return c.switchingOver && c.betweenCycles() && c.Unstored() == 0
}

func (c *Controller) betweenCycles() bool {
	return !c.State().Acting() && !c.cycle.Running() && c.operator.jog == nil && c.unit.Terminals.Settled()
}

// SaveState packs the controller's state, apart from its memory. The controller must be ReadyForSwitchover.
// SaveState changes nothing, so the controller can continue if no standby takes over. If a standby may have taken
// over, the controller must never be scanned again.
func (c *Controller) SaveState() (retain.Values, error) { return retain.Pack(c.retain) }

// Restore returns a controller that continues from another's saved state, with the same clock and outputs.
// Unlike one from New, it may act before its first event is stored: nobody else can have its epoch.
func Restore(cfg Config, memory *taktv1.UnitMemory, now time.Duration, values retain.Values) (*Controller, error) {
	c := build(cfg, memory, memory.GetEpoch()+1)
	c.now, c.schedule.scannedAt = now, now
	if !c.CanSwitchOver() {
		return nil, fmt.Errorf("a %s cannot carry on from another controller", cfg.Kind.Name)
	}
	c.reloadRecipe()
	err := retain.Unpack(values, c.retain)
	if c.memory.GetJob() != nil {
		err = cmp.Or(c.orders.unusable, err)
	}
	if err != nil {
		return nil, fmt.Errorf("this version cannot carry on from that state: %w", err)
	}
	c.edge.sent.CopyFrom(c.unit.Out)
	c.acquire(memory.GetEpoch()+1, true)
	return c, nil
}

func (c *Controller) retain(b retain.Bundle) {
	b.Bool("live", &c.live)
	b.Bool("homing", &c.homing)
	b.Bool("finishing", &c.finishing)
	b.Bool("resumes", &c.resumes)
	b.Bool("single_step", &c.cycle.SingleStep)
	retain.Int(b, "entered_at", &c.enteredAt)
	for _, n := range c.counters {
		retain.Int(b.In("counter").Optional(), n.GetName(), &n.Total)
	}
	c.edge.retain(b.In("edge"))
	c.alarms.retain(b.In("alarms"))
	c.operator.retain(b.In("operator"))
	c.retainOrders(b.In("orders"))
	c.unit.Retain(b)
	c.contacts.Retain(b.In("contacts").Optional())
	c.retainExtras(b.In("extras").Optional())
	retain.Int(b.Optional(), "cycles", &c.timing.cycles)
	c.retainStrokes(b.In("strokes").Optional())
	if c.unit.Outlet != nil {
		c.unit.Outlet.Retain(b.In("outlet"))
	} else {
		c.unit.Intake.Retain(b.In("intake"))
	}
	if c.isMonitored() {
		c.monitored.retain(b.In("monitored"))
	}
	if c.program.Retain != nil {
		c.program.Retain(b.In(c.cfg.Kind.Name))
	}
}

func (e *edge) retain(b retain.Bundle) {
	b.Bool("seen", &e.seen)
	b.Bool("good", &e.good)
	b.Bool("armed", &e.armed)
	b.Text("bad", &e.bad)
	retain.Int(b, "heard_at", &e.heardAt)
	retain.Int(b, "sent_at", &e.sentAt)
}

func (a *alarms) retain(b retain.Bundle) {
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

func (o *operator) retain(b retain.Bundle) {
	b.Bool("dry", &o.dry)
	retain.Int(b, "run", &o.run)
	retain.Int(b, "run_at", &o.runAt)
}

func (c *Controller) retainOrders(b retain.Bundle) {
	o := &c.orders
	b.Bool("made_one", &o.madeOne)
	b.Bool("promised", &o.nextQueued)
	b.Optional().Bool("withdrawn", &o.withdrawn)
	retain.Int(b, "held_at", &o.heldAt)
	retain.Int(b, "supplied_at", &o.suppliedAt)
}
