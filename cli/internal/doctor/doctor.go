// Package doctor examines a running plant from outside. It listens and times, and writes to no module.
package doctor

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/sdk/signal"
)

const (
	leastListen = time.Second
	answerTime  = 5 * time.Second
	// trips is how many round trips are timed.
	trips = 21
	// slowTrip is a tenth of the usual watchdog. A reaction crosses each bus twice.
	slowTrip = 50 * time.Millisecond
)

var quiet = slog.New(slog.DiscardHandler)

// Config says what to examine.
type Config struct {
	Plant      *plant.Plant
	Signals    signal.Lists
	NATS, MQTT string
	// Monitors are the NATS servers' monitoring addresses.
	Monitors []string
	// Credentials is nil for a plant without TLS.
	Credentials *access.Credentials
}

// Result is how a check came out.
type Result string

// The results. A plant can run with a warning.
const (
	OK      Result = "ok"
	Warning Result = "warning"
	Fault   Result = "fault"
)

// Check is what was looked at.
type Check string

// The checks.
const (
	Bus        Check = "bus"
	Stream     Check = "stream"
	Sync       Check = "sync"
	RoundTrip  Check = "round-trip"
	Module     Check = "module"
	Signals    Check = "signals"
	Controller Check = "controller"
	PlantFile  Check = "plant-file"
)

// Finding is the outcome of one check of one thing.
type Finding struct {
	Check  Check  `json:"check"`
	Of     string `json:"of"`
	Result Result `json:"result"`
	Detail string `json:"detail"`
	Remedy string `json:"remedy"`
	// MedianMS is set for a round trip.
	MedianMS float64 `json:"median_ms,omitempty"`
}

func (f Finding) String() string {
	if f.Remedy == "" {
		return f.Detail
	}
	return f.Detail + ": " + f.Remedy
}

func found(check Check, of string, result Result, detail, remedy string) Finding {
	return Finding{Check: check, Of: of, Result: result, Detail: detail, Remedy: remedy}
}

// Examine takes a second, or as long as the slowest module may be silent.
func Examine(ctx context.Context, c Config) []Finding {
	window := leastListen
	for _, m := range c.Plant.Modules {
		window = max(window, staleAfter(m)+leastListen/10)
	}
	var onBus, onBroker []Finding
	var frames map[string]*unitFrames
	var traffic map[string]*moduleTraffic
	var both sync.WaitGroup
	both.Go(func() { onBus, frames = c.examineBus(ctx, window) })
	both.Go(func() { onBroker, traffic = c.examineBrokers(ctx, window) })
	both.Wait()
	findings := slices.Concat(onBus, onBroker)
	for i := range c.Plant.Units {
		findings = append(findings, c.judgeUnit(&c.Plant.Units[i], frames, traffic)...)
	}
	return findings
}

// timeTrips returns the median of some round trips, each after a preparation that is not timed.
func timeTrips(prepare, trip func() error) (time.Duration, error) {
	times := make([]time.Duration, trips)
	for i := range times {
		if err := prepare(); err != nil {
			return 0, err
		}
		began := time.Now()
		if err := trip(); err != nil {
			return 0, err
		}
		times[i] = time.Since(began)
	}
	slices.Sort(times)
	return times[trips/2], nil
}

func milliseconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1000 }

func judgeTrip(of string, median time.Duration) Finding {
	f := found(RoundTrip, of, OK, fmt.Sprintf("%.2f ms, the median of %d", milliseconds(median), trips), "")
	f.MedianMS = milliseconds(median)
	if median >= slowTrip {
		f.Result, f.Remedy = Warning, "that is slow for a sequence; check the network from here, and the server's load"
	}
	return f
}
