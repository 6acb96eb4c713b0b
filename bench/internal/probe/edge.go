package probe

import (
	"context"
	"log/slog"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
)

// Route is a way from an input to an output.
type Route interface {
	// topic is where the outputs arrive.
	topic() string
	// ask returns the inputs of a sample. Samples count from 1.
	ask(sample int) mqtt.Message
	// answered returns the sample that some outputs follow, or 0.
	answered(payload []byte) int
}

// Edge changes inputs by the clock, whether or not the last were answered: a stall then counts
// in every sample that it delays, and not in one alone.
type Edge struct {
	mu    sync.Mutex
	lanes []*lane
}

type lane struct {
	Route

	asked []time.Time
	// took has the times of the samples that have been answered, which are the first.
	took []time.Duration
}

// NewEdge returns an edge that shares one connection among the routes.
func NewEdge(routes ...Route) *Edge {
	e := new(Edge)
	for _, r := range routes {
		e.lanes = append(e.lanes, &lane{Route: r})
	}
	return e
}

// Run asks one route after each gap, until ctx ends. Each round has them in a new order, and gaps
// vary by half, so that no route always follows another or keeps step with a controller's tick.
func (e *Edge) Run(ctx context.Context, broker string, gap time.Duration) error {
	config := mqtt.Config{Broker: "tcp://" + broker, ClientID: "bench-edge", Log: slog.New(slog.DiscardHandler)}
	for _, l := range e.lanes {
		config.Filters = append(config.Filters, mqtt.Filter{Topic: l.topic()})
	}
	return mqtt.Once(ctx, config, func(conn *mqtt.Conn) {
		due := time.NewTimer(gap)
		defer due.Stop()
		for round := []int(nil); ; {
			select {
			case <-conn.Done():
				return
			case m := <-conn.Messages():
				e.receive(m)
			case <-due.C:
				if len(round) == 0 {
					round = rand.Perm(len(e.lanes))
				}
				conn.Publish(e.ask(e.lanes[round[0]]))
				round = round[1:]
				due.Reset(gap/2 + rand.N(gap))
			}
		}
	})
}

func (e *Edge) ask(l *lane) mqtt.Message {
	e.mu.Lock()
	defer e.mu.Unlock()
	m := l.ask(len(l.asked) + 1)
	l.asked = append(l.asked, time.Now())
	return m
}

func (e *Edge) receive(m mqtt.Message) {
	e.mu.Lock()
	defer e.mu.Unlock()
	l := e.lanes[slices.IndexFunc(e.lanes, func(l *lane) bool { return l.topic() == m.Topic })]
	// Outputs that follow a later input answer the earlier ones too.
	for upTo := min(l.answered(m.Payload), len(l.asked)); len(l.took) < upTo; {
		l.took = append(l.took, m.At.Sub(l.asked[len(l.took)]))
	}
}

// Progress returns how many samples the routes have been asked, and how many they have all answered.
func (e *Edge) Progress() (asked, answered int) {
	e.mu.Lock()
	defer e.mu.Unlock()
	answered = len(e.lanes[0].took)
	for _, l := range e.lanes {
		asked, answered = max(asked, len(l.asked)), min(answered, len(l.took))
	}
	return asked, answered
}

// Times returns how long a route took over the samples after from, up to to, and how many of
// them it has not answered. Each of those counts with its age.
func (e *Edge) Times(r Route, from, to int) (times []time.Duration, unanswered int) {
	e.mu.Lock()
	defer e.mu.Unlock()
	l := e.lanes[slices.IndexFunc(e.lanes, func(l *lane) bool { return l.Route == r })]
	for i := from; i < min(to, len(l.asked)); i++ {
		if i < len(l.took) {
			times = append(times, l.took[i])
		} else {
			times, unanswered = append(times, time.Since(l.asked[i])), unanswered+1
		}
	}
	return times, unanswered
}
