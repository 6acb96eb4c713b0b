package quality

import (
	"context"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// GetCapability gives Cp and Cpk of every characteristic that has values in a period.
func (s *Service) GetCapability(ctx context.Context, req *taktv1.GetCapabilityRequest) (*taktv1.GetCapabilityResponse, error) {
	period, window, err := s.History.Period(req.GetPeriod())
	if err == nil && req.GetUnit() != "" {
		err = s.History.CheckMachine(req.GetUnit())
	}
	if err != nil {
		return nil, err
	}
	answer := &taktv1.GetCapabilityResponse{Window: window}
	return answer, s.History.Read(ctx, func(tx *history.Tx) error {
		for _, one := range findSeries(tx, `? IN ('', unit)`, req.GetUnit()) {
			if c := one.capability(tx, period); c.GetCount()+c.GetLeftOut() > 0 {
				answer.Capabilities = append(answer.Capabilities, c)
			}
		}
		return nil
	})
}

func (s *series) capability(tx *history.Tx, period history.Period) *taktv1.Capability {
	var t tally
	for _, w := range period {
		s.sum(tx, &t, w, spans)
	}
	c := t.Capability(s.spec)
	return &taktv1.Capability{
		Unit: s.unit, Recipe: s.recipe, RecipeVersion: s.version, Characteristic: s.characteristic,
		Count: t.Count, Mean: t.Mean, SigmaWithin: c.SigmaWithin, SigmaOverall: c.SigmaOverall, Cp: c.Cp, Cpk: c.Cpk, Ppk: c.Ppk,
		OutOfSpec: t.outOfSpec, LeftOut: t.leftOut, Drifting: s.drifting(tx),
	}
}
