//go:build long

package e2e

import (
	"slices"
	"strings"
	"testing"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestAnUrgentOrderGoesAheadOfOneThatIsPaused(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell)
	p.run(3)
	// Until its first part starts, A would give way to B, which is due sooner.
	p.untilStep("tilt cradle")
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 9 --id B --due 2001-01-01")
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 1 --id C --priority 1")
	if list := p.Takt("order list"); !strings.Contains(list, "queued, late") {
		t.Errorf("B is not shown to be late:\n%s", list)
	}
	p.refuses("write it as 2027-01-25", "order change B --due 03/04/2027")
	p.Takt("order cancel B")
	p.Takt("order pause A")
	p.Until("punch-1", "to take C", func(s *taktv1.UnitStatus) bool { return s.GetJob().GetOrderId() == "C" })
	p.Takt("order resume A")
	p.UntilState("punch-1", "Completed")

	want := []order{{"A", "punch-1", "rim-15", "completed", 3, 3, 0}, {"B", "punch-1", "rim-15", "cancelled", 9, 0, 0}, {"C", "punch-1", "rim-15", "completed", 1, 1, 0}}
	if got := p.orders(); !slices.Equal(got, want) || p.twin("punch-1").Physical != 4 {
		t.Errorf("the orders are %+v and the twin %+v, want %+v", got, p.twin("punch-1"), want)
	}
}
