package quality

import (
	"cmp"
	"context"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// ListSampleLimits gives the limits that EnterSample would judge by.
func (s *Service) ListSampleLimits(ctx context.Context, req *taktv1.ListSampleLimitsRequest) (*taktv1.ListSampleLimitsResponse, error) {
	machines := s.History.Plant.MachineNames()
	if req.GetUnit() != "" || req.GetSerial() != "" {
		if err := cmp.Or(s.History.CheckMachine(req.GetUnit()), request.CheckText("serial", req.GetSerial())); err != nil {
			return nil, err
		}
		machines = []string{req.GetUnit()}
	}
	answer := new(taktv1.ListSampleLimitsResponse)
	return answer, s.History.Read(ctx, func(tx *history.Tx) error {
		for _, unit := range machines {
			sampled, err := sampledRun(tx, unit, req.GetSerial(), "")
			if err != nil && req.GetSerial() != "" {
				return err
			} else if err != nil {
				// The machine has had no order.
				continue
			}
			runs := []*run{sampled}
			if latest := latestRun(tx, unit); req.GetSerial() == "" && latest != nil && latest.orderID != sampled.orderID {
				runs = append(runs, latest)
			}
			for _, r := range runs {
				if limits := r.limits(tx); limits.Characteristics != nil {
					answer.Orders = append(answer.Orders, limits)
				}
			}
		}
		return nil
	})
}

func (r *run) limits(tx *history.Tx) *taktv1.SampleLimits {
	limits := &taktv1.SampleLimits{Unit: r.unit, OrderId: r.orderID, Recipe: r.recipe, RecipeVersion: r.version}
	for _, s := range r.sampled(tx) {
		limits.Characteristics = append(limits.Characteristics, s.characteristic)
	}
	return limits
}
