package files_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim/acceptance"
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

func TestAMistakeThatOnlyShowsInACycleAbortsItAndRecordsNothingGood(t *testing.T) {
	for code, pairs := range map[string][]string{
		"part_tracking":      {"- record: good gauged", "- {if: dry, then: {record: good gauged}}"},
		"part_not_in_limits": {"gauged.depth := depth", "gauged.depth := depth + 1 mm", "if: gauged.in_limits or dry", "if: true"},
		"dwell_out_of_range": {"dwell: gauge.settle", "dwell: 1s / rejects"},
	} {
		r := simtest.NewRig(t, changedDrill(t, pairs...), true)
		r.Produce()
		r.Until("the abort", func() bool { return r.Machine.State() == packml.Aborted })
		if log := r.Machine.Log; !simtest.Alarm(r.Machine, code).GetFirstOut() || log.GetGood() != 0 || log.GetSuspect() != 2 || len(log.GetInWork()) != 0 {
			r.Fail("%s: the log says %v", code, log)
		}
	}
}

func TestSingleSteppingDoesNotPauseWithADriveOn(t *testing.T) {
	kinds := changedDrill(t, "{stroke: transfer.extend, ", "{stroke: transfer.extend, do: spindle.run, ", "      - transfer.retract\n", "      - {stroke: transfer.retract, after: spindle.stop}\n")
	story := "mode Maintenance\norder 1 block-12\nrun\nonce step\nuntil on clamp_closed\nuntil step paused\nexpect on block_loaded\n" +
		"once step\nuntil on transfer_out\nuntil step paused\nexpect on transfer_in\nwait 20ms\nexpect off spindle_run\n"
	if result := (acceptance.Suite{Kinds: kinds}).Story(t.Context(), "story", story); result.Failures != nil {
		t.Errorf("%+v", result.Failures)
	}
}

func TestTheDryCycleFindsAWaitForAPart(t *testing.T) {
	if result := (acceptance.Suite{Kinds: cell(t, drillDir)}).DryCycle(t.Context()); result.Failures != nil {
		t.Errorf("%+v", result.Failures)
	}
	result := acceptance.Suite{Kinds: changedDrill(t, "until: dry or ", "until: ")}.DryCycle(t.Context())
	if len(result.Failures) != 1 || !strings.Contains(result.Failures[0].Problem, "it aborts") {
		t.Errorf("%+v", result.Failures)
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
