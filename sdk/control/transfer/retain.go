package transfer

import (
	"time"

	"github.com/taktworks/takt/sdk/retain"
)

// retain names the link's state. A standby keeps the epoch and the counter of the end that it takes over, so the
// other end sees no change.
func (l *link) retain(b retain.Bundle) {
	b.Bool("changed", &l.changed)
	retain.Int(b, "now", &l.now)
	retain.Int(b, "sent_at", &l.sentAt)
	retain.Int(b, "heard_epoch", &l.heard.Epoch)
	retain.Int(b, "heard_counter", &l.heard.Counter)
	retain.Int(b, "heard_at", &l.heardAt)
}

// Retain names the whole state of a machine's end.
func (in *Intake) Retain(b retain.Bundle) {
	fed := in.fed
	b.Bool("fed", &fed)
	if fed != in.fed {
		b.Fail("the plant files disagree on whether the machine has a feeder")
	}
	in.retain(b)
	b.Message("demand", &in.demand)
	b.Bool("asked", &in.asked)
	b.Bool("asking", &in.asking)
	b.Bool("certain", &in.certain)
	retain.Int(b, "availability", &in.availability)
	retain.Int(b, "closed", &in.closed)
	retain.Int(b, "released", &in.released)
	retain.Int(b, "taken", &in.taken)
	retain.Int(b, "let_go", &in.releasedAt)
	retain.Int(b, "last_relay", &in.lastRelay)
	retain.Messages(b, "lots", &in.lots)
	retain.Messages(b, "measured", &in.measured)
	retain.List(b, "relays", &in.relayedAt, func(b retain.Bundle, at *time.Duration) { retain.Int(b, "at", at) })
}

// Retain names the whole state of a feeder's end.
func (o *Outlet) Retain(b retain.Bundle) {
	o.retain(b)
	b.Message("supply", &o.supply)
	b.Bool("wanted", &o.wanted)
	b.Optional().Bool("no_order", &o.noOrder)
	retain.Int(b, "transfer", &o.transfer)
	retain.Int(b, "needed", &o.needed)
	retain.Int(b, "revision", &o.revision)
	retain.Messages(b, "settings", &o.settings)
	retain.Messages(b, "commands", &o.commands)
}
