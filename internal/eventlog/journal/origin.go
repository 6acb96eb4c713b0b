package journal

import (
	"context"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// SetOrigin says what drives a unit now. Later events of that unit, or about it, are marked so.
func (j *Journal) SetOrigin(unit string, origin event.Origin) {
	if origin == event.UnknownOrigin || unit == plant.LineName {
		return
	}
	j.mu.Lock()
	defer j.mu.Unlock()
	j.origins[unit] = origin
}

// Expect sets the origin of each unit that takt up has said is a twin or wired.
func (j *Journal) Expect(units ...plant.Unit) {
	for _, u := range units {
		if u.Simulated || u.Wired {
			j.SetOrigin(u.Name, event.OriginOf(u.Simulated))
		}
	}
}

// RecordedOrigin returns what last drove a machine, by its events.
func (j *Journal) RecordedOrigin(ctx context.Context, machine string) (event.Origin, error) {
	// ControllerAcquired has an origin only under takt up. Elsewhere a controller learns the origin from its
	// inputs, so only later events have it.
	for _, data := range []proto.Message{new(taktv1.ControllerAcquired), new(taktv1.PartStarted), new(taktv1.StateChanged)} {
		if last, err := j.LastOf(ctx, machine, event.TypeOf(data)); err != nil || last.Event.Origin != event.UnknownOrigin {
			return last.Event.Origin, err
		}
	}
	return event.UnknownOrigin, nil
}

// originOf returns an event's origin. An event of the line service has the origin of the unit that it names. If it
// names none, it has an origin only if all units have the same one.
func (j *Journal) originOf(unit string, data proto.Message) event.Origin {
	j.mu.Lock()
	defer j.mu.Unlock()
	if unit != plant.LineName {
		return j.origins[unit]
	}
	switch about := data.(type) {
	case interface{ GetMachine() string }:
		return j.origins[about.GetMachine()]
	case interface{ GetUnit() string }:
		if about.GetUnit() != plant.LineName {
			return j.origins[about.GetUnit()]
		}
	}
	common := event.UnknownOrigin
	for _, origin := range j.origins {
		if common != event.UnknownOrigin && common != origin {
			return event.UnknownOrigin
		}
		common = origin
	}
	return common
}
