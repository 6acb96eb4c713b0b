package bowl

import (
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// maxEarlierLots bounds a record, however often a lot is named.
const maxEarlierLots = 16

// mix is the lots that a piece from one bowl can be of. A new lot is poured in on top of the old,
// and a recall of either has to find the part. An empty track does not end a lot, since a jam empties it too.
type mix struct {
	piece string
	// lingerPieces is how many pieces pass before an earlier lot is taken to have left the hopper, the bowl and the track.
	lingerPieces int
	// newest is nil until a lot has been named.
	newest  *taktv1.Lot
	earlier []lingering
}

type lingering struct {
	lot        *taktv1.Lot
	piecesLeft int
}

// newMix starts from the lots of the last transfer. Each earlier lot gets the full count of lingerPieces again.
func newMix(t *track) *mix {
	m := &mix{piece: t.signals.Piece, lingerPieces: t.lingerPieces}
	m.pour(t.ReleasedLots())
	m.pour(t.DrawnLots())
	return m
}

// pour adds those of the lots that are this bowl's, oldest first.
func (m *mix) pour(lots []*taktv1.Lot) {
	for _, lot := range lots {
		if lot.GetMaterial() != m.piece {
			continue
		}
		if m.newest != nil {
			m.earlier = append(m.earlier, lingering{m.newest, m.lingerPieces})
		}
		m.newest = lot
		m.earlier = slices.DeleteFunc(m.earlier, func(l lingering) bool { return l.lot.GetLot() == lot.GetLot() })
		m.earlier = m.earlier[max(0, len(m.earlier)-maxEarlierLots):]
	}
}

// draw counts one piece, and returns the lots that it can be of, oldest first.
func (m *mix) draw() []*taktv1.Lot {
	if m.newest == nil {
		return nil
	}
	var lots []*taktv1.Lot
	for i := range m.earlier {
		lots = append(lots, m.earlier[i].lot)
		m.earlier[i].piecesLeft--
	}
	m.earlier = slices.DeleteFunc(m.earlier, func(l lingering) bool { return l.piecesLeft == 0 })
	return append(lots, m.newest)
}
