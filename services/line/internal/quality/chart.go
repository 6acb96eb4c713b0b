package quality

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/history"
)

// chartPoints is the most values on one chart.
const chartPoints = 300

// GetControlChart gives the control chart of one characteristic.
func (s *Service) GetControlChart(ctx context.Context, req *taktv1.GetControlChartRequest) (*taktv1.GetControlChartResponse, error) {
	want := wanted{product{req.GetUnit(), req.GetRecipe(), req.GetRecipeVersion()}, req.GetCharacteristic()}
	period, window, err := s.History.Period(req.GetPeriod())
	if err := cmp.Or(err, want.check(s.History)); err != nil {
		return nil, err
	}
	answer := &taktv1.GetControlChartResponse{Window: window}
	return answer, s.History.Read(ctx, func(tx *history.Tx) error {
		one, err := want.find(tx, period.Whole())
		if err != nil {
			return err
		}
		answer.Capability, answer.Points = one.capability(tx, period), one.lastPoints(tx, period)
		answer.ValuesToLearn = uint32(one.chart(tx, one.epoch).ToLearn(one.spec))
		return nil
	})
}

// RestartChart learns a chart's limits afresh.
func (s *Service) RestartChart(ctx context.Context, req *taktv1.RestartChartRequest) (*taktv1.RestartChartResponse, error) {
	want := wanted{product{unit: req.GetUnit(), recipe: req.GetRecipe()}, req.GetCharacteristic()}
	if err := cmp.Or(want.check(s.History), history.CheckReason(req.GetReason(), "what was changed")); err != nil {
		return nil, err
	}
	restarted, _, err := history.Record(ctx, s.History, req, history.Change[*taktv1.ChartRestarted]{
		Decide: func(tx *history.Tx, sender string) (*taktv1.ChartRestarted, error) {
			one, err := want.find(tx, always)
			if err != nil {
				return nil, err
			}
			return &taktv1.ChartRestarted{
				Unit: one.unit, Recipe: one.recipe, Characteristic: one.name(), Reason: req.GetReason(), RequestId: req.GetRequestId(), Sender: sender,
			}, nil
		},
		Repeats: func(e *taktv1.ChartRestarted) bool {
			return e.GetUnit() == want.unit && e.GetCharacteristic() == want.name && agrees(want.recipe, e.GetRecipe()) && e.GetReason() == req.GetReason()
		},
	})
	return &taktv1.RestartChartResponse{Recipe: restarted.GetRecipe()}, err
}

// agrees reports whether a value is the one that was asked for, if any was.
func agrees[T comparable](asked, got T) bool { return cmp.Or(asked, got) == got }

// wanted is a series as a request names it, perhaps without its recipe or version.
type wanted struct {
	product

	name string
}

func (want wanted) check(h *history.History) error {
	return cmp.Or(h.CheckMachine(want.unit), request.CheckText("characteristic", want.name), request.CheckText("recipe", want.recipe))
}

// find returns, of the series that fit, the one with the latest value in a window, or else the newest.
func (want wanted) find(tx *history.Tx, w history.Window) (*series, error) {
	all := findSeries(tx, `unit = ?`, want.unit)
	if len(all) == 0 {
		return nil, request.Errorf(codes.NotFound, "%s has no charts yet: they begin with its first order", want.unit)
	}
	var err error
	narrow := func(what phrase.Text, value string, of func(*series) string) {
		choices := list(all, of)
		all = slices.DeleteFunc(all, func(s *series) bool { return of(s) != value })
		if len(all) == 0 && err == nil {
			err = request.Errorf(codes.NotFound, "%s has no chart for %s %q: choose one of %s", want.unit, what, value, choices)
		}
	}
	narrow("characteristic", want.name, (*series).name)
	if want.recipe != "" {
		narrow("recipe", want.recipe, func(s *series) string { return s.recipe })
	}
	if want.version != 0 {
		narrow("recipe version", fmt.Sprint(want.version), func(s *series) string { return fmt.Sprint(s.version) })
	}
	if err != nil {
		return nil, err
	}
	latest := make(map[*series]history.Moment, len(all))
	for _, s := range all {
		latest[s] = always.From
		for p := range s.points(tx, w, newestFirst) {
			latest[s] = p.at
			break
		}
	}
	return slices.MaxFunc(all, func(a, b *series) int { return cmp.Or(cmp.Compare(latest[a], latest[b]), cmp.Compare(a.id, b.id)) }), nil
}

// list returns one property of each series, sorted, without repeats and joined by commas.
func list(all []*series, of func(*series) string) string {
	words := make([]string, len(all))
	for i, s := range all {
		words[i] = of(s)
	}
	slices.Sort(words)
	return strings.Join(slices.Compact(words), ", ")
}

func (s *series) lastPoints(tx *history.Tx, period history.Period) []*taktv1.ChartPoint {
	var points []point
	for p := range s.points(tx, period.Whole(), newestFirst) {
		if period.Touches(history.Window{From: p.at, To: p.at + 1}) {
			points = append(points, p)
		}
		if len(points) == chartPoints {
			break
		}
	}
	var drawn []*taktv1.ChartPoint
	var before *point
	limits := map[uint64]*taktv1.ControlLimits{}
	for _, p := range slices.Backward(points) {
		if _, known := limits[p.epoch]; !known {
			limits[p.epoch] = s.limits(tx, p.epoch)
		}
		c := &taktv1.ChartPoint{At: p.at.Stamp(), Value: p.value, Limits: limits[p.epoch]}
		if p.is(entered) {
			c.Sample = uint64(p.source)
			tx.Row(`SELECT serial FROM quality_samples WHERE id = ?`, p.source).Scan(&c.Serial)
		} else if p.source > 0 {
			c.Serial = serial.Of(s.unit, uint64(p.source))
		}
		if !p.is(leftOut) {
			if before != nil && before.epoch == p.epoch {
				c.MovingRange = new(math.Abs(p.value - before.value))
			}
			before = &p
		}
		c.Signal = signal(p, c)
		drawn = append(drawn, c)
	}
	return drawn
}

func (s *series) limits(tx *history.Tx, epoch uint64) *taktv1.ControlLimits {
	switch l, learnt := s.chart(tx, epoch).Limits(s.spec); {
	case !learnt:
		return nil
	case !l.Spread:
		return &taktv1.ControlLimits{Centre: l.Centre}
	default:
		return &taktv1.ControlLimits{Centre: l.Centre, Lower: &l.Lower, Upper: &l.Upper, MovingRange: &l.MovingRange}
	}
}

func signal(p point, c *taktv1.ChartPoint) taktv1.ChartSignal {
	switch l := c.GetLimits(); {
	case p.is(leftOut):
		return taktv1.ChartSignal_CHART_SIGNAL_LEFT_OUT
	case p.is(outOfSpec):
		return taktv1.ChartSignal_CHART_SIGNAL_OUT_OF_SPEC
	case l.GetMovingRange() == 0:
	case p.value < l.GetLower() || p.value > l.GetUpper():
		return taktv1.ChartSignal_CHART_SIGNAL_OUT_OF_CONTROL
	case c.GetMovingRange() > l.GetMovingRange():
		return taktv1.ChartSignal_CHART_SIGNAL_JUMP
	}
	return taktv1.ChartSignal_CHART_SIGNAL_UNSPECIFIED
}
