package report

import taktv1 "github.com/taktworks/takt/proto/takt/v1"

// Settings returns the table of a unit's settings. Each number is in its row's unit.
func Settings(settings []*taktv1.Setting) Table {
	type column = Column[*taktv1.Setting]
	number := func(key string, get func(*taktv1.Setting) float64) column {
		return column{key, func(s *taktv1.Setting) Cell { return Number(get(s)) }}
	}
	return Of("settings", "", settings,
		column{"name", func(s *taktv1.Setting) Cell { return Text(s.GetName()) }},
		number("value", (*taktv1.Setting).GetValue), number("default", (*taktv1.Setting).GetDefault),
		column{"unit", func(s *taktv1.Setting) Cell { return Text(s.GetUnit()) }},
		number("min", (*taktv1.Setting).GetMin), number("max", (*taktv1.Setting).GetMax),
		column{"given", func(s *taktv1.Setting) Cell { return Flag(s.GetGiven()) }},
		column{"measured", func(s *taktv1.Setting) Cell {
			if s.GetMeasured() == 0 {
				return Cell{}
			}
			return Number(s.GetMeasured())
		}},
		column{"meaning", func(s *taktv1.Setting) Cell { return Text(s.GetMeaning()) }})
}
