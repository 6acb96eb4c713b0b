//go:build long

package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestAPersonEntersSamplesAndReadsTheirChart(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell)
	p.refuses("has had no order", "quality enter punch-1 hole=11.5")
	p.Takt("order add --machine punch-1 --recipe rim-15 --id A --quantity 9")
	p.Until("punch-1", "to take A", func(s *taktv1.UnitStatus) bool { return s.GetJob() != nil })
	p.refuses("hole 115 mm is too far from the specification (11.3 to 11.7 mm)", "quality enter punch-1 hole=115")
	p.refuses("ambiguous", "quality enter punch-1 hole=11,500")
	p.refuses(`not "in"`, "quality enter punch-1 hole=0.45in")
	p.refuses("has finished no part", "quality enter punch-1 hole=11.5 --serial punch-1-00000001")
	const since = " --from yesterday"

	p.says("quality enter punch-1 --order A"+strings.Repeat(" hole=11,49 hole=11.51mm", 5), "entered for order A")
	worn := must.Decode[struct {
		Sample    int
		OutOfSpec []struct{ Value float64 } `json:"out_of_spec"`
	}](t, p.Takt("quality enter punch-1 --json hole=11.4 hole=11.35 hole=11.29"))
	if len(worn.OutOfSpec) != 1 || worn.OutOfSpec[0].Value != 11.29 {
		t.Errorf("the answer is %+v, want 11.29 out of specification", worn)
	}
	p.says("report chart punch-1 hole"+since, "11.5532", "out_of_control", "out_of_spec", "13 of the period's 13 values", "It is drifting.")
	p.Await("alarm list", "drift.hole")

	p.says(fmt.Sprint("quality void --reason gauge ", worn.Sample), "is void")
	// Each moving range is 0.02, so Cp is 0.4 / (6 × 0.02 / 1.128).
	p.says("report quality --json"+since, `"characteristic":"hole"`, `"count":10,"mean":11.5,`, `"cp":3.76,"cpk":3.76,`, `"drifting":false`)
	p.says("quality restart punch-1 hole --reason reground", "for rim-15 on punch-1")
	p.says("report chart punch-1 hole"+since, "being learnt: 10 to go")
	p.says("report chart punch-1 hole --format csv"+since, ",11.51,11.5,11.446808511,11.553191489,11.3,11.7,0.02,0.06534,\r\n")
}
