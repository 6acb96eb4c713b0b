package mimic

import (
	"fmt"
	"math"

	g "maragu.dev/gomponents"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/hmi/internal/svg"
)

// style is a shape's CSS class, which says what the shape shows.
type ink string

const (
	frame  ink = "frame"  // what never moves
	tool   ink = "tool"   // what moves
	work   ink = "work"   // the product
	hollow ink = "hollow" // a hole, or an empty place
	thin   ink = "thin"
	rail   ink = "rail"
	rod    ink = "rod"
	strand ink = "strand" // the product, as a line
	dashed ink = "dashed"
)

// drawing draws one unit, and reads its signals.
type drawing struct {
	Signals

	scene    Scene
	elapsedS float64
	nodes    g.Group
}

func (p *drawing) add(name string, i ink, attributes ...g.Node) {
	p.nodes = append(p.nodes, svg.El(name, string(i), attributes...))
}

func (p *drawing) rect(i ink, x, y, w, h float64) {
	p.add("rect", i, svg.At("x", x), svg.At("y", y), svg.At("width", w), svg.At("height", h), svg.At("rx", 2))
}

func (p *drawing) circle(i ink, x, y, r float64) { p.ellipse(i, x, y, r, r) }

func (p *drawing) ellipse(i ink, x, y, rx, ry float64) {
	p.add("ellipse", i, svg.At("cx", x), svg.At("cy", y), svg.At("rx", rx), svg.At("ry", ry))
}

// line goes through pairs of x and y.
func (p *drawing) line(i ink, xy ...float64) { p.add("polyline", i, points(xy)) }

func (p *drawing) shape(i ink, xy ...float64) { p.add("polygon", i, points(xy)) }

func points(xy []float64) g.Node {
	all := make([]svg.Point, len(xy)/2)
	for i := range all {
		all[i] = svg.Point{X: xy[2*i], Y: xy[2*i+1]}
	}
	return svg.Points(all)
}

// at draws about another origin, turned clockwise.
func (p *drawing) at(x, y, degrees float64, draw func()) {
	p.group("", g.Attr("transform", fmt.Sprintf("translate(%s %s) rotate(%s)", svg.Number(x), svg.Number(y), svg.Number(degrees))), draw)
}

// when keeps hidden shapes in the page, so that those after them keep their places in it.
func (p *drawing) when(shown bool, draw func()) {
	if shown {
		p.group("", nil, draw)
	} else {
		p.group("absent", nil, draw)
	}
}

func (p *drawing) group(i ink, attribute g.Node, draw func()) {
	outer := p.nodes
	p.nodes = nil
	draw()
	outer = append(outer, svg.El("g", string(i), attribute, p.nodes))
	p.nodes = outer
}

func (p *drawing) write(i ink, x, y float64, text string) {
	p.add("text", "middle "+i, svg.At("x", x), svg.At("y", y), g.Text(text))
}

func (p *drawing) label(x, y float64, english string) {
	p.write("", x, y, p.scene.Language.Text(phrase.Text(english)))
}

// reading writes a signal's value.
func (p *drawing) reading(x, y float64, name, format string) {
	text := "?"
	if v, _ := p.Signals(name); !math.IsNaN(v) {
		text = fmt.Sprintf(format, math.Round(v*100)/100+0)
	}
	p.write("reading", x, y, text)
}

// sensor shows a switch by its tag, dark while it is on.
func (p *drawing) sensor(x, y float64, name string) {
	v, tag := p.Signals(name)
	state := ink("sensor")
	if v == 1 {
		state = "sensor on"
	}
	w := 12 + 8.5*float64(len(tag))
	p.group(state, nil, func() {
		p.add("rect", "", svg.At("x", x-w/2), svg.At("y", y-10), svg.At("width", w), svg.At("height", 20), svg.At("rx", 10))
		p.write("", x, y+5, tag)
	})
}

// cylinder points along degrees from its back end, with its rod out by reach.
func (p *drawing) cylinder(x, y, degrees, length, reach float64) {
	p.at(x, y, degrees, func() {
		p.line(rod, length, 0, length+reach, 0)
		p.rect(frame, 0, -10, length, 20)
	})
}

// wheel has a spoke, to show that it turns.
func (p *drawing) wheel(i ink, x, y, r, degrees float64) {
	p.at(x, y, degrees, func() {
		p.circle(i, 0, 0, r)
		p.line(thin, -r, 0, r, 0)
	})
}

func (p *drawing) bin(x, y float64, english string) {
	p.line(rail, x-30, y, x-25, y+34, x+25, y+34, x+30, y)
	p.label(x, y+54, english)
}

func polar(r, degrees float64) (x, y float64) {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	return r * cos, r * sin
}

// actuator names a cylinder's switches and valves. One with no valve to go back has a spring.
type actuator struct {
	atHome, atEnd, out, back string
	outS, backS              float64
}

// stroke is how far out a cylinder is, from 0 to 1.
type stroke struct {
	share float64
	seen  bool
}

// follow updates the estimate, and returns it. It never shows a cylinder at an end whose switch is off.
func (s *stroke) follow(p *drawing, a actuator) float64 {
	const nearest = 0.05
	if !p.known() {
		s.seen = false
		return s.share
	}
	switch {
	case p.on(a.atHome):
		s.share = 0
	case p.on(a.atEnd):
		s.share = 1
	case !s.seen:
		s.share = 0.5
	default:
		if p.on(a.out) {
			s.share += p.elapsedS / a.outS
		} else if a.back == "" || p.on(a.back) {
			s.share -= p.elapsedS / a.backS
		}
		s.share = min(1-nearest, max(nearest, s.share))
	}
	s.seen = true
	return s.share
}
