package trace

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/alarms"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/quality"
)

// pageBytes keeps a page of large records under the 4 MiB that a gRPC client takes.
const pageBytes = 2 << 20

// Service is the TraceService.
type Service struct {
	taktv1.UnimplementedTraceServiceServer

	History *history.History
}

const selectParts = `SELECT id, serial, run, started, finished, record FROM parts `

// scanPart returns nil if there is no row.
func scanPart(tx *history.Tx, row history.Row) *part {
	p := &part{record: new(taktv1.Part)}
	var serial string
	var record []byte
	if !row.Scan(&p.id, &serial, &p.run, &p.started, &p.finished, &record) {
		return nil
	}
	tx.Unpack(record, p.record)
	p.record.Serial = serial
	p.record.StartedAt, p.record.FinishedAt = p.started.Stamp(), p.finished.Stamp()
	return p
}

func findPart(tx *history.Tx, serial string) *part {
	return scanPart(tx, tx.Row(selectParts+`WHERE serial = ? ORDER BY id DESC LIMIT 1`, serial))
}

func customer(tx *history.Tx, order string) (name string) {
	tx.Row(`SELECT customer FROM customers WHERE order_id = ?`, order).Scan(&name)
	return name
}

// TracePart implements the TraceService.
func (s *Service) TracePart(ctx context.Context, req *taktv1.TracePartRequest) (*taktv1.TracePartResponse, error) {
	if err := request.CheckText("serial", req.Serial); err != nil {
		return nil, err
	}
	res := &taktv1.TracePartResponse{TimeZone: s.History.Zone()}
	return res, s.History.Read(ctx, func(tx *history.Tx) error {
		p := findPart(tx, strings.TrimSpace(req.Serial))
		if p == nil {
			return request.Errorf(codes.NotFound, "no part has the serial %q: a serial is the machine's name and eight digits, such as punch-1-00000042", req.Serial)
		}
		res.Part, p.record.Customer = p.record, customer(tx, p.record.OrderId)
		tx.Row(`SELECT recipe_file FROM runs WHERE id = ?`, p.run).Scan(&res.RecipeFile)
		units := []string{p.record.Unit}
		if u := s.History.Plant.Unit(p.record.Unit); u != nil && u.Feeder != "" {
			units = append(units, u.Feeder)
		}
		res.Alarms = alarms.During(tx, units, p.started, max(p.started, p.finished), history.At(s.History.Now()))
		res.Samples = quality.SamplesOf(tx, p.record.Serial)
		return nil
	})
}

// TraceLot implements the TraceService.
func (s *Service) TraceLot(ctx context.Context, req *taktv1.TraceLotRequest) (*taktv1.TraceLotResponse, error) {
	if err := request.CheckText("lot", req.Lot); err != nil {
		return nil, err
	}
	after, err := history.After(req.PageToken)
	if err != nil {
		return nil, err
	}
	res := &taktv1.TraceLotResponse{TimeZone: s.History.Zone()}
	return res, s.History.Read(ctx, func(tx *history.Tx) error {
		var lot int64
		known := tx.Row(`SELECT id FROM lots WHERE key = ?`, lotKey(req.Lot)).Scan(&lot)
		lost := tx.Losses(0)
		if !known && lost != nil {
			return request.Errorf(codes.NotFound, "no lot %q is on record, but records have been lost: %s", req.Lot, likeLots(tx, req.Lot))
		} else if !known {
			return request.Errorf(codes.NotFound, "no lot %q has been loaded: %s", req.Lot, likeLots(tx, req.Lot))
		}
		if after == 0 {
			res.Loads, res.Uses = loads(tx, lot), uses(tx, lot)
			res.LostRecords = lost
		}
		size, customers := 0, map[string]string{}
		for row := range tx.Rows(selectParts+`JOIN lot_parts ON part = id WHERE lot = ? AND part > ? ORDER BY part`, lot, after) {
			if len(res.Parts) == history.PageSize || size > pageBytes {
				res.NextPageToken = history.Token(after)
				break
			}
			p := scanPart(tx, row)
			if p == nil {
				break
			}
			if _, known := customers[p.record.OrderId]; !known {
				customers[p.record.OrderId] = customer(tx, p.record.OrderId)
			}
			p.record.Customer = customers[p.record.OrderId]
			after = p.id
			size += proto.Size(p.record)
			res.Parts = append(res.Parts, p.record)
		}
		return nil
	})
}

// likeLots suggests the lots whose names contain some text, ignoring spaces and punctuation.
func likeLots(tx *history.Tx, text string) phrase.Text {
	var names []string
	for row := range tx.Rows(`SELECT name FROM lots JOIN lot_loads ON lot = lots.id
		WHERE instr(replace(replace(replace(replace(key, ' ', ''), '-', ''), '/', ''), '.', ''), ?) GROUP BY lot ORDER BY lot DESC LIMIT 5`,
		strings.NewReplacer(" ", "", "-", "", "/", "", ".", "").Replace(lotKey(text))) {
		var name string
		row.Scan(&name)
		names = append(names, name)
	}
	if names == nil {
		return "check its label"
	}
	return phrase.Sprintf("did you mean %s?", strings.Join(names, " or "))
}

func loads(tx *history.Tx, lot int64) (all []*taktv1.LotLoad) {
	for row := range tx.Rows(`SELECT unit, material, name, at, sender FROM lot_loads WHERE lot = ? ORDER BY id DESC LIMIT ?`, lot, history.PageSize) {
		load := &taktv1.LotLoad{Lot: new(taktv1.Lot)}
		var at history.Moment
		row.Scan(&load.Unit, &load.Lot.Material, &load.Lot.Lot, &at, &load.Sender)
		load.At = at.Stamp()
		all = append(all, load)
	}
	slices.Reverse(all)
	return all
}

func uses(tx *history.Tx, lot int64) (all []*taktv1.LotUse) {
	for row := range tx.Rows(`SELECT unit, order_id, coalesce(customer, ''), good, reject, suspect, started - good - reject - suspect
		FROM lot_uses LEFT JOIN customers USING (order_id) WHERE lot = ? ORDER BY first`, lot) {
		u := new(taktv1.LotUse)
		row.Scan(&u.Unit, &u.OrderId, &u.Customer, &u.Good, &u.Reject, &u.Suspect, &u.InWork)
		all = append(all, u)
	}
	return all
}

// SetOperator implements the TraceService.
func (s *Service) SetOperator(ctx context.Context, req *taktv1.SetOperatorRequest) (*taktv1.SetOperatorResponse, error) {
	if err := cmp.Or(s.History.CheckMachine(req.Unit), request.CheckText("operator", req.Operator)); err != nil {
		return nil, err
	}
	named := strings.TrimSpace(req.Operator)
	changed, _, err := history.Record(ctx, s.History, req, history.Change[*taktv1.OperatorChanged]{
		Repeats: func(e *taktv1.OperatorChanged) bool {
			return e.Unit == req.Unit && e.Operator == cmp.Or(named, e.Sender)
		},
		Decide: func(_ *history.Tx, sender string) (*taktv1.OperatorChanged, error) {
			return &taktv1.OperatorChanged{Unit: req.Unit, Operator: cmp.Or(named, sender), RequestId: req.RequestId, Sender: sender, OutlastsStart: true}, nil
		},
	})
	return &taktv1.SetOperatorResponse{Operator: changed.GetOperator()}, err
}
