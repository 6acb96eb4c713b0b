package node

import (
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/watchdog"
)

// reportEvery leaves room for a late scan within the heartbeat.
const reportEvery = watchdog.Heartbeat * 4 / 5

// Exchange is one scan: it reports this module's inputs from in and writes its outputs into out,
// which are the unit's whole images. An input that is NaN is reported as unknown.
// It reports the outputs as it finds them, so the owner must have put the last scan's on its terminals.
// The owner calls it every 10 ms or so, from one goroutine. It never waits for the network.
// fresh is whether an image has come since the last scan, which shows that the controller is alive.
func (n *Node) Exchange(in signal.Inputs, out *signal.Outputs) (armed, fresh bool) {
	n.mu.Lock()
	defer n.mu.Unlock()
	now := time.Now()
	armed = n.watchdog.Check(now.Sub(n.started))
	fresh, n.fresh = armed && n.fresh, false
	n.report(now, armed, in, out)
	n.drive(out, armed)
	return armed, fresh
}

// Trip makes the outputs safe from the next scan until a Reset, for an owner that cannot write them.
func (n *Node) Trip() {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.watchdog.Trip()
}

// Armed reports whether the node is obeying its controller.
func (n *Node) Armed() bool {
	n.mu.Lock()
	defer n.mu.Unlock()
	return n.watchdog.Check(time.Since(n.started))
}

// Commanded delivers when an image has come, for an owner that would rather not wait for its next scan.
func (n *Node) Commanded() <-chan struct{} { return n.commanded }

// report gives every connection the same report, with the same time.
func (n *Node) report(now time.Time, armed bool, in signal.Inputs, out *signal.Outputs) {
	if len(n.sessions) == 0 {
		return
	}
	owed := slices.ContainsFunc(n.sessions, func(s *session) bool { return (s.birthDue || s.behind) && len(s.reports) < reportBacklog })
	if !owed && armed == n.last.armed && now.Sub(n.reportedAt) < reportEvery && !n.changed(in, out) {
		return
	}
	// The gateway tells the newer of two brokers' reports by its time, so that rises even if the clock is set back.
	at := time.UnixMilli(max(now.UnixMilli(), n.last.at.UnixMilli()+1))
	n.last, n.reportedAt = report{at: at, armed: armed, values: n.sample(in, out)}, now
	for _, s := range n.sessions {
		r := n.last
		r.birth = s.birthDue
		select {
		case s.reports <- r:
			s.birthDue, s.behind = false, false
		default:
			// A later scan tries again, with newer values.
			s.behind = true
		}
	}
}

func (n *Node) drive(out *signal.Outputs, armed bool) {
	for i := range n.channels {
		switch c := &n.channels[i]; {
		case !c.output:
		case c.def.Type == signal.Table && armed:
			out.Tables[c.index] = n.held[i].Table
		case c.def.Type == signal.Table:
			out.Tables[c.index] = nil
		case armed:
			out.Values[c.index] = c.conditioning.FromMetric(n.held[i].Number)
		case !c.def.Keep:
			out.Values[c.index] = c.def.Safe
		}
	}
}

// changed leaves out the outputs that are not digital, since the controller waits for no report of those.
func (n *Node) changed(in signal.Inputs, out *signal.Outputs) bool {
	for i := range n.channels {
		c := &n.channels[i]
		if (!c.output || c.def.Type == signal.Digital) && signal.Moved(n.last.values[i], c.value(in, out), c.deadband) {
			return true
		}
	}
	return false
}

func (n *Node) sample(in signal.Inputs, out *signal.Outputs) []float64 {
	values := make([]float64, len(n.channels))
	for i := range n.channels {
		values[i] = n.channels[i].value(in, out)
	}
	return values
}

func (c *channel) value(in signal.Inputs, out *signal.Outputs) float64 {
	if c.output {
		return out.Values[c.index]
	}
	return in[c.index]
}
