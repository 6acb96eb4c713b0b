package machinefile

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
)

// The range of the times that a file gives.
const (
	shortestTravel, longestTravel = 20 * time.Millisecond, 2 * time.Minute
	longestCoast                  = 30 * time.Second
	longestWait                   = 24 * time.Hour
)

// constantTime returns a time that no setting changes. After a fault it is the shortest.
func constantTime(e expr, most time.Duration, refuse refuser) time.Duration {
	v, ok := expression.NewScope(refuse, nil).Fixed(e, expression.Seconds)
	if ok && (v.Float() < shortestTravel.Seconds() || v.Float() > most.Seconds()) {
		refuse(e.Line, e.String()+" is out of range", fmt.Sprintf("use %s to %s", shortestTravel, most))
		return shortestTravel
	}
	return max(setting.Duration(v.Float()), shortestTravel)
}

func (t *transit) spec(refuse refuser) device.MotionSpec {
	return device.MotionSpec{Name: t.Name.Text, Travel: constantTime(t.Travel, longestTravel, refuse), Meaning: phrase.Text(t.Meaning.Text)}
}

func (d drive) coast(refuse refuser) time.Duration {
	if !d.Coast.Given() {
		return 0
	}
	return constantTime(d.Coast, longestCoast, refuse)
}

// defineSettings declares the settings of the motions and the file's own on a sheet, and gives expressions their values.
// It needs no rack, so that a recipe can be judged with it.
func (m *machine) defineSettings(scope *expression.Scope, sheet *setting.Sheet, refuse refuser) {
	if t := m.Load.Transit; t != nil {
		t.spec(refuse).Read(sheet)
	}
	for _, c := range m.Cylinders {
		c.spec(func(e end, travel time.Duration) device.End { return device.Sprung(e.Verb.Text, 0, travel) }, refuse).Travels(sheet)
	}
	for _, d := range m.Drives {
		device.DriveSpec{Name: d.Name, Coast: d.coast(refuse)}.Coasting(sheet)
	}
	for _, s := range m.Settings {
		s.declare(sheet, refuse)
	}
	for _, s := range sheet.All() {
		line, follows := 0, []string{s.Name}
		if i := slices.IndexFunc(m.Settings, func(own tunable) bool { return own.Name == s.Name }); i >= 0 {
			line = m.Settings[i].Line
		} else if motion, ok := strings.CutSuffix(s.Name, setting.Timeout); ok {
			follows = []string{motion + setting.Travel, s.Name}
		}
		scope.Define(s.Name, line, expression.Constant(s.Value, expression.Unit(s.Unit), follows...))
	}
}

func (s tunable) declare(sheet *setting.Sheet, refuse refuser) {
	constants := expression.NewScope(refuse, nil)
	usual, ok := constants.AnyNumber(s.Default)
	if !ok {
		return
	}
	least, hasLeast := constants.Number(s.Min, usual.Unit)
	most, hasMost := constants.Number(s.Max, usual.Unit)
	_, taken := sheet.Find(s.Name)
	owner, _, _ := strings.Cut(s.Name, ".")
	switch {
	case taken || owner == "air" || owner == "cylinders" || strings.HasSuffix(s.Name, ".overrun") || strings.HasSuffix(s.Name, ".early"):
		refuse(s.Line, fmt.Sprintf("the setting %q is built in", s.Name), "choose another name")
	case hasLeast && hasMost && (usual.Float() < least.Float() || usual.Float() > most.Float()):
		refuse(s.Default.Line, fmt.Sprintf("the default of %s is not between its min and its max", s.Name), "correct one of the three")
	}
	sheet.Number(s.Name, string(usual.Unit), usual.Float(), least.Float(), most.Float(), phrase.Text(s.Meaning.Text))
}

// duration returns a fixed time, which has to be over least. If a setting of the plant file puts it out of range,
// that setting is refused.
func (b *builder) duration(e expr, least time.Duration, tooShort string, others ...string) (time.Duration, []string) {
	v, ok := b.scope.Fixed(e, expression.Seconds)
	if seconds := v.Float(); !ok || seconds > least.Seconds() && seconds <= longestWait.Seconds() {
		return v.Number.Duration(), v.Settings
	}
	cause, remedy := fmt.Sprintf("%s is %s", e, tooShort), "make it longer"
	if v.Float() > longestWait.Seconds() {
		cause, remedy = fmt.Sprintf("%s is longer than %s", e, longestWait), "make it shorter"
	}
	for _, name := range slices.Concat(v.Settings, others) {
		if _, given := b.unit.Settings.Given(name); given {
			b.unit.Settings.Refuse(name, fmt.Sprintf("does not suit line %d of %s, where %s", e.Line, File, cause), "give it another value")
			return least + time.Millisecond, v.Settings
		}
	}
	b.refuse(e.Line, cause, remedy)
	return least + time.Millisecond, v.Settings
}
