package flanger

import (
	"math"
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/motion"
)

const (
	// sliceMM is the longest piece of rim that is timed as one.
	sliceMM = 1.0
	// These shares of the limits leave room for what happens within a slice.
	speedShare, accelShare = 0.999, 0.97
	// mostRows is well within what one table holds. A longer turn gets a longer period.
	mostRows = 7500
)

// slice is a short piece of a stretch, which the tool crosses at a steady acceleration.
type slice struct {
	stretch          *stretch
	fromMM, lengthMM float64
	// Limits are what the axes allow along the rim here, and free the speed if they needed no time to speed up.
	motion.Limits
	free float64
	// entry and exit are the tool's speeds at its ends.
	entry, exit float64
}

func (s *slice) seconds() float64 { return 2 * s.lengthMM / (s.entry + s.exit) }

// plan is one timed turn of a tray.
type plan []slice

// plan times the outline as fast as the limits allow. The tray's values must be within theirs.
func (t Tray) plan(limits [3]motion.Limits, rimSpeed float64) plan {
	rim := t.outline()
	p := make(plan, 0, int(2*(t.LengthMM+t.WidthMM)/sliceMM)+len(rim))
	for i := range rim {
		first := len(p)
		p = rim[i].cut(p, limits, rimSpeed)
		p[first:].setSpeeds()
	}
	return p
}

// cut adds the stretch's slices to a plan, each with its limits.
func (s *stretch) cut(p plan, limits [3]motion.Limits, rimSpeed float64) plan {
	count := int(math.Ceil(s.lengthMM / sliceMM))
	h := s.lengthMM / float64(count)
	before, from, to := s.at(-h), s.at(0), s.at(h)
	for i := range count {
		beyond := s.at(float64(i+2) * h)
		piece := slice{stretch: s, fromMM: float64(i) * h, lengthMM: h, Limits: ramped(rimSpeed * speedShare), free: rimSpeed}
		// slope is an axis's travel for a millimetre of rim, and bend how fast that changes.
		var slope, bend pose
		for axis, limit := range limits {
			mean := math.Abs(to[axis]-from[axis]) / h
			bend[axis] = max(math.Abs(before[axis]-2*from[axis]+to[axis]), math.Abs(from[axis]-2*to[axis]+beyond[axis])) / (h * h)
			slope[axis] = mean + bend[axis]*h/2
			piece.free = min(piece.free, limit.Speed/mean)
			// Bending may use half of an axis's acceleration. The rest is for changing speed.
			piece.Speed = min(piece.Speed, speedShare*limit.Speed/slope[axis], math.Sqrt(limit.Accel/2/bend[axis]))
		}
		for axis, limit := range limits {
			piece.Accel = min(piece.Accel, (accelShare*limit.Accel-bend[axis]*piece.Speed*piece.Speed)/slope[axis])
		}
		p = append(p, piece)
		before, from, to = from, to, beyond
	}
	return p
}

// setSpeeds sets the speeds of one stretch, from rest to rest: forward for speeding up, then backward for braking.
func (p plan) setSpeeds() {
	reachable := func(speed float64, s *slice) float64 { return math.Sqrt(speed*speed + 2*s.Accel*s.lengthMM) }
	for i := range len(p) - 1 {
		p[i].exit = min(reachable(p[i].entry, &p[i]), p[i].Speed, p[i+1].Speed)
		p[i+1].entry = p[i].exit
	}
	for i := len(p) - 1; i > 0; i-- {
		p[i].entry = min(p[i].entry, reachable(p[i].exit, &p[i]))
		p[i-1].exit = p[i].entry
	}
}

// seconds returns how long the turn takes, and how long it would with no limit on acceleration.
func (p plan) seconds() (planned, free float64) {
	for i := range p {
		planned += p[i].seconds()
		free += p[i].lengthMM / p[i].free
	}
	return planned, free
}

// table samples the turn for the edge.
func (p plan) table() *motion.Table {
	seconds, _ := p.seconds()
	t := &motion.Table{Columns: make([]motion.Column, len(pose{}))}
	t.Period = motion.Period * time.Duration(math.Ceil(seconds/motion.Period.Seconds()/mostRows))
	period := t.Period.Seconds()
	for axis := range t.Columns {
		t.Columns[axis].Points = make([]float64, 0, int(seconds/period)+2)
	}
	add := func(at pose) {
		for axis := range t.Columns {
			t.Columns[axis].Points = append(t.Columns[axis].Points, at[axis])
		}
	}
	// into is the time of the next row, from the start of the slice.
	into := 0.0
	for i := range p {
		s := &p[i]
		duration := s.seconds()
		for ; into < duration; into += period {
			add(s.stretch.at(s.fromMM + into*(s.entry+(s.exit-s.entry)*into/duration/2)))
		}
		into -= duration
	}
	last := p[len(p)-1].stretch
	add(last.at(last.lengthMM))
	return t
}

// inStep returns the table with each column delayed by as much as its axis lags less than the slowest. All three then
// trail by the same time, which leaves the tool late but on its path.
func inStep(t *motion.Table, lagS [3]float64) *motion.Table {
	period, slowest := t.Period.Seconds(), slices.Max(lagS[:])
	rows := t.Rows() + int(math.Ceil((slowest-slices.Min(lagS[:]))/period))
	delayed := &motion.Table{Period: t.Period, Columns: make([]motion.Column, len(lagS))}
	for axis, lag := range lagS {
		points := make([]float64, rows)
		for row := range points {
			points[row] = t.At(axis, float64(row)*period-(slowest-lag))
		}
		delayed.Columns[axis].Points = points
	}
	return delayed
}
