package mimic

const rimRadius = 32

// punch is seen from the side.
type punch struct {
	cradle, pusher, ram, ejector stroke
	// No sensor sees a rim between the cradle's stop and the guides, or between the guides and the exit.
	carried, leaving bool
}

func (m *punch) draw(d *drawing) {
	tilt := m.cradle.follow(d, actuator{"cradle_home", "cradle_tilted", "cradle_tilt", "cradle_return", "cradle.tilt", "cradle.return"})
	push := m.pusher.follow(d, actuator{"pusher_retracted", "pusher_extended", "pusher_extend", "pusher_retract", "pusher.extend", "pusher.retract"})
	down := m.ram.follow(d, actuator{"punch_up", "punch_down", "punch_stroke", "", "punch.lower", "punch.withdraw"})
	eject := m.ejector.follow(d, actuator{"ejector_retracted", "ejector_extended", "ejector_extend", "ejector_retract", "ejector.extend", "ejector.retract"})
	seated, out := d.on("rim_seated"), d.on("rim_out")
	m.carried = d.on("rim_in_cradle") || m.carried && !seated && tilt > 0 && eject == 0
	m.leaving = seated || m.leaving && !out && eject > 0

	d.rect(frame, 330, 250, 160, 16)
	d.shape(frame, 470, 250, 470, 44, 380, 44, 380, 20, 494, 20, 494, 250)
	d.line(rail, 494, 262, 625, 318)
	d.label(572, 344, "Exit chute")

	d.cylinder(20, 238, 0, 150, 30+170*push)
	d.rect(tool, 198+170*push, 226, 8, 24)
	d.sensor(40, 268, "pusher_retracted")
	d.sensor(150, 268, "pusher_extended")
	d.label(95, 300, "Pusher")

	d.at(255, 252, -60*(1-tilt), func() { d.shape(tool, -45, -10, -39, -10, -39, 0, 62, 0, 62, 7, -45, 7) })
	d.shape(frame, 255, 254, 270, 290, 240, 290)
	d.sensor(218, 312, "cradle_home")
	d.sensor(292, 312, "cradle_tilted")
	d.label(255, 344, "Cradle")
	d.when(m.carried, func() { rim(d, 240+170*push, 200+38*tilt, tilt) })
	// After a page is opened, a stroke that stopped short is the only sign of a rim.
	d.when(!m.carried && !m.leaving && tilt == 1 && push > 0 && push < 1 && !d.on("pusher_retract"), func() {
		d.ellipse(dashed, 240+170*push, 238, rimRadius, 0.34*rimRadius)
	})
	d.sensor(240, 146, "rim_in_cradle")

	d.when(m.leaving, func() { rim(d, 402+90*eject, 238, 1) })
	d.when(out, func() { d.at(570, 281, 23, func() { rim(d, 0, 0, 1) }) })
	d.sensor(590, 246, "rim_out")
	d.sensor(452, 208, "rim_seated")

	d.cylinder(418, 44, 90, 76, 30+62*down)
	d.shape(tool, 408, 150+62*down, 428, 150+62*down, 422, 182+62*down, 414, 182+62*down)
	d.sensor(382, 62, "punch_up")
	d.sensor(382, 108, "punch_down")
	d.label(322, 40, "Punch")

	d.cylinder(336, 286, 0, 70, 8+60*eject)
	d.rect(tool, 410+60*eject, 268, 8, 26)
	d.sensor(352, 312, "ejector_retracted")
	d.sensor(412, 312, "ejector_extended")
	d.label(384, 344, "Ejector")
}

// rim is upright at a tilt of 0, and flat at 1.
func rim(d *drawing, x, y, tilt float64) {
	upright := 1 - 0.66*tilt
	d.ellipse(work, x, y, rimRadius, rimRadius*upright)
	d.ellipse(hollow, x, y, 0.62*rimRadius, 0.62*rimRadius*upright*upright)
}

// chute is the punch's feeder.
type chute struct{ escapement stroke }

func (f *chute) draw(d *drawing) {
	open := f.escapement.follow(d, actuator{"escapement_closed", "escapement_open", "escapement_release", "", "escapement.open", "escapement.close"})
	d.at(12, 128, 24, func() {
		d.line(rail, 0, 0, 205, 0)
		d.when(d.on("rim_queued"), func() { rim(d, 84, -rimRadius-3, 0) })
		d.rect(tool, 120, -26+28*open, 8, 34)
	})
	d.sensor(102, 72, "rim_queued")
	d.sensor(84, 200, "escapement_closed")
	d.sensor(158, 148, "escapement_open")
	d.label(70, 40, "Chute")
}
