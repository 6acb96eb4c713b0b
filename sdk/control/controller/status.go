package controller

import (
	"slices"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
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

// Characteristics returns what is measured on the last order's parts.
func (c *Controller) Characteristics() []*taktv1.Characteristic {
	return c.memory.GetAssigned().GetCharacteristics()
}

func (c *Controller) activeSteps() []*taktv1.ActiveStep {
	var steps []*taktv1.ActiveStep
	add := func(name string, waitingFor phrase.Text) {
		steps = append(steps, &taktv1.ActiveStep{Name: name, WaitingFor: waitingFor.String(), WaitingForKey: waitingFor.Key()})
	}
	for _, s := range slices.Concat(c.switchOn.Active(), c.home.Active(), c.cycle.Active()) {
		add(s.Name, s.WaitingFor())
	}
	switch {
	case steps != nil:
	case c.State() == packml.Resetting:
		add("arm", "the I/O module to obey")
	case c.State() != packml.Execute:
	case c.Mode() == packml.Manual:
		add("manual", "a jog")
	case c.Mode() == packml.Maintenance && c.operator.run == 0:
		add("paused", "a step or a cycle to be asked for")
	case c.mayBegin():
		add("ready", c.program.Ready.Text)
	default:
		add("ready", "an order")
	}
	return steps
}

// inStep names the active steps, for an alarm's detail.
func (c *Controller) inStep() phrase.Text {
	var names []string
	for _, s := range c.activeSteps() {
		names = append(names, s.GetName())
	}
	if names == nil {
		return ""
	}
	return phrase.Sprintf("in step %s", phrase.Join(names, " and "))
}
