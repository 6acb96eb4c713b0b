//go:build long

package quality

import (
	"math"
	"slices"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/history/historytest"
)

const (
	coiler, assembler = "coiler-1", "assembler-1"
	good, bad         = taktv1.Result_RESULT_GOOD, taktv1.Result_RESULT_REJECT
)

var (
	// The coiler's ten trials, from its source design.
	trialPitch = []float64{6.03, 6.01, 6.01, 6.02, 6.00, 6.02, 6.03, 6.01, 6.02, 6.04}
	trialForce = []float64{8.0, 7.9, 8.0, 8.0, 8.0, 8.1, 8.0, 7.9, 8.0, 8.0}

	specifications = map[string][]*taktv1.Characteristic{
		coiler: control.Specify(
			control.Tolerance{Name: "blank_length", Unit: "mm", Min: new(558.0), Max: new(562.0)},
			control.Tolerance{Name: "pitch", Unit: "mm", Min: new(6.0), Max: new(6.2), Entered: true},
			control.Tolerance{Name: "force", Unit: "kgf", Min: new(7.0), Max: new(10.0), Entered: true}),
		assembler: control.Specify(
			control.Tolerance{Name: "torque", Unit: "N·m", Min: new(300.0), Max: new(335.0)},
			control.Tolerance{Name: "angle", Unit: "°", Min: new(340.0), Max: new(380.0)}),
	}
	// ever covers all that a test does.
	ever = &taktv1.Period{From: "2027-01-01"}
)

type rig struct {
	*historytest.Rig

	orders map[string]*taktv1.OrderAssigned
	parts  map[string]int64
}

func start(t testing.TB) *rig {
	return &rig{historytest.Start(t, nil, Projection), map[string]*taktv1.OrderAssigned{}, map[string]int64{}}
}

func (r *rig) service() *Service { return &Service{History: r.History} }

func (r *rig) assign(unit, order, recipe string, version uint32) {
	r.orders[unit] = &taktv1.OrderAssigned{OrderId: order, Recipe: recipe, RecipeVersion: version, Characteristics: specifications[unit]}
	r.Emit(unit, r.orders[unit])
}

func (r *rig) part(unit string, result taktv1.Result, measurements ...*taktv1.Measurement) *taktv1.PartFinished {
	o := r.orders[unit]
	r.parts[unit]++
	return &taktv1.PartFinished{
		Serial: serial.Of(unit, uint64(r.parts[unit])), OrderId: o.GetOrderId(), Recipe: o.GetRecipe(), RecipeVersion: o.GetRecipeVersion(),
		Result: result, Measurements: measurements,
	}
}

func joint(torque, angle float64) []*taktv1.Measurement {
	return []*taktv1.Measurement{{Name: "torque", Value: torque, Unit: "N·m"}, {Name: "angle", Value: angle, Unit: "°"}}
}

// screw finishes count valves.
func (r *rig) screw(count int, result taktv1.Result, torque, angle float64) {
	for range count {
		r.Emit(assembler, r.part(assembler, result, joint(torque, angle)...))
		r.Pass(7 * time.Second)
	}
}

func values(name string, all ...float64) (measurements []*taktv1.Measurement) {
	for _, v := range all {
		measurements = append(measurements, &taktv1.Measurement{Name: name, Value: v})
	}
	return measurements
}

func (r *rig) try(req *taktv1.EnterSampleRequest) (*taktv1.EnterSampleResponse, error) {
	defer r.Pass(time.Minute)
	return r.service().EnterSample(r.T.Context(), req)
}

func (r *rig) enter(name string, all ...float64) (sample uint64) {
	r.T.Helper()
	answer, err := r.try(&taktv1.EnterSampleRequest{Unit: coiler, Measurements: values(name, all...)})
	r.Must(err)
	return answer.GetSample()
}

func (r *rig) void(sample uint64) {
	r.T.Helper()
	_, err := r.service().VoidSample(r.T.Context(), &taktv1.VoidSampleRequest{Sample: sample, Reason: "wrong gauge"})
	r.Must(err)
}

func (r *rig) restart(unit, name string) {
	r.T.Helper()
	_, err := r.service().RestartChart(r.T.Context(), &taktv1.RestartChartRequest{Unit: unit, Characteristic: name, Reason: "new tool"})
	r.Must(err)
}

func (r *rig) chart(unit, name string) *taktv1.GetControlChartResponse {
	r.T.Helper()
	answer, err := r.service().GetControlChart(r.T.Context(), &taktv1.GetControlChartRequest{Period: ever, Unit: unit, Characteristic: name})
	r.Must(err)
	return answer
}

func (r *rig) capabilities(p *taktv1.Period) []*taktv1.Capability {
	r.T.Helper()
	answer, err := r.service().GetCapability(r.T.Context(), &taktv1.GetCapabilityRequest{Period: p})
	r.Must(err)
	return answer.GetCapabilities()
}

func (r *rig) alarms() (texts []string) {
	r.T.Helper()
	r.Must(r.Read(r.T.Context(), func(tx *history.Tx) error {
		for _, a := range r.service().Alarms(tx, r.Config.Now()) {
			texts = append(texts, a.GetUnit()+" "+a.GetAlarm().GetCode()+" "+a.GetAlarm().GetDetail())
		}
		return nil
	}))
	return texts
}

func (r *rig) wantAlarms(want ...string) {
	r.T.Helper()
	if got := r.alarms(); !slices.Equal(got, want) {
		r.T.Errorf("the alarms are %q, want %q", got, want)
	}
}

func (r *rig) near(what string, got, want float64) {
	r.T.Helper()
	if !(math.Abs(got-want) <= 1e-8*math.Abs(want)) {
		r.T.Errorf("%s is %v, want %v", what, got, want)
	}
}

// wantSameAfterRebuild compares every report. A rebuild takes the events in other batches than they came in.
func (r *rig) wantSameAfterRebuild() {
	r.T.Helper()
	reports := func() (all []proto.Message) {
		for _, c := range r.capabilities(ever) {
			all = append(all, c, r.chart(c.GetUnit(), c.GetCharacteristic().GetName()))
		}
		return all
	}
	before, alarms := reports(), r.alarms()
	r.Rebuild()
	if after := reports(); len(before) == 0 || !slices.EqualFunc(before, after, proto.Equal) {
		r.T.Errorf("the reports were\n%v\nand after a rebuild are\n%v", before, after)
	}
	r.wantAlarms(alarms...)
}

func last(chart *taktv1.GetControlChartResponse) *taktv1.ChartPoint {
	return chart.GetPoints()[len(chart.GetPoints())-1]
}
