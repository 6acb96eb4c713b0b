package control

import (
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
)

// Part is a part in work. Its zero value is no part. If the unit is halted, the controller
// finishes every part as suspect, and the Program must forget them when it homes.
type Part struct {
	started      *taktv1.PartStarted
	measurements []*taktv1.Measurement
	notes        []*taktv1.Note
}

// Exists reports whether p is a part.
func (p *Part) Exists() bool { return p.started != nil }

// OrderID returns the order that the part was started for.
func (p *Part) OrderID() string { return p.started.GetOrderId() }

// Measure notes a value for the part's record.
func (p *Part) Measure(name string, value float64, unit string) {
	if p.Exists() {
		p.measurements = append(p.measurements, &taktv1.Measurement{Name: name, Value: value, Unit: unit})
	}
}

// Note puts a piece of text in the part's record.
func (p *Part) Note(name, text string) {
	if p.Exists() {
		p.notes = append(p.notes, &taktv1.Note{Name: name, Text: text})
	}
}

// Measured returns a value that has been measured on the part, here or by the feeder.
func (p *Part) Measured(name string) (float64, bool) {
	for _, m := range p.measurements {
		if m.GetName() == name {
			return m.GetValue(), true
		}
	}
	return 0, false
}

// StartPart gives a serial to the part that has arrived. Call it from a Record step.
func (u *Unit) StartPart() Part {
	m := u.c.memory
	fed := u.Intake.Take()
	started := &taktv1.PartStarted{
		Serial:  serial.Of(u.c.cfg.Name, m.GetStarted()+1),
		OrderId: m.GetJob().GetOrderId(), Recipe: m.GetJob().GetRecipe(), RecipeVersion: m.GetJob().GetRecipeVersion(),
		Transfer: fed.GetTransfer(), Lots: slices.Concat(fed.GetLots(), m.GetLots()),
	}
	u.c.emit(started)
	return Part{started: started, measurements: slices.Clone(fed.GetMeasurements())}
}

// FinishGood ends a part as good, and empties p. Call it from a Record step.
func (u *Unit) FinishGood(p *Part) { u.c.finish(p, taktv1.Result_RESULT_GOOD, "") }

// FinishReject ends a part as a reject, and empties p. Call it from a Record step.
func (u *Unit) FinishReject(p *Part, reason string) {
	u.c.finish(p, taktv1.Result_RESULT_REJECT, reason)
}

func (c *Controller) finish(p *Part, result taktv1.Result, reason string) {
	s := p.started
	if !slices.Contains(c.memory.GetInWork(), s) {
		panic("control: finishing a part that is not in work")
	}
	c.emit(&taktv1.PartFinished{
		Serial: s.GetSerial(), OrderId: s.GetOrderId(), Recipe: s.GetRecipe(), RecipeVersion: s.GetRecipeVersion(), Lots: s.GetLots(),
		Result: result, Reason: reason, Measurements: p.measurements, Notes: p.notes, Counters: cloneCounters(c.counters),
	})
	*p = Part{}
	c.completeOrderIfMade()
}

// abandonParts finishes every part in work as suspect.
func (c *Controller) abandonParts(reason string) {
	for _, started := range slices.Clone(c.memory.GetInWork()) {
		c.finish(&Part{started: started}, taktv1.Result_RESULT_SUSPECT, reason)
	}
}
