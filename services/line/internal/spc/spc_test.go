package spc_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/taktworks/takt/services/line/internal/spc"
)

// The coiler's ten trials, from its source design.
var (
	trialPitch = []float64{6.03, 6.01, 6.01, 6.02, 6.00, 6.02, 6.03, 6.01, 6.02, 6.04}
	trialForce = []float64{8.0, 7.9, 8.0, 8.0, 8.0, 8.1, 8.0, 7.9, 8.0, 8.0}

	pitch     = spc.Spec{Lower: 6, Upper: 6.2, Sampled: true}
	force     = spc.Spec{Lower: 7, Upper: 10, Sampled: true}
	pathError = spc.Spec{Lower: math.Inf(-1), Upper: 0.1}
	unlimited = spc.Spec{Lower: math.Inf(-1), Upper: math.Inf(1)}
	none      = math.NaN()
)

func summarise(values []float64) (s spc.Summary) {
	for _, v := range values {
		s.Add(v)
	}
	return s
}

func near(t *testing.T, what string, got *float64, want float64) {
	t.Helper()
	switch {
	case got == nil && !math.IsNaN(want):
		t.Errorf("%s is not set, want %v", what, want)
	case got != nil && !(math.Abs(*got-want) <= 1e-6*math.Abs(want)):
		t.Errorf("%s is %v, want %v", what, *got, want)
	}
}

// The figures are from Python's statistics module.
func TestCapability(t *testing.T) {
	for name, c := range map[string]struct {
		values                              []float64
		spec                                spc.Spec
		mean, within, overall, cp, cpk, ppk float64
	}{
		"pitch":     {trialPitch, pitch, 6.019, 0.01280535855, 0.01197219, 2.603076923, 0.4945846154, 0.5290037441},
		"force":     {trialForce, force, 7.99, 0.05910165485, 0.05676462122, 8.46, 5.5836, 5.813480173},
		"one limit": {[]float64{0.051, 0.055, 0.049, 0.06, 0.052}, pathError, 0.0534, 0.006427304965, 0.004277849927, none, 2.416772414, 3.631107589},
		"no limit":  {trialForce, unlimited, 7.99, 0.05910165485, 0.05676462122, none, none, none},
		"beyond it": {trialPitch, spc.Spec{Lower: 6.038, Upper: 6.238}, 6.019, 0.01280535855, 0.01197219, 2.603076923, -0.4945846154, -0.5290037441},
		"one value": {[]float64{8}, force, 8, none, none, none, none, none},
		"constant":  {[]float64{8.1, 8.1, 8.1}, force, 8.1, 0, 0, none, none, none},
		"round-off": {[]float64{0.05, 0.05 + 1e-12, 0.05}, pathError, 0.05, 0, 0, none, none, none},
	} {
		t.Run(name, func(t *testing.T) {
			for cut := range len(c.values) + 1 {
				s := summarise(c.values[:cut])
				s.Append(summarise(c.values[cut:]))
				got := s.Capability(c.spec)
				near(t, "mean", &s.Mean, c.mean)
				near(t, "sigma within", got.SigmaWithin, c.within)
				near(t, "sigma overall", got.SigmaOverall, c.overall)
				near(t, "Cp", got.Cp, c.cp)
				near(t, "Cpk", got.Cpk, c.cpk)
				near(t, "Ppk", got.Ppk, c.ppk)
			}
		})
	}
}

func TestASmallSpreadOfLargeValuesKeepsItsDigits(t *testing.T) {
	var all, part spc.Summary
	for i := range 100_000 {
		if part.Add(1e9 + float64(i%7)/100); part.Count == 500 {
			all.Append(part)
			part = spc.Summary{}
		}
	}
	near(t, "sigma", all.Capability(unlimited).SigmaOverall, 0.01999995592)
}

func TestTheTenTrialsGiveLimitsThatThenStay(t *testing.T) {
	var c spc.Chart
	for i, v := range trialPitch {
		if _, learnt := c.Limits(pitch); learnt || c.ToLearn(pitch) != uint64(10-i) {
			t.Fatalf("after %d values it has %d to learn", i, c.ToLearn(pitch))
		}
		c.Add(pitch, 5.9, true)
		c.Add(pitch, v, false)
	}
	for range 100 {
		c.Add(pitch, 6.15, false)
	}
	l, _ := c.Limits(pitch)
	near(t, "centre", &l.Centre, 6.019)
	near(t, "lower", &l.Lower, 5.980583924)
	near(t, "upper", &l.Upper, 6.057416076)
	near(t, "moving range", &l.MovingRange, 0.04719)
}

// watch returns each change of the chart's drift.
func watch(spec spc.Spec, n int, value func(i int) float64) (changes []spc.Direction) {
	var c spc.Chart
	for i := range n {
		was := c.Drift
		if c.Add(spec, value(i), false); c.Drift != was {
			changes = append(changes, c.Drift)
		}
	}
	return changes
}

func TestWhatIsADrift(t *testing.T) {
	type run struct {
		count  int
		values []float64
	}
	of := func(count int, values ...float64) run { return run{count, values} }
	wire := spc.Spec{Lower: 3.2, Upper: 3.3}
	for name, c := range map[string]struct {
		spec spc.Spec
		runs []run
		want []spc.Direction
	}{
		"a constant":                    {wire, []run{of(1000, 3.25)}, nil},
		"a constant on its limit":       {wire, []run{of(100, 3.2), of(1000, 3.2+1e-13, 3.2-1e-12)}, nil},
		"one step of a coarse gauge":    {wire, []run{of(100, 3.25), of(1000, 3.26), of(1000, 3.24)}, nil},
		"two steps":                     {wire, []run{of(100, 3.25), of(100, 3.27)}, []spc.Direction{spc.Up}},
		"ten wild values":               {wire, []run{of(100, 3.25), of(10, 1e9), of(100, 3.25)}, nil},
		"two wild samples":              {force, []run{of(1, trialForce...), of(2, 3), of(1, trialForce...)}, nil},
		"three":                         {force, []run{of(1, trialForce...), of(3, 7.1)}, []spc.Direction{spc.Down}},
		"a drift that is mended":        {force, []run{of(1, trialForce...), of(5, 9), of(1, trialForce...)}, []spc.Direction{spc.Up, spc.Steady}},
		"a drift that is half mended":   {force, []run{of(1, trialForce...), of(5, 9), of(100, 8.25)}, []spc.Direction{spc.Up}},
		"an error that grows":           {pathError, []run{of(100, 0.055), of(100, 0.07)}, []spc.Direction{spc.Up}},
		"an error that shrinks":         {pathError, []run{of(100, 0.055), of(1000, 0)}, nil},
		"anything, with no limit to it": {unlimited, []run{of(100, 0.5), of(1000, 50)}, nil},
	} {
		var values []float64
		for _, r := range c.runs {
			values = append(values, slices.Repeat(r.values, r.count)...)
		}
		if got := watch(c.spec, len(values), func(i int) float64 { return values[i] }); !slices.Equal(got, c.want) {
			t.Errorf("%s gives %v, want %v", name, got, c.want)
		}
	}
}

// normal returns a specification that values of deviation 1 about 0 keep to with a Cpk.
func normal(cpk float64, sampled bool) spc.Spec {
	return spc.Spec{Lower: -3 * cpk, Upper: 3 * cpk, Sampled: sampled}
}

func TestFalseAlarmsOnNormalValues(t *testing.T) {
	for _, c := range []struct {
		cpk                  float64
		sampled              bool
		charts, values, most int
	}{{1, false, 100, 10_000, 2}, {1.33, false, 100, 10_000, 2}, {1.33, true, 1000, 100, 70}, {4, true, 1000, 100, 2}} {
		random, alarmed := rand.New(rand.NewPCG(1, 1)), 0
		for range c.charts {
			changes := watch(normal(c.cpk, c.sampled), c.values, func(int) float64 { return random.NormFloat64() })
			alarmed += min(1, len(changes))
		}
		t.Logf("Cpk %g, sampled %t: %d of %d charts alarmed in %d values each", c.cpk, c.sampled, alarmed, c.charts, c.values)
		if alarmed > c.most {
			t.Errorf("that is over %d", c.most)
		}
	}
}

func TestALevelThatStaysNearTheMarginDoesNotChatter(t *testing.T) {
	worst := 0
	for shift := 0.2; shift < 1.5; shift += 0.05 {
		random := rand.New(rand.NewPCG(1, 1))
		changes := watch(normal(1.33, false), 100_000, func(i int) float64 { return random.NormFloat64() + shift*float64(min(1, i/100)) })
		worst = max(worst, (len(changes)+1)/2)
	}
	t.Logf("at the worst shift, %d alarms in 100,000 values", worst)
	if worst == 0 || worst > 10 {
		t.Error("want from 1 to 10: one a day")
	}
}

func TestWhatCanBeBelieved(t *testing.T) {
	for _, c := range []struct {
		spec          spc.Spec
		believed, not []float64
	}{
		{pitch, []float64{6.03, 5.73, 3.25, 12}, []float64{603, 60.3, 0.603, 0, -6.03, none, math.Inf(1)}},
		{force, []float64{3, 20}, []float64{80, 0.8, 78.5}},
		{pathError, []float64{0, 0.25}, []float64{0.55, -1e300}},
		{spc.Spec{Lower: -0.5, Upper: 0}, []float64{-1.4, 0.9}, []float64{-2.5, 2.5}},
	} {
		for _, v := range slices.Concat(c.believed, c.not) {
			if got := c.spec.Believable(v); got != slices.Contains(c.believed, v) {
				t.Errorf("%v against %v: believed is %t", v, c.spec, got)
			}
		}
	}
}
