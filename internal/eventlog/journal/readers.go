package journal

import (
	"context"
	"encoding/json"
	"fmt"
	"math"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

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

// ListTries gives a consumer whose leader has just gone the time to elect another. NATS waits 4 s at each try.
const ListTries = 3

// ListConsumers returns the log's consumers, and the names of those that do not answer, which the client library leaves out.
func ListConsumers(ctx context.Context, nc *nats.Conn) (all []jetstream.ConsumerInfo, missing []string, err error) {
	ctx, cancel := context.WithTimeout(ctx, changeTime)
	defer cancel()
	for offset := 0; ; {
		var page struct {
			Error     *jetstream.APIError      `json:"error"`
			Total     int                      `json:"total"`
			Limit     int                      `json:"limit"`
			Consumers []jetstream.ConsumerInfo `json:"consumers"`
			Missing   []string                 `json:"missing"`
		}
		answer, err := nc.RequestWithContext(ctx, "$JS.API.CONSUMER.LIST."+StreamName, fmt.Appendf(nil, `{"offset":%d}`, offset))
		if err == nil {
			err = json.Unmarshal(answer.Data, &page)
		}
		if err != nil {
			return nil, nil, err
		} else if page.Error != nil {
			return nil, nil, page.Error
		}
		all, missing = append(all, page.Consumers...), append(missing, page.Missing...)
		if offset += max(page.Limit, 1); offset >= page.Total {
			return all, missing, nil
		}
	}
}

// place is the stream sequence up to which a consumer needs nothing more.
type place struct {
	consumer string
	read     uint64
}

// slowestConsumer returns the consumer that is furthest behind. One that does not answer may need everything.
func (j *Journal) slowestConsumer(ctx context.Context) (place, error) {
	all, missing, err := ListConsumers(ctx, j.nc)
	for try := 1; err == nil && len(missing) > 0 && try < ListTries; try++ {
		all, missing, err = ListConsumers(ctx, j.nc)
	}
	if err != nil {
		return place{}, fmt.Errorf("cannot list the log's consumers (%w): check that NATS is running", err)
	} else if len(missing) > 0 {
		return place{consumer: missing[0]}, nil
	}
	slowest := place{read: math.MaxUint64}
	for _, c := range all {
		read := c.Delivered.Stream
		if c.NumAckPending > 0 {
			read = c.AckFloor.Stream
		}
		if (c.NumPending > 0 || c.NumAckPending > 0) && read < slowest.read {
			slowest = place{c.Name, read}
		}
	}
	return slowest, nil
}
