package chart

import (
	"math"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/services/hmi/internal/svg"
)

// Style is how a line is drawn.
type Style string

// The styles.
const (
	Solid  Style = "trace"
	Dashed Style = "trace dashed"
	Thin   Style = "trace thin"
	Heavy  Style = "trace heavy"
)

// Line is a curve. If it has a name, that is written at its end. NaN is a gap.
type Line struct {
	Name   string
	Style  Style
	Points []svg.Point
}

// Mark is one value. One that stands out is a larger ring as well as coloured.
type Mark struct {
	svg.Point

	StandsOut bool
	// OffScale lets the scale leave it out. It is then drawn at the edge.
	OffScale bool
	Tip      string
}

// Plot draws lines and marks on two scales. The vertical one is chosen to hold them all.
func Plot(title string, x Scale, curves []Line, marks []Mark) g.Node {
	var values []float64
	for _, c := range curves {
		for _, p := range c.Points {
			values = append(values, p.Y)
		}
	}
	for _, m := range marks {
		if !m.OffScale {
			values = append(values, m.Y)
		}
	}
	y := Around(values, "")
	down := func(name string, v float64) g.Node { return svg.Share(name, 1-y.share(v)) }
	return h.Figure(h.Class("plot"), h.FigCaption(g.Text(title)), svg.El("svg", "", h.Role("img"), h.Aria("label", title),
		uprights(x),
		g.Map(x.Ticks, func(t Tick) g.Node {
			return svg.El("text", "middle", svg.Share("x", x.share(t.At)), svg.Share("y", 1), g.Attr("dy", "1.3em"), g.Text(t.Label))
		}),
		g.Map(y.Ticks, func(t Tick) g.Node {
			return g.Group{
				svg.El("line", "grid", svg.Share("x2", 1), down("y1", t.At), down("y2", t.At)),
				svg.El("text", "end", down("y", t.At), g.Attr("dx", "-.4em"), g.Attr("dy", ".35em"), g.Text(t.Label)),
			}
		}),
		g.Map(curves, func(c Line) g.Node { return lines(string(c.Style), x, y, c.Points) }),
		names(y, curves),
		g.Map(marks, func(m Mark) g.Node {
			class, radius := "mark", ".16em"
			if m.StandsOut {
				class, radius = "mark out", ".4em"
			}
			return svg.El("circle", class, svg.Share("cx", x.share(m.X)), down("cy", m.Y), g.Attr("r", radius), svg.Tip(m.Tip))
		})))
}

// names labels the curves, and leaves out a label that would overlap an earlier one.
func names(y Scale, curves []Line) (all g.Group) {
	var taken []float64
	for _, c := range curves {
		if c.Name == "" || len(c.Points) == 0 {
			continue
		}
		end := c.Points[len(c.Points)-1].Y
		at, free := 1-y.share(end), !math.IsNaN(end)
		for _, other := range taken {
			free = free && math.Abs(at-other) > 0.075
		}
		if free {
			taken = append(taken, at)
			all = append(all, svg.El("text", "", svg.Share("x", 1), svg.Share("y", at), g.Attr("dx", ".4em"), g.Attr("dy", ".35em"), g.Text(c.Name)))
		}
	}
	return all
}

// Outline draws closed curves to scale, about their origin.
func Outline(title string, curves []Line) g.Node {
	var reach svg.Point
	for _, c := range curves {
		for _, p := range c.Points {
			reach = svg.Point{X: max(reach.X, 1.06*math.Abs(p.X)), Y: max(reach.Y, 1.06*math.Abs(p.Y))}
		}
	}
	return h.Figure(h.Class("outline"), h.FigCaption(g.Text(title)),
		svg.El("svg", "", h.Role("img"), h.Aria("label", title), svg.ViewBox(-reach.X, -reach.Y, 2*reach.X, 2*reach.Y),
			svg.El("g", "", g.Attr("transform", "scale(1 -1)"),
				svg.El("line", "grid", svg.At("x1", -reach.X), svg.At("x2", reach.X)),
				svg.El("line", "grid", svg.At("y1", -reach.Y), svg.At("y2", reach.Y)),
				g.Map(curves, func(c Line) g.Node { return svg.El("polyline", string(c.Style), svg.Points(c.Points)) }))),
		h.Div(h.Class("keys"), g.Map(curves, func(c Line) g.Node {
			return h.Span(h.Class("key"), svg.El("svg", "", svg.El("line", string(c.Style), svg.Share("x2", 1), svg.Share("y1", 0.5), svg.Share("y2", 0.5))), g.Text(c.Name))
		})))
}
