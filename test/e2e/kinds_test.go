//go:build long

package e2e

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/drilltest"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

const drill = "drill-1"

// drillPlant is a running plant whose one kind is files.
type drillPlant struct {
	editedPlant

	files *drilltest.Plant
}

func upDrill(t *testing.T, files *drilltest.Plant, args ...string) *drillPlant {
	t.Helper()
	return &drillPlant{editedPlant{plant: up(t, t.TempDir(), append(args, "--idle", "--plant", files.File)...)}, files}
}

func (p *drillPlant) start() {
	p.T.Helper()
	p.Until(drill, "to have its inputs", func(s *taktv1.UnitStatus) bool { return len(s.GetAlarms()) == 0 })
	p.Takt("unit reset " + drill)
	p.Takt("unit start " + drill)
	p.untilNextPart(drill)
}

func (p *drillPlant) order(id, recipe string) {
	p.T.Helper()
	p.Takt("order add --quantity 500 --machine drill-1 --id " + id + " --recipe " + recipe)
}

// untilInForce waits for a version of the machine file, and for a reason among the alarms or, with none, no such alarm.
func (p *drillPlant) untilInForce(definition, reason string) {
	p.T.Helper()
	p.Until(drill, "to run "+definition+" and to decline for "+reason, func(s *taktv1.UnitStatus) bool {
		i := slices.IndexFunc(s.GetAlarms(), func(a *taktv1.Alarm) bool { return a.GetCode() == "definition_declined" })
		return s.GetDefinition() == definition && (i < 0) == (reason == "") && (i < 0 || strings.Contains(s.GetAlarms()[i].GetDetail(), reason))
	})
}

func (p *drillPlant) stateChanges() int {
	return strings.Count(p.Takt("events --unit "+drill), "state.changed")
}

// changeWhileRunning saves good and faulty versions, and returns the one that is left in force.
func (p *drillPlant) changeWhileRunning() string {
	p.T.Helper()
	f, states := p.files, p.stateChanges()
	p.says("status --json", f.Kind.Definition)
	second := f.Append(f.Machine, "# The second version.")
	p.untilInForce(second, "")
	good := f.Read(f.Machine)

	broken := f.Append(f.Machine, "broken: [")
	p.untilInForce(second, "machine.yaml:")
	p.untilNextPart(drill)
	f.Write(f.Machine, good)
	p.untilInForce(second, "")

	p.says("events --json --unit "+drill, `"previous":"`+f.Kind.Definition, `"definition":"`+broken, `"in_force":"`+second)
	if p.untilNextPart(drill); p.stateChanges() != states {
		p.T.Errorf("a version of the file changed the state:\n%s", p.Takt("events --unit "+drill))
	}
	return second
}

func TestAChangedMachineFileReachesARunningPlant(t *testing.T) {
	t.Parallel()
	f := drilltest.New(t, false)
	p, recipe := upDrill(t, f), f.Kind.Recipes[0].Name()
	p.order("A", recipe)
	p.start()
	second := p.changeWhileRunning()
	good := f.Read(f.Machine)

	// The order in hand needs its recipe, so this version waits for another save.
	f.Replace(f.Machine, recipe, "renamed")
	p.untilInForce(second, "cannot carry on")
	p.Takt("order cancel A")
	p.Await("events --unit "+drill, "order.returned")
	p.untilInForce(f.Append(f.Machine, "# Again."), "")
	p.Await("recipe list", "renamed")
	p.untilInForce(f.Write(f.Machine, good), "")

	// Another I/O list needs other wiring, and then stops the unit.
	input := f.Kind.Signals.Inputs[0].Name
	third := f.Replace(f.Machine, input, "renamed_input")
	f.Replace(f.Twin, input, "renamed_input")
	p.untilInForce(second, "renamed_input")
	f.Replace(f.File, input, "renamed_input")
	p.untilBack(drill)
	p.untilInForce(third, "")
	p.order("B", recipe)
	p.start()
	if status, twin := p.status(drill), p.twin(drill); status.Suspect != 0 || twin.Violations != 0 {
		t.Errorf("the drill is %+v, and its twin %+v", status, twin)
	}
	p.Stop()
}

func TestAChangedTwinFileRebuildsTheTwin(t *testing.T) {
	t.Parallel()
	f := drilltest.New(t, false)
	p := upDrill(t, f)
	p.order("A", f.Kind.Recipes[0].Name())
	p.start()
	f.Append(f.Twin, "# A comment does not count.")
	p.untilInForce(f.Append(f.Machine, "# The second version."), "")
	if p.untilNextPart(drill); strings.Contains(p.Takt("events --unit "+drill), "controller.released") {
		t.Error("a comment in the twin file stopped the unit")
	}
	f.Replace(f.Twin, "version: 1", "version: 01")
	p.untilBack(drill)
	if status, twin := p.status(drill), p.twin(drill); status.Good == 0 || status.Suspect != 0 || twin.Physical != 0 {
		t.Errorf("the drill is %+v and its twin %+v; want its parts finished, and a new twin", status, twin)
	}
}

func TestSeparateServicesLearnAKindFromThePlantFile(t *testing.T) {
	t.Parallel()
	f := drilltest.New(t, true)
	p := upDrill(t, f, "--wired", drill, "--except", "drill-1,gateway,edge,line")
	// The line service has the plant file and no folder.
	p.GRPC = p.service("takt-line", "--plant", must.File(t, "plant.yaml", f.Read(f.File)), "--data", t.TempDir()).Logged("ready").GRPC
	p.service("takt-twin", "--plant", f.File, "--mqtt", p.MQTT)
	p.service("takt-gateway", "--plant", f.File, "--mqtt", p.MQTT)
	proc.Start(t, "takt-edge", "--plant", f.File, "--mqtt", p.MQTT).Logged("ready")
	first := p.service("takt-machine", "--plant", f.File, "--unit", drill)
	p.order("A", f.Kind.Recipes[0].Name())
	p.start()
	p.changeWhileRunning()
	first.Logged("the changed machine file is declined, and the last one stays in force")

	other := drilltest.New(t, false)
	other.Write(other.File, f.Read(f.File))
	must.Do(t, os.Remove(other.Twin))
	third, states := other.Append(other.Machine, "# The standby's version."), p.stateChanges()
	p.service("takt-machine", "--plant", other.File, "--unit", drill)
	first.Stop()
	p.untilInForce(third, "")
	p.says("events --unit "+drill, "machine file "+third[:12]+", in place of")
	if p.untilNextPart(drill); p.stateChanges() != states || p.status(drill).Suspect != 0 {
		t.Errorf("the switchover upset the drill:\n%s", p.Takt("events --unit "+drill))
	}
}
