package journal

import (
	"context"

	"github.com/taktworks/takt/internal/eventlog/event"
)

// Reading returns the stream sequence that the foremost reader of a unit's events, or of the whole site's if unit
// is empty, has got to. It is 0 if no such reader has more to read. Services may not ask this, only whoever runs NATS.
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
