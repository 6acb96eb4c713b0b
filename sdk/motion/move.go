package motion

import "math"

// Leg is one axis's share of a point-to-point move. The zero Leg stands still.
type Leg struct {
	From, To float64
	// Relative counts From and To from where the axis is when the move starts.
	Relative bool
	Limits
}

// By returns the leg that moves an axis by a distance from wherever it is.
func By(distance float64, limits Limits) Leg {
	return Leg{To: distance, Relative: true, Limits: limits}
}

// Move plans the quickest trapezoidal move in which the axes, one for each leg, start and end
// together. They keep the ratio of their distances throughout, as if geared.
func Move(legs ...Leg) *Table {
	profile := trapezoidOf(legs)
	rows := int(math.Ceil(profile.seconds/Period.Seconds())) + 1
	t := &Table{Period: Period, Columns: make([]Column, len(legs))}
	for i, leg := range legs {
		if leg == (Leg{}) {
			continue
		}
		points := make([]float64, rows)
		for row := range points {
			points[row] = leg.From + (leg.To-leg.From)*profile.at(float64(row)*Period.Seconds())
		}
		points[rows-1] = leg.To
		t.Columns[i] = Column{Points: points, Relative: leg.Relative}
	}
	return t
}

// trapezoid goes from 0 to 1.
type trapezoid struct{ speed, accel, seconds float64 }

func trapezoidOf(legs []Leg) trapezoid {
	speed, accel := math.Inf(1), math.Inf(1)
	for _, leg := range legs {
		if distance := math.Abs(leg.To - leg.From); distance > 0 {
			speed, accel = min(speed, leg.Speed/distance), min(accel, leg.Accel/distance)
		}
	}
	if math.IsInf(accel, 1) {
		return trapezoid{}
	}
	// A short move never reaches its speed.
	speed = min(speed, math.Sqrt(accel))
	return trapezoid{speed: speed, accel: accel, seconds: 1/speed + speed/accel}
}

func (p trapezoid) at(seconds float64) float64 {
	switch ramp, left := p.speed/p.accel, p.seconds-seconds; {
	case left <= 0:
		return 1
	case seconds < ramp:
		return p.accel * seconds * seconds / 2
	case left < ramp:
		return 1 - p.accel*left*left/2
	default:
		return p.speed * (seconds - ramp/2)
	}
}
