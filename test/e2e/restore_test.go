//go:build long

package e2e

import (
	"bytes"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// numbered is an event, with whatever number it gives out.
type numbered struct {
	ID, Source, Type, Sequence string
	Data                       struct {
		Serial, Cause string
		OrderID       string `json:"order_id"`
		Epoch         int
	}
}

func (p *plant) numberedEvents() (events []numbered) {
	p.T.Helper()
	for line := range strings.Lines(p.Takt("events --json")) {
		events = append(events, must.Decode[numbered](p.T, line))
	}
	return events
}

// makePart has the punch make an order of one part, under an id of Takt's choosing.
func (p *plant) makePart() {
	p.T.Helper()
	good := p.status("punch-1").Good
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 1")
	for _, unit := range []string{"punch-1-feeder", "punch-1"} {
		if p.status(unit).State == "Aborted" {
			p.Takt("unit clear " + unit)
		}
	}
	p.Takt("unit reset punch-1")
	p.Takt("unit start punch-1")
	p.Until("punch-1", "to complete the order", func(s *taktv1.UnitStatus) bool {
		return s.GetState() == taktv1.State_STATE_COMPLETED && int(s.GetGood()) > good
	})
}

// startAsTold runs the command that a restore has printed.
func startAsTold(t *testing.T, printed, data string) *plant {
	t.Helper()
	_, command, _ := strings.Cut(printed, "Start the plant with:\n")
	flags, found := strings.CutPrefix(strings.TrimSpace(command), "takt up --data "+data)
	if !found {
		t.Fatalf("restore names no command for %s:\n%s", data, printed)
	}
	return up(t, data, append(strings.Fields(flags), "--idle")...)
}

func TestARestoredPlantGivesOutNoNumberAgain(t *testing.T) {
	t.Parallel()
	data, file := t.TempDir(), filepath.Join(t.TempDir(), "backup.zip")
	p := up(t, data, "--idle", "--plant", punchCell)
	p.makePart()
	proc.Succeed(t, "takt", "backup", file, "--nats", p.NATS)
	proc.Fail(t, "is in use by another takt up", "takt", "restore", file, "--data", data)
	p.Stop()
	// The second run has the next epochs.
	p = up(t, data, "--idle", "--plant", punchCell)
	p.makePart()
	before := p.numberedEvents()
	p.Stop()
	if n := len(slices.DeleteFunc(slices.Clone(before), func(e numbered) bool { return e.Type != "takt.v1.plant.loaded" })); n != 1 {
		t.Errorf("two runs with one plant file recorded it %d times", n)
	}

	printed := proc.Succeed(t, "takt", "restore", file, "--data", data)
	if kept, _ := filepath.Glob(filepath.Join(data, "replaced-*", "history.db")); len(kept) != 1 || !strings.Contains(printed, filepath.Dir(kept[0])) {
		t.Errorf("the earlier history is at %v, and restore printed:\n%s", kept, printed)
	}
	given, _ := os.ReadFile(punchCell)
	if written, err := os.ReadFile(filepath.Join(data, "plant.yaml")); err != nil || !bytes.Equal(written, given) {
		t.Errorf("the restored plant file is %q (%v)", written, err)
	}
	if _, err := os.Stat(filepath.Join(data, "history.db")); err != nil {
		t.Errorf("the backup's history is not restored: %v", err)
	}
	p = startAsTold(t, printed, data)
	p.makePart()
	after := p.numberedEvents()
	if got := p.status("punch-1").Good; got != 2 {
		t.Errorf("the punch has %d good parts, want one from the backup and one since", got)
	}
	p.Stop()

	if log, err := os.ReadFile(filepath.Join(data, "takt.log")); err != nil || bytes.Contains(log, []byte("rebuilding the history")) {
		t.Errorf("the restored history was not used (%v)", err)
	}
	wantNoNumberTwice(t, append(before, after...))
	var lost []string
	for _, e := range after {
		if e.Type == "takt.v1.records.lost" && e.Data.Cause == "LOSS_CAUSE_RESTORED" {
			lost = append(lost, path.Base(e.Source))
		}
	}
	if slices.Sort(lost); !slices.Equal(lost, []string{"line", "punch-1", "punch-1-feeder"}) {
		t.Errorf("the restore is recorded by %v", lost)
	}
}

func wantNoNumberTwice(t *testing.T, events []numbered) {
	t.Helper()
	givenBy := map[string]string{}
	for _, e := range events {
		numbers := []string{"sequence " + e.Sequence}
		switch e.Type {
		case "takt.v1.part.started":
			numbers = append(numbers, "serial "+e.Data.Serial)
		case "takt.v1.order.added":
			numbers = append(numbers, "order "+e.Data.OrderID)
		case "takt.v1.controller.acquired":
			numbers = append(numbers, "epoch "+strconv.Itoa(e.Data.Epoch))
		}
		for _, number := range numbers {
			number += " of " + e.Source
			if id, given := givenBy[number]; given && id != e.ID {
				t.Errorf("%s is given out twice", number)
			}
			givenBy[number] = e.ID
		}
	}
}

func TestARestoreNamesTheRealMachines(t *testing.T) {
	t.Parallel()
	data, file := t.TempDir(), filepath.Join(t.TempDir(), "backup.zip")
	p := up(t, t.TempDir(), "--plant", punchCell, "--wired", "punch-1")
	proc.Succeed(t, "takt", "backup", file, "--nats", p.NATS)
	p.Stop()
	printed := proc.Succeed(t, "takt", "restore", file, "--data", data)
	proc.Fail(t, "give --wired punch-1", "takt", "up", "--port-base", "0", "--plant", punchCell, "--data", data)
	p = startAsTold(t, printed, data)
	p.AwaitText(&p.Stdout, "REAL I/O for punch-1")
	p.Stop()
}
