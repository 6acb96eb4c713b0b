package page

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// stepChart draws a unit's charts as nested lists, which wrap on a small screen and can be read aloud.
// steps.css adds the lines of IEC 60848.
type stepChart struct {
	unitLogic

	active []*taktv1.ActiveStep
}

func stepsTab(v *view, unit string) g.Node {
	return v.live("steps", onChange, func() g.Node {
		u := v.status(unit)
		c := stepChart{v.logicOf(unit), u.GetSteps()}
		switch d := c.description; {
		case d.DescribeUnitResponse == nil:
			return nothing(v.t("Its service does not answer. Check the service and the network."))
		case d.GetCycleChart() == nil:
			return nothing(v.t("This unit runs no steps."))
		}
		return g.Group{
			h.Nav(h.ID("active-steps"), h.Aria("label", v.t("Active steps")), g.Map(c.active, c.link), g.If(len(c.active) == 0, hint(v.nextMove(u)))),
			c.chart(v.t("Cycle"), v.t("Back to step 0"), c.description.GetCycleChart()),
			c.chart(v.word(taktv1.Command_COMMAND_RESET), v.word(taktv1.State_STATE_IDLE), c.description.GetResetChart()),
			h.P(h.Class("hint keys"), g.Map([]qualifier{onActivation, continuous, onDeactivation}, func(q qualifier) g.Node {
				return h.Span(h.Class("key"), q.mark.draw(), v.text(q.english))
			})),
		}
	})
}

// anchor returns the id of an active step in the charts, or "" if they do not have it.
func (l unitLogic) anchor(s *taktv1.ActiveStep) string {
	name, d := s.GetName(), l.description
	if s.GetNumber() == 0 && name != d.GetCycleChart().GetInitial().GetName() && name != d.GetResetChart().GetInitial().GetName() {
		return ""
	}
	return stepID(s.GetNumber(), name)
}

// stepID goes by the name for an initial step, since each chart's has the number 0.
func stepID(number uint32, name string) string {
	if number == 0 {
		return "step-" + name
	}
	return "step-" + digits(number)
}

func (c stepChart) link(s *taktv1.ActiveStep) g.Node {
	name := capital(c.unit.t(s.GetName()))
	if c.anchor(s) == "" {
		return hint(name)
	}
	return h.A(h.Class("button"), h.Href("#"+c.anchor(s)), c.stepNumber(s.GetNumber()), g.Text(name))
}

// chart scrolls sideways by itself if its branches need that, so it takes the keyboard's focus.
func (c stepChart) chart(title, end string, chart *taktv1.StepChart) g.Node {
	return panel(title, h.Div(h.Class("chart"), h.Role("group"), h.Aria("label", title), h.TabIndex("0"),
		series(c.step(chart.GetInitial()), g.Map(chart.GetNodes(), c.node), jump(end))))
}

// series keeps its role, which some browsers take from a list with no markers.
func series(items ...g.Node) g.Node { return h.Ol(h.Class("series"), h.Role("list"), g.Group(items)) }

func jump(to string) g.Node { return h.Li(h.Class("jump"), g.Text(to)) }

func (c stepChart) node(n *taktv1.StepNode) g.Node {
	switch n := n.GetNode().(type) {
	case *taktv1.StepNode_Step:
		return c.step(n.Step)
	case *taktv1.StepNode_Parallel:
		return h.Li(branches("parallel", c.t("Branches that run at once"), g.Map(n.Parallel.GetBranches(), func(b *taktv1.StepBranch) g.Node {
			return c.branch(nil, b, nil)
		})))
	case *taktv1.StepNode_Choice:
		return h.Li(c.choice(n.Choice.GetBranches()))
	case *taktv1.StepNode_Loop:
		body := n.Loop.GetBody()
		return h.Li(branches("loop", c.t("A loop"),
			c.branch(transition(c.conditions(body.GetWhen()), aside(c.f("Passes: at most %d", n.Loop.GetMost()))), body, jump(c.t("Back to this test"))),
			c.branch(transition(span("otherwise", c.t("Otherwise"))), nil, nil)))
	}
	return nil
}

func (c stepChart) choice(all []*taktv1.StepBranch) g.Node {
	var drawn g.Group
	for _, b := range all {
		when := c.conditions(b.GetWhen())
		if len(b.GetWhen()) == 0 && drawn != nil {
			when = span("otherwise", c.t("Otherwise"))
		}
		drawn = append(drawn, c.branch(transition(when), b, nil))
	}
	return branches("choice", c.t("Branches of which the first that holds is taken"), drawn)
}

func branches(class, label string, all ...g.Node) g.Node {
	return h.Ul(h.Class("branches "+class), h.Role("list"), h.Aria("label", label), g.Group(all))
}

func (c stepChart) branch(begin g.Node, b *taktv1.StepBranch, end g.Node) g.Node {
	return h.Li(h.Class("branch"), begin, g.If(len(b.GetNodes()) > 0 || end != nil, series(g.Map(b.GetNodes(), c.node), end)))
}

// qualifier says when an action is done.
type qualifier struct {
	english string
	mark    icon
}

var (
	onActivation   = qualifier{"On activation", upIcon}
	continuous     = qualifier{"While active", changingIcon}
	onDeactivation = qualifier{"On deactivation", downIcon}
)

// mostUnfolded is the most bytes of actions that a step shows unasked. More would hide the shape of the chart.
const mostUnfolded = 300

func (c stepChart) actions(s *taktv1.Step) g.Node {
	var lines g.Group
	size := 0
	add := func(when qualifier, actions []*taktv1.Phrase) {
		for _, a := range actions {
			size += len(a.GetText())
			lines = append(lines, h.P(when.mark.draw(), h.Span(unseen(c.t(when.english)+": "), g.Text(c.say(a)))))
		}
	}
	add(onActivation, s.GetOnActivation())
	add(continuous, s.GetContinuous())
	add(onDeactivation, s.GetOnDeactivation())
	if size > mostUnfolded {
		return h.Details(h.Summary(g.Text(c.f("Actions: %d", len(lines)))), lines)
	}
	return lines
}

func (c stepChart) step(s *taktv1.Step) g.Node {
	id, until := stepID(s.GetNumber(), s.GetName()), c.conditions(s.GetUntil())
	i := slices.IndexFunc(c.active, func(a *taktv1.ActiveStep) bool { return c.anchor(a) == id })
	if i >= 0 && len(c.active[i].GetTerms()) > 0 {
		until = c.terms(c.active[i].GetTerms())
	}
	class, timeout := "step", ""
	if s.GetNumber() == 0 {
		class = "step initial"
	}
	if s.GetTimeoutS() > 0 {
		timeout = c.f("Timeout: %s", amount(s.GetTimeoutS(), "s"))
	}
	next := transition(unseen(c.t("Transition")+": "), until)
	if len(s.GetBranches()) > 0 {
		next = c.choice(s.GetBranches())
	}
	return h.Li(h.ID(id), h.Class(class), g.If(i >= 0, h.Aria("current", "step")),
		div("boxes", c.stepNumber(s.GetNumber()), div("actions",
			h.Div(h.B(g.Text(capital(c.unit.t(s.GetName())))), g.If(i >= 0, unseen(" "+c.t("Active now"))), aside(timeout)),
			c.actions(s))),
		next)
}

func transition(content ...g.Node) g.Node { return div("transition", content...) }

// conditions has a line for each term.
func (c stepChart) conditions(terms []*taktv1.Phrase) g.Node {
	if len(terms) == 0 {
		return span("quiet", c.t("At once"))
	}
	lines := g.Group{h.P(g.Text(c.say(terms[0])))}
	for _, term := range terms[1:] {
		lines = append(lines, h.P(h.B(h.Aria("hidden", "true"), g.Text("&")), unseen(c.t("and")+" "), g.Text(c.say(term))))
	}
	return lines
}
