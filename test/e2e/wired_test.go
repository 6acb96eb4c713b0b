//go:build long

package e2e

import (
	"testing"

	"github.com/taktworks/takt/test/proc"
)

func TestATwinsRecordsAndARealMachinesAreKeptApart(t *testing.T) {
	t.Parallel()
	simulated, wired := t.TempDir(), t.TempDir()
	up(t, simulated, "--idle", "--plant", punchCell).Stop()
	proc.Fail(t, "of the twin of punch-1: choose a new directory", "takt", "up", "--port-base", "0", "--plant", punchCell, "--data", simulated, "--wired", "punch-1")
	up(t, wired, "--plant", punchCell, "--wired", "punch-1").Stop()
	proc.Fail(t, "give --wired punch-1", "takt", "up", "--port-base", "0", "--plant", punchCell, "--data", wired)
	up(t, wired, "--plant", punchCell, "--wired", "punch-1").Stop()
}

func TestCommandsSayWhatTheyDidOrWhatIsMissing(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--except", "flanger-1")
	p.refuses("one of body, needle, with --material", "unit lot assembler-1-feeder L1")
	p.says("unit lot assembler-1-feeder L1 --material body", "loaded the lot L1")
	p.says("unit relearn punch-1 pusher", "the next strokes of pusher")
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 1 --id A")
	p.says("order change A --priority 10", "priority 10, due none")
	p.says("status", "! flanger-1 does not answer: start its service")
	p.Stop()
}
