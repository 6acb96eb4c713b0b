//go:build long

package e2e

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

const eventsBlock = "nats/jetstream/$G/streams/TAKT_EVENTS/msgs/1.blk"

// punchedSerials returns the serial of each part that the punch has finished.
func (p *plant) punchedSerials() (serials []string) {
	for _, e := range p.stored("punch-1") {
		if e.Type == "takt.v1.part.finished" {
			serials = append(serials, e.Data.Serial)
		}
	}
	return serials
}

// punchAnother brings the cell to Execute from wherever it came up, and waits for one more part.
func (p *plant) punchAnother() {
	p.T.Helper()
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 1")
	before := p.status("punch-1")
	for _, unit := range []string{"punch-1-feeder", "punch-1"} {
		if p.status(unit).State == "Aborted" {
			p.Takt("unit clear " + unit)
		}
	}
	p.Takt("unit reset punch-1")
	p.Takt("unit start punch-1")
	p.Until("punch-1", "to make a part", func(s *taktv1.UnitStatus) bool { return int(s.GetGood()) > before.Good })
}

func TestDamageToTheLogIsToldAndNoSerialIsUsedAgain(t *testing.T) {
	proc.Parallel(t)
	original := t.TempDir()
	p := up(t, original, "--idle", "--plant", punchCell)
	p.run(2)
	p.wantCounts(2, 0)
	made := p.punchedSerials()
	p.Kill()
	whole, err := os.ReadFile(filepath.Join(original, eventsBlock))
	must.Do(t, err)
	// A record has 22 bytes before its subject.
	secondPart := bytes.LastIndex(whole, []byte("takt.events.v1.demo.punch-1.part.started")) - 22
	changed := slices.Clone(whole)
	changed[bytes.Index(whole, []byte("takt.v1.material.released"))]++

	for name, c := range map[string]struct {
		block []byte
		// parts is how many are still on record.
		parts   int
		words   string
		damaged bool
	}{
		"a changed byte":           {changed, 2, "damaged files have lost event ", true},
		"a cut tail":               {whole[:secondPart+40], 1, "damaged files have lost all that came after event ", true},
		"a cut between two events": {whole[:secondPart], 1, "the log has gone back", false},
	} {
		t.Run(name, func(t *testing.T) {
			proc.Parallel(t)
			data := t.TempDir()
			must.Do(t, os.CopyFS(data, os.DirFS(original)))
			must.Do(t, os.WriteFile(filepath.Join(data, eventsBlock), c.block, 0o600))
			p := up(t, data, "--idle", "--plant", punchCell)
			if got := p.punchedSerials(); !slices.Equal(got, made[:c.parts]) {
				t.Errorf("the log has the parts %v of %v", got, made)
			}
			if kept, _ := filepath.Glob(filepath.Join(data, "history-*.db")); len(kept) != 1 {
				t.Fatalf("the histories that are kept are %v", kept)
			}
			p.Await("alarm list", "records_lost")
			p.says("alarm list", c.words, "with the parts up to "+made[1])
			if kept, _ := filepath.Glob(filepath.Join(data, "damaged-*", "1.blk")); c.damaged != (len(kept) == 1) {
				t.Errorf("the damaged files that are kept are %v", kept)
			}
			p.punchAnother()
			if next := p.punchedSerials()[c.parts]; next <= made[1] {
				t.Errorf("after %v the next serial is %s", made, next)
			}
			p.Kill()

			p = up(t, data, "--idle", "--plant", punchCell)
			if told := strings.Count(p.Takt("events --json"), "takt.v1.records.lost"); told != 3 {
				t.Errorf("after another start, the line service and two units have %d records.lost", told)
			}
		})
	}
}

func TestARestoredDirectoryKnowsItsRealMachines(t *testing.T) {
	t.Parallel()
	file, restored := filepath.Join(t.TempDir(), "backup.zip"), t.TempDir()
	p := up(t, t.TempDir(), "--plant", punchCell, "--wired", "punch-1")
	p.says("events --json --unit punch-1", `"simulated":false`)
	proc.Succeed(t, "takt", "backup", file, "--nats", p.NATS)
	p.Stop()
	proc.Succeed(t, "takt", "restore", file, "--data", restored)
	proc.Fail(t, "give --wired punch-1", "takt", "up", "--port-base", "0", "--plant", punchCell, "--data", restored)
}

func TestATwinsPartsAreMarkedWhereverTheirControllerRuns(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell, "--except", "punch-1")
	p.service("takt-punch", "--unit", "punch-1")
	p.run(1)
	p.wantCounts(1, 0)
	marked := 0
	for line := range strings.Lines(p.Takt("events --json")) {
		e := must.Decode[struct {
			Type      string
			Simulated bool
		}](t, line)
		if e.Simulated && slices.Contains([]string{"takt.v1.order.added", "takt.v1.material.released", "takt.v1.part.started", "takt.v1.part.finished"}, e.Type) {
			marked++
		}
	}
	if marked != 4 {
		t.Errorf("of the order, the transfer and the part's two events, %d say that they are simulated", marked)
	}
}
