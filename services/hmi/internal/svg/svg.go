// Package svg makes the few SVG elements that the drawings and charts need. All their style comes from classes.
package svg

import (
	"math"
	"strconv"
	"strings"

	g "maragu.dev/gomponents"
)

// Point is a place in a drawing.
type Point struct{ X, Y float64 }

// Number writes a coordinate to a hundredth. One that is not finite is 0.
func Number(v float64) string {
	v = math.Round(v*100) / 100
	if v == 0 || math.IsNaN(v) || math.IsInf(v, 0) {
		return "0"
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// At returns an attribute in the drawing's units.
func At(name string, v float64) g.Node { return g.Attr(name, Number(v)) }

// Share returns an attribute as a share of the drawing's size, so that it stretches while text and patterns do not.
func Share(name string, v float64) g.Node { return g.Attr(name, Number(100*v)+"%") }

// El returns an element of a class.
func El(name, class string, children ...g.Node) g.Node {
	return g.El(name, g.If(class != "", g.Attr("class", class)), g.Group(children))
}

// Points returns the attribute of a polyline or a polygon.
func Points(points []Point) g.Node {
	pairs := make([]string, len(points))
	for i, p := range points {
		pairs[i] = Number(p.X) + "," + Number(p.Y)
	}
	return g.Attr("points", strings.Join(pairs, " "))
}

// ViewBox returns that attribute.
func ViewBox(x, y, width, height float64) g.Node {
	return g.Attr("viewBox", Number(x)+" "+Number(y)+" "+Number(width)+" "+Number(height))
}

// Tip returns the text that a shape shows when it is pointed at.
func Tip(text string) g.Node { return g.If(text != "", g.El("title", g.Text(text))) }
