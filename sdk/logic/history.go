package logic

import (
	"strconv"
	"time"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
)

// History keeps what on-delays and edges need of earlier scans. It is updated once in each scan, so a condition gives
// the same answer however often it is tested. The zero value is ready to use.
type History struct {
	Clock

	watched []*watched
}

type watched struct {
	condition Condition
	// seen is whether there has been an update. is and was are the condition's last two values.
	seen, is, was bool
	changedAt     time.Duration
}

func (h *History) watch(c Condition) *watched {
	w := &watched{condition: c}
	h.watched = append(h.watched, w)
	return w
}

// OnDelay returns the condition that c has held, without a break, for a time.
func (h *History) OnDelay(c Condition, delay Number) Condition {
	w := h.watch(c)
	lasted := h.Running("", func() time.Duration { return h.Now - w.changedAt }, func() Pace { return Rising }).AtLeast(delay)
	so, notSo := phrase.Sprintf("this has lasted %s: %s", delay.Text(), c.operand()), phrase.Sprintf("this has not lasted %s: %s", delay.Text(), c.operand())
	return State(so, notSo, func() bool { return w.is && lasted.Holds() && c.Holds() }).GoingBy(c.Inputs()...)
}

// Rising returns the condition that c has come true in this scan. For the other edge, give it Not(c).
func (h *History) Rising(c Condition) Condition {
	w := h.watch(c)
	so, notSo := phrase.Sprintf("this has just come true: %s", c.operand()), phrase.Sprintf("this has not just come true: %s", c.operand())
	return State(so, notSo, func() bool { return w.is && !w.was }).GoingBy(c.Inputs()...)
}

// Update tests every watched condition. The first update shows no edge.
func (h *History) Update(now time.Duration) {
	h.Now = now
	for _, w := range h.watched {
		w.was, w.is = w.is, w.condition.Holds()
		if !w.seen {
			w.seen, w.was, w.changedAt = true, w.is, h.Now
		} else if w.is != w.was {
			w.changedAt = h.Now
			h.NoteChange()
		}
	}
}

// Retain names each condition's state by its place and its words, so that one that has changed starts afresh.
func (h *History) Retain(b retain.Bundle) {
	for i, w := range h.watched {
		b := b.Optional().In(strconv.Itoa(i)).In(w.condition.Text().String())
		b.Bool("seen", &w.seen)
		b.Bool("is", &w.is)
		retain.Int(b, "changed_at", &w.changedAt)
	}
}
