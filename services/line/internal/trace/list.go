package trace

import (
	"cmp"
	"context"
	"strings"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// undecided selects the suspect parts and the first pieces that have no decision.
const undecided = `decision = 0 AND (result = 3 OR first_piece)`

// ListParts implements the TraceService.
func (s *Service) ListParts(ctx context.Context, req *taktv1.ListPartsRequest) (*taktv1.ListPartsResponse, error) {
	after, err := history.After(req.PageToken)
	if err := cmp.Or(err, request.CheckText("order_id", req.OrderId), request.CheckText("box", req.Box)); err != nil {
		return nil, err
	}
	if request.Given(req.OrderId != "", req.Box != "", req.Hold != 0, req.Waiting) != 1 {
		return nil, request.Error(codes.InvalidArgument, "give exactly one of an order, a box, a hold and waiting")
	}
	res := &taktv1.ListPartsResponse{TimeZone: s.History.Zone()}
	return res, s.History.Read(ctx, func(tx *history.Tx) error {
		where, args, err := s.selection(tx, req)
		if err != nil {
			return err
		}
		res.Parts, res.NextPageToken = page(tx, history.Limit(req.Limit), where+` AND id > ? ORDER BY id`, append(args, after)...)
		if after > 0 {
			return nil
		}
		tx.Row(`SELECT count(*) FROM parts `+where, args...).Scan(&res.Total)
		res.LostRecords = tx.Losses(0)
		if req.OrderId != "" || req.Box != "" {
			res.Lots = lotCounts(tx, where, args)
		}
		return nil
	})
}

func (s *Service) selection(tx *history.Tx, req *taktv1.ListPartsRequest) (where string, args []any, err error) {
	switch {
	case req.OrderId != "":
		id := strings.TrimSpace(req.OrderId)
		return `WHERE order_id = ?`, []any{id}, checkOrder(tx, s.Orders, id)
	case req.Box != "":
		id, err := namedBox(tx, req.Box)
		return `WHERE box > 0 AND box = ?`, []any{id}, err
	case req.Hold != 0:
		_, err := namedHold(tx, req.Hold)
		return `WHERE id IN (SELECT part FROM held WHERE hold = ?)`, []any{int64(req.Hold)}, err
	}
	return `WHERE id IN (SELECT id FROM parts INDEXED BY parts_undecided WHERE ` + undecided + ` UNION SELECT part FROM held WHERE waits)`, nil, nil
}

// checkOrder also takes an order that is known only from its parts.
func checkOrder(tx *history.Tx, orders Orders, id string) error {
	var part uint64
	if exists, _ := orders.Find(tx, id); exists || tx.Row(`SELECT id FROM parts WHERE order_id = ?`, id).Scan(&part) {
		return nil
	}
	return request.Errorf(codes.NotFound, "there is no order %q: see takt order list", id)
}

func lotCounts(tx *history.Tx, where string, args []any) (all []*taktv1.LotCount) {
	type key struct{ material, lot string }
	counted := map[key]*taktv1.LotCount{}
	for row := range tx.Rows(`SELECT record FROM parts `+where+` ORDER BY id`, args...) {
		var packed []byte
		var p taktv1.Part
		row.Scan(&packed)
		tx.Unpack(packed, &p)
		for _, l := range p.Lots {
			k := key{l.GetMaterial(), l.GetLot()}
			if counted[k] == nil {
				counted[k] = &taktv1.LotCount{Lot: l}
				all = append(all, counted[k])
			}
			counted[k].Parts++
		}
	}
	return all[:min(len(all), history.PageSize)]
}
