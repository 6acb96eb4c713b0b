//go:build long

package quality

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// wantTrialPitch has figures from Python's statistics module.
func (r *rig) wantTrialPitch() {
	r.T.Helper()
	chart := r.chart(coiler, "pitch")
	c, limits := chart.GetCapability(), last(chart).GetLimits()
	r.near("count", float64(c.GetCount()), 10)
	r.near("values out of specification", float64(c.GetOutOfSpec()), 0)
	r.near("mean", c.GetMean(), 6.019)
	r.near("Cp", c.GetCp(), 2.603076923)
	r.near("Cpk", c.GetCpk(), 0.4945846154)
	r.near("Ppk", c.GetPpk(), 0.5290037441)
	r.near("centre", limits.GetCentre(), 6.019)
	r.near("lower control limit", limits.GetLower(), 5.980583924)
	r.near("upper control limit", limits.GetUpper(), 6.057416076)
	r.near("moving range's limit", limits.GetMovingRange(), 0.04719)
	r.near("last moving range", last(chart).GetMovingRange(), 0.02)
}

func TestTheTenTrialsGiveAChart(t *testing.T) {
	r := start(t)
	r.assign(coiler, "A", "bph-02", 1)
	for i, v := range trialPitch {
		if chart := r.chart(coiler, "pitch"); int(chart.GetValuesToLearn()) != 10-i || i > 0 && last(chart).GetLimits() != nil {
			t.Fatalf("after %d values the chart is %v", i, chart)
		}
		r.enter("pitch", v)
		r.Pass(5 * time.Hour)
	}
	r.wantTrialPitch()

	r.enter("pitch", 6.0, 6.05, 6.06, 5.99)
	var signals []taktv1.ChartSignal
	for _, p := range r.chart(coiler, "pitch").GetPoints()[10:] {
		signals = append(signals, p.GetSignal())
	}
	if want := []taktv1.ChartSignal{
		0, taktv1.ChartSignal_CHART_SIGNAL_JUMP, taktv1.ChartSignal_CHART_SIGNAL_OUT_OF_CONTROL, taktv1.ChartSignal_CHART_SIGNAL_OUT_OF_SPEC,
	}; !slices.Equal(signals, want) {
		t.Errorf("the signals are %v, want %v", signals, want)
	}
	r.wantSameAfterRebuild()
}

func TestAVoidSampleLeavesChartCapabilityAndBaseline(t *testing.T) {
	r := start(t)
	r.assign(coiler, "A", "bph-02", 1)
	r.enter("pitch", trialPitch[:4]...)
	wrong := r.enter("pitch", 8, 7.9)
	r.enter("pitch", trialPitch[4:]...)
	r.void(wrong)
	r.void(wrong)
	r.wantTrialPitch()

	r.enter("force", trialForce...)
	wrong = r.enter("force", 7.1, 7.1, 7.2)
	r.wantAlarms("coiler-1 sample_failed pitch", "coiler-1 drift.force bph-02: down from 7.99 kgf, past 7.7425 kgf")
	r.void(wrong)
	r.wantAlarms("coiler-1 sample_failed pitch")
	r.wantSameAfterRebuild()
}

func TestARestartedChartKeepsItsPast(t *testing.T) {
	r := start(t)
	r.assign(coiler, "A", "bph-02", 1)
	wrong := r.enter("force", 6.03)
	r.enter("force", trialForce...)
	r.restart(coiler, "force")
	r.enter("force", slices.Repeat([]float64{9}, 12)...)
	r.void(wrong)
	chart := r.chart(coiler, "force")
	r.near("the old centre", chart.GetPoints()[0].GetLimits().GetCentre(), 7.99)
	if p := last(chart); !proto.Equal(p.GetLimits(), &taktv1.ControlLimits{Centre: 9}) || p.GetSignal() != 0 {
		t.Errorf("the last point is %v, want a centre of 9 and no spread", p)
	}
	r.wantAlarms("coiler-1 sample_failed force")
	r.wantSameAfterRebuild()
}

func TestASampleFindsItsOrder(t *testing.T) {
	r := start(t)
	for _, order := range []string{"A", "B", "A"} {
		r.assign(coiler, order, "for-"+order, 1)
		r.Emit(coiler, r.part(coiler, good), r.part(coiler, bad))
	}
	r.assign(coiler, "C", "for-C", 1)
	var sample uint64
	for _, c := range []struct{ serial, order, want string }{
		{"", "", "A"}, {"", "B", "B"}, {"", "C", "C"}, {"coiler-1-00000001", "A", "A"}, {"coiler-1-00000002", "", "A"},
		{"coiler-1-00000003", "", "B"}, {"coiler-1-00000006", "", "A"}, {"coiler-1-00000003", "", "B"},
	} {
		answer, err := r.try(&taktv1.EnterSampleRequest{Unit: coiler, Serial: c.serial, OrderId: c.order, Measurements: values("force", 8)})
		r.Must(err)
		chart := r.chart(coiler, "force")
		if sample = answer.GetSample(); answer.GetOrderId() != c.want || chart.GetCapability().GetRecipe() != "for-"+c.want ||
			last(chart).GetSerial() != c.serial || last(chart).GetSample() != sample {
			t.Errorf("%v gives %v and %v", c, answer, chart)
		}
	}
	r.void(sample)
	r.Must(r.Read(t.Context(), func(tx *history.Tx) error {
		if got := SamplesOf(tx, "coiler-1-00000003"); len(got) != 1 || !proto.Equal(got[0], &taktv1.Measurement{Name: "force", Value: 8, Unit: "kgf"}) {
			t.Errorf("the part's samples are %v", got)
		}
		if got := SamplesOf(tx, ""); got != nil {
			t.Errorf("no part has the samples %v", got)
		}
		return nil
	}))
	r.wantSameAfterRebuild()
}

func TestARetryEntersNothingMore(t *testing.T) {
	r := start(t)
	r.assign(coiler, "A", "bph-02", 1)
	req := &taktv1.EnterSampleRequest{RequestId: "x", Unit: coiler, Measurements: values("pitch", 6.2, 6.21)}
	first, err := r.try(req)
	r.Must(err)
	again, err := r.try(req)
	r.Must(err)
	if beyond := first.GetOutOfSpec(); !proto.Equal(first, again) || len(beyond) != 1 || beyond[0].GetValue() != 6.21 {
		t.Errorf("the answers are %v and %v", first, again)
	}
	r.near("count", float64(r.chart(coiler, "pitch").GetCapability().GetCount()), 2)
	req.Measurements[0].Value = 6.1
	_, err = r.try(req)
	r.Refused(err, codes.InvalidArgument, "was used for another")
}

func TestRefusals(t *testing.T) {
	r := start(t)
	r.assign(coiler, "A", "bph-02", 1)
	r.assign(assembler, "V", "lpg-15kg", 1)
	r.Emit(coiler, r.part(coiler, good))
	type sample = taktv1.EnterSampleRequest
	const invalid, missing, early = codes.InvalidArgument, codes.NotFound, codes.FailedPrecondition
	for _, c := range []struct {
		change func(*sample)
		code   codes.Code
		words  string
	}{
		{func(s *sample) { s.Unit = "coiler-1-feeder" }, missing, "there is no machine"},
		{func(s *sample) { s.Unit = "punch-1" }, early, "has had no order"},
		{func(s *sample) { s.Unit = assembler }, early, "nothing is entered for lpg-15kg"},
		{func(s *sample) { s.OrderId = "V" }, missing, `has not been given an order "V"`},
		{func(s *sample) { s.Serial = "coiler-1-00000002" }, missing, "has finished no part"},
		{func(s *sample) { s.Serial = "coiler-1-1" }, missing, "such as coiler-1-00000001"},
		{func(s *sample) { s.Serial = "coiler-1-000000001" }, missing, "has finished no part"},
		{func(s *sample) { s.Serial = "punch-1-00000001" }, missing, "has finished no part"},
		{func(s *sample) { s.Serial, s.OrderId = "coiler-1-00000001", "B" }, invalid, `was made for order "A"`},
		{func(s *sample) { s.Measurements = nil }, invalid, "has 0 values"},
		{func(s *sample) { s.Measurements = values("pitch", slices.Repeat(trialPitch, 11)...) }, invalid, "from 1 to 100"},
		{func(s *sample) { s.Measurements[1].Name = "blank_length" }, invalid, "choose one of force, pitch"},
		{func(s *sample) { s.Measurements[1].Name = strings.Repeat("x", 200) }, invalid, "shorten it"},
		{func(s *sample) { s.Measurements[1].Unit = "in" }, invalid, `measured in "mm", not "in"`},
		{func(s *sample) { s.Measurements[1].Value = math.NaN() }, invalid, "no gauge reads"},
		{func(s *sample) { s.Measurements[1].Value = math.Inf(-1) }, invalid, "no gauge reads"},
		{func(s *sample) { s.Measurements[1].Value = 603 }, invalid, "pitch 603 mm is too far from the specification (6 to 6.2 mm)"},
	} {
		req := &sample{Unit: coiler, Measurements: values("pitch", 6.03, 6.01)}
		c.change(req)
		_, err := r.try(req)
		r.Refused(err, c.code, c.words)
	}
	if got := r.capabilities(ever); len(got) > 0 {
		t.Errorf("refused samples gave %v", got)
	}

	s, ctx := r.service(), t.Context()
	_, err := s.VoidSample(ctx, &taktv1.VoidSampleRequest{Sample: math.MaxUint64, Reason: "x"})
	r.Refused(err, missing, "there is no sample")
	_, err = s.VoidSample(ctx, &taktv1.VoidSampleRequest{Sample: 1, Reason: " "})
	r.Refused(err, invalid, "there is no reason")
	_, err = s.RestartChart(ctx, &taktv1.RestartChartRequest{Unit: coiler, Characteristic: "pitch", Recipe: "bph-01", Reason: "x"})
	r.Refused(err, missing, `recipe "bph-01": choose one of bph-02`)
	_, err = s.GetControlChart(ctx, &taktv1.GetControlChartRequest{Unit: coiler, Characteristic: "torque"})
	r.Refused(err, missing, "choose one of blank_length, force, pitch")
	_, err = s.GetControlChart(ctx, &taktv1.GetControlChartRequest{Unit: coiler, Characteristic: "pitch", RecipeVersion: 2})
	r.Refused(err, missing, `version "2": choose one of 1`)
	_, err = s.GetControlChart(ctx, &taktv1.GetControlChartRequest{Unit: "punch-1", Characteristic: "hole"})
	r.Refused(err, missing, "no charts yet")
	_, err = s.GetCapability(ctx, &taktv1.GetCapabilityRequest{Unit: "lathe"})
	r.Refused(err, missing, "there is no machine")
}
