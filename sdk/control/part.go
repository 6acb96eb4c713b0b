package control

import (
	"math"
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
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

// Measure notes a value for the part's record, in place of an earlier one of that name. It ignores one that is not finite.
func (p *Part) Measure(name string, value float64, unit string) {
	if !p.Exists() {
		return
	}
	p.measurements = slices.DeleteFunc(p.measurements, func(m *taktv1.Measurement) bool { return m.GetName() == name })
	if !math.IsNaN(value) && !math.IsInf(value, 0) {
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
	fed := u.Intake.Take()
	return Part{started: u.recorder.StartPart(fed), measurements: slices.Clone(fed.GetMeasurements())}
}

// FinishGood ends a part as good, and empties p. Call it from a Record step.
func (u *Unit) FinishGood(p *Part) { u.finish(p, taktv1.Result_RESULT_GOOD, "") }

// FinishReject ends a part as a reject, and empties p. Call it from a Record step.
func (u *Unit) FinishReject(p *Part, reason string) { u.finish(p, taktv1.Result_RESULT_REJECT, reason) }

func (u *Unit) finish(p *Part, result taktv1.Result, reason string) {
	u.recorder.FinishPart(p.started, &taktv1.PartFinished{Result: result, Reason: reason, Measurements: p.measurements, Notes: p.notes})
	*p = Part{}
}

// Start returns StartPart as an action, for a part that has a place of its own.
func (u *Unit) Start(p *Part) logic.Action {
	return logic.Do("record the start of a part", func() { *p = u.StartPart() })
}

// Good returns FinishGood as an action.
func (u *Unit) Good(p *Part) logic.Action {
	return logic.Do("record the part as good", func() { u.FinishGood(p) })
}

// Reject returns FinishReject as an action.
func (u *Unit) Reject(p *Part, reason string) logic.Action {
	return logic.Do(phrase.Sprintf("record the part as a reject: %s", phrase.Text(reason)), func() { u.FinishReject(p, reason) })
}

// Measuring returns Measure as an action.
func (p *Part) Measuring(name string, value logic.Number, unit string) logic.Action {
	return logic.Do(phrase.Sprintf("measure %s: %s", name, value.Text()), func() { p.Measure(name, value.Value(), unit) })
}

// PartsInWork returns how many parts have been started and not finished.
func (u *Unit) PartsInWork() int { return len(u.recorder.InWork()) }

// RetainPart names a part that is held from one cycle to the next.
func (u *Unit) RetainPart(b retain.Bundle, p *Part) {
	serial := p.started.GetSerial()
	b.Text("serial", &serial)
	if b.Unpacking() {
		// A part that is no longer in work was abandoned, so p stays without one.
		inWork := u.recorder.InWork()
		if i := slices.IndexFunc(inWork, func(s *taktv1.PartStarted) bool { return s.GetSerial() == serial }); i >= 0 {
			p.started = inWork[i]
		}
	}
	retain.Messages(b, "measurements", &p.measurements)
	retain.Messages(b, "notes", &p.notes)
}
