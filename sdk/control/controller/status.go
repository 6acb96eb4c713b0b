package controller

import (
	"slices"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
)

// Status returns the unit as it is now. The controller changes nothing in it afterwards.
func (c *Controller) Status() *taktv1.UnitStatus {
	m := c.memory
	s := &taktv1.UnitStatus{
		Name: c.cfg.Name, Kind: c.cfg.Kind.Name, State: m.GetState(), Mode: taktv1.Mode(c.Mode()), Epoch: m.GetEpoch(),
		Good: m.GetGood(), Reject: m.GetReject(), Suspect: m.GetSuspect(),
		Job: proto.CloneOf(m.GetJob()), Alarms: slices.Clone(m.GetAlarms()), Lots: m.GetLots(),
		Counters: cloneCounters(c.counters), Steps: c.activeSteps(), Jogs: c.jogNames(),
	}
	s.Strokes = c.strokes()
	s.CycleS = m.GetAssigned().GetCycleS()
	for cmd := packml.Reset; cmd.Valid(); cmd++ {
		if _, refusal := c.State().After(cmd); refusal == nil {
			s.Allowed = append(s.Allowed, taktv1.Command(cmd))
		} else {
			s.Refused = append(s.Refused, &taktv1.RefusedCommand{Command: taktv1.Command(cmd), Reason: refusal.Error(), ReasonKey: phrase.Of(refusal).Key()})
		}
	}
	if c.Mode() == packml.Manual {
		for i := range c.unit.Jogs {
			if refusal := c.whyNoJog(&c.unit.Jogs[i]); refusal != nil {
				s.RefusedJogs = append(s.RefusedJogs, &taktv1.RefusedJog{Motion: c.unit.Jogs[i].Name, Reason: refusal.Error(), ReasonKey: phrase.Of(refusal).Key()})
			}
		}
	}
	return s
}

// StepNames returns the names of the active steps. It costs far less than Status.
func (c *Controller) StepNames() (names []string) {
	for _, s := range c.steps() {
		names = append(names, s.Name)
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
	for _, s := range c.steps() {
		waitingFor := s.WaitingFor()
		steps = append(steps, &taktv1.ActiveStep{Name: s.Name, WaitingFor: waitingFor.String(), WaitingForKey: waitingFor.Key()})
	}
	return steps
}

// steps returns the charts' active steps, or else one that describes what the unit waits for between them.
func (c *Controller) steps() []*sequence.Step {
	if active := slices.Concat(c.switchOn.Active(), c.home.Active(), c.cycle.Active()); len(active) > 0 {
		return active
	}
	waits := func(name string, until phrase.Text) []*sequence.Step {
		return []*sequence.Step{{Name: name, Until: sequence.Condition{Text: until, Holds: func() bool { return false }}}}
	}
	switch {
	case c.State() == packml.Resetting:
		return waits("arm", "the I/O module to obey")
	case c.State() != packml.Execute:
		return nil
	case c.Mode() == packml.Manual:
		return waits("manual", "a jog")
	case c.Mode() == packml.Maintenance && c.operator.run == 0:
		return waits("paused", "a step or a cycle to be asked for")
	case c.mayBegin():
		return waits("ready", c.program.Ready.Text)
	}
	return waits("ready", "an order")
}

// inStep names the active steps, for an alarm's detail.
func (c *Controller) inStep() phrase.Text {
	names := c.StepNames()
	if names == nil {
		return ""
	}
	return phrase.Sprintf("in step %s", phrase.Join(names, " and "))
}
