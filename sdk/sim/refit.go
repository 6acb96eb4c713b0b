package sim

import (
	"fmt"
	"slices"
	"strings"

	"github.com/taktworks/takt/sdk/setting"
)

// ChangeSettings gives the unit more settings, or other values, as a changed plant file would.
func (u *Unit) ChangeSettings(changed ...setting.Given) {
	kept := slices.DeleteFunc(slices.Clone(u.cfg.Fitting.Settings), func(old setting.Given) bool {
		return slices.ContainsFunc(changed, func(g setting.Given) bool { return g.Name == old.Name })
	})
	u.cfg.Fitting.Settings = slices.Concat(kept, changed)
	u.cfg.CycleS = u.Recipes().CycleTimes()
	u.Controller.ChangeSettings(u.cfg)
}

// refit is the engineer who is called to a cell that does not fit its settings. Each setting that a unit's last abort
// or hold names is given the twin's own value. It reports whether that changed any.
func (s *Attendant) refit() bool {
	before := len(s.refits)
	for _, u := range s.Units {
		a, actual := u.lastStop, u.Twin.Actual()
		var changed []setting.Given
		for _, told := range u.Controller.Settings().GetSettings() {
			i := slices.IndexFunc(actual, func(g setting.Given) bool { return g.Name == told.GetName() })
			if i < 0 || !strings.Contains(a.GetRemedy()+a.GetDetail(), told.GetName()) {
				continue
			}
			g := actual[i]
			if g.Value = min(max(g.Value, told.GetMin()), told.GetMax()); setting.Format(g.Value, "") != setting.Format(told.GetValue(), "") && !told.GetGiven() {
				changed = append(changed, g)
				s.refits = append(s.refits, fmt.Sprintf("%s stopped with %s, and was given %s: %.4g %s", u.Name, a.GetCode(), g.Name, g.Value, g.Unit))
			}
		}
		if changed != nil {
			u.ChangeSettings(changed...)
		}
	}
	return len(s.refits) > before
}
