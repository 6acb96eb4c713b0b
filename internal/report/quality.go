package report

import (
	"math"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// Quality returns the table of capabilities.
func Quality(answer *taktv1.GetCapabilityResponse) Table {
	type row = *taktv1.Capability
	index := func(v float64) Cell { return Number(math.Round(v*1e3) / 1e3) }
	t := Of("capabilities", answer.GetWindow().GetTimeZone(), answer.GetCapabilities(), []Column[row]{
		{"machine", func(c row) Cell { return Text(c.GetUnit()) }},
		{"recipe", func(c row) Cell { return Text(c.GetRecipe()) }},
		{"version", func(c row) Cell { return Count(c.GetRecipeVersion()) }},
		{"characteristic", func(c row) Cell { return Text(c.GetCharacteristic().GetName()) }},
		{"measured_in", func(c row) Cell { return Text(c.GetCharacteristic().GetUnit()) }},
		{"entered", func(c row) Cell { return Flag(c.GetCharacteristic().GetEntered()) }},
		{"lower", func(c row) Cell { return lowerSpec(c.GetCharacteristic()) }},
		{"upper", func(c row) Cell { return upperSpec(c.GetCharacteristic()) }},
		{"assumed", func(c row) Cell { return Flag(c.GetCharacteristic().GetAssumed()) }},
		{"count", func(c row) Cell { return Count(c.GetCount()) }},
		{"mean", func(c row) Cell { return readingIf(c.GetCount() > 0, c.GetMean()) }},
		{"sigma_within", func(c row) Cell { return Maybe(c.SigmaWithin, reading) }},
		{"sigma_overall", func(c row) Cell { return Maybe(c.SigmaOverall, reading) }},
		{"cp", func(c row) Cell { return Maybe(c.Cp, index) }},
		{"cpk", func(c row) Cell { return Maybe(c.Cpk, index) }},
		{"ppk", func(c row) Cell { return Maybe(c.Ppk, index) }},
		{"out_of_spec", func(c row) Cell { return Count(c.GetOutOfSpec()) }},
		{"left_out", func(c row) Cell { return Count(c.GetLeftOut()) }},
		{"drifting", func(c row) Cell { return Flag(c.GetDrifting()) }},
	}...)
	t.Brief = []string{"machine", "recipe", "version", "characteristic", "count", "mean", "cp", "cpk", "ppk", "out_of_spec", "drifting"}
	return t
}

// ControlChart returns the table of a chart's points. Each row has its lines, so that a spreadsheet can plot it.
func ControlChart(answer *taktv1.GetControlChartResponse) Table {
	type row = *taktv1.ChartPoint
	of := answer.GetCapability()
	control := func(limit func(*taktv1.ControlLimits) float64) func(row) Cell {
		return func(p row) Cell { return readingIf(p.GetLimits().GetMovingRange() > 0, limit(p.GetLimits())) }
	}
	t := Of("points", answer.GetWindow().GetTimeZone(), answer.GetPoints(), []Column[row]{
		{"time", func(p row) Cell { return Time(p.GetAt()) }},
		{"recipe", func(row) Cell { return Text(of.GetRecipe()) }},
		{"version", func(row) Cell { return Count(of.GetRecipeVersion()) }},
		{"serial", func(p row) Cell { return Text(p.GetSerial()) }},
		{"sample", func(p row) Cell { return readingIf(p.GetSample() > 0, float64(p.GetSample())) }},
		{"value", func(p row) Cell { return reading(p.GetValue()) }},
		{"centre", func(p row) Cell { return readingIf(p.GetLimits() != nil, p.GetLimits().GetCentre()) }},
		{"lower_control", control((*taktv1.ControlLimits).GetLower)},
		{"upper_control", control((*taktv1.ControlLimits).GetUpper)},
		{"lower", func(row) Cell { return lowerSpec(of.GetCharacteristic()) }},
		{"upper", func(row) Cell { return upperSpec(of.GetCharacteristic()) }},
		{"moving_range", func(p row) Cell { return Maybe(p.MovingRange, reading) }},
		{"range_control", control((*taktv1.ControlLimits).GetMovingRange)},
		{"signal", func(p row) Cell { return chartSignal(p.GetSignal()) }},
	}...)
	source := "serial"
	if of.GetCharacteristic().GetEntered() {
		source = "sample"
	}
	t.Brief = []string{"time", source, "value", "centre", "lower_control", "upper_control", "moving_range", "signal"}
	return t
}

func chartSignal(s taktv1.ChartSignal) Cell {
	if s == taktv1.ChartSignal_CHART_SIGNAL_UNSPECIFIED {
		return Text("")
	}
	return Text(strings.ToLower(strings.TrimPrefix(s.String(), "CHART_SIGNAL_")))
}

func lowerSpec(c *taktv1.Characteristic) Cell { return readingIf(c.GetHasLower(), c.GetLower()) }
func upperSpec(c *taktv1.Characteristic) Cell { return readingIf(c.GetHasUpper(), c.GetUpper()) }

// reading returns the cell of a measured value, without floating-point error.
func reading(v float64) Cell {
	if math.Abs(v) < 1e6 {
		v = math.Round(v*1e9) / 1e9
	}
	return Number(v)
}

func readingIf(set bool, v float64) Cell {
	if !set {
		return Cell{}
	}
	return reading(v)
}
