//go:build long

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAStandbyThatCannotCarryOnGetsAUnitThatIsStopped(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile(punchCell)
	if err != nil {
		t.Fatal(err)
	}
	punchAlone, _, _ := strings.Cut(strings.NewReplacer("    feeder: punch-1-feeder\n", "", "  - name: punch-1-feeder-io\n", "").Replace(string(text)),
		"  - name: punch-1-feeder\n")
	byHand := filepath.Join(t.TempDir(), "by-hand.yaml")
	if err := os.WriteFile(byHand, []byte(punchAlone), 0o600); err != nil {
		t.Fatal(err)
	}

	p := up(t, t.TempDir(), "--idle", "--plant", punchCell, "--except", "punch-1")
	old := p.service("takt-punch", "--unit", "punch-1")
	p.run(5)
	p.untilStep("tilt cradle")
	p.service("takt-punch", "--unit", "punch-1", "--plant", byHand)
	old.Stop()
	old.AwaitText(&old.Stderr, "disagree on whether the machine has a feeder")
	p.UntilState("punch-1", "Stopped")
	if got := p.status("punch-1"); got.Good == 0 || got.Suspect != 0 {
		t.Errorf("the punch is %+v; want its rim finished", got)
	}
}
