package page

import (
	"slices"
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

func (v *view) twin(unit string) *taktv1.TwinStatus {
	twins := v.feeds.Twins()
	if i := slices.IndexFunc(twins, func(t *taktv1.TwinStatus) bool { return t.GetName() == unit }); i >= 0 {
		return twins[i]
	}
	return nil
}

// twinsPeople says what a unit has to wait for in its twin.
func (v *view) twinsPeople(unit string) g.Node {
	twin := v.twin(unit)
	return g.If(twin.GetDoing() != "", h.P(h.Class("panel simulated"), g.Text(v.f("In the twin, %s. Wait until this message has gone.", phrase.Received(twin.GetDoing(), twin.GetDoingKey())))))
}

func twinTab(v *view, unit string) g.Node {
	return v.live("twin", onChange, func() g.Node {
		twin := v.twin(unit)
		if twin == nil {
			return nothing(v.t("This unit has no twin."))
		}
		var injected []*taktv1.Fault
		for _, f := range twin.GetFaults() {
			if f.GetActive() {
				injected = append(injected, f)
			}
		}
		whyNot, now := v.forbidden(taktv1.SimService_SetFault_FullMethodName), v.t("No fault is injected.")
		if injected != nil {
			now = v.f("Injected: %s", joined(each(injected, (*taktv1.Fault).GetName)...))
		}
		return h.Section(h.Class("panel simulated"),
			div("lead", h.Div(h.H2(v.text("Simulation: these faults act on the twin, not on a machine")),
				hint(v.t("Inject one while it runs, and read the cause under Overview. To recover, remove it here, then Clear, Reset and Start.")), aside(now)),
				form("fault", with("unit", unit, "clear", "true"), button(whyNot, h.ID("remove-faults"), v.text("Remove all")))),
			v.twinsPeople(unit),
			g.If(twin.GetViolations() > 0, trouble(v.f("The twin has seen %d harmful motions: %s", twin.GetViolations(), joined(twin.GetRecentViolations()...)))),
			div("faults", g.Map(twin.GetFaults(), func(f *taktv1.Fault) g.Node {
				mark := readyIcon
				if f.GetActive() {
					mark = crossIcon
				}
				return form("fault", with("unit", unit, "name", f.GetName(), "clear", strconv.FormatBool(f.GetActive())),
					button(whyNot, h.ID("fault-"+f.GetName()), h.Aria("pressed", strconv.FormatBool(f.GetActive())),
						mark.draw(), h.Span(g.Text(capital(v.of(unit).lang.Text(phrase.Received(f.GetDescription(), f.GetDescriptionKey())))), aside(f.GetName()))))
			})))
	})
}

func setFault(v *view) (outcome, error) {
	_, err := v.api.Sim.SetFault(v.ctx, &taktv1.SetFaultRequest{Unit: v.field("unit"), Name: v.field("name"), Clear: v.field("clear") == "true"})
	return outcome{}, err
}
