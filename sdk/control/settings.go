package control

import (
	"math"
	"slices"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/setting"
)

// TaughtCycles is how many of a motion's latest times make the measured value of its setting.
const TaughtCycles = 5

// Settings returns the settings of a sheet as the API has them.
func Settings(sheet *setting.Sheet) (all []*taktv1.Setting) {
	for _, s := range sheet.All() {
		_, given := sheet.Given(s.Name)
		all = append(all, &taktv1.Setting{
			Name: s.Name, Value: s.Value, Default: s.Default, Unit: s.Unit, Min: s.Min, Max: s.Max,
			Meaning: s.Meaning.String(), MeaningKey: s.Meaning.Key(), Given: given,
		})
	}
	return all
}

// Taught returns the settings that a unit should be given: each time that it has measured, to the next 10 ms,
// and the others that its plant file gives. A given timeout that the measured time has outgrown is left to its default.
func Taught(settings []*taktv1.Setting) (taught []setting.Given) {
	for _, s := range settings {
		g := setting.Given{Name: s.GetName(), Value: s.GetValue(), Unit: s.GetUnit()}
		if s.GetMeasured() > 0 {
			g.Value = min(max(math.Ceil(math.Round(s.GetMeasured()*1000)/10)/100, s.GetMin()), s.GetMax())
		}
		if s.GetMeasured() > 0 || s.GetGiven() {
			taught = append(taught, g)
		}
	}
	return slices.DeleteFunc(slices.Clone(taught), func(timeout setting.Given) bool {
		motion, ok := strings.CutSuffix(timeout.Name, setting.Timeout)
		return ok && slices.ContainsFunc(taught, func(travel setting.Given) bool {
			return travel.Name == motion+setting.Travel && setting.Duration(timeout.Value-travel.Value) < device.LeastDrift
		})
	})
}
