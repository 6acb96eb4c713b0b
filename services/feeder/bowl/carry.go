package bowl

import (
	"github.com/taktworks/takt/internal/carry"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func (t *track) carry(b carry.Bundle) {
	b = b.In(t.io.Piece)
	b.Bool("filling", &t.filling)
	b.Bool("jammed", &t.jammed)
	carry.Int(b, "sound_at", &t.soundAt)
}

// carry leaves out the newest lot, which is in the log.
func (m *mix) carry(b carry.Bundle) {
	carry.List(b.In(m.piece), "earlier_lots", &m.earlier, func(b carry.Bundle, l *lingering) {
		if b.Unpacking() {
			l.lot = new(taktv1.Lot)
		}
		b.Message("lot", l.lot)
		carry.Int(b, "pieces_left", &l.piecesLeft)
	})
}
