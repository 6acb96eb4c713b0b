package mimic

import "math"

const drumRadius = 44

// printer is seen from the drum's end.
type printer struct {
	frame, clamp, ejector stroke
	// capDeg is estimated from the motors' times, and corrected at the index arm.
	capDeg float64
}

func (m *printer) draw(p *drawing) {
	const x, y = 450, 186
	before := m.frame.share
	right := m.frame.follow(p, actuator{"frame_at_left", "frame_at_right", "frame_right", "frame_left", 4.9, 4.9})
	clamped := m.clamp.follow(p, actuator{"clamp_open", "clamp_closed", "clamp_close", "clamp_release", 0.5, 0.5})
	tilt := m.ejector.follow(p, actuator{"ejector_retracted", "ejector_extended", "ejector_extend", "", 1, 0.7})
	switch {
	case p.on("cap_at_mark"):
		m.capDeg = 0
	case clamped == 1:
		m.capDeg += 360 * (right - before)
	case p.on("rollers_turn"):
		m.capDeg += 360 * p.elapsedS / 6.5
	}
	m.capDeg = math.Mod(m.capDeg, 360)

	p.line(rail, 276, 112, 624, 112)
	p.rect(tool, 282+150*right, 120, 186, 16)
	p.sensor(290, 90, "frame_at_left")
	p.sensor(610, 90, "frame_at_right")
	p.label(566, 62, "Frame")
	p.rect(frame, x-30, 40, 60, 26)
	for i, name := range []string{"squeegee_for_left", "squeegee_for_right"} {
		side := 2*float64(i) - 1
		p.rect(tool, x+14*side-4, 66, 8, 26+28*p.value(name))
		p.sensor(x+54*side, 54, name)
	}
	p.label(x, 28, "Squeegee")

	p.cylinder(x-36, 330, -90, 44, 34+24*tilt)
	p.at(x+56, 250, 16*tilt, func() {
		p.rect(tool, -112, 0, 112, 8)
		p.wheel(tool, -84, -13, 12, -3*m.capDeg)
		p.wheel(tool, -28, -13, 12, -3*m.capDeg)
		p.when(p.on("drum_in_cradle") || p.on("drum_seated"), func() { drum(p, -56+70*tilt*tilt, y-250+4, m.capDeg) })
	})
	p.when(!p.on("drum_in_cradle") && !p.on("drum_seated"), func() { p.circle(dashed, x, y+4, drumRadius) })
	p.when(clamped > 0, func() { p.circle(tool, x, y+4, 16*clamped) })
	p.line(rail, x+62, 256, 628, 286)
	p.sensor(x-72, y-22, "cap_at_mark")
	p.sensor(x+22, 276, "drum_seated")
	p.sensor(x+62, 276, "drum_in_cradle")
	p.sensor(x+82, y+10, "clamp_open")
	p.sensor(x+132, y+10, "clamp_closed")
	p.label(x+108, y-12, "Clamp")
	p.sensor(x-70, 322, "ejector_retracted")
	p.sensor(x-70, 294, "ejector_extended")
	p.label(x+20, 328, "Ejector")
}

func drum(p *drawing, x, y, capDeg float64) {
	p.at(x, y, capDeg, func() {
		p.circle(work, 0, 0, drumRadius)
		p.circle("sheet", 0, 0, drumRadius-5)
		p.circle(work, -27, 0, 6)
	})
}

// belt is the printer's feeder.
type belt struct {
	tipper stroke
	// moved is the share of a pocket since the last cleat.
	moved float64
}

func (f *belt) draw(p *drawing) {
	const from, to, y, pocket = 118, 346, 246, 76
	tipped := f.tipper.follow(p, actuator{"tipper_home", "tipper_tipped", "tipper_tip", "tipper_return", 1.5, 1})
	if p.on("at_cleat") {
		f.moved = 0
	} else if p.on("belt_running") {
		f.moved = min(f.moved+p.elapsedS/3.05, 0.97)
	}
	p.rect(frame, from, y, to-from, 22)
	p.wheel(tool, from, y+11, 14, 360*f.moved)
	p.wheel(tool, to, y+11, 14, 360*f.moved)
	for i := range 3 {
		p.rect(tool, from+pocket*(float64(i)+f.moved)-3, y-14, 6, 14)
	}
	p.when(p.on("drum_on_belt"), func() { drum(p, from+50, y-drumRadius-1, 90) })
	p.when(p.on("drum_at_end"), func() { drum(p, to-44, y-drumRadius-1, 90) })
	p.sensor(from+50, y+42, "drum_on_belt")
	p.sensor(from+114, y+42, "at_cleat")
	p.sensor(to-44, y+42, "drum_at_end")
	p.label(from+114, y+80, "Belt")

	p.at(92, y+6, 70*tipped, func() {
		p.line(rod, -76, 0, 0, 0, 0, -70)
		p.when(p.on("drum_on_fork"), func() {
			p.rect(work, -78, -112, 72, 108)
			p.line("hoop", -78, -76, -6, -76)
			p.line("hoop", -78, -40, -6, -40)
		})
	})
	p.sensor(50, 116, "drum_on_fork")
	p.sensor(30, y+42, "tipper_home")
	p.sensor(74, y+42, "tipper_tipped")
	p.label(54, y+80, "Tipper")
}
