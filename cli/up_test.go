package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// TestMain lets the tests run their own program as takt, which saves building it.
func TestMain(m *testing.M) {
	if filepath.Base(os.Args[0]) == "takt" {
		Main()
		return
	}
	m.Run()
}

// This is the only test of a whole plant in the short run.
func TestAPlantMakesAndTracesAPart(t *testing.T) {
	t.Parallel()
	proc.RunSelfAs(t, "takt")
	cell, err := os.ReadFile("../test/e2e/testdata/punch.yaml")
	must.Do(t, err)
	// Other tests share the computer, and a stall of theirs must not trip this plant.
	patient := regexp.MustCompile(`- name: (\S+-io)`).ReplaceAllString(string(cell), "- {name: $1, watchdog: 5s}")
	p := proc.Up(t, t.TempDir(), "--idle", "--plant", must.File(t, "plant.yaml", patient))
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 1 --id A")
	p.Takt("unit reset punch-1")
	p.Takt("unit start punch-1")
	p.Until("punch-1", "to make a good part", func(s *taktv1.UnitStatus) bool { return s.GetGood() == 1 })
	p.Await("order list", "completed")
	if trace := p.Takt("trace punch-1-00000001"); !strings.Contains(trace, "good") || !strings.Contains(trace, "rim-15") {
		t.Errorf("the trace is:\n%s", trace)
	}
	twins := must.Decode[struct {
		Units []struct{ Physical, Violations int }
	}](t, p.Takt("sim status --json")).Units
	if twins[0].Physical != 1 || twins[0].Violations+twins[1].Violations != 0 {
		t.Errorf("the twins say %+v", twins)
	}
	p.Stop()
}
