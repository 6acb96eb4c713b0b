package page

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/hmi/internal/chart"
	"github.com/taktworks/takt/services/hmi/internal/feed"
	"github.com/taktworks/takt/services/hmi/internal/svg"
)

func ioTab(v *view, unit string) g.Node {
	return div("halves dense", v.signalList(unit, inputSide, nil), v.signalList(unit, outputSide, nil))
}

// side is a unit's inputs, or its outputs.
type side struct {
	id, title string
	outputs   bool
}

var inputSide, outputSide = side{"inputs", "Inputs", false}, side{"outputs", "Outputs", true}

// places returns the indexes of its signals.
func (s side) places(signals feed.Signals) (places []int) {
	for i, signal := range signals.List {
		if signal.GetOutput() == s.outputs {
			places = append(places, i)
		}
	}
	return places
}

// signalList shows each signal of one side as it changes. more, if set, adds a column.
func (v *view) signalList(unit string, of side, more func(feed.Signals, int) cell) g.Node {
	return panel(v.t(of.title), v.live(of.id, eachFrame, func() g.Node {
		signals := v.feeds.Signals(unit)
		return table(v, of.places(signals), "No signals", func(i int) []cell {
			s := signals.List[i]
			cells := []cell{
				item("Wire", h.B(g.Text(s.GetLabel()))).tight(),
				item("Signal", g.Text(capital(v.of(unit).t(s.GetMeaning()))), aside(joined(s.GetName(), s.GetModule(), cmp.Or(s.GetChannel(), v.t("no sensor"))))),
				item("Value", v.signalValue(s, signals.Value(i))).as("figure"),
			}
			if more != nil {
				cells = append(cells, more(signals, i))
			}
			return cells
		})
	}))
}

func (v *view) signalValue(s *taktv1.Signal, x float64) g.Node {
	id := h.ID("signal-" + s.GetName())
	switch {
	case math.IsNaN(x):
		return h.Span(id, h.Class("bit unknown"), h.Title(v.t("Not known")), g.Text("?"))
	case s.GetType() == taktv1.SignalType_SIGNAL_TYPE_TABLE:
		return h.Span(id, g.Text(amount(x, "bytes")))
	case s.GetType() == taktv1.SignalType_SIGNAL_TYPE_ANALOG:
		return h.Span(id, g.Text(amount(x, v.t(s.GetUnit()))))
	case x != 0:
		return h.Span(id, h.Class("bit on"), g.Text("1"))
	}
	return h.Span(id, h.Class("bit"), g.Text("0"))
}

func cycleTab(v *view, unit string) g.Node {
	return v.polled("timing", func(ctx context.Context) (g.Node, error) {
		cycle, err := v.api.Units.GetLastCycle(ctx, &taktv1.GetLastCycleRequest{Unit: unit})
		if len(cycle.GetSteps()) == 0 {
			return nothing(v.t("No cycle has ended since its controller started.")), err
		}
		var lanes []chart.Lane
		var names []string
		var spentS []float64
		endS := 0.0
		for _, s := range cycle.GetSteps() {
			i := slices.Index(names, s.GetName())
			if i < 0 {
				i = len(lanes)
				names = append(names, s.GetName())
				spentS = append(spentS, 0)
				lanes = append(lanes, chart.Lane{Label: g.Text(capital(v.of(unit).t(s.GetName())))})
			}
			spentS[i], endS = spentS[i]+s.GetToS()-s.GetFromS(), max(endS, s.GetToS())
			lanes[i].Bars = append(lanes[i].Bars, chart.Bar{From: s.GetFromS(), To: s.GetToS(), Fill: chart.Dark})
			lanes[i].Note = g.Text(fmt.Sprintf("%.2f s", spentS[i]))
		}
		return panel(v.f("The last cycle began at %s and took %.2f s", v.recent(cycle.GetBeganAt()), endS), chart.Lanes(chart.Linear(0, endS, " s"), lanes)), nil
	})
}

func faultTab(v *view, unit string) g.Node {
	return v.polled("fault", func(ctx context.Context) (g.Node, error) {
		fault, err := v.api.Units.GetFaultTrace(ctx, &taktv1.GetFaultTraceRequest{Unit: unit})
		if fault.GetAlarm() == nil {
			return v.unrecordedFault(unit), err
		}
		var changed, steady []chart.Lane
		fromS := -1.0
		for _, t := range fault.GetTraces() {
			if changes(t.GetValues()) {
				changed = append(changed, v.of(unit).traceLane(t))
			} else {
				steady = append(steady, v.of(unit).traceLane(t))
			}
			fromS = slices.Min(append([]float64{fromS}, t.GetAtS()...))
		}
		scale := chart.Linear(fromS, 0, " s")
		return g.Group{
			panel("", v.alarmText(unit, fault.GetAlarm(), v.moment(fault.GetAt()))),
			g.If(changed != nil, panel(v.t("Signals that changed before the fault"), chart.Lanes(scale, changed))),
			g.If(steady != nil, panel(v.t("Signals that did not"), chart.Lanes(scale, steady))),
		}, nil
	})
}

// unrecordedFault stands for a fault whose signals ended with the unit's last controller.
func (v *view) unrecordedFault(unit string) g.Node {
	aborts := slices.DeleteFunc(urgentFirst(v.status(unit).GetAlarms()), func(a *taktv1.Alarm) bool { return a.GetReaction() != taktv1.Reaction_REACTION_ABORT })
	return panel("", g.Map(aborts, func(a *taktv1.Alarm) g.Node { return v.alarmText(unit, a, "") }),
		hint(v.t("Its controller has recorded the signals of no fault since it started. Earlier faults are in the history of alarms.")),
		row(goTo(link("/alarms/history", "unit", unit, "from", "yesterday"), v.t("History"))))
}

// changes reports whether a signal changed. The step from unknown to a controller's first value does not count.
func changes(values []float64) bool {
	return len(values) > 2 || len(values) == 2 && !math.IsNaN(values[0])
}

func (w wording) traceLane(t *taktv1.SignalTrace) chart.Lane {
	s := t.GetSignal()
	lane := chart.Lane{
		Label:  h.Span(h.Title(capital(w.t(s.GetMeaning()))), h.B(g.Text(s.GetLabel())), g.Text(" "+s.GetName())),
		Height: chart.Scale{From: -0.3, To: 1.3},
	}
	if s.GetType() != taktv1.SignalType_SIGNAL_TYPE_DIGITAL {
		lane.Height = chart.Around(t.GetValues(), "")
	}
	for i, x := range t.GetValues() {
		lane.Steps, lane.Note = append(lane.Steps, svg.Point{X: t.GetAtS()[i], Y: x}), g.Text(amount(x, w.t(s.GetUnit())))
	}
	return lane
}
