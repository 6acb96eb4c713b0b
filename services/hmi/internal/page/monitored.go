package page

import (
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/services/hmi/internal/feed"
)

// monitoredTabs are the tabs of a machine that keeps its own PLC. It has no commands, no jogs and no steps to time.
var monitoredTabs = []tab{{"Overview", "/unit"}, {"Last fault", "/unit/fault"}, {"Settings", "/unit/settings"}, {"Twin", "/unit/twin"}}

func (v *view) monitored(unit string) bool {
	return v.feeds.Plant().Cell(unit).GetKind() == kind.Monitor
}

func (v *view) monitoredScreen(unit string, body func(v *view, unit string) g.Node) screen {
	if !slices.ContainsFunc(monitoredTabs[1:], func(t tab) bool { return t.href == v.url.Path }) {
		body = monitoredOverview
	}
	return screen{
		title: unit, body: body(v, unit), lead: v.live("unit-state", onChange, func() g.Node { return v.state(v.status(unit)) }),
		tabs: each(monitoredTabs, func(t tab) tab { return tab{t.english, link(t.href, "name", unit)} }),
	}
}

func monitoredOverview(v *view, unit string) g.Node {
	now := func(id string, draw func(*taktv1.UnitStatus) g.Node) g.Node {
		return v.live(id, onChange, func() g.Node { return draw(v.status(unit)) })
	}
	inputs := panel(v.t("Read from its PLC"), v.live("inputs", eachFrame, func() g.Node { return v.wiredInputs(v.feeds.Signals(unit)) }),
		hint(v.t("Takt only monitors this machine. Use its own controls to start and stop it.")))
	return div("beside", inputs, div("stack", scrolls, now("situation", v.situation), now("figures", v.unitFigures)))
}

// wiredInputs leaves out the inputs that the plant file does.
func (v *view) wiredInputs(signals feed.Signals) g.Node {
	wired := slices.DeleteFunc(inputSide.places(signals), func(i int) bool { return signals.List[i].GetChannel() == "" })
	return table(v, wired, "No signals", func(i int) []cell {
		s := signals.List[i]
		return []cell{
			item("Signal", h.B(g.Text(capital(v.t(s.GetMeaning())))), aside(joined(s.GetName(), s.GetModule(), s.GetChannel()))),
			item("Value", v.signalValue(s, signals.Value(i))).as("figure"),
		}
	})
}

// monitoredMove is nextMove for a monitored machine that answers.
func (v *view) monitoredMove(u *taktv1.UnitStatus) string {
	switch u.GetState() {
	case taktv1.State_STATE_EXECUTE:
		return v.t("Its PLC reports that it is running.")
	case taktv1.State_STATE_ABORTED:
		return v.t("Its PLC reports a fault.")
	case taktv1.State_STATE_STOPPED:
		return v.t("Its PLC reports that it is not running.")
	}
	return v.t("Takt does not know what the machine is doing.")
}
