//go:build long

package field

import (
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/catalog/iolist"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

func (w *works) twinStatus() []*taktv1.TwinStatus {
	res, err := w.SimAPI.ListTwins(w.T.Context(), new(taktv1.ListTwinsRequest))
	must.Do(w.T, err)
	return res.GetUnits()
}

// TestTheWholePlantThroughModbusAndMosquitto has every cell behind takt-edge, as it would be on hardware.
func TestTheWholePlantThroughModbusAndMosquitto(t *testing.T) {
	broker := startMosquitto(t, true)
	var cells []string
	if proc.Race {
		// Five are too many for the race detector on a small computer.
		cells = []string{"--machine", "coiler"}
	}
	file := modbusPlant(t, cells...)
	p, err := plant.LoadChecked(file, catalog.Kinds.Infos())
	must.Do(t, err)
	w := up(t, file, "--mqtt", broker.url, "--except", "edge")
	w.edge()
	for _, machine := range p.MachineNames() {
		w.Until(machine, "to make a part", func(s *taktv1.UnitStatus) bool {
			if s.GetState() == taktv1.State_STATE_ABORTED || s.GetReject()+s.GetSuspect() > 0 {
				t.Fatal(s)
			}
			return s.GetGood() > 0
		})
	}
	if events := w.Takt("events"); strings.Contains(events, "Aborted") {
		t.Fatalf("a unit has aborted:\n%s", events)
	}

	t.Log("the broker is killed while a spring is being wound")
	w.Until("coiler-1", "to wind", func(s *taktv1.UnitStatus) bool {
		return len(s.GetSteps()) > 0 && s.GetSteps()[0].GetName() == "wind spring"
	})
	w.sees("coiler-1", "winder_state", "1")
	broker.Kill()
	for _, unit := range p.UnitNames() {
		w.UntilState(unit, "Aborted")
	}
	allSafe := func() bool {
		return !slices.ContainsFunc(w.twinStatus(), func(s *taktv1.TwinStatus) bool { return !s.GetSafe() })
	}
	await.Every(t, await.Slowly, "the outputs to be safe", allSafe)

	t.Log("and comes back, with a witness that is there before the gateway")
	w.Signal(syscall.SIGSTOP)
	broker.start(t)
	witness := sparkplugtest.Connect(t, broker.url, "spBv1.0/works/NCMD/+", "spBv1.0/works/NBIRTH/+")
	w.Signal(syscall.SIGCONT)
	for _, m := range p.Modules {
		wantOnlySafeCommands(t, witness, p, m.Name)
		if !allSafe() {
			t.Fatalf("an output came back on: %v", w.twinStatus())
		}
	}

	t.Log("only a person starts it again")
	w.awaitDoctor(true)
	w.UntilState("coiler-1", "Aborted")
	res, err := w.UnitAPI.GetStatus(t.Context(), &taktv1.GetStatusRequest{Unit: "coiler-1"})
	must.Do(t, err)
	for _, command := range []string{"clear", "reset", "start"} {
		w.Takt("unit " + command + " coiler-1")
	}
	w.Until("coiler-1", "to make another", func(s *taktv1.UnitStatus) bool { return s.GetGood() > res.GetStatus().GetGood() && s.GetSuspect() == 1 })
	for _, s := range w.twinStatus() {
		if s.GetViolations() > 0 {
			t.Errorf("the twin of %s saw %q", s.GetName(), s.GetRecentViolations())
		}
	}
}

// wantOnlySafeCommands reads a module's first commands, which is where any kept from before would be.
func wantOnlySafeCommands(t *testing.T, witness *sparkplugtest.Peer, p *plant.Plant, module string) {
	t.Helper()
	u, names := p.UnitOf(module), map[uint64]string{}
	for _, m := range witness.Decode(witness.Next("spBv1.0/works/NBIRTH/" + module)).GetMetrics() {
		names[m.GetAlias()] = m.GetName()
	}
	links := u.Links(module, iolist.Kinds[u.Kind])
	for images := 0; images < 10; {
		for _, m := range witness.Decode(witness.Next("spBv1.0/works/NCMD/" + module)).GetMetrics() {
			name := names[m.GetAlias()]
			if name == sparkplug.Arm {
				images++
			}
			moves := slices.ContainsFunc(links, func(l plant.Link) bool { return l.Channel == name && l.Ref.Moves() })
			if (moves || name == sparkplug.Arm) && (m.GetBooleanValue() || m.GetDoubleValue() != 0 || len(m.GetBytesValue()) > 0) {
				t.Errorf("%s of %s was sent %v", name, module, m)
			}
		}
	}
}

func TestDoctorRecognisesMosquittosDelay(t *testing.T) {
	for _, noDelay := range []bool{false, true} {
		w := up(t, modbusPlant(t, "--machine", "punch", "--by-hand"), "--idle", "--mqtt", startMosquitto(t, noDelay).url)
		w.awaitDoctor(true, "ok sync", "ok module punch-1-io", "ok signals punch-1 24 are known", "ok controller punch-1")
		if text, _ := w.doctor(); strings.Contains(text, "set_tcp_nodelay true") == noDelay {
			t.Errorf("with set_tcp_nodelay %t, it says\n%s", noDelay, text)
		}
		w.Stop()
	}
}
