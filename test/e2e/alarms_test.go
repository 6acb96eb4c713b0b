//go:build long

package e2e

import (
	"strconv"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
)

func TestAnOperatorSeesOneCauseAcknowledgesItAndCannotShelveIt(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell)
	p.run(1)
	p.untilStep("tilt cradle")
	p.Takt("sim fault punch-1 estop")
	p.untilPunchRaises("suspect_part")
	p.Await("alarm list --json", `"followers":1`)
	list := must.Decode[struct {
		Alarms []struct {
			ID          int
			Code, State string
		}
	}](t, p.Takt("alarm list --json")).Alarms
	if len(list) != 1 || list[0].Code != "estop" || list[0].State != "unacknowledged" {
		t.Fatalf("the list is %+v", list)
	}
	p.refuses("protects people or tooling", "alarm shelve punch-1 estop --for 1h --reason noisy")
	p.says("alarm ack "+strconv.Itoa(list[0].ID), "Acknowledged: 2")
	p.says("alarm list", " acknowledged", "Not shown: 1")
	p.says("report alarms --from yesterday --format csv", "punch-1,estop,high,1,1,", "punch-1,suspect_part,medium,1,0,")
}
