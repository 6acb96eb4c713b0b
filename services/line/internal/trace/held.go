package trace

import (
	"math"
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/history"
)

const holdTables = `
	-- record is a takt.v1.Hold, without its counts. lot is an id in lots, or 0.
	CREATE TABLE holds (
		id INTEGER PRIMARY KEY, lot INTEGER NOT NULL, of_serials INTEGER NOT NULL, placed INTEGER NOT NULL, released INTEGER NOT NULL, record BLOB NOT NULL) STRICT;
	CREATE INDEX holds_by_release ON holds (released);
	-- A part waits until a decision frees it or the hold is released. A reject never does.
	CREATE TABLE held (hold INTEGER, part INTEGER, waits INTEGER NOT NULL, PRIMARY KEY (hold, part)) STRICT, WITHOUT ROWID;
	CREATE INDEX held_waiting ON held (part) WHERE waits;`

const (
	// inForce selects the holds whose release is history.Never.
	inForce = `released = 9223372036854775807`
	// notRejected selects the parts that are neither scrapped, nor rejects with no decision.
	notRejected = `decision != 1 AND (result != 2 OR decision != 0)`
)

type hold struct {
	*taktv1.Hold

	lot int64
}

func readHolds(tx *history.Tx, rest string, args ...any) (all []*hold) {
	for row := range tx.Rows(`SELECT lot, record FROM holds `+rest, args...) {
		h, packed := &hold{Hold: new(taktv1.Hold)}, []byte(nil)
		row.Scan(&h.lot, &packed)
		tx.Unpack(packed, h.Hold)
		all = append(all, h)
	}
	return all
}

// numbers is the range of a hold of serials.
func (h *hold) numbers() numbers {
	n := numbers{h.Unit, serial.Number(h.Unit, h.FirstSerial), serial.Number(h.Unit, h.LastSerial)}
	if h.LastSerial == "" {
		n.last = math.MaxInt64
	}
	return n
}

func (b *batch) placeHold(id uint64, at history.Moment, e *taktv1.HoldPlaced) {
	b.writeOpen()
	h := &hold{Hold: &taktv1.Hold{
		Id: id, Lot: e.Lot, OrderId: e.OrderId, Unit: e.Unit, FirstSerial: e.FirstSerial, LastSerial: e.LastSerial,
		Reason: e.Reason, Sample: e.Sample, PlacedBy: e.Sender, PlacedAt: at.Stamp(),
	}}
	where, args := inRange, h.numbers().args()
	if e.Lot != "" {
		h.lot = b.lot(e.Lot)
		where, args = `id IN (SELECT part FROM lot_parts WHERE lot = ?1)`, []any{h.lot}
	} else if e.OrderId != "" {
		where, args = `order_id = ?1`, []any{e.OrderId}
	}
	b.tx.Exec(`INSERT INTO holds VALUES (?, ?, ?, ?, ?, ?)`, id, h.lot, e.Unit != "", at, history.Never, b.tx.Pack(h.Hold))
	b.tx.Exec(`INSERT INTO held SELECT (SELECT max(id) FROM holds), id, `+notRejected+` FROM parts WHERE `+where, args...)
	b.holds = append(b.holds, h)
}

// holdIfCovered puts a new part under the holds that cover it.
func (b *batch) holdIfCovered(p *part, name string) {
	for _, h := range b.holds {
		var covered bool
		switch {
		case h.lot != 0:
			covered = slices.ContainsFunc(p.record.Lots, func(l *taktv1.Lot) bool { return b.lot(l.GetLot()) == h.lot })
		case h.OrderId != "":
			covered = h.OrderId == p.record.OrderId
		case h.Unit == p.record.Unit:
			number, n := serial.Number(h.Unit, name), h.numbers()
			covered = number >= n.first && number <= n.last
		}
		if covered {
			b.tx.Exec(`INSERT INTO held VALUES (?, ?, 1)`, h.Id, p.id)
		}
	}
}

func (b *batch) placeOf(id uint64) int {
	return slices.IndexFunc(b.holds, func(h *hold) bool { return h.Id == id })
}

func (b *batch) closeHold(e *taktv1.HoldClosed) {
	i := b.placeOf(e.Hold)
	if i < 0 {
		return
	}
	b.writeOpen()
	h := b.holds[i]
	h.LastSerial = e.LastSerial
	b.tx.Exec(`UPDATE holds SET record = ? WHERE id = ?`, b.tx.Pack(h.Hold), h.Id)
	b.tx.Exec(`DELETE FROM held WHERE hold = ? AND (SELECT number FROM parts WHERE id = part) > ?`, h.Id, h.numbers().last)
}

func (b *batch) releaseHold(at history.Moment, e *taktv1.HoldReleased) {
	i := b.placeOf(e.Hold)
	if i < 0 {
		return
	}
	h := b.holds[i]
	h.ReleasedBy, h.ReleasedAt, h.ReleaseReason = e.Sender, at.Stamp(), e.Reason
	b.tx.Exec(`UPDATE holds SET released = ?, record = ? WHERE id = ?`, at, b.tx.Pack(h.Hold), h.Id)
	b.tx.Exec(`UPDATE held SET waits = 0 WHERE hold = ? AND waits`, h.Id)
	b.holds = slices.Delete(b.holds, i, i+1)
}
