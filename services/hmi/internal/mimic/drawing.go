package mimic

import (
	"cmp"
	"fmt"
	"math"
	"unicode/utf8"

	g "maragu.dev/gomponents"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/hmi/internal/svg"
)

// style is a shape's CSS class, which says what the shape shows.
type style string

const (
	frame  style = "frame"  // what never moves
	tool   style = "tool"   // what moves
	work   style = "work"   // the product
	hollow style = "hollow" // a hole, or an empty place
	thin   style = "thin"
	rail   style = "rail"
	rod    style = "rod"
	strand style = "strand" // the product, as a line
	dashed style = "dashed"
)

// drawing draws one unit, and reads its signals.
type drawing struct {
	Signals

	travel   Travel
	scene    Scene
	elapsedS float64
	// unknown is set while the unit gives no signals.
	unknown bool
	nodes   g.Group
}

func (d *drawing) result() g.Node {
	if d.unknown {
		return svg.El("g", "faded", d.nodes)
	}
	return svg.El("g", "", d.nodes)
}

func (d *drawing) add(name string, s style, attributes ...g.Node) {
	d.nodes = append(d.nodes, svg.El(name, string(s), attributes...))
}

func (d *drawing) rect(s style, x, y, w, h float64) {
	d.add("rect", s, svg.At("x", x), svg.At("y", y), svg.At("width", w), svg.At("height", h), svg.At("rx", 2))
}

func (d *drawing) circle(s style, x, y, r float64) { d.ellipse(s, x, y, r, r) }

func (d *drawing) ellipse(s style, x, y, rx, ry float64) {
	d.add("ellipse", s, svg.At("cx", x), svg.At("cy", y), svg.At("rx", rx), svg.At("ry", ry))
}

// line goes through pairs of x and y.
func (d *drawing) line(s style, xy ...float64) { d.add("polyline", s, points(xy)) }

func (d *drawing) shape(s style, xy ...float64) { d.add("polygon", s, points(xy)) }

func points(xy []float64) g.Node {
	all := make([]svg.Point, len(xy)/2)
	for i := range all {
		all[i] = svg.Point{X: xy[2*i], Y: xy[2*i+1]}
	}
	return svg.Points(all)
}

// at draws about another origin, turned clockwise.
func (d *drawing) at(x, y, degrees float64, draw func()) {
	d.group("", g.Attr("transform", fmt.Sprintf("translate(%s %s) rotate(%s)", svg.Number(x), svg.Number(y), svg.Number(degrees))), draw)
}

// when keeps hidden shapes in the page, so that those after them keep their places in it.
func (d *drawing) when(shown bool, draw func()) {
	if shown {
		d.group("", nil, draw)
	} else {
		d.group("absent", nil, draw)
	}
}

func (d *drawing) group(s style, attribute g.Node, draw func()) {
	outer := d.nodes
	d.nodes = nil
	draw()
	outer = append(outer, svg.El("g", string(s), attribute, d.nodes))
	d.nodes = outer
}

func (d *drawing) write(s style, x, y float64, text string) {
	d.add("text", "middle "+s, svg.At("x", x), svg.At("y", y), g.Text(text))
}

func (d *drawing) label(x, y float64, english string) {
	d.write("", x, y, d.scene.Language.Text(phrase.Text(english)))
}

// reading writes a signal's value.
func (d *drawing) reading(x, y float64, name, format string) {
	text := "?"
	if v, _ := d.Signals(name); !math.IsNaN(v) {
		text = fmt.Sprintf(format, math.Round(v*100)/100+0)
	}
	d.write("reading", x, y, text)
}

// sensor shows a switch by its tag, dark while it is on.
func (d *drawing) sensor(x, y float64, name string) { d.tag("sensor", x, y, 10, name) }

// tag shows a digital signal by the tag on its wire, in a box with corners of a radius.
func (d *drawing) tag(s style, x, y, radius float64, name string) {
	_, tag := d.Signals(name)
	tag = clip(tag, tagLength)
	w := 12 + 8.5*float64(max(1, utf8.RuneCountInString(tag)))
	d.group(d.state(s, name), nil, func() {
		d.add("rect", "", svg.At("x", x-w/2), svg.At("y", y-10), svg.At("width", w), svg.At("height", 20), svg.At("rx", radius))
		d.write("", x, y+5, tag)
	})
}

// state adds a digital signal's value to a style.
func (d *drawing) state(s style, name string) style {
	switch {
	case !d.has(name):
		return s + " unknown"
	case d.on(name):
		return s + " on"
	}
	return s
}

// cylinder points along degrees from its back end, with its rod out by reach.
func (d *drawing) cylinder(x, y, degrees, length, reach float64) {
	d.at(x, y, degrees, func() {
		d.line(rod, length, 0, length+reach, 0)
		d.rect(frame, 0, -10, length, 20)
	})
}

// wheel has a spoke, to show that it turns.
func (d *drawing) wheel(s style, x, y, r, degrees float64) {
	d.at(x, y, degrees, func() {
		d.circle(s, 0, 0, r)
		d.line(thin, -r, 0, r, 0)
	})
}

func (d *drawing) bin(x, y float64, english string) {
	d.line(rail, x-30, y, x-25, y+34, x+25, y+34, x+30, y)
	d.label(x, y+54, english)
}

func polar(r, degrees float64) (x, y float64) {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return r * cos, r * sin
}

// share returns how much of a motion the time since the last scene is.
func (d *drawing) share(motion string) float64 {
	return d.elapsedS / cmp.Or(d.travel(motion), unknownTravelS)
}

// actuator names a cylinder's switches, valves and motions. One with no valve to go back has a spring.
type actuator struct {
	atHome, atEnd, out, back string
	outward, homeward        string
}

// stroke is how far out a cylinder is, from 0 to 1.
type stroke struct {
	share float64
	seen  bool
}

// follow updates the estimate, and returns it. It never shows a cylinder at an end whose switch is off.
func (s *stroke) follow(d *drawing, a actuator) float64 {
	const nearest = 0.05
	outward, homeward := d.share(a.outward), d.share(a.homeward)
	if d.unknown {
		s.seen = false
		return s.share
	}
	switch {
	case d.on(a.atHome):
		s.share = 0
	case d.on(a.atEnd):
		s.share = 1
	case !s.seen:
		s.share = 0.5
	default:
		if d.on(a.out) {
			s.share += outward
		} else if a.back == "" || d.on(a.back) {
			s.share -= homeward
		}
		s.share = min(1-nearest, max(nearest, s.share))
	}
	s.seen = true
	return s.share
}
