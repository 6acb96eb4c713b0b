package flanger

import (
	"math"
	"sort"

	sig "github.com/taktworks/takt/services/flanger/signals"
)

const degree = math.Pi / 180

// pose holds a position for each axis.
type pose [3]float64

// stretch is a side or a corner of the rim. The axes have to stop between two, because the tray
// stands still for a corner and the swivel changes direction.
type stretch struct {
	lengthMM float64
	// at returns the pose with the tool a distance along the stretch. It is smooth a little beyond both ends.
	at func(mm float64) pose
}

// reach returns the distances from the tray's centre to the sides of the rectangle that the
// swivel's axis follows: the outline, moved inward by the corner radius.
func (t Tray) reach() (shortSideMM, longSideMM float64) {
	return t.LengthMM/2 - t.CornerMM, t.WidthMM/2 - t.CornerMM
}

// outline returns one turn of the rim, from the middle of a short side.
func (t Tray) outline() []stretch {
	var rim []stretch
	distance, half := t.reach()
	for side := range 5 {
		from, to := -half, half
		switch side {
		case 0:
			from = 0
		case 4:
			to = 0
		}
		normal, d := 90*float64(side), distance
		rim = append(rim, stretch{to - from, func(mm float64) pose { return t.onSide(normal, d, from+mm) }})
		if side < 4 {
			vertex := t.onSide(normal, d, to)
			rim = append(rim, stretch{90 * degree * t.CornerMM, func(mm float64) pose {
				p := vertex
				p[sig.Swivel] += mm / t.CornerMM / degree
				return p
			}})
		}
		distance, half = half, distance
	}
	return rim
}

// onSide returns the pose at offsetMM from the middle of the side that faces normalDeg.
func (t Tray) onSide(normalDeg, distanceMM, offsetMM float64) pose {
	angle := math.Atan(offsetMM/distanceMM) / degree
	return pose{
		sig.Tray:     normalDeg + angle,
		sig.Carriage: math.Hypot(distanceMM, offsetMM) + t.correction(normalDeg+angle),
		sig.Swivel:   -angle,
	}
}

// correction returns what the recipe adds to the carriage at a tray angle. It blends each entry
// into the next, and the last into the first, with no jump in speed or acceleration.
func (t Tray) correction(angleDeg float64) float64 {
	all := t.Corrections
	if len(all) == 0 {
		return 0
	}
	angleDeg = all[0].AngleDeg + math.Mod(angleDeg-all[0].AngleDeg+720, 360)
	i := sort.Search(len(all), func(i int) bool { return all[i].AngleDeg > angleDeg }) - 1
	x := (angleDeg - all[i].AngleDeg) / t.gapAfter(i)
	return all[i].OffsetMM + (all[(i+1)%len(all)].OffsetMM-all[i].OffsetMM)*x*x*x*(10-15*x+6*x*x)
}

// gapAfter returns the angle from one correction to the next.
func (t Tray) gapAfter(i int) float64 {
	all := t.Corrections
	if i == len(all)-1 {
		return all[0].AngleDeg + 360 - all[i].AngleDeg
	}
	return all[i+1].AngleDeg - all[i].AngleDeg
}
