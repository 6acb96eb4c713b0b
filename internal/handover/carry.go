package handover

import (
	"time"

	"github.com/taktworks/takt/internal/carry"
)

// An heir keeps the epoch and the counter of the end that it inherits, so the other end sees no change.
func (l *link) carry(b carry.Bundle) {
	b.Bool("changed", &l.changed)
	carry.Int(b, "now", &l.now)
	carry.Int(b, "sent_at", &l.sentAt)
	carry.Int(b, "heard_epoch", &l.heard.Epoch)
	carry.Int(b, "heard_counter", &l.heard.Counter)
	carry.Int(b, "heard_at", &l.heardAt)
}

// Carry names the whole state of a machine's end.
func (in *Intake) Carry(b carry.Bundle) {
	fed := in.fed
	if b.Bool("fed", &fed); fed != in.fed {
		b.Fail("the plant files disagree on whether the machine has a feeder")
	}
	in.carry(b)
	b.Message("demand", &in.demand)
	b.Bool("asked", &in.asked)
	b.Bool("asking", &in.asking)
	b.Bool("certain", &in.certain)
	carry.Int(b, "availability", &in.availability)
	carry.Int(b, "closed", &in.closed)
	carry.Int(b, "released", &in.released)
	carry.Int(b, "taken", &in.taken)
	carry.Int(b, "let_go", &in.letGo)
	carry.Int(b, "last_relay", &in.lastRelay)
	carry.Messages(b, "lots", &in.lots)
	carry.Messages(b, "measured", &in.measured)
	carry.List(b, "relays", &in.relayedAt, func(b carry.Bundle, at *time.Duration) { carry.Int(b, "at", at) })
}

// Carry names the whole state of a feeder's end.
func (o *Outlet) Carry(b carry.Bundle) {
	o.carry(b)
	b.Message("supply", &o.supply)
	b.Bool("wanted", &o.wanted)
	b.Optional().Bool("no_order", &o.noOrder)
	carry.Int(b, "transfer", &o.transfer)
	carry.Int(b, "needed", &o.needed)
	carry.Int(b, "revision", &o.revision)
	carry.Messages(b, "settings", &o.settings)
	carry.Messages(b, "commands", &o.commands)
}
