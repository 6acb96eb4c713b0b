package report

import (
	"cmp"
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
)

// OEE returns the table of GetOee.
func OEE(res *taktv1.GetOeeResponse, by taktv1.Grouping) Table {
	type column = Column[*taktv1.Oee]
	length := func(key string, get func(*taktv1.Oee) float64) column {
		return column{key, func(o *taktv1.Oee) Cell { return Seconds(get(o)) }}
	}
	count := func(key string, get func(*taktv1.Oee) uint64) column {
		return column{key, func(o *taktv1.Oee) Cell { return Count(get(o)) }}
	}
	t := Of("oee", res.GetWindow().GetTimeZone(), res.GetRows(),
		column{"day", func(o *taktv1.Oee) Cell { return Text(o.Day) }},
		column{"shift", func(o *taktv1.Oee) Cell { return Text(o.Shift) }},
		column{"order_id", func(o *taktv1.Oee) Cell { return Text(o.OrderId) }},
		column{"unit", func(o *taktv1.Oee) Cell { return Text(o.Unit) }},
		column{"from", func(o *taktv1.Oee) Cell { return Time(o.From) }},
		column{"to", func(o *taktv1.Oee) Cell { return Time(o.To) }},
		column{"oee", func(o *taktv1.Oee) Cell { return Maybe(o.Oee, Ratio) }},
		column{"availability", func(o *taktv1.Oee) Cell { return Maybe(o.Availability, Ratio) }},
		column{"performance", func(o *taktv1.Oee) Cell { return Maybe(o.Performance, Ratio) }},
		column{"quality", func(o *taktv1.Oee) Cell { return Maybe(o.Quality, Ratio) }},
		count("good", (*taktv1.Oee).GetGood), count("reject", (*taktv1.Oee).GetReject), count("suspect", (*taktv1.Oee).GetSuspect),
		length("planned_s", (*taktv1.Oee).GetPlannedS), length("running_s", (*taktv1.Oee).GetRunningS),
		length("fault_s", (*taktv1.Oee).GetFaultS), length("starved_s", (*taktv1.Oee).GetStarvedS), length("blocked_s", (*taktv1.Oee).GetBlockedS),
		length("setup_s", (*taktv1.Oee).GetSetupS), length("stopped_s", (*taktv1.Oee).GetStoppedS), length("idle_s", (*taktv1.Oee).GetIdleS),
		length("planned_stop_s", (*taktv1.Oee).GetPlannedStopS), length("ideal_s", (*taktv1.Oee).GetIdealS),
		column{"failures", func(o *taktv1.Oee) Cell { return Count(o.Failures) }},
		column{"mtbf_s", func(o *taktv1.Oee) Cell { return Maybe(o.MtbfS, Seconds) }},
		column{"mttr_s", func(o *taktv1.Oee) Cell { return Maybe(o.MttrS, Seconds) }},
		count("rework", (*taktv1.Oee).GetRework),
	)
	groups := map[taktv1.Grouping][]string{
		taktv1.Grouping_GROUPING_SHIFT: {"day", "shift"}, taktv1.Grouping_GROUPING_DAY: {"day"}, taktv1.Grouping_GROUPING_ORDER: {"order_id"},
	}
	t.Brief = slices.Concat(groups[by], []string{
		"unit", "oee", "availability", "performance", "quality", "good", "reject", "suspect", "fault_s", "starved_s", "blocked_s", "mtbf_s", "mttr_s",
	})
	return t
}

// Pareto returns the table of GetPareto.
func Pareto(res *taktv1.GetParetoResponse) Table {
	type column = Column[*taktv1.ParetoBar]
	return Of("downtime", res.GetWindow().GetTimeZone(), res.GetBars(),
		column{"unit", func(b *taktv1.ParetoBar) Cell { return Text(b.Unit) }},
		column{"reason", func(b *taktv1.ParetoBar) Cell { return Text(b.Reason) }},
		column{"counts_as", func(b *taktv1.ParetoBar) Cell { return Word(b.Activity) }},
		column{"stops", func(b *taktv1.ParetoBar) Cell { return Count(b.Stops) }},
		column{"time_s", func(b *taktv1.ParetoBar) Cell { return Seconds(b.Seconds) }},
		column{"share", func(b *taktv1.ParetoBar) Cell { return Ratio(b.Share) }},
		column{"cumulative", func(b *taktv1.ParetoBar) Cell { return Ratio(b.Cumulative) }},
	)
}

// Stops returns the table of ListStops. One that has not ended is timed to the window's end.
func Stops(w *taktv1.Window, stops []*taktv1.Stop) Table {
	type column = Column[*taktv1.Stop]
	t := Of("stops", w.GetTimeZone(), stops,
		column{"id", func(s *taktv1.Stop) Cell { return Count(s.Id) }},
		column{"unit", func(s *taktv1.Stop) Cell { return Text(s.Unit) }},
		column{"from", func(s *taktv1.Stop) Cell { return Time(s.From) }},
		column{"to", func(s *taktv1.Stop) Cell { return Time(s.To) }},
		column{"time_s", func(s *taktv1.Stop) Cell {
			return Seconds(cmp.Or(s.To, w.GetTo()).AsTime().Sub(s.From.AsTime()).Seconds())
		}},
		column{"counts_as", func(s *taktv1.Stop) Cell { return Word(s.Activity) }},
		column{"cause", func(s *taktv1.Stop) Cell { return Text(s.Cause) }},
		column{"reason", func(s *taktv1.Stop) Cell { return Text(s.Reason) }},
		column{"note", func(s *taktv1.Stop) Cell { return Text(s.Note) }},
		column{"explained_by", func(s *taktv1.Stop) Cell { return Text(s.ExplainedBy) }},
		column{"counted_s", func(s *taktv1.Stop) Cell { return Seconds(s.CountedS) }},
	)
	t.Brief = []string{"id", "unit", "from", "time_s", "counts_as", "cause", "reason", "note"}
	return t
}

// Reasons returns the table of ListReasons.
func Reasons(reasons []*taktv1.Reason) Table {
	type column = Column[*taktv1.Reason]
	return Of("reasons", "", reasons,
		column{"reason", func(r *taktv1.Reason) Cell { return Text(r.Name) }},
		column{"counts_as", func(r *taktv1.Reason) Cell { return Word(r.Activity) }},
	)
}

// Timeline returns the table of GetTimeline.
func Timeline(w *taktv1.Window, spans []*taktv1.Span) Table {
	type column = Column[*taktv1.Span]
	return Of("timeline", w.GetTimeZone(), spans,
		column{"from", func(s *taktv1.Span) Cell { return Time(s.From) }},
		column{"time_s", func(s *taktv1.Span) Cell { return Seconds(s.To.AsTime().Sub(s.From.AsTime()).Seconds()) }},
		column{"state", func(s *taktv1.Span) Cell { return Text(packml.State(s.State).String()) }},
		column{"counts_as", func(s *taktv1.Span) Cell { return Word(s.Activity) }},
		column{"order_id", func(s *taktv1.Span) Cell { return Text(s.OrderId) }},
		column{"stop", func(s *taktv1.Span) Cell {
			if s.Stop == 0 {
				return Cell{}
			}
			return Count(s.Stop)
		}},
	)
}
