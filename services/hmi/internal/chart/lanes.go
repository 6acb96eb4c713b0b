package chart

import (
	"math"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/services/hmi/internal/svg"
)

// Lane is one row of a chart with a shared horizontal scale.
type Lane struct {
	Label, Note g.Node
	Bars        []Bar
	// Steps are values that each hold until the next. NaN is a gap.
	Steps []svg.Point
	// Height is the scale of those values.
	Height Scale
	// EndsAtLastStep keeps the last value from holding to the end of the scale.
	EndsAtLastStep bool
}

// Bar is a stretch of a lane.
type Bar struct {
	From, To float64
	Fill     Fill
	Tip      string
}

// Fill is a shade or a pattern, so that no bar is told by its colour alone.
type Fill string

// The fills.
const (
	Dark    Fill = "dark"
	Light   Fill = "light"
	Blank   Fill = "blank"
	Alarm   Fill = "alarm"
	Hatched Fill = "hatched"
	Crossed Fill = "crossed"
	Dotted  Fill = "dotted"
	Ruled   Fill = "ruled"
)

// Patterns has to be on any page that has bars.
func Patterns() g.Node {
	pattern := func(f Fill, path string) g.Node {
		return svg.El("pattern", "pattern "+string(f), h.ID("fill-"+string(f)), svg.At("width", 8), svg.At("height", 8), g.Attr("patternUnits", "userSpaceOnUse"),
			svg.El("rect", "", svg.At("width", 8), svg.At("height", 8)), svg.El("path", "", g.Attr("d", path)))
	}
	const rising, falling = "m-2 2l4-4m-2 10l8-8m-2 10l4-4", "m-2 6l4 4m-2-10l8 8m-2-10l4 4"
	return svg.El("svg", "patterns", h.Aria("hidden", "true"), svg.El("defs", "",
		pattern(Alarm, falling), pattern(Hatched, rising), pattern(Crossed, rising+"M0 0"+falling), pattern(Dotted, "m3 4h2"), pattern(Ruled, "m0 4h8")))
}

// Key returns a legend's entry.
func Key(f Fill, text string) g.Node {
	return h.Span(h.Class("key"), svg.El("svg", "", bar(Scale{To: 1}, Bar{To: 1, Fill: f})), g.Text(text))
}

func bar(s Scale, b Bar) g.Node {
	from, to := s.share(b.From), s.share(b.To)
	// The shortest stop still has to show.
	return svg.El("rect", "bar "+string(b.Fill), svg.Share("x", from), svg.Share("width", max(to-from, 0.001)), svg.Share("y", 0.12), svg.Share("height", 0.76), svg.Tip(b.Tip))
}

// Lanes draws rows under a scale.
func Lanes(s Scale, lanes []Lane) g.Node {
	axis := svg.El("svg", "axis", g.Map(s.Ticks, func(t Tick) g.Node {
		return svg.El("text", "middle", svg.Share("x", s.share(t.At)), svg.Share("y", 0.75), g.Text(t.Label))
	}))
	return h.Div(h.Class("lanes"), h.Span(), axis, h.Span(), g.Map(lanes, func(l Lane) g.Node {
		points := l.Steps
		if !l.EndsAtLastStep {
			points = staircase(points, s.To)
		}
		return g.Group{
			h.Span(h.Class("name"), l.Label),
			svg.El("svg", "lane", uprights(s), g.Map(l.Bars, func(b Bar) g.Node { return bar(s, b) }), lines("trace", s, l.Height, points)),
			h.Span(h.Class("note"), l.Note),
		}
	}))
}

func staircase(steps []svg.Point, end float64) (points []svg.Point) {
	for i, p := range steps {
		until := end
		if i+1 < len(steps) {
			until = steps[i+1].X
		}
		points = append(points, p, svg.Point{X: until, Y: p.Y})
	}
	return points
}

func uprights(s Scale) g.Node {
	return g.Map(s.Ticks, func(t Tick) g.Node {
		return svg.El("line", "grid", svg.Share("x1", s.share(t.At)), svg.Share("x2", s.share(t.At)), svg.Share("y2", 1))
	})
}

// lines joins the known points.
func lines(class string, x, y Scale, points []svg.Point) g.Node {
	const size = 1000
	var all g.Group
	var run []svg.Point
	for i, p := range points {
		known := !math.IsNaN(p.Y)
		if known {
			run = append(run, svg.Point{X: size * x.share(p.X), Y: size * (1 - y.share(p.Y))})
		}
		if run != nil && (!known || i == len(points)-1) {
			all, run = append(all, svg.El("polyline", class, svg.Points(run))), nil
		}
	}
	return g.If(all != nil, svg.El("svg", "", svg.ViewBox(0, 0, size, size), g.Attr("preserveAspectRatio", "none"), all))
}
