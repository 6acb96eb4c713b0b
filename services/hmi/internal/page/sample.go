package page

import (
	"errors"
	"fmt"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/decimal"
	"github.com/taktworks/takt/sdk/phrase"
)

var errOtherLimits = errors.New("that part has other limits than this form shows, so nothing is recorded: find it under Trace, and enter its sample from there")

// sampleScreen has a form for each order whose parts may be on the bench, or for the one part that its address names.
func sampleScreen(v *view) screen {
	return v.partsScreen(v.still(func() (g.Node, error) {
		res, err := v.api.Quality.ListSampleLimits(v.ctx, &taktv1.ListSampleLimitsRequest{Unit: v.query("unit"), Serial: v.query("serial")})
		if len(res.GetOrders()) == 0 {
			return nothing(v.t("No machine has an order whose parts are measured by people.")), err
		}
		return g.Map(res.GetOrders(), v.sampleForm), nil
	}))
}

func limitsLabel(l *taktv1.SampleLimits) string {
	return recipeLabel(l.GetRecipe(), l.GetRecipeVersion())
}

func (v *view) sampleForm(l *taktv1.SampleLimits) g.Node {
	return panel(joined(l.GetUnit(), l.GetOrderId(), limitsLabel(l)),
		form("sample", with("unit", l.GetUnit(), "order", l.GetOrderId(), "recipe", limitsLabel(l)), h.Data("reset", ""), fields(
			g.Map(l.GetCharacteristics(), func(c *taktv1.Characteristic) g.Node { return v.sampleField(v.of(l.GetUnit()), c) }),
			v.input("Serial, if it is known", "serial", h.Value(v.query("serial"))), v.signature()),
			row(v.submit(taktv1.QualityService_EnterSample_FullMethodName, "Record"), tick(v.t("A value is far out, and is right"), "confirmed", "true"))))
}

func (v *view) sampleField(own wording, c *taktv1.Characteristic) g.Node {
	name, label := h.Name("value."+c.GetName()), own.name(c.GetName())
	field := h.Input(name, h.InputMode("decimal"), h.Placeholder(limits(specification(c))))
	if c.GetPassFail() {
		field = h.Select(name, h.Option(h.Value(""), v.text("Not checked")), h.Option(h.Value("1"), v.text("Passes")), h.Option(h.Value("0"), v.text("Fails")))
	} else if c.GetUnit() != "" {
		label = fmt.Sprintf("%s (%s)", label, v.t(c.GetUnit()))
	}
	return g.Group{hidden("name", c.GetName(), "unit."+c.GetName(), c.GetUnit()), labelled(label, field)}
}

// sampledOrder returns the form's order, or that of the part that was typed if it has the form's limits.
func (v *view) sampledOrder() (string, error) {
	if v.field("serial") == "" {
		return v.request.PostForm.Get("order"), nil
	}
	res, err := v.api.Quality.ListSampleLimits(v.ctx, &taktv1.ListSampleLimitsRequest{Unit: v.field("unit"), Serial: v.field("serial")})
	own := first(res.GetOrders())
	if err == nil && limitsLabel(own) != v.field("recipe") {
		err = errOtherLimits
	}
	return own.GetOrderId(), err
}

func enterSample(v *view) (outcome, error) {
	order, err := v.sampledOrder()
	if err != nil {
		return outcome{}, err
	}
	req := &taktv1.EnterSampleRequest{RequestId: v.requestID(), Sender: v.sender(), Unit: v.field("unit"), OrderId: order, Serial: v.field("serial")}
	req.Confirmed = v.field("confirmed") != ""
	for _, name := range v.request.PostForm["name"] {
		if text := v.field("value." + name); text != "" {
			value, err := decimal.Parse(text)
			if err != nil {
				return outcome{}, fmt.Errorf("%s: %s", v.ofForm().name(name), v.lang.Text(phrase.Of(err)))
			}
			req.Measurements = append(req.Measurements, &taktv1.Measurement{Name: name, Value: value, Unit: v.field("unit." + name)})
		}
	}
	res, err := v.api.Quality.EnterSample(v.ctx, req)
	out := outcome{Done: v.f("Sample %d is recorded for order %s.", res.GetSample(), res.GetOrderId())}
	if beyond := res.GetOutOfSpec(); len(beyond) > 0 {
		out.Warns = true
		out.Done += " " + v.f("Out of limits: %s.", strings.Join(each(beyond, func(m *taktv1.Measurement) string { return v.ofForm().name(m.GetName()) }), ", "))
	}
	if res.GetHold() != 0 {
		out.Done += " " + v.t("The parts since the last good sample are held.")
	}
	return out, err
}
