// Package refusal counts the messages that the gateway or an edge node does not act on, or finds odd,
// and logs them at a bounded rate.
package refusal

import (
	"errors"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/time/rate"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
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
	// Overflow is a message that came while too many others were waiting.
	Overflow Reason = "overflow"
)

// Anomaly is what was odd about a message that was acted on, or about a module's silence.
type Anomaly string

// The anomalies, as they appear in metrics.
const (
	// Birth is a birth that does not come.
	Birth Anomaly = "birth"
	// Death is a death that does not name its birth's bdSeq as it should.
	Death Anomaly = "death"
	// Sequence is a gap or a repeat in seq.
	Sequence Anomaly = "sequence"
	// Undeclared is a metric or a channel that only one side knows.
	Undeclared Anomaly = "undeclared"
	// Value is a wired channel's value that cannot be used.
	Value Anomaly = "value"
	// Historical is a wired channel's value from the past.
	Historical Anomaly = "historical"
	// State is a STATE in the host's name that it did not send.
	State Anomaly = "state"
)

const (
	// quietTime is how long similar messages have to stop before another is logged.
	quietTime = time.Minute
	// After burstLines at once, one line is logged in each lineTime.
	burstLines = 100
	lineTime   = time.Second
	// maxRemembered bounds the topics that are remembered, since a device may use any topic.
	maxRemembered = 4096
	maxTopicBytes = 512
)

// Log is safe for concurrent use. A source must be a name from the configuration, so that the counters stay bounded.
type Log struct {
	refused, anomalies *prometheus.CounterVec
	log                *slog.Logger
	lines              *rate.Limiter

	mu     sync.Mutex
	seenAt map[entry]time.Time
}

type entry struct{ source, reason, topic string }

// NewLog returns a log that adds to two counters, whose labels are the source and the reason. Either may be nil.
func NewLog(refused, anomalies *prometheus.CounterVec, log *slog.Logger) *Log {
	return &Log{refused: refused, anomalies: anomalies, log: log, lines: rate.NewLimiter(rate.Every(lineTime), burstLines), seenAt: map[entry]time.Time{}}
}

// Add records a refusal.
func (l *Log) Add(source string, reason Reason, topic string, err error) {
	l.record(l.refused, "refused a message", entry{source, string(reason), topic}, err)
}

// Note records an anomaly.
func (l *Log) Note(source string, anomaly Anomaly, topic string, err error) {
	l.record(l.anomalies, "found an anomaly", entry{source, string(anomaly), topic}, err)
}

func (l *Log) record(count *prometheus.CounterVec, message string, e entry, err error) {
	if count != nil {
		count.WithLabelValues(e.source, e.reason).Inc()
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	key := e
	if _, known := l.seenAt[key]; !known && len(l.seenAt) >= maxRemembered || len(e.topic) > maxTopicBytes {
		key.topic = ""
	}
	if time.Since(l.seenAt[key]) >= quietTime {
		if !l.lines.Allow() {
			return
		}
		l.log.Warn(message, "from", e.source, "reason", e.reason, "topic", e.topic[:min(len(e.topic), maxTopicBytes)], "error", err)
	}
	l.seenAt[key] = time.Now()
}

// Offline logs that a module has gone, or one of its devices. It is rate limited, since any client of the broker
// can cause it.
func (l *Log) Offline(module, device string) {
	if !l.lines.Allow() {
		return
	}
	if device == "" {
		l.log.Warn("a module has gone offline: check its power and its network", "module", module)
	} else {
		l.log.Warn("a device has gone offline: check its power and its link to its node", "module", module, "device", device)
	}
}

// Overflowed returns the function that records a message which found no room to wait.
func (l *Log) Overflowed(source string) func() {
	err := errors.New("messages come faster than they can be read: look for a flood or a starved CPU")
	return func() { l.Add(source, Overflow, "", err) }
}

// Screen refuses a message that is retained or oversized, and reports whether it is neither.
func (l *Log) Screen(source string, m mqtt.Message) bool {
	switch {
	case m.Retained:
		l.Add(source, Retained, m.Topic, errors.New("it is retained: clear it from the broker"))
	case m.Oversized:
		l.Add(source, Oversized, m.Topic, fmt.Errorf("it is over %d bytes: have its sender send less", mqtt.MaxPayloadBytes))
	}
	return !m.Retained && !m.Oversized
}
