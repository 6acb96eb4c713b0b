package page

import (
	"fmt"
	"math"
	"mime"
	"net/http"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/internal/report/taught"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/device"
)

// notableShare is how far a measured time may be from its setting before it is marked.
const notableShare = 0.1

func compareStep(v *view, unit string) g.Node {
	return g.Group{
		v.instruction(unit, "Compare each measured time with its setting. If one surprises you, look at that device before you accept it."),
		v.withSettings("compare", unit, func(res *taktv1.GetSettingsResponse) g.Node {
			times := slices.DeleteFunc(slices.Clone(res.GetSettings()), func(s *taktv1.Setting) bool { return !s.GetMeasurable() })
			return panel("", div("dense", table(v, times, "This unit times no motion.", func(s *taktv1.Setting) []cell {
				measured, difference := none, g.Text(none)
				if s.GetMeasured() > 0 {
					byS := s.GetMeasured() - s.GetValue()
					text := fmt.Sprintf("%+.0f%%", 100*byS/s.GetValue())
					measured, difference = settingAmount(s, s.GetMeasured()), g.Text(text)
					if math.Abs(byS) > max(notableShare*s.GetValue(), device.LeastDrift.Seconds()) {
						difference = flag(text)
					}
				}
				return []cell{
					v.of(unit).settingName(s), figure("Set to", settingAmount(s, s.GetValue())), figure("Measured", measured),
					item("Difference", difference).as("figure"), figure("Times measured", fmt.Sprint(s.GetMeasurements())),
				}
			})))
		}),
	}
}

func blockStep(v *view, unit string) g.Node {
	return g.Group{
		v.instruction(unit, "Put this in the plant file under the unit, in place of its settings. Then Stop, and choose Production.",
			button("", h.ID("copy"), h.Type("button"), h.Data("copy", "block"), h.Data("copied", v.t("It is copied.")),
				h.Data("selected", v.t("This browser does not let the page copy. The text is selected: copy it yourself.")), v.text("Copy")),
			h.A(h.ID("download"), h.Class("button"), h.Href(link("/download/settings", "name", unit)), h.Title(v.t("Download")), downloadIcon.draw(), g.Text("yaml"))),
		v.withSettings("taught", unit, func(res *taktv1.GetSettingsResponse) g.Node {
			return h.Pre(h.ID("block"), g.Text(v.block(unit, res)))
		}),
		v.live("modes", onChange, func() g.Node { return v.modes(v.status(unit)) }),
	}
}

// block is the text that takt unit teach prints. The cycles of a machine that has never made a part were dry.
func (v *view) block(unit string, res *taktv1.GetSettingsResponse) string {
	machine := v.status(v.feeds.Plant().Cell(unit).GetMachine())
	return taught.From(res, machine.GetGood()+machine.GetReject() == 0).String()
}

func (s *server) serveBlock(w http.ResponseWriter, r *http.Request) {
	v := s.newView(w, r, r.URL)
	if !v.admitted {
		http.Error(w, v.explain(errSignIn), http.StatusUnprocessableEntity)
		return
	}
	unit := v.query("name")
	res, err := v.api.Units.GetSettings(v.ctx, &taktv1.GetSettingsRequest{Unit: unit})
	if err != nil {
		http.Error(w, v.explain(err), http.StatusUnprocessableEntity)
		return
	}
	w.Header().Set("Content-Type", "application/yaml")
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": unit + "-settings.yaml"}))
	fmt.Fprint(w, v.block(unit, res))
}
