package trace

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/lot"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/alarms"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/quality"
)

// Service is the TraceService.
type Service struct {
	taktv1.UnimplementedTraceServiceServer

	History *history.History
	Orders  Orders
}

// Orders is what the package needs of the order book.
type Orders interface {
	// Find reports whether there is an order, and whether it has ended and left its machine.
	Find(tx *history.Tx, id string) (exists, closed bool)
	// Short returns a completed order that would be short after a change in its good parts, or nil.
	Short(tx *history.Tx, id string, change int64) *taktv1.ReopenedOrder
}

// TracePart implements the TraceService.
func (s *Service) TracePart(ctx context.Context, req *taktv1.TracePartRequest) (*taktv1.TracePartResponse, error) {
	res := &taktv1.TracePartResponse{TimeZone: s.History.Zone()}
	return res, s.History.Read(ctx, func(tx *history.Tx) error {
		p, err := namedPart(tx, req.Serial)
		if err != nil {
			return err
		}
		res.Part = p.describe(tx)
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
		var id int64
		known := tx.Row(`SELECT id FROM lots WHERE key = ?`, lot.Key(req.Lot)).Scan(&id)
		lost := tx.Losses(0)
		if !known && lost != nil {
			return request.Errorf(codes.NotFound, "no lot %q is on record, but records have been lost: %s", req.Lot, likeLots(tx, req.Lot))
		} else if !known {
			return request.Errorf(codes.NotFound, "no lot %q has been loaded: %s", req.Lot, likeLots(tx, req.Lot))
		}
		if after == 0 {
			res.Loads, res.Uses = loads(tx, id), uses(tx, id)
			res.LostRecords = lost
		}
		res.Parts, res.NextPageToken = page(tx, history.PageSize, `JOIN lot_parts ON part = id WHERE lot = ? AND part > ? ORDER BY part`, id, after)
		for _, p := range res.Parts {
			p.Uncertain = uncertain(p.Lots, lot.Key(req.Lot))
		}
		return nil
	})
}

// uncertain reports whether each material that has a lot has another lot too.
func uncertain(lots []*taktv1.Lot, key string) bool {
	return !slices.ContainsFunc(lots, func(l *taktv1.Lot) bool {
		other := func(m *taktv1.Lot) bool { return m.GetMaterial() == l.GetMaterial() && lot.Key(m.GetLot()) != key }
		return lot.Key(l.GetLot()) == key && !slices.ContainsFunc(lots, other)
	})
}

// likeLots suggests the lots whose names contain some text, ignoring spaces and punctuation.
func likeLots(tx *history.Tx, text string) phrase.Text {
	var names []string
	for row := range tx.Rows(`SELECT name FROM lots JOIN lot_loads ON lot = lots.id
		WHERE instr(replace(replace(replace(replace(key, ' ', ''), '-', ''), '/', ''), '.', ''), ?) GROUP BY lot ORDER BY lot DESC LIMIT 5`,
		strings.NewReplacer(" ", "", "-", "", "/", "", ".", "").Replace(lot.Key(text))) {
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
