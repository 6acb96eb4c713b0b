//go:build long

package journal_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

var empty journal.Position

func TestOpenKeepsEverythingAndLeavesSettingsAlone(t *testing.T) {
	r := newRig(t)
	c := r.stream().CachedInfo().Config
	if c.Storage != jetstream.FileStorage || c.MaxAge != 0 || c.MaxMsgs != -1 || c.MaxBytes != -1 || c.MaxMsgsPerSubject != -1 {
		t.Errorf("the stream can lose events: %+v", c)
	}
	r.limit(7)
	r.open(r.broker.NATSURL(), "demo")
	if got := r.stream().CachedInfo().Config.MaxMsgs; got != 7 {
		t.Errorf("the operator's limit became %d", got)
	}
}

func TestEachUnitHasItsOwnGaplessSequence(t *testing.T) {
	r := newRig(t)
	var punch, feeder journal.Position
	for i := uint64(1); i <= 3; i++ {
		punch, feeder = r.add("punch-1", punch), r.add("punch-1-feeder", feeder)
		if punch.Sequence != i || feeder.Sequence != i || feeder.Stream != 2*i {
			t.Fatalf("round %d: %+v, %+v", i, punch, feeder)
		}
	}
}

func TestStaleWriterIsFencedWhateverItsType(t *testing.T) {
	r := newRig(t)
	first := r.add("punch-1", empty)
	second := r.add("punch-1", first)
	for _, after := range []journal.Position{empty, first, {Stream: 99}} {
		if _, err := r.Append(r.ctx, "punch-1", after, time.Now(), &taktv1.AlarmCleared{}); !errors.Is(err, journal.ErrFenced) {
			t.Errorf("after %+v: %v", after, err)
		}
	}
	if got := r.stored("", 0); !slices.Equal(got, []journal.Position{first, second}) {
		t.Errorf("stored %+v", got)
	}
}

func TestOneOfManyRivalsWins(t *testing.T) {
	r := newRig(t)
	var rivals []<-chan outcome
	for range 8 {
		rivals = append(rivals, r.addLater(r.Journal, empty))
	}
	var won []journal.Position
	for _, rival := range rivals {
		if o := <-rival; o.err == nil {
			won = append(won, o.at)
		} else if !errors.Is(o.err, journal.ErrFenced) {
			t.Error(o.err)
		}
	}
	if got := r.stored("", 0); len(won) != 1 || !slices.Equal(got, won) {
		t.Errorf("won %+v, stored %+v", won, got)
	}
}

func TestLostAcknowledgementIsStillSuccess(t *testing.T) {
	r := newRig(t)
	relay := r.newRelay()
	far, nc := r.open(relay.url, "demo")
	relay.answers.shut.Store(true)
	done := r.addLater(far, empty)
	await.Until(t, "the event", func() bool { return len(r.stored("", 0)) == 1 })
	ours := r.stored("", 0)[0]
	// A successor has already built on it by the time of the retry.
	next := r.add("punch-1", ours)
	await.Until(t, "the acknowledgement to be lost", func() bool { return relay.answers.lost.Load() > 0 })
	must.Do(r.t, nc.ForceReconnect())
	relay.answers.shut.Store(false)
	if o := <-done; o.err != nil || o.at != ours {
		t.Errorf("got %+v, want %+v", o, ours)
	}
	if got := r.stored("", 0); !slices.Equal(got, []journal.Position{ours, next}) {
		t.Errorf("stored %+v", got)
	}
}

func TestRivalsEventIsNotTakenForALostOne(t *testing.T) {
	r := newRig(t)
	relay := r.newRelay()
	far, _ := r.open(relay.url, "demo")
	relay.requests.shut.Store(true)
	done := r.addLater(far, empty)
	await.Until(t, "the event to be lost", func() bool { return relay.requests.lost.Load() > 100 })
	must.Do(r.t, (<-r.addLater(r.Journal, empty)).err)
	relay.requests.shut.Store(false)
	if o := <-done; !errors.Is(o.err, journal.ErrFenced) {
		t.Errorf("got %+v", o)
	}
}

func TestAppendWaitsForTheBroker(t *testing.T) {
	r := newRig(t)
	first := r.add("punch-1", empty)
	r.broker.Stop()
	await.Until(t, "the outage", r.nc.IsReconnecting)
	done := r.addLater(r.Journal, first)
	r.broker.Restart()
	o := <-done
	if got := r.stored("", 0); o.err != nil || !slices.Equal(got, []journal.Position{first, o.at}) {
		t.Errorf("got %+v, stored %+v", o, got)
	}
}

func TestFullStreamDropsNothingAndAppendWaitsForRoom(t *testing.T) {
	r := newRig(t)
	r.limit(1)
	first := r.add("punch-1", empty)
	done := r.addLater(r.Journal, first)
	await.Until(t, "an impatient writer to learn the cause", func() bool {
		ctx, cancel := context.WithTimeout(r.ctx, 50*time.Millisecond)
		defer cancel()
		_, err := r.Append(ctx, "punch-2", empty, time.Now(), &taktv1.PartStarted{})
		return errors.Is(err, context.DeadlineExceeded) && strings.Contains(err.Error(), "maximum messages exceeded")
	})
	r.limit(-1)
	o := <-done
	if got := r.stored("punch-1", 0); o.err != nil || !slices.Equal(got, []journal.Position{first, o.at}) {
		t.Errorf("got %+v, stored %+v", o, got)
	}
}

func TestAppendDoesNotRetryWhatCannotSucceed(t *testing.T) {
	r := newRig(t)
	huge := &taktv1.AlarmCleared{Code: strings.Repeat("x", int(r.nc.MaxPayload()))}
	if _, err := r.Append(r.ctx, "punch-1", empty, time.Now(), huge); err == nil || !strings.Contains(err.Error(), "too many") {
		t.Errorf("a huge event: %v", err)
	}
	r.nc.Close()
	if o := <-r.addLater(r.Journal, empty); o.err == nil || !strings.Contains(o.err.Error(), "connection closed") {
		t.Errorf("a closed connection: %v", o.err)
	}
}
