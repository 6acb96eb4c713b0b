package dialect

import (
	"log/slog"
	"time"

	"github.com/prometheus/client_golang/prometheus"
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

// quietTime keeps a stream of like refusals from flooding the log.
const quietTime = time.Minute

// Refusals counts and logs the messages that the gateway does not act on. It is for one goroutine.
type Refusals struct {
	count    *prometheus.CounterVec
	log      *slog.Logger
	loggedAt map[refusal]time.Time
}

type refusal struct {
	source string
	reason Reason
}

// NewRefusals returns a record that adds to count, whose labels are the source and the reason.
func NewRefusals(count *prometheus.CounterVec, log *slog.Logger) *Refusals {
	return &Refusals{count: count, log: log, loggedAt: map[refusal]time.Time{}}
}

// Add records a refusal. The source must be a name from the configuration, so that the set stays bounded.
func (r *Refusals) Add(source string, reason Reason, topic string, err error) {
	r.count.WithLabelValues(source, string(reason)).Inc()
	if key := (refusal{source, reason}); time.Since(r.loggedAt[key]) >= quietTime {
		r.loggedAt[key] = time.Now()
		r.log.Warn("refused a message", "from", source, "reason", reason, "topic", topic, "error", err)
	}
}
