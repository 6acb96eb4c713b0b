package gateway

import (
	"math"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/watchdog"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
)

// repeatEvery is how often all of a module's outputs are written, in case a message was lost.
const repeatEvery = time.Second

// softWatchdog is the software watchdog for a module that has none. It stops the outputs when the controller dies, but
// cannot when the gateway, the broker or the network does.
type softWatchdog struct {
	module  *dialect.Module
	started time.Time
	timer   watchdog.Watchdog
	losses  int
	// want and sent are by channel. They are NaN for an input, and for a kept output that has had no value.
	want, sent []float64
	sentAt     time.Time
}

// newSoftWatchdog returns nil if the gateway may not write to the module without a watchdog of its own.
func newSoftWatchdog(m *dialect.Module) *softWatchdog {
	s := &softWatchdog{module: m, started: time.Now(), timer: watchdog.Watchdog{Timeout: watchdog.Early(m.Watchdog)}}
	for _, c := range m.Channels {
		// takt-edge always has a watchdog. For a Modbus module, AcceptNoWatchdog is only about the device behind it.
		if c.Ref.Name == "" || c.Ref.Type == signal.Table || c.Ref.Moves() && !m.AcceptNoWatchdog || m.Modbus != nil {
			return nil
		}
		s.want, s.sent = append(s.want, math.NaN()), append(s.sent, math.NaN())
	}
	return s
}

// feed takes an output image. A standby may have missed an arming or a trip, so it uses the armed state that the
// controller reports.
func (s *softWatchdog) feed(at time.Time, c dialect.Command, obeyed, active bool) {
	s.check(at)
	if !active && !obeyed {
		s.timer.Trip()
	}
	fed := s.timer.Feed(at.Sub(s.started), c.Stamp, c.Arm || !active && obeyed)
	if fed && s.check(at) {
		for i, v := range c.Values {
			if v != nil && s.module.Channels[i].Ref.Output {
				s.want[i] = v.GetValue()
			}
		}
	}
}

// check trips the watchdog if it is due, and reports whether it is still armed. It also trips for a module that has
// gone offline, so that the outputs do not come back on when the module does.
func (s *softWatchdog) check(now time.Time) bool {
	if s.losses != s.module.Losses || !s.module.Present(now) {
		s.losses = s.module.Losses
		s.timer.Trip()
	}
	return s.timer.Check(now.Sub(s.started))
}

// due returns what to write now: the outputs that are to be safe, and the others.
func (s *softWatchdog) due(now time.Time) (breaks, makes []dialect.Setting) {
	armed := s.check(now)
	all := now.Sub(s.sentAt) >= repeatEvery
	if all {
		s.sentAt = now
	}
	for i := range s.module.Channels {
		ref := &s.module.Channels[i].Ref
		if ref.Output && !armed && !ref.Keep {
			s.want[i] = ref.Safe
		}
		v := s.want[i]
		switch {
		case math.IsNaN(v), v == s.sent[i] && !all, ref.Keep && !armed:
			continue
		case v == ref.Safe:
			breaks = append(breaks, dialect.Setting{Channel: i, Value: v})
		default:
			makes = append(makes, dialect.Setting{Channel: i, Value: v})
		}
		s.sent[i] = v
	}
	return breaks, makes
}

// writeUnguarded writes what is due to a unit's modules that have no watchdog.
func (r *relay) writeUnguarded(u *unit, now time.Time, publish func(*mqtt.Conn, mqtt.Message)) {
	for i, module := range u.modules {
		s := u.softWatchdogOf(i)
		if s == nil {
			continue
		}
		breaks, makes := s.due(now)
		for _, b := range r.brokers {
			if b.conn == nil || !module.WritesThrough(b.index) {
				continue
			}
			d, view := b.dialectOf(module), module.Views[b.index]
			losses := view.Losses
			// Break before make, since each output may be a message of its own.
			for _, m := range slices.Concat(d.Set(view, breaks), d.Set(view, makes)) {
				publish(b.conn, m)
			}
			// An output that cannot be written counts as a loss, which trips this watchdog.
			if view.Losses != losses {
				module.Merge(b.index, now)
			}
		}
	}
}

// tripUnguarded trips a unit's software watchdogs, and reports whether it has any. The safe values can be written only
// at a shutdown: otherwise the connection is lost already.
func (r *relay) tripUnguarded(u *unit, shutdown bool) (has bool) {
	for i := range u.modules {
		if s := u.softWatchdogOf(i); s != nil {
			has = true
			s.timer.Trip()
			// Write every output, because a write that is still queued may be dropped.
			s.sentAt = time.Time{}
		}
	}
	if shutdown {
		r.writeUnguarded(u, time.Now(), (*mqtt.Conn).PublishFinal)
	}
	return has
}
