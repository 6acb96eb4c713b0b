package sim

import (
	"slices"
	"time"
)

// Trouble is what a link does to the messages on it. The zero value is a perfect link.
type Trouble struct {
	Delay time.Duration
	// Loss and Repeat are chances from 0 to 1.
	Loss, Repeat float64
}

// maxRepeatAge is how late the second copy of a message can come.
const maxRepeatAge = 3 * time.Second

// Link delivers messages one way.
type Link struct {
	Trouble

	// Latency is how long a message takes when nothing is wrong.
	Latency time.Duration

	cell *Cell
	// ordered links, like those from the gateway, never deliver an old message after a newer one.
	ordered bool
	queue   []message
	lastDue time.Duration
}

type message struct {
	due     time.Duration
	deliver func()
}

// direct reports whether a message can be delivered at once, with no copy made.
func (l *Link) direct() bool { return len(l.queue) == 0 && l.Latency == 0 && l.Trouble == Trouble{} }

// post sends a message, as a function that delivers its own copy of it.
func (l *Link) post(deliver func()) {
	random := l.cell.rand
	if random.Float64() < l.Loss {
		return
	}
	l.lastDue = max(l.lastDue, l.cell.Now+l.Latency+l.Delay)
	l.insert(message{l.lastDue, deliver})
	if random.Float64() < l.Repeat {
		again := message{l.lastDue, deliver}
		if !l.ordered {
			again.due += time.Duration(random.Int64N(int64(maxRepeatAge)))
		}
		l.insert(again)
	}
	l.flush()
}

func (l *Link) insert(m message) {
	i := len(l.queue)
	for i > 0 && l.queue[i-1].due > m.due {
		i--
	}
	l.queue = slices.Insert(l.queue, i, m)
}

func (l *Link) flush() {
	for len(l.queue) > 0 && l.queue[0].due <= l.cell.Now {
		l.queue[0].deliver()
		l.queue = l.queue[1:]
	}
}
