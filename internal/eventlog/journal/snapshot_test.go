//go:build long

package journal_test

import (
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestSnapshotCountsOnlyInItsOwnHistory(t *testing.T) {
	r := newRig(t)
	memory, blank := &taktv1.UnitMemory{Sequence: 2, Good: 5}, &taktv1.UnitMemory{}
	expect := func(when, unit string, want *taktv1.UnitMemory, wantAt journal.Position) {
		t.Helper()
		got, at, err := r.LoadSnapshot(r.ctx, unit)
		if err != nil || !proto.Equal(got, want) || at != wantAt {
			t.Errorf("%s: got %v at %+v, %v", when, got, at, err)
		}
	}
	expect("never saved", "punch-1", blank, empty)

	at := r.add("punch-1", r.add("punch-1", empty))
	must.Do(r.t, r.SaveSnapshot(r.ctx, "punch-1", memory, at))
	r.add("punch-1", at)
	r.broker.Restart()
	expect("after a restart", "punch-1", memory, at)

	must.Do(r.t, r.SaveSnapshot(r.ctx, "punch-2", memory, at))
	expect("at another unit's event", "punch-2", blank, empty)

	r.replaceStream()
	expect("in an empty log", "punch-1", blank, empty)
	r.add("punch-1", r.add("punch-1", empty))
	expect("in another history", "punch-1", blank, empty)

	bucket, err := r.js.KeyValue(r.ctx, journal.SnapshotBucket)
	must.Do(r.t, err)
	_, err = bucket.Put(r.ctx, "demo.punch-1", []byte{0xff})
	must.Do(r.t, err)
	expect("unreadable", "punch-1", blank, empty)
}
