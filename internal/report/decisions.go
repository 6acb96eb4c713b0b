package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
)

// Holds returns the table of ListHolds.
func Holds(zone string, holds []*taktv1.Hold) Table {
	type column = Column[*taktv1.Hold]
	t := Of("holds", zone, holds,
		column{"id", func(h *taktv1.Hold) Cell { return Count(h.Id) }},
		column{"lot", func(h *taktv1.Hold) Cell { return Text(h.Lot) }},
		column{"order_id", func(h *taktv1.Hold) Cell { return Text(h.OrderId) }},
		column{"from", func(h *taktv1.Hold) Cell { return Text(h.FirstSerial) }},
		column{"to", func(h *taktv1.Hold) Cell { return Text(h.LastSerial) }},
		column{"parts", func(h *taktv1.Hold) Cell { return Count(h.Parts) }},
		column{"waiting", func(h *taktv1.Hold) Cell { return Count(h.Waiting) }},
		column{"reason", func(h *taktv1.Hold) Cell { return Text(h.Reason) }},
		column{"placed_by", func(h *taktv1.Hold) Cell { return Text(h.PlacedBy) }},
		column{"placed_at", func(h *taktv1.Hold) Cell { return Time(h.PlacedAt) }},
		column{"released_by", func(h *taktv1.Hold) Cell { return Text(h.ReleasedBy) }},
		column{"released_at", func(h *taktv1.Hold) Cell { return Time(h.ReleasedAt) }},
		column{"release_reason", func(h *taktv1.Hold) Cell { return Text(h.ReleaseReason) }})
	t.Brief = []string{"id", "lot", "order_id", "from", "to", "parts", "waiting", "reason", "placed_by", "released_by"}
	return t
}

// Samples returns the table of ListSamples.
func Samples(zone string, samples []*taktv1.Sample) Table {
	type column = Column[*taktv1.Sample]
	t := Of("samples", zone, samples,
		column{"id", func(s *taktv1.Sample) Cell { return Count(s.Id) }},
		column{"at", func(s *taktv1.Sample) Cell { return Time(s.At) }},
		column{"unit", func(s *taktv1.Sample) Cell { return Text(s.Unit) }},
		column{"order_id", func(s *taktv1.Sample) Cell { return Text(s.OrderId) }},
		column{"serial", func(s *taktv1.Sample) Cell { return Text(s.Serial) }},
		column{"values", func(s *taktv1.Sample) Cell { return Text(sampleValues(s)) }},
		column{"failed", func(s *taktv1.Sample) Cell { return Text(strings.Join(s.Failed, " ")) }},
		column{"entered_by", func(s *taktv1.Sample) Cell { return Text(s.Sender) }},
		column{"voided_by", func(s *taktv1.Sample) Cell { return Text(s.VoidedBy) }},
		column{"void_reason", func(s *taktv1.Sample) Cell { return Text(s.VoidReason) }})
	t.Brief = []string{"id", "at", "unit", "serial", "values", "failed", "entered_by", "voided_by"}
	return t
}

// sampleValues writes them as takt quality enter takes them.
func sampleValues(s *taktv1.Sample) string {
	values := make([]string, len(s.Measurements))
	for i, m := range s.Measurements {
		var verdict string
		if m.Unit == control.PassFail && m.Value == 0 {
			verdict = "fail"
		} else if m.Unit == control.PassFail {
			verdict = "pass"
		}
		values[i] = m.Name + "=" + cmp.Or(verdict, fmt.Sprint(m.Value)+m.Unit)
	}
	return strings.Join(values, " ")
}

// Shift returns the tables of GetShiftReport.
func Shift(res *taktv1.GetShiftReportResponse) Table {
	type (
		decision = Column[*taktv1.DecisionTaken]
		note     = Column[*taktv1.ShiftNote]
	)
	zone := res.GetWindow().GetTimeZone()
	figures := func(name string, rows []*taktv1.Oee, brief ...string) Table {
		for _, r := range rows {
			r.Day, r.Shift = res.GetDay(), res.GetShift()
		}
		t := OEE(&taktv1.GetOeeResponse{Window: res.GetWindow(), Rows: rows}, 0)
		t.Name, t.Brief = name, slices.Concat(brief, []string{"good", "rework", "reject", "suspect"})
		return t
	}
	t := figures("machines", res.GetMachines(), "day", "shift", "unit", "oee", "availability", "performance", "quality")
	t.Annexes = []Table{
		figures("orders", res.GetOrders(), "order_id", "unit"),
		Pareto(&taktv1.GetParetoResponse{Window: res.GetWindow(), Bars: res.GetDowntime()}),
		Of("decisions", zone, res.GetDecisions(),
			decision{"at", func(d *taktv1.DecisionTaken) Cell { return Time(d.At) }},
			decision{"unit", func(d *taktv1.DecisionTaken) Cell { return Text(d.Unit) }},
			decision{"decision", func(d *taktv1.DecisionTaken) Cell { return Word(d.Decision) }},
			decision{"parts", func(d *taktv1.DecisionTaken) Cell { return Count(d.Parts) }},
			decision{"reason", func(d *taktv1.DecisionTaken) Cell { return Text(d.Reason) }},
			decision{"decided_by", func(d *taktv1.DecisionTaken) Cell { return Text(d.Sender) }}),
		Holds(zone, res.GetHolds()),
		Of("notes", zone, res.GetNotes(),
			note{"at", func(n *taktv1.ShiftNote) Cell { return Time(n.At) }},
			note{"by", func(n *taktv1.ShiftNote) Cell { return Text(n.Sender) }},
			note{"note", func(n *taktv1.ShiftNote) Cell { return Text(n.Text) }}),
	}
	return t
}
