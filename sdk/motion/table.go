// Package motion owns the tables that a service plans and an edge module executes, and their signals.
// It is pure, and knows nothing of any machine.
package motion

import "time"

// Period is the time between two points of the tables that this package plans.
const Period = 10 * time.Millisecond

// Limits bounds an axis, in its own unit per second and per second squared.
type Limits struct{ Speed, Accel float64 }

// Table is a motion of every axis of a group, from rest to rest.
type Table struct {
	Period time.Duration
	// Columns has one entry for each axis. Those that have points have equally many.
	Columns []Column
	// Homing, if set, is run instead of any points.
	Homing *Homing
}

// Column is one axis's part in a table.
type Column struct {
	// Points are positions, one for each Period. With none, the axis stands still.
	Points []float64
	// Relative counts the points from where the axis is when the table starts.
	Relative bool
	// MaxError is the following error at which the edge stops every axis.
	MaxError float64
}

// Homing finds one axis's switch. The edge searches until the switch is on, creeps back until
// it is off and calls that place Position. It then creeps in again, and the switch must come on
// at the same place.
type Homing struct {
	Axis int
	// Search is a speed whose sign is the direction of the switch. Creep is positive.
	Search, Creep float64
	// Travel is the furthest to search, and Backoff the furthest to creep.
	Travel, Backoff float64
	Position        float64
}

// Rows returns the number of points in each column that has any.
func (t *Table) Rows() int {
	rows := 0
	for i := range t.Columns {
		rows = max(rows, len(t.Columns[i].Points))
	}
	return rows
}

// Duration returns the time from the first point to the last.
func (t *Table) Duration() time.Duration { return time.Duration(max(0, t.Rows()-1)) * t.Period }

// At returns an axis's point at a time in seconds, on the straight line between its neighbours.
// Before the table it is the first point, after it the last, and with no points 0.
func (t *Table) At(axis int, seconds float64) float64 {
	points := t.Columns[axis].Points
	row := seconds * float64(time.Second) / float64(t.Period)
	switch {
	case len(points) == 0:
		return 0
	case row >= float64(len(points)-1):
		return points[len(points)-1]
	case row > 0:
		i := int(row)
		return points[i] + (row-float64(i))*(points[i+1]-points[i])
	}
	return points[0]
}

// Peak returns the highest speed and acceleration that the table asks of an axis, counting the
// start from rest and the stop.
func (t *Table) Peak(axis int) Limits {
	var peak Limits
	points, dt, was := t.Columns[axis].Points, t.Period.Seconds(), 0.0
	for i := range points {
		speed := (points[min(i+1, len(points)-1)] - points[i]) / dt
		peak.Speed = max(peak.Speed, speed, -speed)
		peak.Accel = max(peak.Accel, (speed-was)/dt, (was-speed)/dt)
		was = speed
	}
	return peak
}

// Within reports whether l keeps to other, give or take rounding.
func (l Limits) Within(other Limits) bool {
	const rounding = 1 + 1e-6
	return l.Speed <= other.Speed*rounding && l.Accel <= other.Accel*rounding
}
