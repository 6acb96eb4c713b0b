package device

import (
	"cmp"
	"math"

	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
)

// headroom is the share of a drive's limits that a plan leaves unused, so that the drive can make up an error.
const headroom = 0.1

// The ends of the names of an axis's settings.
const (
	speedSetting     = ".speed"
	accelSetting     = ".accel"
	errorSetting     = ".following_error"
	toleranceSetting = ".tolerance"
	searchSetting    = ".home_speed"
	offsetSetting    = ".home_offset"
)

// Read declares an axis's settings, and returns the spec with the values in force.
func (spec AxisSpec) Read(s *setting.Sheet, axis motion.Axis) AxisSpec {
	name, noun := axis.Name, phrase.Noun(axis.Name)
	around := func(suffix, per string, usual float64, meaning phrase.Text) float64 {
		return s.Number(name+suffix, axis.Unit+per, usual, usual/4, usual*4, meaning)
	}
	spec.Speed = around(speedSetting, "/s", spec.Speed, phrase.Sprintf("the top speed of the %s's drive", noun))
	spec.Accel = around(accelSetting, "/s2", spec.Accel, phrase.Sprintf("the most acceleration of the %s's drive", noun))
	spec.MaxError = around(errorSetting, "", spec.MaxError, phrase.Sprintf("how far the %s may trail its table", noun))
	spec.Tolerance = around(toleranceSetting, "", spec.Tolerance, phrase.Sprintf("how near its target the %s must stop", noun))
	slower := func(suffix string, usual float64, meaning phrase.Text) float64 {
		return s.Number(name+suffix, axis.Unit+"/s", usual, min(usual, spec.Speed)/10, spec.Planned().Speed, meaning)
	}
	if spec.JogSpeed > 0 {
		spec.JogSpeed = slower(".jog_speed", spec.JogSpeed, phrase.Sprintf("how fast the %s is jogged", noun))
	}
	if h := &spec.Homing; h.Search != 0 {
		h.Search = math.Copysign(slower(searchSetting, math.Abs(h.Search), phrase.Sprintf("how fast the %s looks for its home switch", noun)), h.Search)
		h.Creep = min(h.Creep, math.Abs(h.Search))
		reach := cmp.Or(spec.HomeRange, h.Travel/2)
		h.Position = s.Number(name+offsetSetting, axis.Unit, h.Position, h.Position-reach, h.Position+reach,
			phrase.Sprintf("where the %s is at the edge of its home switch", noun))
	}
	return spec
}

// Planned returns the most that a plan may ask of the axis.
func (spec AxisSpec) Planned() motion.Limits {
	return motion.Limits{Speed: spec.Speed * (1 - headroom), Accel: spec.Accel * (1 - headroom)}
}

// settings names some settings of every axis.
func (a *Axes) settings(suffixes ...string) (names []string) {
	for _, axis := range a.signals.Axes {
		for _, suffix := range suffixes {
			names = append(names, axis.Name+suffix)
		}
	}
	return names
}
