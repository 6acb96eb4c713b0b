package page

import (
	"context"
	"image/color"

	"github.com/boombuler/barcode/code128"
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/hmi/internal/svg"
)

// shownBoxes is how many of the latest boxes are listed. An older one is found by its order or its label.
const shownBoxes = 30

func boxesScreen(v *view) screen {
	return v.partsScreen(panel("", v.polled("boxes", func(ctx context.Context) (g.Node, error) {
		list, err := v.api.Traces.ListBoxes(ctx, &taktv1.ListBoxesRequest{Limit: shownBoxes})
		return v.boxTable(list.GetBoxes()), err
	})))
}

func (v *view) boxTable(boxes []*taktv1.Box) g.Node {
	return table(v, boxes, "No box has been closed. A machine needs a pack quantity in the plant file for that.", func(b *taktv1.Box) []cell {
		return []cell{
			item("Box", entry(traceLink(b.GetId()), b.GetId(), joined(b.GetOrderId(), b.GetRecipe()))), item("Parts", v.boxContents(b)), words("Closed", v.minute(b.GetClosedAt())),
			item("", row(goTo(link("/quality/label", "box", b.GetId()), v.t("Label")))),
		}
	})
}

func (v *view) boxContents(b *taktv1.Box) g.Node {
	return g.Group{
		g.Text(digits(b.GetParts()-b.GetScrapped()) + " "),
		g.If(b.GetHeld() > 0, flag(v.f("On hold: %d", b.GetHeld()))), g.If(b.GetScrapped() > 0, aside(v.f("Scrapped since: %d", b.GetScrapped()))),
	}
}

func labelScreen(v *view) screen {
	if v.query("box") == "" {
		return v.missing()
	}
	return v.partsScreen(v.still(func() (g.Node, error) {
		list, err := v.api.Traces.ListBoxes(v.ctx, &taktv1.ListBoxesRequest{Id: v.query("box")})
		if err != nil {
			return nil, err
		}
		b := first(list.GetBoxes())
		bars, err := barcode(b.GetId())
		return g.Group{row(v.printButton()), h.Section(h.Class("label"),
			h.H2(g.Text(joined(b.GetRecipe(), b.GetCustomer()))),
			v.facts(item("Parts", v.boxContents(b)), words("Order", b.GetOrderId()), words("First serial", b.GetFirstSerial()), words("Last serial", b.GetLastSerial()),
				words("Closed", v.minute(b.GetClosedAt()))),
			bars, h.P(g.Text(b.GetId())))}, err
	}))
}

// barcode draws some text in Code 128.
func barcode(text string) (g.Node, error) {
	// quiet is the blank that a scanner needs at each end, in bars.
	const quiet = 10
	code, err := code128.Encode(text)
	if err != nil {
		return nil, err
	}
	var bars g.Group
	width, from := code.Bounds().Dx(), 0
	for x := 1; x <= width; x++ {
		if x < width && code.At(x, 0) == code.At(from, 0) {
			continue
		}
		if code.At(from, 0) == color.Black {
			bars = append(bars, svg.El("rect", "", svg.At("x", float64(from)), svg.At("width", float64(x-from)), svg.At("height", 1)))
		}
		from = x
	}
	return svg.El("svg", "barcode", svg.ViewBox(-quiet, 0, float64(width+2*quiet), 1), g.Attr("preserveAspectRatio", "none"), h.Aria("hidden", "true"), bars), nil
}
