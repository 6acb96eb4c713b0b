package coiler

import (
	"fmt"

	"github.com/taktworks/takt/sdk/setting"
)

// camSlots is how many cams a coiler can be told of. They are numbered from 1.
const camSlots = 8

// camProfile is the shape that a cam was cut to: a closed coil, the active coils, and a closed coil.
type camProfile struct {
	// closedMM is the rise for each closed coil and activeMM for each of the others, if the
	// mandrel makes this many turns. An empty slot has no turns.
	closedMM, activeMM, turns float64
}

func camSetting(number int, thing string) string { return fmt.Sprintf("cam.%d.%s", number, thing) }

func readCams(sheet *setting.Sheet) [camSlots]camProfile {
	// Only the second is given by the design.
	cams := [camSlots]camProfile{{3.05, 5.8, 13.5}, {3.25, 6.1, 13}, {3.45, 6.6, 12}}
	for i := range cams {
		c := &cams[i]
		coils, pitch, endPitch := camSetting(i+1, "coils"), camSetting(i+1, "pitch"), camSetting(i+1, "end_pitch")
		c.turns = sheet.Number(coils, "", c.turns, 0, 100, "the coils that this cam was cut for; 0 if there is no such cam")
		c.activeMM = sheet.Number(pitch, "mm", c.activeMM, 0, 50, "this cam's rise for each active coil")
		c.closedMM = sheet.Number(endPitch, "mm", c.closedMM, 0, 50, "this cam's rise for each closed coil")
		if c.turns > 0 && (c.activeMM == 0 || c.closedMM == 0) {
			sheet.Refuse(coils, "is for a cam with no pitch", fmt.Sprintf("give %s and %s too, or use 0 for no cam", pitch, endPitch))
		}
	}
	return cams
}

// lastCam returns the highest number that has a cam, or 0.
func (s *settings) lastCam() int {
	number := camSlots
	for number > 0 && s.cams[number-1].turns == 0 {
		number--
	}
	return number
}

// profile returns the recipe's cam, which is zero if there is no such cam.
func (s fitted) profile() camProfile {
	if s.Cam < 1 || s.Cam > camSlots {
		return camProfile{}
	}
	return s.cams[s.Cam-1]
}

// camPitches returns the pitch that the recipe's cam gives the closed and the active coils.
// More turns of the mandrel share the same rise.
func (s fitted) camPitches() (closedMM, activeMM float64) {
	c := s.profile()
	return c.closedMM * c.turns / s.Coils, c.activeMM * c.turns / s.Coils
}

// camRiseMM is the spring's length as wound, from the middle of its wire at one end to that at the other.
func (s fitted) camRiseMM() float64 {
	closed, active := s.camPitches()
	return 2*closed + s.activeCoils()*active
}

// groundMM is the free length that the cam gives. It is assumed that grinding leaves half a wire less than the
// rise, which gives the design's spring its length of 72 mm.
func (s fitted) groundMM() float64 { return s.camRiseMM() - s.WireMM/2 }
