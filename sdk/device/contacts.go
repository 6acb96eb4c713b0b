package device

import (
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/signal"
)

// Contacts takes the bounce out of a rack's digital inputs. A change counts at once, and the input then keeps its
// level for the debounce time, so nothing is delayed. An input with a filter has to hold a new level first.
// A safety contact goes off at once, whatever is set, and comes on only when it has stopped bouncing.
type Contacts struct {
	rack     *Rack
	debounce time.Duration
	raw      signal.Inputs
	contacts []contact
	// primed is whether the rack has had its first image, and waiting whether it differs from raw.
	primed, waiting bool
}

type contact struct {
	filter time.Duration
	// movedAt is when the raw level last changed, and freeAt when the rack's level may next change.
	movedAt, freeAt time.Duration
}

// NewContacts declares the setting inputs.debounce.
func NewContacts(r *Rack, filters []kind.Filter) *Contacts {
	c := &Contacts{rack: r, raw: r.Signals.NewInputs(), contacts: make([]contact, len(r.In))}
	c.debounce = r.Settings.Time("inputs.debounce", 30*time.Millisecond, 0, 200*time.Millisecond, "how long a switch may bounce after it has changed")
	for _, f := range filters {
		if i := signal.Index(r.Signals.Inputs, f.Input); i >= 0 {
			c.contacts[i].filter = f.For
		}
	}
	return c
}

// Read takes an image from the modules.
func (c *Contacts) Read(now time.Duration, in signal.Inputs) {
	for i, value := range in {
		if value != c.raw[i] && !c.rack.Signals.Inputs[i].Absent {
			c.contacts[i].movedAt, c.waiting = now, true
		}
		c.raw[i] = value
	}
	c.Update(now)
	c.primed = true
}

// Differ reports whether an image is not the last one read.
func (c *Contacts) Differ(in signal.Inputs) bool { return !slices.Equal(in, c.raw) }

// Update writes the rack's inputs, except the absent ones: their cylinders write those.
func (c *Contacts) Update(now time.Duration) {
	if !c.waiting {
		return
	}
	c.waiting = false
	for i, value := range c.raw {
		d, k := &c.rack.Signals.Inputs[i], &c.contacts[i]
		switch {
		case value == c.rack.In[i] || d.Absent:
		case !c.primed || d.Type != signal.Digital:
			c.rack.In[i] = value
		case now >= c.due(d, k, value):
			c.rack.In[i], k.freeAt = value, now+c.debounce
			c.rack.delayed[i] = now - k.movedAt
		default:
			c.waiting = true
			c.rack.WakeAt(c.due(d, k, value))
		}
	}
}

// due returns when a new level counts.
func (c *Contacts) due(d *signal.Def, k *contact, level float64) time.Duration {
	switch {
	case d.Safety && level == 0:
		return 0
	case d.Safety:
		return k.movedAt + max(k.filter, c.debounce)
	case k.filter > 0:
		return k.movedAt + k.filter
	}
	return k.freeAt
}

// Retain names the raw image and its times. Call it after Rack.Retain.
func (c *Contacts) Retain(b retain.Bundle) {
	if b.Unpacking() {
		// A version with no debounce has only the rack's image.
		copy(c.raw, c.rack.In)
		c.primed, c.waiting = true, true
	}
	b.Bool("primed", &c.primed)
	for i, d := range c.rack.Signals.Inputs {
		b.In(d.Name).Float("raw", &c.raw[i])
		if d.Type == signal.Digital {
			retain.Int(b.In(d.Name), "moved_at", &c.contacts[i].movedAt)
			retain.Int(b.In(d.Name), "free_at", &c.contacts[i].freeAt)
			retain.Int(b.In(d.Name), "delayed", &c.rack.delayed[i])
		}
	}
}
