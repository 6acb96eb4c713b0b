package device

import (
	"slices"
	"strconv"
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/setting"
)

const (
	// window is how many of a motion's latest times are kept.
	window = 15
	// LeastDrift is the least by which a time must change, to stand out from scans and polls.
	LeastDrift = 50 * time.Millisecond
	// The range of every motion's settings.
	shortestTravel, longestTravel, longestTimeout = 20 * time.Millisecond, 2 * time.Minute, 10 * time.Minute
)

// Load says what a unit's motions are moving, and so what their times are good for.
type Load uint8

// The loads.
const (
	// Untimed is homing and standing.
	Untimed Load = iota
	// Jogged is Manual mode. Nothing is timed there either, and a person watches each motion.
	Jogged
	// Unloaded is a dry cycle. Its times are only shown.
	Unloaded
	// Loaded is a cycle with a part.
	Loaded
)

// MotionSpec declares something that takes time, and whose start and end the inputs show.
type MotionSpec struct {
	// Name is a device and its verb: "pusher.extend".
	Name string
	// Travel is the default of NAME.travel, and Timeout that of NAME.timeout. Without one it is StrokeTimeout.
	Travel, Timeout time.Duration
	// Meaning describes the motion after "how long it takes": "for a rim to roll into the cradle".
	Meaning phrase.Text
	// ByRecipe marks a time that depends on the part's size. It is measured afresh for each recipe.
	ByRecipe bool
}

// Motion is a stroke, a travel or a transit, with its settings and the times that this machine has taken for it.
type Motion struct {
	// MotionSpec has the times in force.
	MotionSpec

	// Normal is the time that was learnt, or 0. The controller keeps it in the unit's log.
	Normal time.Duration
	// WithParts has the times of cycles with a part, and InCycles those of dry cycles too.
	WithParts, InCycles Times
	// Fresh is set when WithParts gains a time. The controller clears it.
	Fresh bool

	rack *Rack
}

// Read declares the motion's two settings, and returns the spec with the times in force.
func (spec MotionSpec) Read(s *setting.Sheet) MotionSpec {
	usual := spec
	spec.Travel = s.Time(spec.Name+setting.Travel, usual.Travel, shortestTravel, longestTravel, phrase.Sprintf("how long it takes %s", spec.Meaning))
	timeout := StrokeTimeout(spec.Travel)
	if usual.Timeout > 0 {
		timeout = usual.Timeout + (spec.Travel-usual.Travel)*3/2
	}
	spec.Timeout = s.Time(spec.Name+setting.Timeout, timeout, spec.Travel+LeastDrift, longestTimeout, phrase.Sprintf("the longest that it may take %s", spec.Meaning))
	return spec
}

// StrokeTimeout allows a stroke half as long again, and a second for the network.
func StrokeTimeout(travel time.Duration) time.Duration { return travel*3/2 + time.Second }

// NewMotion declares a motion that its owner times with Record.
func NewMotion(r *Rack, spec MotionSpec) *Motion {
	m := &Motion{MotionSpec: spec.Read(r.Settings), rack: r}
	r.Motions = append(r.Motions, m)
	return m
}

// Record takes one time. It ignores those outside a cycle, which move another load.
func (m *Motion) Record(took time.Duration) {
	if m.rack.Load == Loaded {
		m.RecordWithPart(took)
	} else if m.rack.Load == Unloaded && took > 0 {
		m.InCycles.add(took)
	}
}

// RecordWithPart is Record for a motion that is known to have moved a part, even between two cycles.
func (m *Motion) RecordWithPart(took time.Duration) {
	if took > 0 {
		m.InCycles.add(took)
		m.WithParts.add(took)
		m.Fresh = true
	}
}

// Forget drops every time that was measured.
func (m *Motion) Forget() { m.WithParts, m.InCycles = Times{}, Times{} }

// Expected returns how long to allow for the motion, whatever its sensor says: the longer of the setting and
// what this machine has been doing. Until it has been measured, that is half as long again as the setting,
// except for a jog.
func (m *Motion) Expected() time.Duration { return m.allow(m.Travel, m.measured()) }

// Usual is Expected, for a chart.
func (m *Motion) Usual() logic.Number {
	return logic.Span(phrase.Sprintf("the usual time of %s", m.Name), m.Expected)
}

// Least is Expected for a time between two sensors, which switch a little inside the ends of the travel.
func (m *Motion) Least() time.Duration { return m.allow(m.Travel/20*19, m.measured()/50*49) }

func (m *Motion) allow(told, measured time.Duration) time.Duration {
	if measured == 0 && m.rack.Load != Jogged {
		return m.Travel * 3 / 2
	}
	return max(told, min(measured, m.Timeout))
}

// Measured reports whether this machine's own time is known.
func (m *Motion) Measured() bool { return m.measured() > 0 }

func (m *Motion) measured() time.Duration { return max(m.Normal, m.WithParts.slow) }

// Quickest returns the shortest time that this machine is known to take, or 0 with fewer than three to go by.
func (m *Motion) Quickest() time.Duration {
	known := m.WithParts.latest[:min(m.WithParts.count, window)]
	switch {
	case m.Normal > 0 && len(known) > 0:
		return min(m.Normal, slices.Min(known))
	case len(known) >= 3:
		return slices.Min(known)
	}
	return m.Normal
}

// Settings names the motion's settings, for a Step.
func (m *Motion) Settings() []string {
	return []string{m.Name + setting.Travel, m.Name + setting.Timeout}
}

// Times holds the latest times of one motion.
type Times struct {
	latest [window]time.Duration
	count  uint64
	// slow is kept from Spread, since a scan may ask for it.
	slow time.Duration
}

func (t *Times) add(took time.Duration) {
	t.latest[t.count%window] = took
	t.count++
	_, _, t.slow = t.Spread()
}

// Count returns how many times have been taken.
func (t *Times) Count() uint64 { return t.count }

// Full reports whether there are enough times to judge a drift by.
func (t *Times) Full() bool { return t.count >= window }

// Spread returns the median, and the quickest and slowest once a fifth at each extreme is left out. A lost frame
// makes a time seem 100 ms longer or shorter, and that can happen to half of them, so the median alone is not enough.
func (t *Times) Spread() (quick, median, slow time.Duration) {
	n, sorted := min(t.count, window), t.latest
	if n == 0 {
		return 0, 0, 0
	}
	slices.Sort(sorted[:n])
	return sorted[n/5], sorted[n/2], sorted[n-1-n/5]
}

// Latest returns the median of the last n times, or 0 if there is none.
func (t *Times) Latest(n uint64) time.Duration {
	var last Times
	for i := t.count - min(n, t.count, window); i < t.count; i++ {
		last.add(t.latest[i%window])
	}
	_, median, _ := last.Spread()
	return median
}

// Retain names the times.
func (t *Times) Retain(b retain.Bundle) {
	retain.Int(b, "timed", &t.count)
	for i := range min(t.count, window) {
		retain.Int(b, strconv.FormatUint(i, 10), &t.latest[i])
	}
	_, _, t.slow = t.Spread()
}
