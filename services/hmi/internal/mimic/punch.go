package mimic

const rimRadius = 32

// punch is seen from the side.
type punch struct {
	cradle, pusher, ram, ejector stroke
	// No sensor sees a rim between the cradle's stop and the guides, or between the guides and the exit.
	carried, leaving bool
}

func (m *punch) draw(p *drawing) {
	tilt := m.cradle.follow(p, actuator{"cradle_home", "cradle_tilted", "cradle_tilt", "cradle_return", 1.2, 0.6})
	push := m.pusher.follow(p, actuator{"pusher_retracted", "pusher_extended", "pusher_extend", "pusher_retract", 1.28, 0.4})
	down := m.ram.follow(p, actuator{"punch_up", "punch_down", "punch_stroke", "", 0.5, 0.4})
	eject := m.ejector.follow(p, actuator{"ejector_retracted", "ejector_extended", "ejector_extend", "ejector_retract", 0.7, 0.5})
	seated, out := p.on("rim_seated"), p.on("rim_out")
	m.carried = p.on("rim_in_cradle") || m.carried && !seated && tilt > 0 && eject == 0
	m.leaving = seated || m.leaving && !out && eject > 0

	p.rect(frame, 330, 250, 160, 16)
	p.shape(frame, 470, 250, 470, 44, 380, 44, 380, 20, 494, 20, 494, 250)
	p.line(rail, 494, 262, 625, 318)
	p.label(572, 344, "Exit chute")

	p.cylinder(20, 238, 0, 150, 30+170*push)
	p.rect(tool, 198+170*push, 226, 8, 24)
	p.sensor(40, 268, "pusher_retracted")
	p.sensor(150, 268, "pusher_extended")
	p.label(95, 300, "Pusher")

	p.at(255, 252, -60*(1-tilt), func() { p.shape(tool, -45, -10, -39, -10, -39, 0, 62, 0, 62, 7, -45, 7) })
	p.shape(frame, 255, 254, 270, 290, 240, 290)
	p.sensor(218, 312, "cradle_home")
	p.sensor(292, 312, "cradle_tilted")
	p.label(255, 344, "Cradle")
	p.when(m.carried, func() { rim(p, 240+170*push, 200+38*tilt, tilt) })
	// After a page is opened, a stroke that stopped short is the only sign of a rim.
	p.when(!m.carried && !m.leaving && tilt == 1 && push > 0 && push < 1 && !p.on("pusher_retract"), func() {
		p.ellipse(dashed, 240+170*push, 238, rimRadius, 0.34*rimRadius)
	})
	p.sensor(240, 146, "rim_in_cradle")

	p.when(m.leaving, func() { rim(p, 402+90*eject, 238, 1) })
	p.when(out, func() { p.at(570, 281, 23, func() { rim(p, 0, 0, 1) }) })
	p.sensor(590, 246, "rim_out")
	p.sensor(452, 208, "rim_seated")

	p.cylinder(418, 44, 90, 76, 30+62*down)
	p.shape(tool, 408, 150+62*down, 428, 150+62*down, 422, 182+62*down, 414, 182+62*down)
	p.sensor(382, 62, "punch_up")
	p.sensor(382, 108, "punch_down")
	p.label(322, 40, "Punch")

	p.cylinder(336, 286, 0, 70, 8+60*eject)
	p.rect(tool, 410+60*eject, 268, 8, 26)
	p.sensor(352, 312, "ejector_retracted")
	p.sensor(412, 312, "ejector_extended")
	p.label(384, 344, "Ejector")
}

// rim is upright at a tilt of 0, and flat at 1.
func rim(p *drawing, x, y, tilt float64) {
	upright := 1 - 0.66*tilt
	p.ellipse(work, x, y, rimRadius, rimRadius*upright)
	p.ellipse(hollow, x, y, 0.62*rimRadius, 0.62*rimRadius*upright*upright)
}

// chute is the punch's feeder.
type chute struct{ escapement stroke }

func (f *chute) draw(p *drawing) {
	open := f.escapement.follow(p, actuator{"escapement_closed", "escapement_open", "escapement_release", "", 0.15, 0.15})
	p.at(12, 128, 24, func() {
		p.line(rail, 0, 0, 205, 0)
		p.when(p.on("rim_queued"), func() { rim(p, 84, -rimRadius-3, 0) })
		p.rect(tool, 120, -26+28*open, 8, 34)
	})
	p.sensor(102, 72, "rim_queued")
	p.sensor(84, 200, "escapement_closed")
	p.sensor(158, 148, "escapement_open")
	p.label(70, 40, "Chute")
}
