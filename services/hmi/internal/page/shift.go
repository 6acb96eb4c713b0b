package page

import (
	"cmp"
	"fmt"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// shiftRows bounds each of the report's lesser lists, so that it fits one sheet. The download has them whole.
const shiftRows = 8

func (v *view) shiftReport() (*taktv1.GetShiftReportResponse, error) {
	return v.api.Shifts.GetShiftReport(v.ctx, &taktv1.GetShiftReportRequest{Day: cmp.Or(v.query("to"), v.query("from")), Shift: v.query("shift")})
}

func shiftScreen(v *view) screen {
	return v.reportScreen(v.still(func() (g.Node, error) {
		res, err := v.shiftReport()
		day, shift := cmp.Or(res.GetDay(), v.query("to"), v.query("from")), cmp.Or(res.GetShift(), v.query("shift"))
		choose := h.Form(h.Class("bar"), h.Action(v.url.Path), h.Data("at-once", ""), hidden("unit", v.query("unit")),
			v.input("Day", "from", h.Type("date"), h.Value(day)),
			g.If(len(v.site.GetShifts()) > 0, v.choice("Shift", "shift", shift, options(v.site.GetShifts()))),
			g.If(err == nil, g.Group{v.printButton(), v.downloads("shift", "from", day, "shift", shift)}), h.Button(h.Class("main show"), v.text("Show")))
		if err != nil {
			return g.Group{choose, v.orTrouble(nil, err)}, nil
		}
		return g.Group{choose, v.shiftSheet(res), panel("", form("note", with("day", day, "shift", shift),
			fields(v.input("A note for the next shift", "text", h.Required()), v.signature(h.Required()), v.submit(taktv1.ShiftService_AddNote_FullMethodName, "Add the note"))))}, nil
	}))
}

func (v *view) shiftSheet(res *taktv1.GetShiftReportResponse) g.Node {
	w := res.GetWindow()
	causes := v.stopCauses(&taktv1.Period{From: w.GetFrom().AsTime().Format(time.RFC3339), AsOf: w.GetTo()})
	counts := func(r *taktv1.Oee) []cell {
		return []cell{
			figure("Good", digits(r.GetGood())), figure("Reworked", digits(r.GetRework())), figure("Rejects", digits(r.GetReject())), figure("Suspect", digits(r.GetSuspect())),
		}
	}
	return h.Section(h.Class("panel sheet dense"),
		h.H2(g.Text(joined(v.t("Shift report"), v.site.GetSite(), res.GetDay(), res.GetShift()))),
		hint(joined(v.f("From %s to %s", v.minute(w.GetFrom()), v.minute(w.GetTo())), v.f("as known at %s", v.minute(w.GetAsOf())), v.simulatedMark())),
		h.Div(h.ID("machines"), table(v, res.GetMachines(), "Nothing was recorded.", func(r *taktv1.Oee) []cell {
			return append([]cell{
				words("Machine", r.GetUnit()).tight(), item("OEE", h.B(g.Text(maybe(r.Oee, percent)))).as("figure"), figure("Availability", maybe(r.Availability, percent)),
				figure("Performance", maybe(r.Performance, percent)), figure("Quality", maybe(r.Quality, percent)),
			}, counts(r)...)
		})),
		section(v, "orders", "Orders", res.GetOrders(), func(r *taktv1.Oee) []cell {
			return append([]cell{words("Order", r.GetOrderId()), words("Machine", r.GetUnit())}, counts(r)...)
		}),
		section(v, "downtime", "Downtime", res.GetDowntime(), func(b *taktv1.ParetoBar) []cell {
			return []cell{
				words("Machine", b.GetUnit()).tight(), words("Reason", causes(b.GetUnit(), b.GetReason())), figure("Lasted", fmt.Sprintf("%s (%d×)", duration(b.GetSeconds()), b.GetStops())),
			}
		}),
		section(v, "holds", "Holds", res.GetHolds(), func(hold *taktv1.Hold) []cell {
			return append([]cell{words("What is held", v.held(hold))}, v.holdCells(hold)...)
		}),
		section(v, "decisions", "Decisions", res.GetDecisions(), func(d *taktv1.DecisionTaken) []cell {
			return []cell{
				words("Machine", d.GetUnit()).tight(), words("Decision", v.word(d.GetDecision())), figure("Parts", digits(d.GetParts())), words("Reason", d.GetReason()), words("By", d.GetSender()),
			}
		}),
		g.If(len(res.GetNotes()) > 0, h.Div(h.ID("notes"), h.H3(v.text("Notes")), g.Map(res.GetNotes(), func(n *taktv1.ShiftNote) g.Node {
			return h.P(g.Text(n.GetText()), aside(joined(n.GetSender(), v.minute(n.GetAt()))))
		}))))
}

// simulatedMark is for paper, which lacks the banner.
func (v *view) simulatedMark() string {
	if len(v.feeds.Twins()) > 0 {
		return v.t("Simulated")
	}
	return ""
}

// section is one of the sheet's lists, unless that is empty.
func section[T any](v *view, id, english string, items []T, row func(T) []cell) g.Node {
	return g.If(len(items) > 0, h.Div(h.ID(id), h.H3(v.text(english)), table(v, items[:min(len(items), shiftRows)], "", row), v.cutShort(len(items) > shiftRows)))
}

func addNote(v *view) (outcome, error) {
	_, err := v.api.Shifts.AddNote(v.ctx, &taktv1.AddNoteRequest{RequestId: v.requestID(), Sender: v.sender(), Day: v.field("day"), Shift: v.field("shift"), Text: v.field("text")})
	return outcome{Done: v.t("The note is added."), Go: samePage}, err
}
