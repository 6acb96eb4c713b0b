package coiler

// The cam lifts the mandrel from 0° to woundDeg, and lets it down again by 360°.
const woundDeg = 180

// camProfile is the shape that a cam was cut to: a closed coil, the active coils, and a closed coil.
type camProfile struct {
	// closedMM is the rise for each closed coil and activeMM for each of the others, if the
	// mandrel makes this many turns.
	closedMM, activeMM, turns float64
}

// cams holds the plant's cams, from number 1. Only the second is given by the design.
var cams = []camProfile{{3.05, 5.8, 13.5}, {3.25, 6.1, 13}, {3.45, 6.6, 12}}

// camPitches returns the pitch that the recipe's cam gives the closed and the active coils, or
// zeros if there is no such cam. More turns of the mandrel share the same rise.
func (s Spring) camPitches() (closedMM, activeMM float64) {
	if s.Cam < 1 || s.Cam > len(cams) {
		return 0, 0
	}
	c := cams[s.Cam-1]
	return c.closedMM * c.turns / s.Coils, c.activeMM * c.turns / s.Coils
}

// camRiseMM is the spring's length as wound, from the middle of its wire at one end to that at the other.
func (s Spring) camRiseMM() float64 {
	closed, active := s.camPitches()
	return 2*closed + s.activeCoils()*active
}

// groundMM is the free length that the cam gives. It is assumed that grinding leaves half a wire less than the
// rise, which gives the design's spring its length of 72 mm.
func (s Spring) groundMM() float64 { return s.camRiseMM() - s.WireMM/2 }
