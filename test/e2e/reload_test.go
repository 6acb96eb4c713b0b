//go:build long

package e2e

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// editedPlant is a plant whose file a test changes while it runs.
type editedPlant struct {
	*plant

	file, text string
}

// punches returns a plant file with a punch cell for each name. Its watchdogs are long, for a busy computer.
func punches(t *testing.T, names ...string) string {
	t.Helper()
	text, err := os.ReadFile(punchCell)
	must.Do(t, err)
	_, cell, _ := strings.Cut(string(text), "units:\n")
	modules, units := "", ""
	for _, name := range names {
		modules += "  - {name: " + name + "-io, watchdog: 3s}\n  - {name: " + name + "-feeder-io, watchdog: 3s}\n"
		units += strings.ReplaceAll(cell, "punch-1", name)
	}
	return "version: 1\nsite: demo\nmodules:\n" + modules + "units:\n" + units
}

// edited returns the file with the first of each old text replaced, which is in punch-1 if it is in a unit.
func (p *editedPlant) edited(pairs ...string) string {
	p.T.Helper()
	text := p.text
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			p.T.Fatalf("the plant file has no %q", pairs[i])
		}
		text = strings.Replace(text, pairs[i], pairs[i+1], 1)
	}
	return text
}

func (p *editedPlant) save(text string) {
	p.T.Helper()
	p.text = text
	must.Do(p.T, os.WriteFile(p.file, []byte(text), 0o600))
}

func (p *editedPlant) doctor(file string) []string {
	return []string{"doctor", "--plant", file, "--nats", p.NATS, "--mqtt", p.MQTT, "--monitor", p.Monitor}
}

// upsets counts the events of a unit that a change of the plant file must not cause in passing.
func (p *editedPlant) upsets(unit string) (n int) {
	for _, e := range p.stored(unit) {
		if e.Type == "takt.v1.state.changed" || e.Type == "takt.v1.alarm.raised" || e.Type == "takt.v1.controller.released" {
			n++
		}
	}
	return n
}

func (p *editedPlant) untilNextPart(unit string) {
	p.T.Helper()
	good := uint64(p.status(unit).Good)
	p.Until(unit, "to make a part", func(s *taktv1.UnitStatus) bool { return s.GetGood() > good })
}

// untilBack waits for a unit to have shut down in good order, and to be Stopped under a new controller.
func (p *editedPlant) untilBack(unit string) {
	p.T.Helper()
	await.Every(p.T, time.Second, unit+" to be back", func() bool {
		_, since, _ := strings.Cut(p.Takt("events --unit "+unit), "controller.released")
		return strings.Contains(since, "controller.acquired")
	})
	p.UntilState(unit, "Stopped")
}

func (p *editedPlant) produce(machine string) {
	p.T.Helper()
	p.Takt("order add --recipe rim-15 --quantity 500 --machine " + machine)
	p.Takt("unit reset " + machine)
	p.Takt("unit start " + machine)
}

func TestAChangedPlantFileReachesARunningPlant(t *testing.T) {
	t.Parallel()
	text := punches(t, "punch-1", "punch-2")
	p := &editedPlant{file: must.File(t, "plant.yaml", text), text: text}
	p.plant = up(t, t.TempDir(), "--idle", "--plant", p.file)
	p.produce("punch-1")
	p.produce("punch-2")
	p.untilNextPart("punch-2")
	first, second, feeder := p.upsets("punch-1"), p.upsets("punch-2"), p.upsets("punch-2-feeder")

	p.changeSettings()
	p.refuseMistake()
	if p.untilNextPart("punch-1"); p.upsets("punch-1") != first {
		t.Errorf("new settings, or a refused file, upset the punch:\n%s", p.Takt("events --unit punch-1"))
	}
	p.rewire()
	p.replaceCell()
	p.changeTwin()
	if p.untilNextPart("punch-2"); p.upsets("punch-2") != second || p.upsets("punch-2-feeder") != feeder {
		t.Errorf("the other cell was upset:\n%s%s", p.Takt("events --unit punch-2"), p.Takt("events --unit punch-2-feeder"))
	}
	if n := strings.Count(p.Stdout.String(), "is refused"); n != 1 {
		t.Errorf("takt up printed %d refusals, want 1", n)
	}
	p.Stop()
}

func (p *editedPlant) changeSettings() {
	p.save(p.edited("    kind: punch\n",
		"    kind: punch\n    settings: {pusher.extend.timeout: 7s}\n    maintenance: {sweep: {action: Sweep the pit, every_days: 7}}\n"))
	p.Await("events --unit punch-1", "pusher.extend.timeout from")
	p.Await("events --unit line", "punch-1 settings.pusher.extend.timeout set to 7s")
	p.Await("maintenance list --json", "Sweep the pit")
}

// refuseMistake saves a file that would also rewire the punch.
func (p *editedPlant) refuseMistake() {
	good := p.text
	p.save(p.edited("timeout: 7s", "timeot: 7s", "air_ok: I12", "air_ok: I20"))
	p.AwaitText(&p.Stdout, `plant.yaml:11: kind "punch" has no setting "pusher.extend.timeot": did you mean "pusher.extend.timeout"?`)
	p.untilNextPart("punch-1")
	p.save(good)
}

func (p *editedPlant) rewire() {
	swapped := p.edited("pusher_extend: Q3", "pusher_extend: Q7", "punch_stroke: Q7", "punch_stroke: Q3")
	proc.Fail(p.T, "punch-1 wiring.pusher_extend from Q3 to Q7", "takt", p.doctor(must.File(p.T, "other.yaml", swapped))...)
	p.untilStep("tilt cradle")
	p.save(swapped)
	p.untilBack("punch-1")
	p.untilBack("punch-1-feeder")
	proc.Succeed(p.T, "takt", p.doctor(p.file)...)
	p.Takt("unit reset punch-1")
	p.Takt("unit start punch-1")
	p.untilNextPart("punch-1")
	if status, twin := p.status("punch-1"), p.twin("punch-1"); status.Suspect != 0 || twin.Violations != 0 {
		p.T.Errorf("after the rewiring the punch is %+v, and its twin %+v", status, twin)
	}
}

func (p *editedPlant) replaceCell() {
	p.save(punches(p.T, "punch-3", "punch-2") + "time_zone: Europe/Madrid\n")
	p.UntilState("punch-3", "Stopped")
	p.UntilState("punch-3-feeder", "Stopped")
	p.Await("events --unit line", "time_zone set to Europe/Madrid")
	p.produce("punch-3")
	p.untilNextPart("punch-3")
	if out := p.Takt("status") + p.Takt("sim status"); strings.Contains(out, "punch-1") {
		p.T.Errorf("the cell that was removed is still there:\n%s", out)
	}
}

func (p *editedPlant) changeTwin() {
	p.save(p.edited("    kind: punch\n", "    kind: punch\n    twin: {pusher.extend.travel: 1.25s}\n"))
	p.untilBack("punch-3")
	p.untilBack("punch-3-feeder")
	if status, twin := p.status("punch-3"), p.twin("punch-3"); status.Good == 0 || status.Suspect != 0 || twin.Physical != 0 {
		p.T.Errorf("the punch is %+v and its twin %+v; want its rims finished, and a new twin", status, twin)
	}
}
