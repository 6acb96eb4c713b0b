package trace

import (
	"fmt"
	"maps"
	"slices"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/counts"
	"github.com/taktworks/takt/services/line/internal/history"
)

const decisionTables = `
	CREATE TABLE decisions (
		id INTEGER, unit TEXT, at INTEGER NOT NULL, decision INTEGER NOT NULL, parts INTEGER NOT NULL, reason TEXT NOT NULL, sender TEXT NOT NULL,
		PRIMARY KEY (id, unit)) STRICT, WITHOUT ROWID;
	CREATE INDEX decisions_by_time ON decisions (at);
	-- What decisions add to a unit's counts, its latest first piece, and the takt.v1.Rulings that it last took.
	CREATE TABLE rulings (
		unit TEXT PRIMARY KEY, good INTEGER NOT NULL DEFAULT 0, reject INTEGER NOT NULL DEFAULT 0, suspect INTEGER NOT NULL DEFAULT 0,
		first_piece INTEGER NOT NULL DEFAULT 0, taken BLOB NOT NULL DEFAULT x'') STRICT;`

// ended selects the rows of held whose wait a decision ends. To gauge a part does not answer a doubt about its lot.
func ended(decision taktv1.Decision, hold uint64) string {
	switch {
	case decision == taktv1.Decision_DECISION_SCRAP:
		return `true`
	case hold != 0:
		return fmt.Sprint(`hold = `, int64(hold))
	}
	return `hold IN (SELECT id FROM holds WHERE of_serials)`
}

func (b *batch) decide(id uint64, at history.Moment, e *taktv1.PartDecided) {
	for _, r := range e.Parts {
		change, args := counts.ForEach(r), numbers{r.Unit, serial.Number(r.Unit, r.FirstSerial), serial.Number(r.Unit, r.LastSerial)}.args()
		for row := range b.tx.Rows(selectParts+`WHERE `+inRange, args...) {
			if p := scanPart(b.tx, row); p != nil {
				b.eachUse(p, func(_ int64, u *use) { u.Parts = u.Plus(1, change) })
				if e.Decision != taktv1.Decision_DECISION_SCRAP {
					b.awaitBox(p)
				}
			}
		}
		const ofRange = ` part IN (SELECT id FROM parts WHERE ` + inRange + `)`
		if e.Decision == taktv1.Decision_DECISION_SCRAP {
			b.tx.Exec(`DELETE FROM unboxed WHERE`+ofRange, args...)
		}
		b.tx.Exec(`UPDATE held SET waits = 0 WHERE waits AND `+ended(e.Decision, e.Hold)+` AND`+ofRange, args...)
		if r.Decision == e.Decision {
			b.tx.Exec(`UPDATE parts SET decision = ?6, decided = ?7 WHERE `+inRange, append(args, int32(e.Decision), id)...)
		}
		b.tx.Exec(`INSERT INTO decisions VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET parts = parts + excluded.parts`,
			id, r.Unit, at, int32(e.Decision), r.Count, e.Reason, e.Sender)
		total := counts.Parts{}.Plus(int64(r.Count), change)
		b.tx.Exec(`INSERT INTO rulings (unit, good, reject, suspect) VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET
			good = good + excluded.good, reject = reject + excluded.reject, suspect = suspect + excluded.suspect`, r.Unit, total.Usable(), total.Reject, total.Suspect)
	}
}

// DecisionsDuring returns the decisions that were taken in a window, oldest first.
func DecisionsDuring(tx *history.Tx, w history.Window) (all []*taktv1.DecisionTaken) {
	for row := range tx.Rows(`SELECT at, unit, decision, parts, reason, sender FROM decisions WHERE at >= ? AND at < ? ORDER BY id, unit LIMIT ?`,
		w.From, w.To, history.PageSize) {
		d, at := new(taktv1.DecisionTaken), history.Never
		row.Scan(&at, &d.Unit, &d.Decision, &d.Parts, &d.Reason, &d.Sender)
		d.At = at.Stamp()
		all = append(all, d)
	}
	return all
}

// UntakenRulings returns a request for each unit whose log does not show the rulings that now bear on it.
func UntakenRulings(tx *history.Tx, p *plant.Plant) (all []*taktv1.SetRulingsRequest) {
	lots, orders := map[string]bool{}, map[string]bool{}
	for _, h := range readHolds(tx, `WHERE `+inForce) {
		lots[h.Lot], orders[h.OrderId] = true, true
	}
	delete(lots, "")
	delete(orders, "")
	for _, u := range p.Units {
		due, taken := &taktv1.Rulings{HeldLots: slices.Sorted(maps.Keys(lots))}, new(taktv1.Rulings)
		if u.Feeds == "" {
			due.HeldOrders = slices.Sorted(maps.Keys(orders))
		}
		var packed []byte
		tx.Row(`SELECT good, reject, suspect, taken, coalesce(serial, ''), coalesce(decision, 0)
			FROM rulings LEFT JOIN parts ON id = rulings.first_piece AND decision != 0 WHERE rulings.unit = ?`, u.Name).
			Scan(&due.Good, &due.Reject, &due.Suspect, &packed, &due.FirstPiece, &due.FirstPieceDecision)
		if tx.Unpack(packed, taken); !proto.Equal(due, taken) {
			all = append(all, &taktv1.SetRulingsRequest{Unit: u.Name, Rulings: due, AsOf: tx.LastOwn().Sequence})
		}
	}
	return all
}
