package coupler

import (
	"slices"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/register"
	"github.com/taktworks/takt/sdk/signal"
)

// deviceWatchdog is the state of the device's own watchdog. It runs from its start writes or, if it has none, from
// its first feed.
type deviceWatchdog struct {
	running, tripped bool
	fedAt            time.Time
}

// watch makes the outputs safe if the watchdog has run out.
func (c *Coupler) watch(now time.Time) {
	w := c.module.Modbus.Watchdog
	if c.watchdog.running && now.Sub(c.watchdog.fedAt) >= c.module.Watchdog {
		c.watchdog = deviceWatchdog{tripped: true}
		clear(c.tables)
		for _, l := range c.links {
			if l.Ref.Output && !l.Ref.Keep {
				c.put(l.Point, l.ToRaw(l.Ref.Type, l.Ref.Safe))
			}
		}
	}
	if w != nil && w.Tripped != nil {
		c.put(*w.Tripped, signal.Level(c.watchdog.tripped))
	}
}

// writeWatchdog takes a write to one of the watchdog's own addresses, and reports whether it was one.
func (c *Coupler) writeWatchdog(s register.Span, words []uint16, now time.Time) bool {
	w := c.module.Modbus.Watchdog
	if w == nil {
		return false
	}
	ends := func(settings []plant.Setting) bool {
		n := len(settings) - 1
		return n >= 0 && settings[n].To.Span() == s && settings[n].Value == words[0]
	}
	feeds := w.Feed != nil && w.Feed.Span() == s
	switch {
	case ends(w.Start):
		c.watchdog = deviceWatchdog{running: true, fedAt: now}
	case ends(w.Stop):
		c.watchdog = deviceWatchdog{}
	case (w.Feed == nil || feeds && c.get(s)[0] != words[0]) && (c.watchdog.running || w.Start == nil):
		c.watchdog = deviceWatchdog{running: true, fedAt: now}
	}
	own := feeds || slices.ContainsFunc(slices.Concat(w.Start, w.Stop), func(setting plant.Setting) bool { return setting.To.Span() == s })
	if own {
		c.set(s, words)
	}
	return own
}
