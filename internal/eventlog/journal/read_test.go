//go:build long

package journal_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestReplaySelectsByUnitSiteAndPlace(t *testing.T) {
	r := newRig(t)
	if got := r.stored("", 0); got != nil {
		t.Errorf("an empty log gave %+v", got)
	}
	a := r.add("punch-1", empty)
	b := r.add("punch-1-feeder", empty)
	c := r.add("punch-1", a)
	elsewhere, _ := r.open(r.broker.NATSURL(), "north")
	must.Do(r.t, (<-r.addLater(elsewhere, empty)).err)
	for _, test := range []struct {
		unit  string
		after uint64
		want  []journal.Position
	}{
		{"", 0, []journal.Position{a, b, c}},
		{"", a.Stream, []journal.Position{b, c}},
		{"punch-1", 0, []journal.Position{a, c}},
		{"punch-1", c.Stream, nil},
		{"punch-2", 0, nil},
	} {
		if got := r.stored(test.unit, test.after); !slices.Equal(got, test.want) {
			t.Errorf("%q after %d: got %+v, want %+v", test.unit, test.after, got, test.want)
		}
	}
}

func TestReplayEndsWhereTheLogEndedWhenItBegan(t *testing.T) {
	r := newRig(t)
	last := r.add("punch-1", r.add("punch-1", empty))
	seen := 0
	must.Do(r.t, r.Replay(r.ctx, "punch-1", 0, func(journal.Entry) error {
		seen++
		last = r.add("punch-1", last)
		return nil
	}))
	if seen != 2 {
		t.Errorf("saw %d events", seen)
	}
}

func TestReplayStopsAtAnError(t *testing.T) {
	r := newRig(t)
	r.add("punch-1", empty)
	enough := errors.New("enough")
	if err := r.Replay(r.ctx, "", 0, func(journal.Entry) error { return enough }); !errors.Is(err, enough) {
		t.Errorf("the caller's error: %v", err)
	}
}

// follow sends what Follow reads on an unbuffered channel, so the test sets the reader's pace.
func (r *rig) follow(ctx context.Context) (<-chan journal.Position, <-chan error) {
	seen, ended := make(chan journal.Position), make(chan error, 1)
	go func() {
		defer close(seen)
		ended <- r.Follow(ctx, "", 0, func(e journal.Entry) error {
			select {
			case seen <- e.Position:
			case <-ctx.Done():
			}
			return nil
		})
	}()
	return seen, ended
}

func TestFollowHasNoGapOrRepeatAcrossRestarts(t *testing.T) {
	r := newRig(t)
	ctx, cancel := context.WithCancel(r.ctx)
	defer cancel()
	seen, ended := r.follow(ctx)
	var last journal.Position
	read := uint64(0)
	// Reading up to less than was written leaves events on their way at the restart.
	for _, round := range []struct{ write, read uint64 }{{300, 10}, {310, 310}, {320, 320}} {
		for last.Sequence < round.write {
			var err error
			last, err = r.Append(r.ctx, "punch-1", last, time.Now(), &taktv1.PartStarted{})
			must.Do(r.t, err)
		}
		for ; read < round.read; read++ {
			if got := <-seen; got.Sequence != read+1 {
				t.Fatalf("got %+v after %d", got, read)
			}
		}
		r.broker.Restart()
	}
	cancel()
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Errorf("ended with %v", err)
	}
}

func TestFollowRefusesAReplacedLog(t *testing.T) {
	r := newRig(t)
	seen, ended := r.follow(r.ctx)
	r.add("punch-1", empty)
	<-seen
	r.replaceStream()
	r.add("punch-1", empty)
	if err := <-ended; !strings.Contains(err.Error(), "purged or replaced") {
		t.Errorf("ended with %v", err)
	}
}

// junk stores messages that are not punch-1's events, on its subjects. own is one of its events.
func (r *rig) junk(own journal.Position) (count int) {
	r.t.Helper()
	stored, err := r.stream().GetMsg(r.ctx, own.Stream)
	must.Do(r.t, err)
	for _, m := range []struct{ subject, text string }{
		{"shift.note", `{"note":"x"}`},
		{"part.started", "\xff\x00hello"},
		{"part.started", ""},
		{"part.finished", string(stored.Data)},
		{"part.started", strings.Replace(string(stored.Data), "punch-1", "punch-2", 1)},
	} {
		_, err := r.js.Publish(r.ctx, "takt.events.v1.demo.punch-1."+m.subject, []byte(m.text))
		must.Do(r.t, err)
		count++
	}
	return count
}

func TestWhatIsNoEventIsReadAsUnreadableAndFencesNobody(t *testing.T) {
	r := newRig(t)
	first := r.add("punch-1", empty)
	junk := r.junk(first)
	second := r.add("punch-1", first)
	var events []journal.Position
	unreadable := 0
	must.Do(r.t, r.Replay(r.ctx, "", 0, func(e journal.Entry) error {
		if e.Unreadable == "" {
			events = append(events, e.Position)
		} else if unreadable++; e.Event.Unit != "" || !strings.Contains(e.Unreadable, "takt.events.v1.demo.punch-1") {
			t.Errorf("got %+v", e)
		}
		return nil
	}))
	if !slices.Equal(events, []journal.Position{first, second}) || second.Sequence != 2 || unreadable != junk {
		t.Errorf("read %v and %d unreadable, want %v, %v and %d", events, unreadable, first, second, junk)
	}
	r.junk(second)
	if last, err := r.LastOf(r.ctx, "punch-1", journal.AnyType); err != nil || last.Position != second {
		t.Errorf("the last event is %v (%v), want %v", last.Position, err, second)
	}
}

func TestACopyOfAnEventFencesNobodyButARivalBehindJunkDoes(t *testing.T) {
	r := newRig(t)
	first := r.add("punch-1", empty)
	stored, err := r.stream().GetMsg(r.ctx, first.Stream)
	must.Do(r.t, err)
	_, err = r.js.Publish(r.ctx, stored.Subject, stored.Data)
	must.Do(r.t, err)
	second := r.add("punch-1", first)

	r.junk(second)
	rival, _ := r.open(r.broker.NATSURL(), "demo")
	must.Do(r.t, (<-r.addLater(rival, second)).err)
	r.junk(second)
	if got := <-r.addLater(r.Journal, second); !errors.Is(got.err, journal.ErrFenced) {
		t.Errorf("the writer that is behind got %+v", got)
	}
}

func TestAWriterGoesOnAmongJunk(t *testing.T) {
	r := newRig(t)
	ctx, stop := context.WithCancel(r.ctx)
	var littering sync.WaitGroup
	defer littering.Wait()
	defer stop()
	littering.Go(func() {
		types := []string{"part.started", "shift.note", "records.lost", "part.finished"}
		for n := 0; ctx.Err() == nil; n++ {
			// A failure shows as too little junk.
			_, _ = r.js.Publish(ctx, fmt.Sprintf("takt.events.v1.demo.punch-%d.%s", 1+n%9, types[n%4]), []byte("hello"))
		}
	})
	var last journal.Position
	for range 200 {
		last = r.add("punch-1", last)
	}
	if last.Sequence != 200 || last.Stream < 300 {
		t.Errorf("the last event is %+v", last)
	}
}
