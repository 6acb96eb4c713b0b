package page

import (
	"math"
	"slices"
	"strconv"

	g "maragu.dev/gomponents"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/hmi/internal/chart"
	"github.com/taktworks/takt/services/hmi/internal/svg"
)

func (v *view) capabilities() (*taktv1.GetCapabilityResponse, error) {
	return v.api.Quality.GetCapability(v.ctx, &taktv1.GetCapabilityRequest{Period: v.period(), Unit: v.machine()})
}

func specification(c *taktv1.Characteristic) (least, most *float64) {
	if c.GetHasLower() {
		least = new(c.GetLower())
	}
	if c.GetHasUpper() {
		most = new(c.GetUpper())
	}
	return least, most
}

func (v *view) capabilityCells(c *taktv1.Capability) []cell {
	return []cell{
		figure("Values", digits(c.GetCount())), figure("Mean", amount(c.GetMean(), v.t(c.GetCharacteristic().GetUnit()))),
		figure("Limits", limits(specification(c.GetCharacteristic()))).wide(),
		figure("Cp", maybe(c.Cp, hundredths)), figure("Cpk", maybe(c.Cpk, hundredths)), figure("Ppk", maybe(c.Ppk, hundredths)).wide(),
		item("Out of limits", g.Text(digits(c.GetOutOfSpec())), g.If(c.GetDrifting(), flag(v.t("Drifting")))).as("figure"),
	}
}

func qualityScreen(v *view) screen {
	return v.reportScreen(v.report(v.machines(), "quality", func() (*taktv1.Window, g.Node, error) {
		res, err := v.capabilities()
		return res.GetWindow(), v.reportPanel(res.GetWindow(), table(v, res.GetCapabilities(), "Nothing was measured.", func(c *taktv1.Capability) []cell {
			name := c.GetCharacteristic().GetName()
			href := v.inPeriod("/reports/chart", "unit", c.GetUnit(), "of", name, "recipe", c.GetRecipe(), "version", digits(c.GetRecipeVersion()))
			return append([]cell{item("Control chart", entry(href, v.of(c.GetUnit()).name(name), joined(c.GetUnit(), recipeLabel(c.GetRecipe(), c.GetRecipeVersion()))))}, v.capabilityCells(c)...)
		})), err
	}))
}

func controlChartScreen(v *view) screen {
	version, _ := strconv.ParseUint(v.query("version"), 10, 32)
	return v.reportScreen(v.still(func() (g.Node, error) {
		res, err := v.api.Quality.GetControlChart(v.ctx, &taktv1.GetControlChartRequest{
			Period: v.period(), Unit: v.query("unit"), Characteristic: v.query("of"), Recipe: v.query("recipe"), RecipeVersion: uint32(version),
		})
		c, points := res.GetCapability(), res.GetPoints()
		if len(points) == 0 {
			return nothing(v.t("Nothing was measured.")), err
		}
		title := joined(v.of(c.GetUnit()).name(v.query("of")), v.t(c.GetCharacteristic().GetUnit()), c.GetUnit(), recipeLabel(c.GetRecipe(), c.GetRecipeVersion()))
		values, ranges := v.controlCharts(title, c.GetCharacteristic(), points)
		return g.Group{
			panel("", values,
				hint(v.f("The last %d values, from %s to %s. A ring marks one that stands out.", len(points), v.minute(points[0].GetAt()), v.minute(points[len(points)-1].GetAt()))),
				g.If(res.GetValuesToLearn() > 0, hint(v.f("The control limits need %d more values.", res.GetValuesToLearn()))), div("short", ranges)),
			v.reportPanel(res.GetWindow(), v.facts(v.capabilityCells(c)...)),
		}, nil
	}))
}

// controlCharts returns the charts of the individual values and of their moving range.
func (v *view) controlCharts(title string, c *taktv1.Characteristic, points []*taktv1.ChartPoint) (values, ranges g.Node) {
	line := func(name string, style chart.Style, y func(*taktv1.ChartPoint) *float64) chart.Line {
		l := chart.Line{Name: v.t(name), Style: style}
		for i, p := range points {
			at := svg.Point{X: float64(i + 1), Y: math.NaN()}
			if known := y(p); known != nil {
				at.Y = *known
			}
			l.Points = append(l.Points, at)
		}
		return l
	}
	limit := func(name string, style chart.Style, y func(*taktv1.ControlLimits) *float64) chart.Line {
		return line(name, style, func(p *taktv1.ChartPoint) *float64 {
			if p.GetLimits() == nil {
				return nil
			}
			return y(p.GetLimits())
		})
	}
	// A gross failure would flatten all the rest, so it is drawn at the edge.
	kept := slices.DeleteFunc(slices.Clone(points), func(p *taktv1.ChartPoint) bool { return p.GetSignal() == taktv1.ChartSignal_CHART_SIGNAL_LEFT_OUT })
	var marks []chart.Mark
	for i, p := range points {
		mark := chart.Mark{Point: svg.Point{X: float64(i + 1), Y: p.GetValue()}, Tip: joined(amount(p.GetValue(), v.t(c.GetUnit())), p.GetSerial(), v.moment(p.GetAt()))}
		mark.StandsOut = p.GetSignal() != 0
		if mark.StandsOut {
			mark.Tip, mark.OffScale = joined(mark.Tip, v.word(p.GetSignal())), !slices.Contains(kept, p)
		}
		marks = append(marks, mark)
	}
	least, most := specification(c)
	scale := chart.Counting(len(points))
	values = chart.Plot(title, scale, []chart.Line{
		line("USL", chart.Heavy, func(*taktv1.ChartPoint) *float64 { return most }),
		line("LSL", chart.Heavy, func(*taktv1.ChartPoint) *float64 { return least }),
		limit("UCL", chart.Dashed, func(l *taktv1.ControlLimits) *float64 { return l.Upper }),
		limit("LCL", chart.Dashed, func(l *taktv1.ControlLimits) *float64 { return l.Lower }),
		limit("Mean", chart.Thin, func(l *taktv1.ControlLimits) *float64 { return &l.Centre }),
		line("", chart.Thin, func(p *taktv1.ChartPoint) *float64 {
			if !slices.Contains(kept, p) {
				return nil
			}
			return &p.Value
		}),
	}, marks)
	return values, chart.Plot(v.t("Moving range"), scale, []chart.Line{
		limit("UCL", chart.Dashed, func(l *taktv1.ControlLimits) *float64 { return l.MovingRange }),
		line("", chart.Thin, func(p *taktv1.ChartPoint) *float64 { return p.MovingRange }),
	}, nil)
}
