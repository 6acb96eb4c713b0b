package line

import (
	"cmp"
	"slices"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/calendar"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	// paceMemory is about how many parts a pace is drawn from, and leastTimed how many good ones it needs.
	paceMemory = 100
	leastTimed = 3
	// standFactor is how many times the usual a part may take, and still count.
	standFactor = 5
	// horizon is the working time beyond which nothing is forecast.
	horizon = 10 * 365 * 24 * time.Hour
)

// pace is how long a machine takes over each good part of one recipe while it runs, rejects included.
type pace struct {
	calculatedS float64
	// seconds and good are sums in which older parts count for less.
	seconds, good float64
}

// product is one version of a recipe. Each has its own pace, since it may be of another size or speed.
type product struct {
	recipe  string
	version uint32
}

func (m *machine) pace(recipe string, version uint32) *pace {
	key := product{recipe, max(version, 1)}
	if m.paces[key] == nil {
		m.paces[key] = new(pace)
	}
	return m.paces[key]
}

func (m *machine) time(part *taktv1.PartFinished, at time.Time) {
	p, took := m.pace(part.Recipe, part.RecipeVersion), at.Sub(m.finishedAt).Seconds()
	// A machine that waits for a person to load it stands with no change of state.
	stood := m.finishedAt.IsZero() || p.secondsEach() > 0 && took > standFactor*p.secondsEach()
	if !stood && took > 0 {
		const keep = 1 - 1.0/paceMemory
		p.seconds, p.good = p.seconds*keep+took, p.good*keep
		if part.Result == taktv1.Result_RESULT_GOOD {
			p.good++
		}
	}
	m.finishedAt = at
}

// secondsEach is 0 if it is not known.
func (p *pace) secondsEach() float64 {
	if p.good > leastTimed-1 {
		return p.seconds / p.good
	}
	return p.calculatedS
}

// forecast fills in the expected finish and the lateness of a page of copies.
func (b *book) forecast(page []*taktv1.Order, c calendar.Calendar, now time.Time) {
	b.addUpWork()
	work := func(o *taktv1.Order) time.Duration { return b.byID[o.Id].work }
	// In this order the calendar is walked once.
	at, done := now, time.Duration(0)
	for _, o := range slices.SortedFunc(slices.Values(page), func(x, y *taktv1.Order) int { return cmp.Compare(work(x), work(y)) }) {
		end := o.CompletedAt
		if work(o) > 0 {
			at, done = c.After(at, work(o)-done), work(o)
			o.ExpectedFinish = timestamppb.New(at.Round(time.Second))
			end = o.ExpectedFinish
		}
		o.Late = end != nil && o.Due != "" && c.Date(end.AsTime()) > o.Due
	}
}

// addUpWork does nothing until the next event, so that a list of many pages adds up the queues once.
func (b *book) addUpWork() {
	if b.addedUp {
		return
	}
	b.addedUp = true
	for _, o := range b.orders {
		o.work = 0
	}
	for _, m := range b.machines {
		b.addUpQueue(m)
	}
}

// secondsEach is the pace of the version that an order has, or would take now.
func (b *book) secondsEach(m *machine, o *entry) float64 {
	stored := b.shelf.find(recipeKey{m.kind, o.Recipe}, o.RecipeVersion)
	return cmp.Or(m.pace(o.Recipe, max(o.RecipeVersion, stored.GetVersion())).secondsEach(), stored.GetCycleS())
}

func (b *book) addUpQueue(m *machine) {
	var first queue
	switch {
	case m.inHand == nil && m.busy:
		// How much is left of an order that was given directly is not known here.
		return
	case m.inHand != nil && m.inHand.live():
		first = queue{m.inHand}
	}
	var totalS float64
	for _, o := range slices.Concat(first, m.queue) {
		each := b.secondsEach(m, o)
		if totalS += each * float64(o.Quantity-min(o.Good, o.Quantity)); each <= 0 || totalS > horizon.Seconds() {
			return
		}
		o.work = time.Duration(totalS * float64(time.Second)).Round(time.Millisecond)
	}
}
