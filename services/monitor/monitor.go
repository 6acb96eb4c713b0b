// Package monitor reads a machine that keeps its own PLC: whether it runs, its fault and its counts. It drives nothing.
package monitor

import (
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/retain"
	sig "github.com/taktworks/takt/services/monitor/signals"
)

// Kind is a machine that keeps its own PLC.
var Kind = &control.Kind{
	Info:      kind.Info{Name: kind.Monitor, Signals: sig.List},
	Materials: []string{"material"},
	Recipes:   []recipe.Recipe{Product{ID: "counted-part"}},
	Build:     build,
}

// doubtTime is how long the warning of a doubtful count stays active.
const doubtTime = time.Minute

// condition is what the PLC says of the machine.
type condition struct {
	running, faulted bool
	code             int64
}

// plc implements control.PLC.
type plc struct {
	*control.Unit
	settings

	parts, rejects counter

	// following is whether the last scan had good inputs.
	following bool
	// shown is the condition that the unit reports, and agreedAt when the inputs last agreed with it.
	shown    condition
	agreedAt time.Duration
	// doubt is the last change of a register that may not be fully counted. It is warned of until doubtEnd.
	doubt    phrase.Text
	doubtEnd time.Duration
	// doubtDue is whether the next count has to tell of it.
	doubtDue bool
}

func build(u *control.Unit) control.Program {
	p := &plc{
		Unit: u, settings: readSettings(u.Settings),
		parts: newCounter(u.Signals, sig.Count, sig.CountPulse), rejects: newCounter(u.Signals, sig.RejectCount, sig.RejectPulse),
	}
	return control.Program{PLC: p, Ready: logic.Never, Retain: p.retain}
}

func (p *plc) Resume(registers []*taktv1.Measurement, at time.Duration) {
	for _, r := range registers {
		p.parts.resume(r, at)
		p.rejects.resume(r, at)
	}
}

func (p *plc) Lose() { p.following = false }

func (p *plc) Read() control.PLCStatus {
	// The PLC's signals for one event may come in different polls, so a change waits for the rest of them.
	if now := p.condition(); !p.following || now == p.shown || p.Reached(p.agreedAt+p.Settle+1) {
		p.shown, p.agreedAt = now, p.Now
	}
	status := control.PLCStatus{Running: p.shown.running, Faulted: p.shown.faulted, FaultCode: p.shown.code}
	for _, c := range [...]*counter{&p.parts, &p.rejects} {
		if doubt := c.read(p.In, p.Now, p.following, p.limits); doubt != "" {
			p.doubt, p.doubtEnd, p.doubtDue = doubt, p.Now+doubtTime, true
		}
		if c.unusable {
			status.Warning, status.Detail = countUnusable, c.tag
		}
	}
	if status.Warning == nil && !p.Reached(p.doubtEnd) {
		status.Warning, status.Detail = countDoubtful, p.doubt
	}
	p.following = true
	return status
}

// condition reads the inputs. One that is not wired reads 0.
func (p *plc) condition() condition {
	code := int64(min(max(p.In.Value(sig.FaultCode), -maxExact), maxExact))
	if p.In.On(sig.Fault) || p.Signals.Inputs[sig.Fault].Absent && code != 0 {
		return condition{faulted: true, code: code}
	}
	return condition{running: p.In.On(sig.Running)}
}

func (p *plc) TakeCount() *taktv1.CountRead {
	if !p.parts.changed && !p.rejects.changed {
		return nil
	}
	count := new(taktv1.CountRead)
	count.Parts, count.Rejects = p.parts.take(count), p.rejects.take(count)
	if !p.includesRejects {
		count.Parts += count.GetRejects()
	}
	if p.doubtDue {
		count.Doubt, p.doubtDue = p.doubt.String(), false
	}
	return count
}

func (p *plc) retain(b retain.Bundle) {
	b.Bool("following", &p.following)
	b.Bool("running", &p.shown.running)
	b.Bool("faulted", &p.shown.faulted)
	retain.Int(b, "fault_code", &p.shown.code)
	retain.Int(b, "agreed_at", &p.agreedAt)
	b.Text("doubt", (*string)(&p.doubt))
	retain.Int(b, "doubt_end", &p.doubtEnd)
	b.Bool("doubt_due", &p.doubtDue)
	p.parts.retain(b.In("parts"))
	p.rejects.retain(b.In("rejects"))
}
