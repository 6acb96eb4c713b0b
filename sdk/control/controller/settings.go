package controller

import (
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/setting"
)

// refit holds settings that wait for the end of the cycle.
type refit struct {
	due    bool
	given  []setting.Given
	cycleS []float64
	// kind is nil unless another version of the machine file waits too, with maintenance.
	kind        *control.Kind
	maintenance []kind.TaskChange
}

// ChangeSettings has the unit take the Fitting.Settings and the CycleS of cfg when it is next between cycles.
// A unit that cannot be switched over takes them when it is next switched off. Fitting.FaultCodes hold from the next
// fault. It reads nothing else of cfg.
func (c *Controller) ChangeSettings(cfg Config) {
	c.wake(0)
	c.refit = refit{due: true, given: cfg.Fitting.Settings, cycleS: cfg.CycleS}
	c.cfg.Fitting.FaultCodes = cfg.Fitting.FaultCodes
}

// awaitsSettings reports whether the next cycle has to wait for new settings.
func (c *Controller) awaitsSettings() bool { return c.refit.due && (c.CanSwitchOver() || !c.live) }

// takeNewSettings builds the program again, and gives it the state of the old one, as a switchover does.
func (c *Controller) takeNewSettings() {
	if !c.awaitsSettings() || !c.betweenCycles() {
		return
	}
	values, err := c.SaveState()
	if err != nil {
		// A device is still busy, such as axes that are ending a job.
		return
	}
	if c.refit.kind != nil {
		c.takeDefinition(values)
		return
	}
	before := c.memory.GetSettings()
	c.cfg.Fitting.Settings, c.cfg.CycleS, c.refit = c.refit.given, c.refit.cycleS, refit{}
	c.assemble(c.Epoch())
	err = retain.Unpack(values, c.retain)
	c.recordChanges(before)
	c.reloadRecipe()
	if err != nil {
		c.raise(restarted, phrase.Literal(err.Error()))
	}
}

func (c *Controller) settingValues() (values []*taktv1.Measurement) {
	for _, s := range c.unit.Settings.All() {
		values = append(values, &taktv1.Measurement{Name: s.Name, Value: s.Value, Unit: s.Unit})
	}
	return values
}

// recordChanges logs how the settings differ from those before. A motion with a new travel learns a new normal time.
func (c *Controller) recordChanges(before []*taktv1.Measurement) {
	var changes []*taktv1.SettingChange
	for _, old := range before {
		if s, ok := c.unit.Settings.Find(old.GetName()); ok && s.Value != old.GetValue() {
			changes = append(changes, &taktv1.SettingChange{Name: s.Name, Before: old.GetValue(), After: s.Value, Unit: s.Unit})
		}
	}
	if changes == nil {
		return
	}
	c.emit(&taktv1.SettingsChanged{Changes: changes, CycleS: c.cfg.CycleS, Tasks: c.tasks()})
	for _, m := range c.unit.Motions {
		if slices.ContainsFunc(changes, func(change *taktv1.SettingChange) bool { return change.GetName() == m.Name+setting.Travel }) {
			c.learn(m, 0)
		}
	}
}

func rememberChanges(m *taktv1.UnitMemory, e *taktv1.SettingsChanged) {
	// Clone the slice: the event that listed the settings still refers to it.
	m.Settings = slices.Clone(m.GetSettings())
	for _, change := range e.GetChanges() {
		if i := slices.IndexFunc(m.GetSettings(), func(s *taktv1.Measurement) bool { return s.GetName() == change.GetName() }); i >= 0 {
			m.Settings[i] = &taktv1.Measurement{Name: change.GetName(), Value: change.GetAfter(), Unit: change.GetUnit()}
		}
	}
}

// withSettings adds settings and their values to an alarm's detail.
func (c *Controller) withSettings(detail phrase.Text, names []string) phrase.Text {
	if names == nil {
		return detail
	}
	values := make([]phrase.Text, len(names))
	for i, name := range names {
		s, _ := c.unit.Settings.Find(name)
		values[i] = phrase.Literal(name + ": " + setting.Format(s.Value, s.Unit))
	}
	settings := phrase.Sprintf("the settings are %s", phrase.Join(values, ", "))
	if detail == "" {
		return settings
	}
	return phrase.Join([]phrase.Text{detail, settings}, "; ")
}

// Settings returns every setting, with what has been measured.
func (c *Controller) Settings() *taktv1.GetSettingsResponse {
	res := &taktv1.GetSettingsResponse{Settings: control.Settings(c.unit.Settings), Pending: c.refit.due, Cycles: c.timing.cycles}
	for _, m := range c.unit.Motions {
		s := res.GetSettings()[slices.IndexFunc(res.GetSettings(), func(s *taktv1.Setting) bool { return s.GetName() == m.Name+setting.Travel })]
		s.Measurable, s.Measured, s.Measurements = true, setting.InSeconds(m.InCycles.Latest(control.TaughtCycles)), m.InCycles.Count()
	}
	return res
}
