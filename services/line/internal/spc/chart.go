package spc

import "math"

// tuning suits a chart to the rate of its values.
type tuning struct {
	// baseline is how many values the limits are learnt from.
	baseline uint64
	// weight is that of each value in the level.
	weight float64
	// sigmas is the least shift of the level that is a drift, in the values' standard deviations.
	sigmas float64
	// calm is for how many values in a row the level has to be near the centre before a drift is over.
	calm int
}

var (
	// The level scatters by 0.16 of the values' deviation, so sigmas: 1 is over six of the level's own deviations. That
	// avoids false alarms on a machine that gives 10,000 values a day.
	everyPart = tuning{baseline: 100, weight: 0.05, sigmas: 1, calm: 50}
	// Here it scatters by 0.38, and ten values give only a rough centre and deviation.
	samples = tuning{baseline: 10, weight: 0.25, sigmas: 2, calm: 3}
)

func (s Spec) tuning() tuning {
	if s.Sampled {
		return samples
	}
	return everyPart
}

const (
	// d4 times the mean moving range is the control limit of a moving range.
	d4 = 3.267
	// A shift matters once it takes roomShare of the room between the centre and the limit, and
	// toleranceShare of the tolerance, which is half a step of a gauge that is just fine enough.
	roomShare, toleranceShare = 0.25, 0.05
	// pull, times the margin, is the furthest from the level that a value counts as, so that no one value makes a drift.
	pull = 1.5
	// backShare is the share of the margin within which the level counts as back at the centre.
	backShare = 1.0 / 3
)

// Direction is the way in which a process has drifted.
type Direction int

// The directions.
const (
	Down Direction = iota - 1
	Steady
	Up
)

// Chart learns its limits from the first values, and then watches the rest for drift. The limits never move
// again, or they would follow a drift. Its zero value has seen nothing.
type Chart struct {
	Baseline Summary
	// Shift is how far the level, an exponentially weighted mean of the values, is above the centre.
	Shift float64
	Drift Direction
	// Calm counts the values in a row for which a drifting level has been back.
	Calm int
}

// Limits are a chart's lines. With no Spread there is only the centre.
type Limits struct {
	Centre                    float64
	Spread                    bool
	Lower, Upper, MovingRange float64
}

// ToLearn returns how many more values the baseline needs.
func (c *Chart) ToLearn(spec Spec) uint64 {
	need := spec.tuning().baseline
	return need - min(need, c.Baseline.Count)
}

// Limits returns the chart's lines, once they are learnt.
func (c *Chart) Limits(spec Spec) (_ Limits, learnt bool) {
	if c.ToLearn(spec) > 0 {
		return Limits{}, false
	}
	centre, sigma := c.Baseline.Mean, spec.spread(c.Baseline.within())
	return Limits{Centre: centre, Spread: sigma > 0, Lower: centre - 3*sigma, Upper: centre + 3*sigma, MovingRange: d4 * d2 * sigma}, true
}

// Margin returns the least shift that is a drift: upwards, or downwards if side is negative. It is infinite where there
// is no limit.
func (c *Chart) Margin(spec Spec, side float64) float64 {
	room := spec.Upper - c.Baseline.Mean
	if side < 0 {
		room = c.Baseline.Mean - spec.Lower
	}
	return max(roomShare*room, toleranceShare*spec.tolerance(), spec.tuning().sigmas*c.Baseline.within())
}

// Add takes the next value. A reject's value is checked for drift like any other, but is left out of the baseline.
func (c *Chart) Add(spec Spec, v float64, reject bool) {
	if c.ToLearn(spec) > 0 {
		if !reject {
			c.Baseline.Add(v)
		}
		return
	}
	t, off := spec.tuning(), v-c.Baseline.Mean
	most := pull * min(c.Margin(spec, c.Shift), c.Margin(spec, off))
	c.Shift += t.weight * max(-most, min(most, off-c.Shift))

	switch share := math.Abs(c.Shift) / c.Margin(spec, c.Shift); {
	case share > 1:
		c.Drift, c.Calm = Direction(math.Copysign(1, c.Shift)), 0
	case share > backShare || c.Drift == Steady:
		c.Calm = 0
	default:
		c.Calm++
		if c.Calm >= t.calm {
			c.Drift, c.Calm = Steady, 0
		}
	}
}
