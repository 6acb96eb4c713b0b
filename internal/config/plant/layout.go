package plant

import (
	"github.com/taktworks/takt/internal/config/register"
	"github.com/taktworks/takt/sdk/signal"
)

// Link is a wire with its signal.
type Link struct {
	Wire

	Ref signal.Ref
}

// Signals returns the unit's own I/O list, or nil if its kind is not among the lists.
func (u *Unit) Signals(kinds signal.Lists) *signal.List { return u.Fitting.Signals(kinds[u.Kind]) }

// Links returns the unit's wires on a module, without any whose signal is not in the list.
func (u *Unit) Links(module string, signals *signal.List) (links []Link) {
	for _, w := range u.WiresOn(module) {
		if ref, ok := signals.Find(w.Signal); ok {
			links = append(links, Link{Wire: w, Ref: ref})
		}
	}
	return links
}

// Requests returns what one scan of the device reads and writes. Tables go by requests of their own.
func (m *Modbus) Requests(links []Link) (reads, writes []register.Span) {
	var inputs, outputs []register.Point
	for _, l := range links {
		if !l.Ref.Output {
			inputs = append(inputs, l.Point)
		} else if l.Ref.Type != signal.Table {
			outputs = append(outputs, l.Point)
		}
	}
	if m.Watchdog != nil && m.Watchdog.Tripped != nil {
		inputs = append(inputs, *m.Watchdog.Tripped)
	}
	return register.Reads(inputs, m.MaxGap), register.Writes(outputs)
}
