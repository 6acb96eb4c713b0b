package files_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

const gaugeStep = "- {step: gauge hole, dwell: gauge.settle, after: gauged.depth := depth}"

func finishedParts(r *simtest.Rig) *[]*taktv1.PartFinished {
	finished := new([]*taktv1.PartFinished)
	r.Machine.OnStored = func(event proto.Message) {
		if e, ok := event.(*taktv1.PartFinished); ok {
			*finished = append(*finished, e)
		}
	}
	return finished
}

func TestALoopGaugesAgainAndRecordsTheLastReading(t *testing.T) {
	kinds := changedDrill(t, gaugeStep, "- {while: not gauged.in_limits and not dry, most: 4, alarm: block_not_moved, steps: "+gaugeStep[2:]+"}")
	r := simtest.NewRig(t, kinds, true)
	finished := finishedParts(r)
	r.Fault(r.Machine, "gauge-dirty", true)
	r.Produce()
	r.Until("the gauge", func() bool { return slices.Contains(simtest.Steps(r.Machine), "gauge hole") })
	r.Run(700 * time.Millisecond)
	r.Fault(r.Machine, "gauge-dirty", false)
	r.Make(1)
	if m := (*finished)[0].GetMeasurements(); len(m) != 1 || m[0].GetValue() < 11.9 || m[0].GetUnit() != "mm" {
		r.Fail("the measurements are %v", m)
	}
	r.Fault(r.Machine, "gauge-dirty", true)
	r.Until("the loop to give up", func() bool { return simtest.Alarm(r.Machine, "block_not_moved") != nil })
}

func TestFirstTakesTheBranchWhoseConditionComesFirst(t *testing.T) {
	kinds := changedDrill(t, gaugeStep, `- first: see hole
            timeout: 3s
            alarm: block_not_moved
            branches:
              - {when: depth > 1 mm or dry, then: {step: gauge hole, dwell: gauge.settle, after: gauged.depth := depth}}
              - {when: "on_delay(block_at_gauge and depth = 0, 2s)", then: {step: give up, dwell: 0.1s}}`)
	r := simtest.NewRig(t, kinds, true)
	finished := finishedParts(r)
	r.Produce()
	r.Make(1)
	r.Fault(r.Machine, "gauge-dirty", true)
	r.Until("the other branch", func() bool { return slices.Contains(simtest.Steps(r.Machine), "give up") })
	r.Until("a reject", func() bool { return r.Machine.Log.GetReject() == 1 })
	// A part that was not measured is not within its limits.
	if last := (*finished)[len(*finished)-1]; len((*finished)[0].GetMeasurements()) != 1 || last.GetMeasurements() != nil {
		r.Fail("the parts are %v", *finished)
	}
}

func TestACycleThatWouldLoseARecordAborts(t *testing.T) {
	r := simtest.NewRig(t, changedDrill(t, "- record: good gauged", "- {if: dry, then: {record: good gauged}}"), true)
	r.Produce()
	r.Until("the abort", func() bool { return r.Machine.State() == packml.Aborted })
	if log := r.Machine.Log; !simtest.Alarm(r.Machine, "part_tracking").GetFirstOut() || log.GetSuspect() != 2 || len(log.GetInWork()) != 0 {
		r.Fail("the log says %v", log)
	}
}

func TestANewVersionKeepsThePartsInWorkOrIsDeclined(t *testing.T) {
	for want, pairs := range map[string][]string{
		"": {"variables:\n", "variables:\n  extra: 3 mm\n", "default: 0.3s", "default: 0.4s"},
		"a part is in a place that this version does not have": {"gauged", "checked"},
	} {
		r := simtest.NewRig(t, cell(t, drillDir), true)
		r.Produce()
		r.Make(2)
		c := r.Machine.Controller
		next := c.Config()
		next.Kind = changedDrill(t, pairs...)[0].Control
		c.ChangeDefinition(next)
		r.Make(3)
		declined, taken := simtest.Alarm(r.Machine, "definition_declined").GetDetail(), c.Status().GetDefinition() == next.Kind.Definition
		if taken != (want == "") || !strings.Contains(declined, want) || r.Machine.Log.GetSuspect() != 0 {
			r.Fail("taken: %t; declined: %q; want %q", taken, declined, want)
		}
	}
}
