package node

import (
	"math"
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

func (n *Node) report(now time.Time, armed bool, in signal.Inputs, out *signal.Outputs) {
	if n.reports == nil {
		return
	}
	if !n.birthDue && armed == n.last.armed && now.Sub(n.last.at) < reportEvery && !n.changed(in, out) {
		return
	}
	r := report{at: now, birth: n.birthDue, armed: armed, values: n.sample(in, out)}
	select {
	case n.reports <- r:
		n.last, n.birthDue = r, false
	default:
		// The connection is behind. The next scan tries again, with newer values.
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
		// Compared as bits, so that a value that stays NaN is not a change at every scan.
		if (!c.output || c.def.Type == signal.Digital) && math.Float64bits(c.value(in, out)) != math.Float64bits(n.last.values[i]) {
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
		return c.conditioning.ToMetric(out.Values[c.index])
	}
	return c.conditioning.ToMetric(in[c.index])
}
