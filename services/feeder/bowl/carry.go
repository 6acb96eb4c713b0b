package bowl

import "github.com/taktworks/takt/internal/carry"

func (t *track) carry(b carry.Bundle) {
	b = b.In(t.io.Piece)
	b.Bool("filling", &t.filling)
	b.Bool("jammed", &t.jammed)
	carry.Int(b, "sound_at", &t.soundAt)
}
