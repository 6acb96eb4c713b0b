package controller

import (
	"slices"
	"strings"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/lot"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
)

var (
	lotHeld = &alarm.Def{
		Code: "lot_held", Reaction: alarm.Hold, Loss: alarm.Starved,
		Cause:  "The machine is using a lot that is on hold.",
		Remedy: "Take the material out and name another lot, or have the hold released. Then Unhold.",
	}
	feederLotHeld = &alarm.Def{
		Code: "feeder_lot_held", Reaction: alarm.Suspend, Loss: alarm.Starved, Priority: alarm.Medium,
		Cause:  "The feeder's lot is on hold.",
		Remedy: "Stop the feeder, take the material out and name another lot. If the hold is released, it resumes by itself.",
	}
	orderHeld = &alarm.Def{
		Code: "order_held", Reaction: alarm.Hold, Loss: alarm.Blocked,
		Cause:  "The machine's order is on hold.",
		Remedy: "Pause the order, or have the hold released. Then Unhold.",
	}
)

// TakeRulings tells the unit of the holds and decisions that bear on it. asOf rises with time, so that a caller with an
// old view changes nothing.
func (c *Controller) TakeRulings(now time.Duration, rulings *taktv1.Rulings, asOf uint64) error {
	c.wake(now)
	switch taken := c.memory.GetRulings(); {
	case asOf < taken.GetAsOf() || proto.Equal(rulings, taken.GetRulings()):
		return nil
	case c.logFull():
		return notNow("cannot %s with %d events waiting to be stored: check NATS and its disk space", "take a hold", c.Unstored())
	}
	// A feeder may still hand over a lot that is no longer the one named on it. Nothing tells when all of that lot is
	// out, so the machine holds only once. Its later parts of that lot are held by their records.
	var fed []*taktv1.Lot
	if c.unit.Intake != nil && c.running() {
		fed = c.unit.Intake.Lots()
	}
	before := c.heldAmong(fed)
	c.emit(&taktv1.RulingsTaken{Rulings: rulings, AsOf: asOf})
	if held := c.heldAmong(fed); slices.ContainsFunc(held, func(name string) bool { return !slices.Contains(before, name) }) {
		c.activate(lotHeld, phrase.Literal(strings.Join(held, ", ")))
	}
	return nil
}

func (c *Controller) rulings() *taktv1.Rulings { return c.memory.GetRulings().GetRulings() }

func (c *Controller) isHeld(name string) bool {
	return slices.ContainsFunc(c.rulings().GetHeldLots(), func(held string) bool { return lot.Key(held) == lot.Key(name) })
}

func (c *Controller) heldAmong(lots []*taktv1.Lot) (names []string) {
	for _, l := range lots {
		if c.isHeld(l.GetLot()) {
			names = append(names, l.GetLot())
		}
	}
	return names
}

// noteHeldLots compares the names once, since that is too slow for every scan.
func (c *Controller) noteHeldLots() { c.heldLots = c.heldAmong(c.memory.GetLots()) }

// hasHeldOrder is false once the order is withdrawn, so that its parts in work can be finished and it can be given back.
func (c *Controller) hasHeldOrder() bool {
	return !c.orders.withdrawn && slices.Contains(c.rulings().GetHeldOrders(), c.memory.GetJob().GetOrderId())
}

// clearAnsweredAlarms ends the alarms that would go on asking for what has been done. The machine still waits for Unhold.
func (c *Controller) clearAnsweredAlarms() {
	if len(c.memory.GetAlarms()) == 0 {
		return
	}
	if !c.hasHeldOrder() && !c.logFull() {
		c.clear(orderHeld.Code)
	}
	if !c.awaitsApproval() && !c.logFull() {
		c.clear(firstPiece.Code)
	}
}

// rulingMonitors do nothing in Manual mode, in which people take held material out.
func (c *Controller) rulingMonitors() []alarm.Monitor {
	unlessManual := func(holds func() bool) logic.Condition {
		return logic.Detected(func() bool { return c.Mode() != packml.Manual && holds() })
	}
	lots := alarm.Monitor{
		Alarm: lotHeld, When: unlessManual(func() bool { return c.heldLots != nil }),
		Detail: func() phrase.Text { return phrase.Literal(strings.Join(c.heldLots, ", ")) },
	}
	if c.cfg.Kind.Feeder {
		lots.Alarm = feederLotHeld
		return []alarm.Monitor{lots}
	}
	order := func() string { return c.memory.GetJob().GetOrderId() }
	return []alarm.Monitor{
		lots,
		{
			Alarm: orderHeld, When: unlessManual(c.hasHeldOrder),
			Detail: func() phrase.Text { return phrase.Literal(order()) },
		},
		{
			Alarm: firstPiece, When: unlessManual(c.awaitsApproval),
			Detail: func() phrase.Text { return phrase.Literal(c.memory.GetFirstPiece().GetSerial()) },
		},
	}
}

// corrected adds people's decisions to one of the machine's counts.
func corrected(count uint64, by int64) uint64 { return uint64(max(0, int64(count)+by)) }
