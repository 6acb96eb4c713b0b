//go:build long

package quality

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestRejectsCountUnlessTheyFailedGrossly(t *testing.T) {
	r := start(t)
	r.assign(assembler, "A", "lpg-15kg", 1)
	r.screw(1, good, 317, 362)
	r.screw(1, good, 319, 362)
	r.screw(1, bad, 0, 380.4)
	r.screw(1, good, 316, 362)
	r.screw(1, bad, 336, 362)
	r.screw(1, taktv1.Result_RESULT_SUSPECT, 310, 362)
	r.screw(1, good, 318, 362)

	// Python's statistics module gives these for 317, 319, 316, 336 and 318.
	chart := r.chart(assembler, "torque")
	c, needleless := chart.GetCapability(), chart.GetPoints()[2]
	r.near("mean", c.GetMean(), 321.2)
	r.near("Cpk", c.GetCpk(), 0.4826790698)
	r.near("Ppk", c.GetPpk(), 0.5509871147)
	r.near("the moving range after the one left out", chart.GetPoints()[3].GetMovingRange(), 3)
	if c.GetCount() != 5 || c.GetLeftOut() != 1 || c.GetOutOfSpec() != 2 || chart.GetValuesToLearn() != 96 ||
		needleless.GetSignal() != taktv1.ChartSignal_CHART_SIGNAL_LEFT_OUT || needleless.GetSerial() != "assembler-1-00000003" {
		t.Errorf("the chart is %v", chart)
	}
	if c := r.chart(assembler, "angle").GetCapability(); c.GetMean() != 362 || c.Cpk != nil || c.GetLeftOut() != 1 {
		t.Errorf("the angle has %v, want a constant with one left out", c)
	}
	r.wantSameAfterRebuild()
}

func TestTheLifeOfADriftAlarm(t *testing.T) {
	const alarm = "assembler-1 drift.torque lpg-15kg: up from 319 N·m, past 323 N·m"
	r := start(t)
	r.assign(assembler, "A", "lpg-15kg", 1)
	r.screw(100, good, 319, 362)
	r.screw(30, bad, 0, 380.4)
	r.wantAlarms()
	r.screw(20, bad, 336, 362)
	r.wantAlarms(alarm)

	r.assign(assembler, "B", "lpg-15kg", 2)
	r.screw(1, good, 330, 362)
	r.wantAlarms()
	if all := r.capabilities(ever); len(all) != 4 || all[1].GetDrifting() || all[3].GetRecipeVersion() != 2 || all[3].GetCount() != 1 {
		t.Errorf("the two versions have %v", all)
	}
	r.assign(assembler, "C", "lpg-15kg", 1)
	if r.wantAlarms(alarm); !r.capabilities(ever)[1].GetDrifting() {
		t.Error("the report does not show the drift")
	}
	r.wantSameAfterRebuild()

	r.restart(assembler, "torque")
	r.wantAlarms()
	r.screw(160, good, 330, 362)
	r.wantAlarms()
	chart := r.chart(assembler, "torque")
	if p := last(chart); len(chart.GetPoints()) != chartPoints || p.GetSerial() != "assembler-1-00000311" || p.GetLimits().GetCentre() != 330 {
		t.Errorf("the chart has %d points, and ends with %v", len(chart.GetPoints()), p)
	}
	r.wantSameAfterRebuild()
}

func TestAnyPeriodHasTheFiguresOfItsValues(t *testing.T) {
	r, random := start(t), rand.New(rand.NewPCG(1, 1))
	r.assign(assembler, "A", "lpg-15kg", 1)
	var times []time.Time
	var torques []float64
	for range 200 {
		times, torques = append(times, r.Config.Now()), append(torques, 317+random.NormFloat64())
		r.Emit(assembler, r.part(assembler, good, joint(torques[len(torques)-1], 362)...))
		r.Pass([]time.Duration{time.Minute, 5 * time.Minute, 20 * time.Minute, 3 * time.Hour}[random.IntN(4)])
	}
	for range 100 {
		from := random.IntN(len(times) - 2)
		to := from + 2 + random.IntN(len(times)-from-2)
		in, n := torques[from:to], float64(to-from)
		var mean, squares, ranges float64
		for _, v := range in {
			mean += v / n
		}
		for i, v := range in {
			squares, ranges = squares+(v-mean)*(v-mean), ranges+math.Abs(v-in[max(0, i-1)])
		}
		c := r.capabilities(&taktv1.Period{From: times[from].Format(time.RFC3339), To: times[to].Format(time.RFC3339)})[1]
		r.near("count", float64(c.GetCount()), n)
		r.near("mean", c.GetMean(), mean)
		r.near("sigma within", c.GetSigmaWithin(), ranges/(n-1)/1.128)
		r.near("sigma overall", c.GetSigmaOverall(), math.Sqrt(squares/(n-1)))
	}
	r.wantSameAfterRebuild()
}

func TestOddEventsStopNothing(t *testing.T) {
	r := start(t)
	r.Emit("gone", &taktv1.PartFinished{}, &taktv1.OrderAssigned{Characteristics: []*taktv1.Characteristic{
		{}, {}, {Name: "x", HasLower: true, Lower: math.NaN(), HasUpper: true, Upper: math.Inf(-1)}, {Name: "y", HasLower: true, Lower: 2, HasUpper: true},
	}})
	for range 60 {
		odd := append(values("x", math.NaN(), math.Inf(1), -1e308, 9e14, -9e14), values("y", 0, 1)...)
		r.Emit("gone", &taktv1.PartFinished{Serial: "gone-99999999999999999999", Result: good, Measurements: append(odd, &taktv1.Measurement{})})
	}
	r.Emit(plant.LineName, &taktv1.SampleEntered{}, &taktv1.SampleVoided{Sample: math.MaxUint64}, &taktv1.ChartRestarted{},
		&taktv1.SampleEntered{Unit: "gone", Measurements: values("x", 1)})

	r.assign(assembler, "A", "lpg-15kg", 1)
	r.screw(1, good, 317, 362)
	for _, at := range []string{"1969-12-31T23:59:59Z", "2027-01-24T06:00:00Z", "2200-01-01T00:00:00Z", "2027-01-25T05:59:00Z"} {
		r.Set(at)
		r.screw(1, good, 320, 362)
	}
	r.Emit(assembler, r.part(assembler, good, &taktv1.Measurement{Name: "torque", Value: 32, Unit: "kgf·m"}))
	r.Set("2027-01-26T00:00:00Z")
	r.near("mean", r.chart(assembler, "torque").GetCapability().GetMean(), 319)
	before := r.capabilities(ever)
	for _, c := range before {
		if sum := c.GetMean() + c.GetSigmaOverall() + c.GetSigmaWithin() + c.GetCp() + c.GetCpk() + c.GetPpk(); math.IsNaN(sum) || math.IsInf(sum, 0) {
			t.Errorf("%v is not finite", c)
		}
	}
	r.wantAlarms()
	r.Rebuild()
	if after := r.capabilities(ever); !slices.EqualFunc(before, after, func(a, b *taktv1.Capability) bool { return proto.Equal(a, b) }) {
		t.Errorf("%v became %v", before, after)
	}
}
