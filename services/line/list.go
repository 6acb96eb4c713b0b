package line

import (
	"cmp"
	"context"
	"strconv"
	"sync"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	pageSize = 1000
	// statusTime is how long a silent unit can hold up the list of units.
	statusTime = 1500 * time.Millisecond
)

var errPageToken = status.Error(codes.InvalidArgument, "page_token is not one that ListOrders gave: leave it empty to start again")

func (s *service) ListOrders(ctx context.Context, req *taktv1.ListOrdersRequest) (*taktv1.ListOrdersResponse, error) {
	start, err := strconv.Atoi(cmp.Or(req.PageToken, "0"))
	if err != nil || start < 0 {
		return nil, errPageToken
	}
	var res *taktv1.ListOrdersResponse
	if err := s.ledger.consult(ctx, func(b *book) {
		if res, err = b.page(start); err == nil {
			b.forecast(res.Orders, s.plant.Calendar, time.Now())
		}
	}); err != nil {
		return nil, err
	}
	return res, err
}

func (b *book) page(start int) (*taktv1.ListOrdersResponse, error) {
	if start > len(b.orders) {
		return nil, errPageToken
	}
	end := min(start+pageSize, len(b.orders))
	res := new(taktv1.ListOrdersResponse)
	for _, o := range b.orders[start:end] {
		res.Orders = append(res.Orders, proto.CloneOf(o.Order))
	}
	if end < len(b.orders) {
		res.NextPageToken = strconv.Itoa(end)
	}
	return res, nil
}

func (s *service) ListUnits(ctx context.Context, _ *taktv1.ListUnitsRequest) (*taktv1.ListUnitsResponse, error) {
	ctx, cancel := context.WithTimeout(ctx, statusTime)
	defer cancel()
	units := make([]*taktv1.UnitStatus, len(s.plant.Units))
	var asked sync.WaitGroup
	for i, u := range s.plant.Units {
		asked.Go(func() {
			res, err := call(ctx, s.units.directory, u.Name, taktv1.NewUnitServiceClient,
				taktv1.UnitServiceClient.GetStatus, &taktv1.GetStatusRequest{Unit: u.Name})
			units[i] = res.GetStatus()
			if err != nil || units[i].GetName() != u.Name {
				units[i] = &taktv1.UnitStatus{Name: u.Name, Kind: u.Kind}
			}
		})
	}
	asked.Wait()
	return &taktv1.ListUnitsResponse{Units: units}, nil
}
