package mimic

import (
	"cmp"
	"math"
)

const (
	drumRadius = 44
	// turningDegPerS only shows that the rollers turn. No sensor gives the drum's angle away from its mark.
	turningDegPerS = 60
)

// printer is seen from the drum's end.
type printer struct {
	frame, clamp, ejector stroke
	// capDeg is estimated from the motors' outputs, and corrected at the index arm.
	capDeg float64
}

func (m *printer) draw(d *drawing) {
	const x, y = 450, 186
	before := m.frame.share
	right := m.frame.follow(d, actuator{"frame_at_left", "frame_at_right", "frame_right", "frame_left", "frame.right", "frame.left"})
	clamped := m.clamp.follow(d, actuator{"clamp_open", "clamp_closed", "clamp_close", "clamp_release", "clamp.close", "clamp.open"})
	tilt := m.ejector.follow(d, actuator{"ejector_retracted", "ejector_extended", "ejector_extend", "", "ejector.extend", "ejector.retract"})
	switch {
	case d.on("cap_at_mark"):
		m.capDeg = 0
	case clamped == 1:
		m.capDeg += 360 * (right - before)
	case d.on("rollers_turn"):
		m.capDeg += turningDegPerS * d.elapsedS
	}
	m.capDeg = math.Mod(m.capDeg, 360)

	d.line(rail, 276, 112, 624, 112)
	d.rect(tool, 282+150*right, 120, 186, 16)
	d.sensor(290, 90, "frame_at_left")
	d.sensor(610, 90, "frame_at_right")
	d.label(566, 62, "Frame")
	d.rect(frame, x-30, 40, 60, 26)
	for i, name := range []string{"squeegee_for_left", "squeegee_for_right"} {
		side := 2*float64(i) - 1
		d.rect(tool, x+14*side-4, 66, 8, 26+28*d.value(name))
		d.sensor(x+54*side, 54, name)
	}
	d.label(x, 28, "Squeegee")

	d.cylinder(x-36, 330, -90, 44, 34+24*tilt)
	d.at(x+56, 250, 16*tilt, func() {
		d.rect(tool, -112, 0, 112, 8)
		d.wheel(tool, -84, -13, 12, -3*m.capDeg)
		d.wheel(tool, -28, -13, 12, -3*m.capDeg)
		d.when(d.on("drum_in_cradle") || d.on("drum_seated"), func() { drum(d, -56+70*tilt*tilt, y-250+4, m.capDeg) })
	})
	d.when(!d.on("drum_in_cradle") && !d.on("drum_seated"), func() { d.circle(dashed, x, y+4, drumRadius) })
	d.when(clamped > 0, func() { d.circle(tool, x, y+4, 16*clamped) })
	d.line(rail, x+62, 256, 628, 286)
	d.sensor(x-72, y-22, "cap_at_mark")
	d.sensor(x+22, 276, "drum_seated")
	d.sensor(x+62, 276, "drum_in_cradle")
	d.sensor(x+82, y+10, "clamp_open")
	d.sensor(x+132, y+10, "clamp_closed")
	d.label(x+108, y-12, "Clamp")
	d.sensor(x-70, 322, "ejector_retracted")
	d.sensor(x-70, 294, "ejector_extended")
	d.label(x+20, 328, "Ejector")
}

func drum(d *drawing, x, y, capDeg float64) {
	d.at(x, y, capDeg, func() {
		d.circle(work, 0, 0, drumRadius)
		d.circle("sheet", 0, 0, drumRadius-5)
		d.circle(work, -27, 0, 6)
	})
}

// belt is the printer's feeder.
type belt struct {
	tipper stroke
	// ranS is how long it has run since the last cleat, and pocketS how long it ran for the pocket before.
	ranS, pocketS float64
	// fromCleat is whether this pocket was seen from its start.
	fromCleat bool
}

// moved returns the share of a pocket since the last cleat. Until one has been timed, it only nears the next.
func (f *belt) moved(d *drawing) float64 {
	if d.on("at_cleat") {
		if f.fromCleat && f.ranS > 0 {
			f.pocketS = f.ranS
		}
		f.ranS, f.fromCleat = 0, true
	} else if d.on("belt_running") {
		f.ranS += d.elapsedS
	}
	return min(f.ranS/cmp.Or(f.pocketS, f.ranS+unknownTravelS), 0.97)
}

func (f *belt) draw(d *drawing) {
	const from, to, y, pocket = 118, 346, 246, 76
	tipped := f.tipper.follow(d, actuator{"tipper_home", "tipper_tipped", "tipper_tip", "tipper_return", "tipper.tip", "tipper.return"})
	moved := f.moved(d)
	d.rect(frame, from, y, to-from, 22)
	d.wheel(tool, from, y+11, 14, 360*moved)
	d.wheel(tool, to, y+11, 14, 360*moved)
	for i := range 3 {
		d.rect(tool, from+pocket*(float64(i)+moved)-3, y-14, 6, 14)
	}
	d.when(d.on("drum_on_belt"), func() { drum(d, from+50, y-drumRadius-1, 90) })
	d.when(d.on("drum_at_end"), func() { drum(d, to-44, y-drumRadius-1, 90) })
	d.sensor(from+50, y+42, "drum_on_belt")
	d.sensor(from+114, y+42, "at_cleat")
	d.sensor(to-44, y+42, "drum_at_end")
	d.label(from+114, y+80, "Belt")

	d.at(92, y+6, 70*tipped, func() {
		d.line(rod, -76, 0, 0, 0, 0, -70)
		d.when(d.on("drum_on_fork"), func() {
			d.rect(work, -78, -112, 72, 108)
			d.line("hoop", -78, -76, -6, -76)
			d.line("hoop", -78, -40, -6, -40)
		})
	})
	d.sensor(50, 116, "drum_on_fork")
	d.sensor(30, y+42, "tipper_home")
	d.sensor(74, y+42, "tipper_tipped")
	d.label(54, y+80, "Tipper")
}
