package line_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"google.golang.org/protobuf/testing/protocmp"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestARestartFromTheHistoryGivesTheOrdersThatTheLogDoes(t *testing.T) {
	r, data := newRig(t), t.TempDir()
	l, punch := r.startLineIn(data), r.startMachine("punch-1")
	restart := func() {
		t.Helper()
		before := l.orders()
		// Any report waits for the history to catch up.
		_, err := taktv1.NewOeeServiceClient(l.conn).GetOee(r.ctx, &taktv1.GetOeeRequest{})
		must.Do(r.t, err)
		l.stop()
		l = r.startLineIn(data)
		if diff := cmp.Diff(before, l.orders(), protocmp.Transform(), protocmp.IgnoreFields(before[0], "expected_finish")); diff != "" {
			t.Error(diff)
		}
	}
	for _, id := range []string{"a", "b", "c", "d"} {
		l.add(order(id, "punch-1", "rim-15", 3))
	}
	punch.work("a", good, reject)
	restart()
	punch.work("a", suspect)
	l.act("a", pause)
	l.act("b", cancel)
	punch.giveBack()
	punch.work("c")
	restart()
	l.act("a", resume)
	punch.work("c", good, good, good)
	punch.work("a", reject, good)
	restart()

	// What happens while it is away follows on.
	l.stop()
	punch.work("a", good)
	l = r.startLineIn(data)
	punch.work("d", good)
	l.expect("a COMPLETED 3/2/1", "b CANCELLED 0/0/0", "c COMPLETED 3/0/0", "d RUNNING 1/0/0")
	restart()
}
