package control

import (
	"fmt"
	"slices"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// Part is a part in work. Its zero value is no part. If the unit is halted, the controller
// finishes every part as suspect, and the Program must forget them when it homes.
type Part struct {
	started      *taktv1.PartStarted
	measurements []*taktv1.Measurement
}

// Exists reports whether p is a part.
func (p *Part) Exists() bool { return p.started != nil }

// Measure notes a value for the part's record.
func (p *Part) Measure(name string, value float64, unit string) {
	if p.Exists() {
		p.measurements = append(p.measurements, &taktv1.Measurement{Name: name, Value: value, Unit: unit})
	}
}

// StartPart gives a serial to the part that has arrived. Call it from a Record step.
func (u *Unit) StartPart() Part {
	m := u.c.memory
	transfer, lots := u.Intake.Take()
	started := &taktv1.PartStarted{
		Serial:  fmt.Sprintf("%s-%08d", u.c.cfg.Name, m.GetStarted()+1),
		OrderId: m.GetJob().GetOrderId(), Recipe: m.GetJob().GetRecipe(),
		Transfer: transfer, Lots: slices.Concat(lots, m.GetLots()),
	}
	u.c.emit(started)
	return Part{started: started}
}

// FinishGood ends a part as good, and empties p. Call it from a Record step.
func (u *Unit) FinishGood(p *Part) { u.c.finish(p, taktv1.Result_RESULT_GOOD, "") }

// FinishReject ends a part as a reject, and empties p. Call it from a Record step.
func (u *Unit) FinishReject(p *Part, reason string) {
	u.c.finish(p, taktv1.Result_RESULT_REJECT, reason)
}

// Counter declares a wear counter, and returns the action that adds one to it. The total is
// stored with each finished part, so a crash loses only what was counted since the last.
func (u *Unit) Counter(name string) func() {
	c := u.c
	return func() {
		i := slices.IndexFunc(c.counters, func(n *taktv1.Counter) bool { return n.GetName() == name })
		if i < 0 {
			i, c.counters = len(c.counters), append(c.counters, &taktv1.Counter{Name: name})
		}
		c.counters[i].Total++
	}
}

func (c *Controller) finish(p *Part, result taktv1.Result, reason string) {
	s := p.started
	if !slices.Contains(c.memory.GetInWork(), s) {
		panic("control: finishing a part that is not in work")
	}
	c.emit(&taktv1.PartFinished{
		Serial: s.GetSerial(), OrderId: s.GetOrderId(), Recipe: s.GetRecipe(), Lots: s.GetLots(),
		Result: result, Reason: reason, Measurements: p.measurements, Counters: cloneCounters(c.counters),
	})
	*p = Part{}
	c.completeOrderIfMade()
}

// abandonParts finishes every part in work as suspect.
func (c *Controller) abandonParts(reason string) {
	for _, started := range slices.Clone(c.memory.GetInWork()) {
		c.finish(&Part{started: started}, taktv1.Result_RESULT_SUSPECT, reason)
		c.alarms.suspect = strings.TrimSpace(c.alarms.suspect + " " + started.GetSerial())
	}
}

func cloneCounters(counters []*taktv1.Counter) []*taktv1.Counter {
	clones := make([]*taktv1.Counter, len(counters))
	for i, n := range counters {
		clones[i] = &taktv1.Counter{Name: n.GetName(), Total: n.GetTotal()}
	}
	return clones
}
