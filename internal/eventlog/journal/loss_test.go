//go:build long

package journal_test

import (
	"maps"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestALossSkipsAllThatAnEarlierOneLeftRoomFor(t *testing.T) {
	backup := time.Date(2027, time.January, 25, 6, 0, 0, 0, time.UTC)
	first := journal.NewLoss(taktv1.LossCause_LOSS_CAUSE_RESTORED, backup.AddDate(0, 0, -7), backup.Add(time.Hour), "")
	second := journal.NewLoss(taktv1.LossCause_LOSS_CAUSE_RESTORED, backup, backup.Add(2*time.Hour), "")
	// A part a second was made between the two restores.
	if first.GetResumeAt() != 33_634_801 || second.GetResumeAt() != first.GetResumeAt()+3600 {
		t.Errorf("they resume at %d and %d", first.GetResumeAt(), second.GetResumeAt())
	}
	if unset := journal.NewLoss(taktv1.LossCause_LOSS_CAUSE_RESTORED, backup, time.Unix(0, 0), ""); unset.GetResumeAt() != 33_631_201 {
		t.Errorf("with a clock that is not set, it resumes at %d", unset.GetResumeAt())
	}
}

func TestTheLineServicesEventsAreMarkedAsTheirUnitsAre(t *testing.T) {
	r := newRig(t)
	last := map[string]journal.Position{}
	origin := func(unit string, data proto.Message) event.Origin {
		var err error
		last[unit], err = r.Append(r.ctx, unit, last[unit], time.Now(), data)
		must.Do(r.t, err)
		stored, err := r.LastOf(r.ctx, unit, journal.AnyType)
		must.Do(r.t, err)
		return stored.Event.Origin
	}
	got := map[string]event.Origin{"before any input": origin("punch-1", &taktv1.ControllerAcquired{})}
	r.SetOrigin("punch-1", event.Simulated)
	got["a twin's part"] = origin("punch-1", &taktv1.PartStarted{})
	got["with only twins"] = origin("line", &taktv1.OrderPaused{})
	r.SetOrigin("punch-2", event.Real)
	got["a twin's order"] = origin("line", &taktv1.OrderAdded{Machine: "punch-1"})
	got["a real sample"] = origin("line", &taktv1.SampleEntered{Unit: "punch-2"})
	got["with both"] = origin("line", &taktv1.OrderPaused{})
	if want := map[string]event.Origin{
		"before any input": event.UnknownOrigin, "a twin's part": event.Simulated, "with only twins": event.Simulated,
		"a twin's order": event.Simulated, "a real sample": event.Real, "with both": event.UnknownOrigin,
	}; !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
