package journal

import (
	"context"

	"github.com/taktworks/takt/internal/eventlog/event"
)

// Reading returns the highest stream sequence that a reader of a unit's events has reached, or of the whole site's
// if unit is empty. It is 0 if no such reader has more to read. It needs the permissions of a NATS administrator.
func (j *Journal) Reading(ctx context.Context, unit string) (at uint64) {
	ctx, cancel := context.WithTimeout(ctx, requestTime)
	defer cancel()
	s, err := j.open(ctx)
	if err != nil {
		return 0
	}
	for c := range s.events.ListConsumers(ctx).Info() {
		if c.Config.Durable == "" && c.Config.FilterSubject == event.Subjects(j.site, unit) && c.NumPending > 0 {
			at = max(at, c.Delivered.Stream)
		}
	}
	return at
}
