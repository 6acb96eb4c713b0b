package page

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func lotsScreen(v *view) screen {
	var loads g.Group
	for _, unit := range v.units() {
		if !answers(v.status(unit)) {
			loads = append(loads, div("load", h.B(g.Text(unit)), v.state(nil)))
			continue
		}
		res, err := v.api.Units.DescribeUnit(v.ctx, &taktv1.DescribeUnitRequest{Unit: unit})
		loads = append(loads, v.orTrouble(g.Map(res.GetMaterials(), func(material string) g.Node { return v.load(unit, material) }), err))
	}
	return screen{title: v.t("Lots"), body: g.Group{
		panel("", loads, hint(v.t("Type or scan the lot's label when you load new material. Every part started from then on records it."))),
		panel(v.t("Who is in charge of a machine"), form("operator", nil, fields(
			v.choice("Machine", "unit", "", options(v.machines())), v.input("Operator", "operator", h.Required(), h.Value(v.who.Name)),
			v.submit(taktv1.TraceService_SetOperator_FullMethodName, "Record")))),
	}}
}

func (v *view) load(unit, material string) g.Node {
	return div("load",
		h.Div(h.B(g.Text(v.of(unit).name(material))), aside(unit)),
		v.live("lot-"+unit+"-"+material, onChange, func() g.Node {
			u := v.status(unit)
			for _, lot := range u.GetLots() {
				if lot.GetMaterial() == material {
					return entry(link("/trace", "q", lot.GetLot()), lot.GetLot(), "")
				}
			}
			if !answers(u) {
				return v.state(u)
			}
			return span("quiet", v.t("No lot is named"))
		}),
		form("lot", with("unit", unit, "material", material), h.Data("reset", ""),
			h.Input(h.Name("lot"), h.Required(), h.AutoCapitalize("off"), h.Placeholder(v.t("New lot")), h.Aria("label", joined(v.t("New lot"), unit, v.of(unit).name(material)))),
			button(v.forbidden(taktv1.UnitService_LoadLot_FullMethodName), v.text("Load"))))
}

func loadLot(v *view) (outcome, error) {
	req := &taktv1.LoadLotRequest{Unit: v.field("unit"), RequestId: v.requestID(), Sender: sender, Lot: &taktv1.Lot{Material: v.field("material"), Lot: v.field("lot")}}
	_, err := v.api.Units.LoadLot(v.ctx, req)
	return outcome{Done: v.f("Lot %s is loaded on %s.", req.GetLot().GetLot(), req.GetUnit())}, err
}

func setOperator(v *view) (outcome, error) {
	res, err := v.api.Traces.SetOperator(v.ctx, &taktv1.SetOperatorRequest{RequestId: v.requestID(), Sender: sender, Unit: v.field("unit"), Operator: v.field("operator")})
	return outcome{Done: v.f("%s is in charge of %s.", res.GetOperator(), v.field("unit"))}, err
}
