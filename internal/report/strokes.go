package report

import taktv1 "github.com/taktworks/takt/proto/takt/v1"

// Strokes returns the table of a unit's stroke times. One that is not known yet has no value.
func Strokes(unit *taktv1.UnitStatus) Table {
	// They are numbers, since Seconds shows a person whole seconds only.
	column := func(key string, get func(*taktv1.Stroke) float64) Column[*taktv1.Stroke] {
		return Column[*taktv1.Stroke]{Key: key, Cell: func(s *taktv1.Stroke) Cell {
			if get(s) == 0 {
				return Cell{}
			}
			return Number(get(s))
		}}
	}
	return Of("strokes", "", unit.GetStrokes(),
		Column[*taktv1.Stroke]{Key: "motion", Cell: func(s *taktv1.Stroke) Cell { return Text(s.GetMotion()) }},
		column("normal_s", (*taktv1.Stroke).GetNormalS), column("recent_s", (*taktv1.Stroke).GetRecentS),
		column("warning_s", (*taktv1.Stroke).GetWarningS), column("timeout_s", (*taktv1.Stroke).GetTimeoutS))
}
