package control

import taktv1 "github.com/taktworks/takt/proto/takt/v1"

// Counter is a running total, such as a tool's strokes. It is stored with each part that is
// finished or released, so a crash loses only what has changed since the last.
type Counter struct{ record *taktv1.Counter }

// Counter declares a counter, and gives it the total that the log has for it.
func (u *Unit) Counter(name string) Counter { return Counter{u.recorder.Counter(name)} }

// Add counts some more.
func (n Counter) Add(more uint64) { n.record.Total += more }

// Total returns the count.
func (n Counter) Total() uint64 { return n.record.GetTotal() }

// Reset starts again from 0, when the tool or the material has been renewed.
func (n Counter) Reset() { n.record.Total = 0 }
