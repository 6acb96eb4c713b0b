package mimic

import (
	"cmp"
	"math"
)

// wireY is the height at which wire runs, from the reel to the mandrel.
const wireY = 130

// coiler is seen from the side. Its cam lifts the mandrel in the first half of its turn.
type coiler struct{ sorter stroke }

func (m *coiler) draw(p *drawing) {
	const x, camY, leastRadius, rise = 500, 272, 18, 36
	cam := math.Mod(math.Mod(p.value("cam_position"), 360)+360, 360)
	lift := func(degrees float64) float64 { return 1 - math.Abs(math.Mod(degrees+360, 360)-180)/180 }
	var profile []float64
	for degrees := 0.0; degrees < 360; degrees += 10 {
		dx, dy := polar(leastRadius+rise*lift(degrees), -90-degrees)
		profile = append(profile, dx, dy)
	}
	p.at(x, camY, cam, func() {
		p.shape(tool, profile...)
		p.circle(hollow, 0, 0, 6)
	})
	p.label(x-96, camY+34, "Cam")
	p.reading(x-96, camY+56, "cam_position", "%.0f°")
	p.sensor(x-96, camY+2, "cam_home")

	foot := camY - leastRadius - rise*lift(cam)
	p.rect(tool, x-7, foot-186, 14, 186)
	p.rect(frame, x-22, 186, 44, 16)
	p.label(x, 22, "Mandrel")
	p.reading(x+64, 22, "mandrel_position", "%.1f")
	p.sensor(x-48, 194, "mandrel_home")

	wound := min(cam/180, 1)
	var spring []float64
	for half := range 1 + int(wound*min(cmp.Or(p.scene.Recipe("coils"), 13), 14)) {
		spring = append(spring, x-14+28*float64(half%2), wireY-5*float64(half))
	}
	p.when(p.on("wire_on_mandrel"), func() { p.line(strand, spring...) })
	p.when(p.on("wire_at_entry") || p.on("wire_in_rollers"), func() { p.line(strand, 404+60*wound, wireY, x-14, wireY) })
	turned := 360 * p.value("mandrel_position") / 8
	p.wheel(tool, x-36, wireY-13, 11, -turned)
	p.wheel(tool, x-36, wireY+13, 11, turned)
	p.sensor(418, wireY-28, "wire_at_entry")
	p.sensor(x-44, wireY-46, "wire_in_rollers")
	p.sensor(x+42, wireY-46, "wire_on_mandrel")

	good := m.sorter.follow(p, actuator{"sorter_at_scrap", "sorter_at_good", "sorter_good", "", 0.15, 0.15})
	p.line(rail, x+20, wireY+14, 590, 170)
	p.at(594, 186, 30-60*good, func() { p.rect(tool, -4, 0, 8, 44) })
	p.sensor(570, 248, "sorter_at_scrap")
	p.sensor(616, 248, "sorter_at_good")
	p.label(590, 142, "Sorter")
}

// wire is the coiler's feeder.
type wire struct {
	shear, gate, dump stroke
	// cutAtMM is the measuring wheel's reading when the trough was last empty.
	cutAtMM float64
}

func (f *wire) draw(p *drawing) {
	const shearX, troughMM, trough = 236, 700, 150
	fedMM := p.value("wire_position")
	cut := f.shear.follow(p, actuator{"shear_open", "shear_closed", "shear_cut", "shear_retract", 0.15, 0.15})
	gate := f.gate.follow(p, actuator{"gate_closed", "gate_open", "gate_release", "", 0.15, 0.15})
	dump := f.dump.follow(p, actuator{"dump_closed", "dump_open", "dump_release", "", 0.15, 0.15})
	inTrough := p.on("wire_in_trough")
	if !inTrough {
		// The trough's sensor is 100 mm past the shear, so less than that has been fed.
		f.cutAtMM = max(f.cutAtMM, fedMM-100)
	}
	f.cutAtMM = min(f.cutAtMM, fedMM)
	if gate > 0 || dump > 0 {
		f.cutAtMM = fedMM
	}
	lengthMM := min(fedMM-f.cutAtMM, troughMM)

	p.shape(frame, 70, 190, 100, 274, 40, 274)
	p.when(p.on("wire_present"), func() {
		p.circle(work, 70, 190, 58)
		p.line(strand, 70, wireY+3, 120, wireY, shearX, wireY)
	})
	p.wheel(tool, 70, 190, 38, fedMM/4)
	p.label(70, 298, "Reel")
	p.sensor(104, wireY-28, "wire_present")
	p.wheel(tool, 172, wireY-18, 16, -fedMM*2)
	p.wheel(tool, 172, wireY+18, 16, fedMM*2)
	p.label(174, 190, "Feed")

	p.cylinder(shearX, 34, 90, 44, 10+22*cut)
	p.shape(tool, shearX-8, 88+22*cut, shearX+8, 88+22*cut, shearX+8, 114+22*cut, shearX-8, 122+22*cut)
	p.sensor(shearX+34, 44, "shear_open")
	p.sensor(shearX+34, 72, "shear_closed")
	p.label(shearX, 22, "Shear")

	p.at(shearX+12, wireY+7, 25*dump, func() { p.line(rail, 0, 0, trough-10, 0) })
	p.when(lengthMM > 0, func() { p.line(strand, shearX, wireY, shearX+trough*lengthMM/troughMM, wireY) })
	p.sensor(shearX+44, wireY+30, "wire_in_trough")
	p.rect(tool, shearX+trough+4, wireY-16-26*gate, 7, 26)
	p.sensor(shearX+trough-22, wireY-56, "gate_open")
	p.sensor(shearX+trough-22, wireY-28, "gate_closed")
	p.bin(shearX+62, 236, "Scrap")
}
