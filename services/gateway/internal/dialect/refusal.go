package dialect

import (
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/sparkplug/link"
)

// Reason is why a message was refused.
type Reason string

// The reasons, as they appear in metrics.
const (
	// Malformed is a message that cannot be read, or that contradicts itself.
	Malformed Reason = "malformed"
	// Oversized is a message over the size limit.
	Oversized Reason = "oversized"
	// Retained is a message that the broker kept from the past.
	Retained Reason = "retained"
	// Stale is a message older than one already taken.
	Stale Reason = "stale"
	// Miswired is an output image that does not fit the plant file or the module.
	Miswired Reason = "miswired"
)

const (
	// quietTime is how long like refusals have to stop before another is logged.
	quietTime = time.Minute
	// maxRemembered bounds the topics told apart, since a device's may be any.
	maxRemembered = 4096
	maxTopicBytes = 512
)

// Refusals counts and logs the messages that the gateway does not act on. It is for one goroutine.
type Refusals struct {
	count  *prometheus.CounterVec
	log    *slog.Logger
	seenAt map[refusal]time.Time
}

type refusal struct {
	source string
	reason Reason
	topic  string
}

// NewRefusals returns a record that adds to count, whose labels are the source and the reason.
func NewRefusals(count *prometheus.CounterVec, log *slog.Logger) *Refusals {
	return &Refusals{count: count, log: log, seenAt: map[refusal]time.Time{}}
}

// Add records a refusal. The source must be a name from the configuration, so that the set stays bounded.
func (r *Refusals) Add(source string, reason Reason, topic string, err error) {
	r.count.WithLabelValues(source, string(reason)).Inc()
	key := refusal{source, reason, topic}
	if _, known := r.seenAt[key]; !known && len(r.seenAt) >= maxRemembered || len(topic) > maxTopicBytes {
		key.topic = ""
	}
	if time.Since(r.seenAt[key]) >= quietTime {
		r.log.Warn("refused a message", "from", source, "reason", reason, "topic", topic[:min(len(topic), maxTopicBytes)], "error", err)
	}
	r.seenAt[key] = time.Now()
}

// Screen refuses a message that is retained or oversized, and reports whether it is neither.
func (r *Refusals) Screen(source string, m link.Message) bool {
	switch {
	case m.Retained:
		r.Add(source, Retained, m.Topic, errors.New("it is retained: clear it from the broker"))
	case m.Oversized:
		r.Add(source, Oversized, m.Topic, fmt.Errorf("it is over %d bytes: have the module send less", link.MaxPayloadBytes))
	}
	return !m.Retained && !m.Oversized
}
