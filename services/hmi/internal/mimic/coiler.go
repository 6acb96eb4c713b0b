package mimic

import (
	"cmp"
	"math"
)

// wireY is the height at which wire runs, from the reel to the mandrel.
const wireY = 130

// coiler is seen from the side. Its cam lifts the mandrel in the first half of its turn.
type coiler struct{ sorter stroke }

func (m *coiler) draw(d *drawing) {
	const x, camY, leastRadius, rise = 500, 272, 18, 36
	cam := math.Mod(math.Mod(d.value("cam_position"), 360)+360, 360)
	lift := func(degrees float64) float64 { return 1 - math.Abs(math.Mod(degrees+360, 360)-180)/180 }
	var profile []float64
	for degrees := 0.0; degrees < 360; degrees += 10 {
		dx, dy := polar(leastRadius+rise*lift(degrees), -90-degrees)
		profile = append(profile, dx, dy)
	}
	d.at(x, camY, cam, func() {
		d.shape(tool, profile...)
		d.circle(hollow, 0, 0, 6)
	})
	d.label(x-96, camY+34, "Cam")
	d.reading(x-96, camY+56, "cam_position", "%.0f°")
	d.sensor(x-96, camY+2, "cam_home")

	foot := camY - leastRadius - rise*lift(cam)
	d.rect(tool, x-7, foot-186, 14, 186)
	d.rect(frame, x-22, 186, 44, 16)
	d.label(x, 22, "Mandrel")
	d.reading(x+64, 22, "mandrel_position", "%.1f")
	d.sensor(x-48, 194, "mandrel_home")

	wound := min(cam/180, 1)
	var spring []float64
	for half := range 1 + int(wound*min(cmp.Or(d.scene.Recipe("coils"), 13), 14)) {
		spring = append(spring, x-14+28*float64(half%2), wireY-5*float64(half))
	}
	d.when(d.on("wire_on_mandrel"), func() { d.line(strand, spring...) })
	d.when(d.on("wire_at_entry") || d.on("wire_in_rollers"), func() { d.line(strand, 404+60*wound, wireY, x-14, wireY) })
	turned := 360 * d.value("mandrel_position") / 8
	d.wheel(tool, x-36, wireY-13, 11, -turned)
	d.wheel(tool, x-36, wireY+13, 11, turned)
	d.sensor(418, wireY-28, "wire_at_entry")
	d.sensor(x-44, wireY-46, "wire_in_rollers")
	d.sensor(x+42, wireY-46, "wire_on_mandrel")

	good := m.sorter.follow(d, actuator{"sorter_at_scrap", "sorter_at_good", "sorter_good", "", "sorter.open", "sorter.close"})
	d.line(rail, x+20, wireY+14, 590, 170)
	d.at(594, 186, 30-60*good, func() { d.rect(tool, -4, 0, 8, 44) })
	d.sensor(570, 248, "sorter_at_scrap")
	d.sensor(616, 248, "sorter_at_good")
	d.label(590, 142, "Sorter")
}

// wire is the coiler's feeder.
type wire struct {
	shear, gate, dump stroke
	// cutAtMM is the measuring wheel's reading when the trough was last empty.
	cutAtMM float64
}

func (f *wire) draw(d *drawing) {
	const shearX, troughMM, trough = 236, 700, 150
	fedMM := d.value("wire_position")
	cut := f.shear.follow(d, actuator{"shear_open", "shear_closed", "shear_cut", "shear_retract", "shear.close", "shear.open"})
	gate := f.gate.follow(d, actuator{"gate_closed", "gate_open", "gate_release", "", "gate.open", "gate.close"})
	dump := f.dump.follow(d, actuator{"dump_closed", "dump_open", "dump_release", "", "dump.open", "dump.close"})
	inTrough := d.on("wire_in_trough")
	if !inTrough {
		// The trough's sensor is 100 mm past the shear, so less than that has been fed.
		f.cutAtMM = max(f.cutAtMM, fedMM-100)
	}
	f.cutAtMM = min(f.cutAtMM, fedMM)
	if gate > 0 || dump > 0 {
		f.cutAtMM = fedMM
	}
	lengthMM := min(fedMM-f.cutAtMM, troughMM)

	d.shape(frame, 70, 190, 100, 274, 40, 274)
	d.when(d.on("wire_present"), func() {
		d.circle(work, 70, 190, 58)
		d.line(strand, 70, wireY+3, 120, wireY, shearX, wireY)
	})
	d.wheel(tool, 70, 190, 38, fedMM/4)
	d.label(70, 298, "Reel")
	d.sensor(104, wireY-28, "wire_present")
	d.wheel(tool, 172, wireY-18, 16, -fedMM*2)
	d.wheel(tool, 172, wireY+18, 16, fedMM*2)
	d.label(174, 190, "Feed")

	d.cylinder(shearX, 34, 90, 44, 10+22*cut)
	d.shape(tool, shearX-8, 88+22*cut, shearX+8, 88+22*cut, shearX+8, 114+22*cut, shearX-8, 122+22*cut)
	d.sensor(shearX+34, 44, "shear_open")
	d.sensor(shearX+34, 72, "shear_closed")
	d.label(shearX, 22, "Shear")

	d.at(shearX+12, wireY+7, 25*dump, func() { d.line(rail, 0, 0, trough-10, 0) })
	d.when(lengthMM > 0, func() { d.line(strand, shearX, wireY, shearX+trough*lengthMM/troughMM, wireY) })
	d.sensor(shearX+44, wireY+30, "wire_in_trough")
	d.rect(tool, shearX+trough+4, wireY-16-26*gate, 7, 26)
	d.sensor(shearX+trough-22, wireY-56, "gate_open")
	d.sensor(shearX+trough-22, wireY-28, "gate_closed")
	d.bin(shearX+62, 236, "Scrap")
}
