//go:build long

package e2e

import (
	"fmt"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// eventsOfADay uses each command about decisions, holds, boxes, stops and notes, and returns the events.
func eventsOfADay(t *testing.T) string {
	p := up(t, t.TempDir(), "--idle", "--plant", proc.Pasted(t, proc.Patient(t, punchCell), "punch-1", "    pack: 2\n    checks: [{name: burr, pass_fail: true}]\n"))
	p.Takt("unit lot punch-1-feeder HEAT-1")
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 3 --id A")
	p.Takt("order change A --quantity 2")
	p.Takt("unit reset punch-1")
	p.Takt("unit start punch-1")
	p.UntilState("punch-1", "Completed")
	p.Await("box list --order A", "B-punch-1-00000001")
	p.says("trace B-punch-1-00000001", "punch-1-00000002", "HEAT-1")

	p.Takt("quality enter punch-1 burr=pass --serial punch-1-00000001")
	hold := must.Decode[struct{ Hold int }](t, p.Takt("quality enter punch-1 burr=fail --json")).Hold
	p.says(fmt.Sprint("hold parts ", hold), "punch-1-00000002")
	p.says("part waiting", "punch-1-00000002")
	p.Takt("quality enter punch-1 burr=pass")
	p.Await("events --unit line", "hold.closed")
	p.says(fmt.Sprint("part scrap --reason burr --hold ", hold), "1", "A")
	p.Takt(fmt.Sprint("hold release ", hold))
	p.Takt("hold add --lot heat-1 --reason certificate")
	p.says("hold list", "certificate")
	proc.Fail(t, "is on hold", "takt", "unit", "lot", "punch-1-feeder", "HEAT-1", "--server", p.GRPC)

	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 3 --id B")
	p.Takt("order move B --before A")
	p.AwaitText(&p.Stdout, "B: 3 of rim-15\n")
	p.says("order import --update --dry-run "+saved(t, "orders.csv", "id,machine,recipe,quantity\nB,punch-1,rim-15,9\n"), "B: quantity from 3 to 9")

	stop := must.Decode[struct {
		Stops []struct {
			ID   int
			From time.Time
		}
	}](t, p.Takt("downtime list --json --least 3s --unit punch-1 --from yesterday")).Stops[0]
	p.Takt(fmt.Sprint("downtime split ", stop.ID, " ", stop.From.Add(2*time.Second).Format(time.RFC3339)))
	p.says("note cold", "note")
	p.says("report shift", "cold")
	return p.Takt("events --json")
}
