//go:build long

package e2e

import (
	"fmt"
	"testing"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

type job struct {
	machine, recipe string
	quantity        int
}

// fill runs an order on each machine at once, and checks the records against the twins and a plain NATS client.
func (p *plant) fill(site string, jobs ...job) {
	t := p.T
	t.Helper()
	heard := make([]func() []cloudEvent, len(jobs))
	for i, j := range jobs {
		heard[i] = p.listen("takt.events.v1." + site + "." + j.machine + ".part.finished")
		p.Takt(fmt.Sprintf("order add --id for-%s --machine %[1]s --recipe %s --quantity %d", j.machine, j.recipe, j.quantity))
		p.Takt("unit reset " + j.machine)
		p.Takt("unit start " + j.machine)
	}
	for i, j := range jobs {
		for made := range uint64(j.quantity) {
			p.Until(j.machine, "to make a part", func(s *taktv1.UnitStatus) bool { return s.GetGood() > made })
		}
		p.UntilState(j.machine, "Completed")
		s, twin := p.status(j.machine), p.twin(j.machine)
		if s.Good != j.quantity || s.Suspect != 0 || twin != (twinStatus{j.machine, s.Good + s.Reject, 0, true}) {
			t.Errorf("after an order of %d the status is %+v and the twin %+v", j.quantity, s, twin)
		}
		if got := len(heard[i]()); got != s.Good+s.Reject {
			t.Errorf("heard %d part.finished from %+v", got, s)
		}
		p.wantGapless(p.stored(j.machine), 1)
	}
	for i, o := range p.orders() {
		if j := jobs[i]; o != (order{"for-" + j.machine, j.machine, j.recipe, "completed", j.quantity, j.quantity, 0}) {
			t.Errorf("the order %+v is not completed", o)
		}
	}
}

func TestFiveCellsFillAnOrderEachAtOnce(t *testing.T) {
	proc.Parallel(t)
	p := up(t, t.TempDir(), "--idle")
	p.fill("demo",
		job{"flanger-1", "tray-600x400", 1}, job{"printer-1", "drum-55gal", 2}, job{"assembler-1", "lpg-15kg", 3},
		job{"coiler-1", "bph-02", 4}, job{"punch-1", "rim-15", 3})
	p.Stop()
}

func TestTwoPunchesAndAnAssemblerLoadedByHand(t *testing.T) {
	proc.Parallel(t)
	p := up(t, t.TempDir(), "--idle", "--plant", "testdata/annex.yaml")
	p.fill("annex", job{"assembler-1", "lpg-15kg", 2}, job{"punch-1", "rim-13", 2}, job{"punch-2", "rim-17", 3})
	p.Stop()
}
