package page

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
)

// commissionTabs are the way back to the unit, and then the steps in their order.
var commissionTabs = []tab{
	{"Back", "/unit/settings"}, {"1 Inputs", "/unit/commission/inputs"}, {"2 Outputs", "/unit/commission/outputs"},
	{"3 Cycle", "/unit/commission/cycle"}, {"4 Compare", "/unit/commission/compare"}, {"5 Block", "/unit/commission/block"},
}

func commissionScreen(step func(v *view, unit string) g.Node) func(*view) screen {
	return unitFrame(commissionTabs, step)
}

// instruction says what a step is for, beside its buttons and the way to the next step.
func (v *view) instruction(unit, english string, buttons ...g.Node) g.Node {
	next := slices.IndexFunc(commissionTabs, func(t tab) bool { return t.href == v.url.Path }) + 1
	return div("lead", h.P(v.text(english)), g.Group(buttons), g.Iff(next < len(commissionTabs), func() g.Node {
		return h.A(h.ID("next"), h.Class("button main"), h.Href(link(commissionTabs[next].href, "name", unit, sinceKey, v.query(sinceKey))), v.text("Next"))
	}))
}

func inputsStep(v *view, unit string) g.Node {
	return g.Group{
		v.instruction(unit, "With the air and the motors off, work each sensor and button by hand, and see that only its own row changes.",
			form("check-again", with("unit", unit), button("", v.text("Start again")))),
		v.unseenInputs(unit), div("dense", v.signalList(unit, inputSide, v.seen)),
	}
}

func outputsStep(v *view, unit string) g.Node {
	return g.Group{
		v.instruction(unit, "Jog each motion. See that the right device moves the right way, and that its sensors follow."),
		div("beside", div("stack dense", scrolls, v.unseenInputs(unit), v.signalList(unit, outputSide, nil)), v.byHand(unit, taktv1.Mode_MODE_MANUAL, func(u *taktv1.UnitStatus) (string, g.Node) {
			return v.t("Keep clear, and hold each button in turn."), v.jogs(u)
		})),
	}
}

func cycleStep(v *view, unit string) g.Node {
	if machine := v.feeds.Plant().Cell(unit).GetMachine(); machine != unit {
		return g.Group{
			v.instruction(unit, "A feeder works when its machine asks for a part. Cycle the machine with an order, then come back."),
			div("beside", v.drawing(unit), v.byHand(unit, taktv1.Mode_MODE_PRODUCTION, func(*taktv1.UnitStatus) (string, g.Node) {
				return v.f("Cycles ended: %d.", v.feeds.Settings(unit).GetCycles()), goTo(link(v.url.Path, "name", machine), v.f("Cycle %s", machine))
			})),
		}
	}
	return g.Group{
		v.instruction(unit, "Cycle the machine. It times each of its motions."),
		div("beside", v.drawing(unit), v.byHand(unit, taktv1.Mode_MODE_MAINTENANCE, func(u *taktv1.UnitStatus) (string, g.Node) {
			next := v.f("Run a dry cycle, then %d cycles with parts, which need an order.", control.TaughtCycles)
			return next + " " + v.f("Cycles ended: %d.", v.feeds.Settings(unit).GetCycles()), v.runs(u)
		})),
	}
}

// byHand has the modes, and says what brings a unit to work in one of them. work gives that mode's own words and controls.
func (v *view) byHand(unit string, mode taktv1.Mode, work func(*taktv1.UnitStatus) (next string, controls g.Node)) g.Node {
	return div("stack", v.live("by-hand", onChange, func() g.Node {
		u := v.status(unit)
		if !answers(u) {
			return v.situation(u)
		}
		next, controls := work(u)
		alarms := urgentFirst(u.GetAlarms())
		return g.Group{
			h.P(h.ID("next-move"), h.Class("panel waits"), h.Role("status"), g.Text(cmp.Or(v.wayTo(u, mode), next))),
			v.modes(u), g.If(u.GetMode() == mode, controls), g.If(len(alarms)+len(u.GetSteps()) > 0, v.situation(u)),
		}
	}))
}

// wayTo says what to press next to have a unit work in a mode, or nothing if it is ready.
func (v *view) wayTo(u *taktv1.UnitStatus, mode taktv1.Mode) string {
	switch state := u.GetState(); {
	case u.GetMode() != mode && (state == taktv1.State_STATE_STOPPED || state == taktv1.State_STATE_ABORTED):
		return v.f("Choose the mode %s.", v.word(mode))
	case u.GetMode() != mode:
		return v.t("Press Stop, so that the mode can be changed.")
	case state == taktv1.State_STATE_ABORTED:
		return v.nextMove(u)
	case mode == taktv1.Mode_MODE_PRODUCTION:
		// A feeder follows its machine's commands.
		return ""
	case state == taktv1.State_STATE_STOPPED || state == taktv1.State_STATE_COMPLETED:
		return v.t("Keep clear, and press Reset. The machine may move.")
	case state == taktv1.State_STATE_RESETTING:
		return v.t("Wait for the Reset to end.")
	case state == taktv1.State_STATE_IDLE && mode == taktv1.Mode_MODE_MANUAL:
		return ""
	}
	return v.nextMove(u)
}
