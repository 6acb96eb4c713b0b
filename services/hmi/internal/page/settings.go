package page

import (
	"cmp"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/services/hmi/internal/mimic"
)

func settingsTab(v *view, unit string) g.Node {
	return g.Group{
		div("lead", hint(v.t("These values are in force. The plant file changes them.")),
			g.If(!v.monitored(unit), goTo(link(commissionTabs[1].href, "name", unit), v.t("Commissioning")))),
		v.withSettings("settings", unit, func(res *taktv1.GetSettingsResponse) g.Node {
			return panel("", div("dense", table(v, res.GetSettings(), "This unit has no settings.", func(s *taktv1.Setting) []cell {
				value := g.Text(settingAmount(s, s.GetValue()))
				if s.GetGiven() {
					value = g.Group{h.B(value), aside(v.t("Plant file"))}
				}
				return []cell{
					v.of(unit).settingName(s), item("Value", value).as("figure"), figure("Default", settingAmount(s, s.GetDefault())),
					figure("Range", v.f("%s to %s", amount(s.GetMin(), ""), settingAmount(s, s.GetMax()))),
				}
			})))
		}),
	}
}

// withSettings is a live region that shows a unit's settings, and says if others are pending.
func (v *view) withSettings(id, unit string, draw func(*taktv1.GetSettingsResponse) g.Node) g.Node {
	return v.live(id, onChange, func() g.Node {
		res := v.feeds.Settings(unit)
		if res == nil {
			return nothing(v.t("Its service does not answer. Check the service and the network."))
		}
		return g.Group{g.If(res.GetPending(), trouble(v.t("The plant file has other settings, which the unit has yet to take."))), draw(res)}
	})
}

func (w wording) settingName(s *taktv1.Setting) cell {
	return item("Setting", g.Text(capital(w.lang.Text(phrase.Received(s.GetMeaning(), s.GetMeaningKey())))), aside(s.GetName())).as("setting-name")
}

// settingAmount leaves the unit as the plant file spells it.
func settingAmount(s *taktv1.Setting, x float64) string { return amount(x, s.GetUnit()) }

// travel gives a drawing the times that a unit has measured, or else those that it is set to.
func (v *view) travel(unit string) mimic.Travel {
	settings := v.feeds.Settings(unit).GetSettings()
	return func(motion string) float64 {
		name := motion + setting.Travel
		if i := slices.IndexFunc(settings, func(s *taktv1.Setting) bool { return s.GetName() == name }); i >= 0 {
			return cmp.Or(settings[i].GetMeasured(), settings[i].GetValue())
		}
		return 0
	}
}
