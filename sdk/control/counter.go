package control

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
)

// Counter is a running total, such as a tool's strokes. It is stored with each part that is
// finished or released, so a crash loses only what has changed since the last.
type Counter struct{ record *taktv1.Counter }

// Counter declares a counter, and gives it the total that the log has for it.
func (u *Unit) Counter(name string) Counter { return Counter{u.recorder.Counter(name)} }

// Add counts some more.
func (n Counter) Add(more uint64) { n.record.Total += more }

// Count returns the action that counts one more.
func (n Counter) Count() logic.Action {
	return logic.Do(phrase.Sprintf("count %s", n.record.GetName()), func() { n.Add(1) })
}

// Number returns the count, for a condition.
func (n Counter) Number() logic.Number {
	return logic.Quantity(phrase.Literal(n.record.GetName()), func() float64 { return float64(n.Total()) })
}

// Total returns the count.
func (n Counter) Total() uint64 { return n.record.GetTotal() }

// Reset starts again from 0, when the tool or the material has been renewed.
func (n Counter) Reset() { n.record.Total = 0 }
