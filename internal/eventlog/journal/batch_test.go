//go:build long

package journal_test

import (
	"errors"
	"sync"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func parts(n int) (events []proto.Message) {
	for range n {
		events = append(events, &taktv1.PartStarted{})
	}
	return events
}

func TestABatchIsFencedAndHasNoGap(t *testing.T) {
	for name, c := range map[string]struct{ events, size int }{"one by one": {100, 50}, "allowed when asked": {1000, 500}} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			// The first release made its stream so.
			config := r.stream().CachedInfo().Config
			config.AllowAtomicPublish = false
			_, err := r.js.UpdateStream(r.ctx, config)
			must.Do(r.t, err)
			batcher, before := r.NewBatcher(r.ctx, c.events), r.add("punch-1", empty)
			last, stored, err := batcher.Append(r.ctx, "punch-1", before, time.Now(), parts(batcher.Size()))
			if must.Do(r.t, err); stored != c.size {
				t.Errorf("stored %d, want %d", stored, c.size)
			}
			if _, stored, err = batcher.Append(r.ctx, "punch-1", before, time.Now(), parts(5)); stored != 0 || !errors.Is(err, journal.ErrFenced) {
				t.Errorf("a writer that is behind stored %d, with %v", stored, err)
			}
			all := r.stored("", 0)
			if len(all) != c.size+1 || all[c.size] != last || last.Sequence != uint64(c.size+1) {
				t.Errorf("%d events end with %+v, and the batch with %+v", len(all), all[len(all)-1], last)
			}
		})
	}
}

// cutIn calls do when a batch's first event has been stored, before its others are sent.
type cutIn struct {
	*taktv1.PartStarted

	do func()
}

func (c cutIn) ProtoReflect() protoreflect.Message {
	c.do()
	return c.PartStarted.ProtoReflect()
}

func TestARivalInMidBatchFencesAllTheRest(t *testing.T) {
	r := newRig(t)
	events := parts(10)
	events[1] = cutIn{new(taktv1.PartStarted), sync.OnceFunc(func() { r.add("punch-1", r.stored("", 0)[0]) })}
	_, stored, err := r.NewBatcher(r.ctx, 1000).Append(r.ctx, "punch-1", empty, time.Now(), events)
	if all := r.stored("", 0); stored != 1 || !errors.Is(err, journal.ErrFenced) || len(all) != 2 {
		t.Errorf("stored %d, with %v, and the log has %d", stored, err, len(all))
	}
}

func TestABatchWhoseAcknowledgementIsLostIsStoredOnce(t *testing.T) {
	r := newRig(t)
	relay := r.newRelay()
	far, nc := r.open(relay.url, "demo")
	events, done := parts(10), make(chan outcome, 1)
	events[1] = cutIn{new(taktv1.PartStarted), sync.OnceFunc(func() { relay.answers.shut.Store(true) })}
	go func() {
		at, _, err := far.NewBatcher(r.ctx, 1000).Append(r.ctx, "punch-1", empty, time.Now(), events)
		done <- outcome{at, err}
	}()
	await.Until(t, "the acknowledgement to be lost", func() bool { return relay.answers.lost.Load() > 0 && len(r.stored("", 0)) == 10 })
	must.Do(r.t, nc.ForceReconnect())
	relay.answers.shut.Store(false)
	if o, all := <-done, r.stored("", 0); o.err != nil || len(all) != 10 || o.at != all[9] {
		t.Errorf("got %+v, and the log has %+v", o, all)
	}
}
