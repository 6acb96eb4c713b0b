package trace

import (
	"cmp"
	"context"
	"math"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

const boxTables = `
	CREATE TABLE boxes (
		id INTEGER PRIMARY KEY, name TEXT NOT NULL COLLATE NOCASE, unit TEXT NOT NULL, order_id TEXT NOT NULL, closed INTEGER NOT NULL) STRICT;
	CREATE INDEX boxes_by_name ON boxes (name);
	CREATE INDEX boxes_by_order ON boxes (order_id);
	-- The usable parts that are to be packed, and are in no box yet.
	CREATE TABLE unboxed (part INTEGER PRIMARY KEY, unit TEXT NOT NULL, order_id TEXT NOT NULL, pack INTEGER NOT NULL) STRICT;`

// packable leaves out the unboxed parts that wait for a decision.
const packable = ` FROM unboxed u WHERE NOT EXISTS (SELECT 1 FROM held WHERE part = u.part AND waits)
	AND NOT EXISTS (SELECT 1 FROM parts WHERE id = u.part AND ` + undecided + `) `

// awaitBox notes a usable part, if its order is packed.
func (b *batch) awaitBox(p *part) {
	pack, known := b.packs[p.run]
	if !known {
		b.tx.Row(`SELECT pack FROM runs WHERE id = ?`, p.run).Scan(&pack)
		b.packs[p.run] = pack
	}
	if pack > 0 && p.box == 0 && p.record.OrderId != "" {
		b.tx.Exec(`INSERT OR IGNORE INTO unboxed VALUES (?, ?, ?, ?)`, p.id, p.record.Unit, p.record.OrderId, pack)
	}
}

func (b *batch) closeBox(id uint64, at history.Moment, e *taktv1.BoxClosed) {
	b.tx.Exec(`INSERT INTO boxes VALUES (?, ?, ?, ?, ?)`, id, e.Box, e.Unit, e.OrderId, at)
	for _, name := range e.Serials {
		b.tx.Exec(`UPDATE parts SET box = ? WHERE serial = ?`, id, name)
	}
	b.tx.Exec(`DELETE FROM unboxed WHERE part IN (SELECT id FROM parts WHERE box > 0 AND box = ?)`, id)
}

// DueBox is a history.Due. It closes a box that is full, or that has the last parts of an order.
func (s *Service) DueBox(tx *history.Tx) proto.Message {
	for row := range tx.Rows(`SELECT unit, order_id, count(*), pack, min(part)` + packable + `GROUP BY unit, order_id`) {
		box := new(taktv1.BoxClosed)
		var waiting, pack, first uint64
		row.Scan(&box.Unit, &box.OrderId, &waiting, &pack, &first)
		if _, closed := s.Orders.Find(tx, box.OrderId); waiting < pack && !closed {
			continue
		}
		for row := range tx.Rows(`SELECT (SELECT serial FROM parts WHERE id = u.part)`+packable+`AND unit = ? AND order_id = ? ORDER BY part LIMIT ?`,
			box.Unit, box.OrderId, pack) {
			var name string
			row.Scan(&name)
			box.Serials = append(box.Serials, name)
			// A serial is never given out twice, even after a restore. A counter of boxes would be.
			box.Box = cmp.Or(box.Box, "B-"+name)
		}
		return box
	}
	return nil
}

func namedBox(tx *history.Tx, name string) (id uint64, _ error) {
	if !tx.Row(`SELECT id FROM boxes WHERE name = ? ORDER BY id DESC`, strings.TrimSpace(name)).Scan(&id) {
		return 0, request.Errorf(codes.NotFound, "there is no box %q: give the id under its label's barcode", name)
	}
	return id, nil
}

// ListBoxes implements the TraceService.
func (s *Service) ListBoxes(ctx context.Context, req *taktv1.ListBoxesRequest) (*taktv1.ListBoxesResponse, error) {
	before, err := history.After(req.PageToken)
	if err == nil && req.Unit != "" {
		err = s.History.CheckMachine(req.Unit)
	}
	if err := cmp.Or(err, request.CheckText("box", req.Id), request.CheckText("order_id", req.OrderId)); err != nil {
		return nil, err
	}
	res := &taktv1.ListBoxesResponse{TimeZone: s.History.Zone()}
	return res, s.History.Read(ctx, func(tx *history.Tx) error {
		where, args := `id < ? AND ? IN ('', unit)`, []any{cmp.Or(before, math.MaxInt64), req.Unit}
		if req.OrderId != "" {
			where, args = where+` AND order_id = ?`, append(args, req.OrderId)
		}
		if req.Id != "" {
			id, err := namedBox(tx, req.Id)
			if err != nil {
				return err
			}
			where, args = where+` AND id = ?`, append(args, id)
		}
		for row := range tx.Rows(`SELECT id, name, unit, order_id, closed FROM boxes WHERE `+where+` ORDER BY id DESC`, args...) {
			if len(res.Boxes) == history.Limit(req.Limit) {
				res.NextPageToken = history.Token(before)
				break
			}
			box, closed := new(taktv1.Box), history.Never
			row.Scan(&before, &box.Id, &box.Unit, &box.OrderId, &closed)
			box.ClosedAt, box.Customer = closed.Stamp(), customer(tx, box.OrderId)
			describeContents(tx, before, box)
			res.Boxes = append(res.Boxes, box)
		}
		return nil
	})
}

func describeContents(tx *history.Tx, id uint64, box *taktv1.Box) {
	var first, last uint64
	if !tx.Row(`SELECT count(*), sum(decision = ?), sum(EXISTS (SELECT 1 FROM held WHERE part = id AND waits)), min(id), max(id)
		FROM parts WHERE box > 0 AND box = ? GROUP BY box`, int32(taktv1.Decision_DECISION_SCRAP), id).Scan(&box.Parts, &box.Scrapped, &box.Held, &first, &last) {
		return
	}
	if p := scanPart(tx, tx.Row(selectParts+`WHERE id = ?`, first)); p != nil {
		box.FirstSerial, box.Recipe = p.record.Serial, p.record.Recipe
	}
	tx.Row(`SELECT serial FROM parts WHERE id = ?`, last).Scan(&box.LastSerial)
}
