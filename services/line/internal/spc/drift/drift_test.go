//go:build long

// Package drift tests the control charts on what the twins give.
package drift

import (
	"flag"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/catalog"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
	"github.com/taktworks/takt/services/line/internal/spc"
)

var length = flag.Duration("for", 4*time.Hour, "how long each cell runs, in virtual time")

func TestMain(m *testing.M) { simtest.Main(m) }

// work runs a healthy cell, and returns its order's characteristics and each one's values.
func work(t *testing.T, kind string) (characteristics []*taktv1.Characteristic, values map[string][]float64) {
	r := simtest.NewRig(t, catalog.Kinds.Cell(kind), false)
	values = map[string][]float64{}
	r.Machine.OnStored = func(event proto.Message) {
		switch e := event.(type) {
		case *taktv1.OrderAssigned:
			characteristics = e.GetCharacteristics()
		case *taktv1.PartFinished:
			for _, m := range e.GetMeasurements() {
				key := m.GetName() + " in " + m.GetUnit()
				values[key] = append(values[key], m.GetValue())
			}
		}
	}
	_, err := r.Work(t.Context(), sim.Shift{Recipe: r.Machine.Kind.Recipes[0].Name(), For: *length})
	r.Must(err)
	r.Sound()
	if len(characteristics) == 0 {
		t.Fatal("the order has no characteristics")
	}
	return characteristics, values
}

func TestAHealthyCellRaisesNoAlarmAndASlowDriftDoes(t *testing.T) {
	for _, kind := range []string{"assembler", "coiler", "flanger", "punch"} {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			characteristics, all := work(t, kind)
			for _, c := range characteristics {
				name, spec := c.GetName()+" in "+c.GetUnit(), spc.SpecOf(c)
				values := all[name]
				if spec.Sampled != (len(values) == 0) {
					t.Fatalf("the machine gave %d values of %s, and entered is %t", len(values), name, spec.Sampled)
				}
				if spec.Sampled {
					continue
				}
				mean := wantSteady(t, name, spec, values)
				if c.GetHasLower() {
					wantWarning(t, name, spec, values, spec.Lower-mean, spc.Down)
				}
				if c.GetHasUpper() {
					wantWarning(t, name, spec, values, spec.Upper-mean, spc.Up)
				}
			}
		})
	}
}

func wantSteady(t *testing.T, name string, spec spc.Spec, values []float64) (mean float64) {
	var chart spc.Chart
	var sum spc.Summary
	for i, v := range values {
		sum.Add(v)
		if chart.Add(spec, v, false); chart.Drift != spc.Steady || !spec.Holds(v) {
			t.Fatalf("%s: value %d is %g, and the drift is %d", name, i, v, chart.Drift)
		}
	}
	t.Logf("%s: no alarm in %d values, of mean %.6g", name, len(values), sum.Mean)
	if cpk := sum.Capability(spec).Cpk; cpk != nil {
		t.Logf("%s: Cpk %.2f", name, *cpk)
	}
	return sum.Mean
}

// wantWarning adds a ramp to the values, since no twin wears: after 100 parts, their mean goes to the limit in 1,000.
func wantWarning(t *testing.T, name string, spec spc.Spec, values []float64, room float64, way spc.Direction) {
	const calm, ramp = 100, 1000
	var chart spc.Chart
	warned := 0
	for n := -calm; ; n++ {
		v := values[(n+calm)%len(values)] + room*float64(max(0, n))/ramp
		if !spec.Holds(v) {
			t.Logf("%s, drifting by %+.3g: the alarm at part %d, and the first bad part at %d", name, room, warned, n)
			if warned == 0 || warned > n/2 {
				t.Error("that is too late")
			}
			return
		}
		chart.Add(spec, v, false)
		if warned == 0 && chart.Drift == way {
			warned = n
		} else if warned > 0 && chart.Drift != way {
			t.Fatalf("%s: the alarm of part %d cleared at %d", name, warned, n)
		}
	}
}
