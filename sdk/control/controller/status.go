package controller

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
)

// Status returns the unit as it is now. The controller changes nothing in it afterwards.
func (c *Controller) Status() *taktv1.UnitStatus {
	m := c.memory
	s := &taktv1.UnitStatus{
		Name: c.cfg.Name, Kind: c.cfg.Kind.Name, State: m.GetState(), Mode: taktv1.Mode(c.Mode()), Epoch: m.GetEpoch(),
		Good: corrected(m.GetGood(), c.rulings().GetGood()), Reject: corrected(m.GetReject(), c.rulings().GetReject()),
		Suspect: corrected(m.GetSuspect(), c.rulings().GetSuspect()),
		Job:     proto.CloneOf(m.GetJob()), Alarms: slices.Clone(m.GetAlarms()), Lots: m.GetLots(),
		Counters: cloneCounters(c.counters), Steps: c.activeSteps(), Jogs: c.jogNames(),
	}
	s.Strokes, s.Definition = c.strokes(), c.cfg.Kind.Definition
	s.CycleS = m.GetAssigned().GetCycleS()
	if c.isMonitored() && len(c.cfg.CycleS) > 0 {
		// The setting ideal_cycle also holds with no order.
		s.CycleS = cmp.Or(c.cfg.CycleS[0], s.GetCycleS())
	}
	for cmd := packml.Reset; cmd.Valid(); cmd++ {
		_, refusal := c.State().After(cmd)
		if refusal = cmp.Or(c.whyNotDriven(), refusal); refusal == nil {
			s.Allowed = append(s.Allowed, taktv1.Command(cmd))
		} else {
			s.Refused = append(s.Refused, &taktv1.RefusedCommand{Command: taktv1.Command(cmd), Reason: refusal.Error(), ReasonKey: phrase.Of(refusal).Key()})
		}
	}
	if c.Mode() == packml.Manual {
		for i := range c.unit.Jogs {
			if refused := c.refusedJog(&c.unit.Jogs[i]); refused != nil {
				s.RefusedJogs = append(s.RefusedJogs, refused)
			}
		}
	}
	if left := c.timing.left; c.cycle.Paused() && left != nil {
		s.PausedAfter = &taktv1.ActiveStep{Name: left.Name, Number: uint32(left.Number)}
	}
	for _, part := range m.GetInWork() {
		s.InWork = append(s.InWork, part.GetSerial())
	}
	return s
}

// refusedJog returns nil for a jog that is allowed.
func (c *Controller) refusedJog(jog *device.Jog) *taktv1.RefusedJog {
	refusal := c.whyNoJog(jog)
	if refusal == nil {
		return nil
	}
	refused := &taktv1.RefusedJog{Motion: jog.Name, Reason: refusal.Error(), ReasonKey: phrase.Of(refusal).Key()}
	if lock := c.unit.Forbids(jog.Output); lock != nil && c.whyNoJogs() == nil {
		refused.Terms = termsNow(lock.Permit)
	}
	return refused
}

// termsNow returns a condition's terms. One that does not hold has only what it lacks.
func termsNow(c logic.Condition) (terms []*taktv1.Term) {
	for _, term := range c.Terms() {
		holds := term.Holds()
		if !holds {
			term = term.Unmet()
		}
		text := term.Text()
		terms = append(terms, &taktv1.Term{Text: text.String(), TextKey: text.Key(), Holds: holds})
	}
	return terms
}

// StepNames returns the names of the active steps. It costs far less than Status.
func (c *Controller) StepNames() (names []string) {
	for _, s := range slices.Concat(c.switchOn.Active(), c.home.Active(), c.cycle.Active()) {
		names = append(names, s.Name)
	}
	if name, _ := c.betweenSteps(); names == nil && name != "" {
		return []string{name}
	}
	return names
}

// Alarms returns the active alarms, which the caller must not change.
func (c *Controller) Alarms() []*taktv1.Alarm { return c.memory.GetAlarms() }

// Characteristics returns what is measured on the last order's parts.
func (c *Controller) Characteristics() []*taktv1.Characteristic {
	return c.memory.GetAssigned().GetCharacteristics()
}

func (c *Controller) activeSteps() (steps []*taktv1.ActiveStep) {
	waits := slices.Concat(c.switchOn.Waits(), c.home.Waits(), c.cycle.Waits())
	if name, until := c.betweenSteps(); waits == nil && name != "" {
		waits = []sequence.Wait{{Step: &sequence.Step{Name: name}, Transition: until}}
	}
	for _, w := range waits {
		unmet := w.Transition.Awaited()
		steps = append(steps, &taktv1.ActiveStep{
			Name: w.Name, Number: uint32(w.Number), WaitingFor: unmet.String(), WaitingForKey: unmet.Key(), Terms: termsNow(w.Transition),
		})
	}
	return steps
}

// The initial steps of the two charts.
const armStep, readyStep = "arm", "ready"

// What a unit waits for outside its charts.
var (
	moduleObeys = awaited("the I/O module obeys")
	jogged      = awaited("a jog is held")
	runAsked    = awaited("a step or a cycle is asked for")
	ordered     = awaited("there is an order")
)

func awaited(so phrase.Text) logic.Condition {
	return logic.State(so, "", func() bool { return false })
}

// betweenSteps describes what the unit waits for while no chart runs. The name is empty if that is nothing.
func (c *Controller) betweenSteps() (name string, until logic.Condition) {
	switch {
	case c.State() == packml.Resetting:
		return armStep, moduleObeys
	case c.State() != packml.Execute, c.isMonitored():
		return "", logic.Never
	case c.Mode() == packml.Manual:
		return "manual", jogged
	case c.Mode() == packml.Maintenance && c.operator.run == 0:
		return "paused", runAsked
	case c.mayBegin():
		return readyStep, c.program.Ready
	}
	return readyStep, ordered
}

// refusedStep is the detail of an interlock's alarm: the active steps, and what the interlock lacks.
func (c *Controller) refusedStep(lock *device.Interlock) phrase.Text {
	if in := c.inStep(); in != "" {
		return phrase.Join([]phrase.Text{in, lock.Refusal()}, "; ")
	}
	return lock.Refusal()
}

// inStep names the active steps, for an alarm's detail.
func (c *Controller) inStep() phrase.Text {
	names := c.StepNames()
	if names == nil {
		return ""
	}
	return phrase.Sprintf("in step %s", phrase.Join(names, " and "))
}
