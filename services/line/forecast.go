package line

import (
	"cmp"
	"math"
	"slices"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/config/calendar"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	// averagedParts is about how many parts a cycle time is averaged over. leastTimed is how many good parts it needs.
	averagedParts = 100
	leastTimed    = 3
	// A part that takes over stoppageFactor times the usual cycle time includes a stoppage, and is not counted.
	stoppageFactor = 5
	// horizon is the working time beyond which nothing is forecast.
	horizon = 10 * 365 * 24 * time.Hour
)

// cycleTime is how long a machine takes over each good part of one recipe while it runs, rejects included.
type cycleTime struct {
	calculatedS float64
	// seconds and good are sums in which older parts count for less.
	seconds, good float64
}

// product is one version of a recipe. Each has its own cycle time, since it may be of another size or speed.
type product struct {
	recipe  string
	version uint32
}

func (m *machine) cycleTime(recipe string, version uint32) *cycleTime {
	key := product{recipe, max(version, 1)}
	if m.cycleTimes[key] == nil {
		m.cycleTimes[key] = new(cycleTime)
	}
	return m.cycleTimes[key]
}

func (m *machine) time(part *taktv1.PartFinished, at time.Time) {
	c, took := m.cycleTime(part.Recipe, part.RecipeVersion), at.Sub(m.finishedAt).Seconds()
	// A machine that waits for a person to load it does not change state, so only the long cycle shows the stoppage.
	stood := m.finishedAt.IsZero() || c.secondsEach() > 0 && took > stoppageFactor*c.secondsEach()
	if !stood && took > 0 {
		const keep = 1 - 1.0/averagedParts
		c.seconds, c.good = c.seconds*keep+took, c.good*keep
		if part.Result == taktv1.Result_RESULT_GOOD {
			c.good++
		}
	}
	m.finishedAt = at
}

// secondsEach is 0 if it is not known.
func (c *cycleTime) secondsEach() float64 {
	if c.good > leastTimed-1 {
		return c.seconds / c.good
	}
	return c.calculatedS
}

// forecast describes a page of orders, with the expected finish and the lateness of each.
func (sc *schedule) forecast(page []*entry, c calendar.Calendar, finish func(work time.Duration) time.Time) []*taktv1.Order {
	described := make([]*taktv1.Order, len(page))
	for i, stored := range page {
		o := stored.describe()
		o.Held = sc.isHeld(stored)
		if seconds := sc.workUntil(stored); !o.Held && seconds > 0 && seconds <= horizon.Seconds() {
			work := max(time.Millisecond, time.Duration(seconds*float64(time.Second)).Round(time.Millisecond))
			o.ExpectedFinish = timestamppb.New(finish(work).Round(time.Second))
		}
		end := cmp.Or(o.ExpectedFinish, o.CompletedAt)
		o.Late = end != nil && o.Due != "" && c.Date(end.AsTime()) > o.Due
		described[i] = o
	}
	return described
}

// workUntil returns the seconds of running from now until an order is completed. They are infinite if that is not known.
func (sc *schedule) workUntil(o *entry) float64 {
	if !o.live() {
		return math.Inf(1)
	}
	m := sc.machine(o.machine)
	if m.work == nil {
		m.work = []float64{sc.workInHand(o.machine)}
	}
	if o.withMachine {
		return m.work[0]
	}
	place, found := slices.BinarySearchFunc(m.queue, o, rank)
	if !found {
		return math.Inf(1)
	}
	for next := len(m.work) - 1; next <= place; next++ {
		m.work = append(m.work, m.work[next]+sc.workOf(m, m.queue[next]))
	}
	return m.work[place+1]
}

func (sc *schedule) workInHand(machine string) float64 {
	switch o := sc.inHand(machine); {
	case o == nil && sc.Assigned[machine].Busy:
		// How much is left of an order that was given directly is not known here.
		return math.Inf(1)
	case o != nil && o.live():
		return sc.workOf(sc.machine(machine), o)
	}
	return 0
}

// workOf returns the seconds of running that an order still needs, from the cycle time of the recipe version that it
// has, or would get now.
func (sc *schedule) workOf(m *machine, o *entry) float64 {
	stored := sc.recipeStore.find(recipeKey{m.kind, o.recipe}, o.recipeVersion)
	each := stored.GetCycleS()
	if c := m.cycleTimes[product{o.recipe, max(o.recipeVersion, stored.GetVersion(), 1)}]; c != nil {
		each = cmp.Or(c.secondsEach(), each)
	}
	if each <= 0 {
		return math.Inf(1)
	}
	return each * float64(o.quantity-min(o.good, o.quantity))
}
