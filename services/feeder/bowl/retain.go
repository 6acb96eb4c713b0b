package bowl

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/retain"
)

func (t *track) retain(b retain.Bundle) {
	b = b.In(t.signals.Piece)
	b.Bool("filling", &t.filling.Value)
	b.Bool("jammed", &t.jammed.Value)
	retain.Int(b, "sound_at", &t.unfilled.StartedAt)
}

// retain leaves out the newest lot, which is in the log.
func (m *mix) retain(b retain.Bundle) {
	retain.List(b.In(m.piece), "earlier_lots", &m.earlier, func(b retain.Bundle, l *lingering) {
		if b.Unpacking() {
			l.lot = new(taktv1.Lot)
		}
		b.Message("lot", l.lot)
		retain.Int(b, "pieces_left", &l.piecesLeft)
	})
}
