package doctor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/signal"
)

func staleAfter(m plant.Module) time.Duration { return cmp.Or(m.StaleAfter, m.Watchdog) }

// judgeUnit leaves out what could not be seen, and what only follows from a fault that it has found.
func (c Config) judgeUnit(u *plant.Unit, frames map[string]*unitFrames, traffic map[string]*moduleTraffic) (findings []Finding) {
	var heard []plant.Module
	for _, m := range c.Plant.ModulesOf(u) {
		if t := traffic[m.Name]; t != nil {
			findings = append(findings, judgeModule(m, t))
			if t.messages > 0 {
				heard = append(heard, m)
			}
		}
	}
	f := frames[u.Name]
	switch {
	case f == nil:
		return findings
	case heard != nil && f.inputs == nil:
		findings = append(findings, found(Signals, u.Name, Fault, "its modules report, but no gateway passes that on",
			"start its gateway with this plant file, or see that gateway's log for messages that it refuses"))
	case heard != nil:
		findings = append(findings, c.judgeSignals(u, heard, f.inputs)...)
	}
	findings = append(findings, c.judgeWiring(u, f)...)
	if u.Monitored() {
		// Its controller sends no outputs, so there is nothing to hear.
		return findings
	}
	if !f.controlled {
		return append(findings, found(Controller, u.Name, Warning, "it sends no outputs", "start the unit's service with this plant file"))
	}
	return append(findings, found(Controller, u.Name, OK, "it sends its outputs", ""))
}

func judgeModule(m plant.Module, t *moduleTraffic) Finding {
	f := func(result Result, detail, remedy string) Finding {
		return found(Module, m.Name, result, detail, remedy)
	}
	const unretain = "clear it with an empty retained message, and have nothing retain there"
	gap := t.gap.Round(time.Millisecond)
	switch {
	case t.keptCommand != "":
		return f(Fault, "a command is retained on "+t.keptCommand+", and a module may obey it when it connects", unretain)
	case t.messages == 0 && m.Modbus != nil:
		return f(Fault, "it is silent", "start its takt-edge with this plant file and this broker")
	case t.messages == 0 && m.JSON != nil:
		return f(Fault, "it is silent", "check its power, its broker and its topics, and have it report at an interval below stale_after")
	case t.messages == 0:
		return f(Fault, "it is silent", fmt.Sprintf("check its power and its broker, and that it is node %s of group %s and reports while nothing changes", m.Name, m.Group))
	case t.gap >= staleAfter(m):
		return f(Fault, fmt.Sprintf("it was silent for %v, and its inputs go stale after %v", gap, staleAfter(m)), "have it report more often")
	case t.keptReport != "":
		return f(Warning, "a report is retained on "+t.keptReport, unretain)
	case t.spare && t.brokers == 1:
		return f(Warning, "it reports through only one broker, so its unit aborts if that one is lost", "give it a second broker, if it can use two at once")
	}
	return f(OK, fmt.Sprintf("%d reports, at most %v apart", t.messages, gap), "")
}

func (c Config) judgeSignals(u *plant.Unit, heard []plant.Module, frame *taktv1.InputFrame) (findings []Finding) {
	add := func(result Result, detail string, links []plant.Link, remedy string) {
		var names []string
		for _, l := range links {
			// An extra output has no label.
			where := strings.TrimPrefix(l.Ref.Label+", at "+l.Channel, ", ")
			names = append(names, fmt.Sprintf("%s (%s)", l.Signal, where))
		}
		if names != nil {
			findings = append(findings, found(Signals, u.Name, result, detail+" "+strings.Join(names, ", "), remedy))
		}
	}
	known := 0
	for _, m := range heard {
		var absent, unknown, unread []plant.Link
		inputs := 0
		for _, l := range u.Links(m.Name, u.Signals(c.Signals)) {
			if !l.Ref.Output {
				inputs++
			}
			switch i := slices.IndexFunc(frame.GetValues(), func(v *taktv1.SignalValue) bool { return v.GetName() == l.Signal }); {
			case i < 0:
				absent = append(absent, l)
			case !frame.GetValues()[i].GetBad():
				known++
			case !l.Ref.Output:
				unknown = append(unknown, l)
			case l.Ref.Type != signal.Table && m.JSON == nil:
				unread = append(unread, l)
			}
		}
		add(Fault, "the gateway does not have", absent, "give it this plant file")
		add(Fault, m.Name+" is not armed, yet has switched on the inverted", invertedAndOn(u.Links(m.Name, u.Signals(c.Signals)), frame),
			"set its safe values to raw_safe of takt io list")
		add(Warning, m.Name+" does not report the outputs", unread, "check that its birth has those channels")
		switch {
		case m.Modbus != nil && inputs > 0 && len(unknown) == inputs:
			findings = append(findings, found(Signals, u.Name, Fault, "no input of "+m.Name+" is known", "see why in the log of its takt-edge, which polls "+m.Modbus.Address))
		case m.Modbus != nil:
			add(Fault, m.Name+" has no valid value for", unknown, "check the sensor and its valid range, and the log of its takt-edge for refused addresses")
		default:
			add(Fault, m.Name+" has no valid value for", unknown, "check that the module reports those channels, by those names and with good quality")
		}
	}
	if findings == nil {
		return []Finding{found(Signals, u.Name, OK, fmt.Sprintf("%d are known", known), "")}
	}
	return findings
}
