package page

import (
	"strconv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/services/hmi/internal/svg"
)

func div(class string, children ...g.Node) g.Node { return h.Div(h.Class(class), g.Group(children)) }

func span(class, text string) g.Node { return h.Span(h.Class(class), g.Text(text)) }

// aside is a second, quieter line.
func aside(text string) g.Node { return g.If(text != "", h.Small(g.Text(text))) }

// unseen is for a screen reader alone.
func unseen(text string) g.Node { return span("unseen", text) }

func hint(text string) g.Node { return h.P(h.Class("hint"), g.Text(text)) }

func nothing(text string) g.Node { return h.P(h.Class("nothing"), g.Text(text)) }

func trouble(text string) g.Node {
	return h.P(h.Class("trouble"), warningIcon.draw(), h.Span(g.Text(text)))
}

// flag marks what needs attention.
func flag(text string) g.Node { return h.Span(h.Class("flag"), warningIcon.draw(), g.Text(text)) }

// panel's title is already translated, and may be empty.
func panel(title string, children ...g.Node) g.Node {
	return h.Section(h.Class("panel"), g.If(title != "", h.H2(g.Text(title))), g.Group(children))
}

func goTo(href, text string) g.Node { return h.A(h.Class("button"), h.Href(href), g.Text(text)) }

// entry is a link that fills a table's cell.
func entry(href, text, more string) g.Node {
	return h.A(h.Class("entry"), h.Href(href), h.B(g.Text(text)), aside(more))
}

func progress(share float64) g.Node {
	return h.Progress(h.Max("1"), h.Value(strconv.FormatFloat(min(1, max(0, share)), 'f', 3, 64)))
}

// gauge shows a share of a target, which is marked.
func gauge(share float64) g.Node {
	const target = 0.8
	return svg.El("svg", "gauge", h.Aria("hidden", "true"),
		svg.El("rect", "track", svg.Share("y", 0.25), svg.Share("width", 1), svg.Share("height", 0.5)),
		svg.El("rect", "", svg.Share("y", 0.25), svg.Share("width", min(1, share*target)), svg.Share("height", 0.5)),
		svg.El("line", "", svg.Share("x1", target), svg.Share("x2", target), svg.Share("y2", 1)))
}

// cell is a value with its heading, in English.
type cell struct {
	heading, class string
	content        g.Node
}

func item(heading string, content ...g.Node) cell { return cell{heading, "", g.Group(content)} }

func words(heading, text string) cell { return item(heading, g.Text(text)) }

func figure(heading, text string) cell { return cell{heading, "figure", g.Text(text)} }

// wide marks a column that a small panel has no room for.
func (c cell) wide() cell { return c.as("wide") }

// tight keeps a column as narrow as its content, on one line.
func (c cell) tight() cell { return c.as("tight") }

func (c cell) as(class string) cell {
	c.class += " " + class
	return c
}

// table has a row for each item. With no items it shows the text empty, which is in English.
func table[T any](v *view, items []T, empty string, row func(T) []cell) g.Node {
	if len(items) == 0 {
		return nothing(v.t(empty))
	}
	rows := each(items, row)
	heading := func(c cell) g.Node {
		if c.heading == "" {
			return h.Th(h.Class(c.class), h.Scope("col"), unseen(v.t("Action")))
		}
		return h.Th(h.Class(c.class), h.Scope("col"), v.text(c.heading))
	}
	// On a telephone, each row of a table with many columns is a card, whose values have their own headings.
	return h.Div(h.Class("table"), g.If(len(rows[0]) > 3, h.Data("cards", "")), h.Table(
		h.THead(h.Tr(g.Map(rows[0], heading))),
		h.TBody(g.Map(rows, func(cells []cell) g.Node {
			return h.Tr(g.Map(cells, func(c cell) g.Node { return h.Td(h.Class(c.class), h.Data("heading", v.t(c.heading)), c.content) }))
		}))))
}

// facts lays out one thing's values.
func (v *view) facts(cells ...cell) g.Node {
	return h.Dl(h.Class("facts"), g.Map(cells, func(c cell) g.Node { return h.Div(h.Dt(v.text(c.heading)), h.Dd(c.content)) }))
}

// cutShort says that a list has more rows than are shown.
func (v *view) cutShort(more bool) g.Node {
	return g.If(more, hint(v.t("There are more rows than are shown. The download has them all.")))
}

// scrolls lets a keyboard reach a region that may scroll, and may have no control in it.
var scrolls = h.TabIndex("0")
