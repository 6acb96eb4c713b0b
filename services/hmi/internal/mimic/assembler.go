package mimic

import "math"

// The dial is seen from above. Its stations are at neighbouring nests, clockwise from loading.
const (
	dialX, dialY, nestRadius = 320, 252, 74
	loadDeg, pitchDeg        = 210, 60
)

var stationSensors = [...]string{"part_at_load", "part_at_screw", "part_at_unload"}

type assembler struct {
	index, driver, lift, swing, grip, flap stroke
	// nests is what the stations saw when the dial last stood still.
	nests   [len(stationSensors)]bool
	holding bool
}

func (m *assembler) draw(d *drawing) {
	m.drawDial(d)
	down := m.driver.follow(d, actuator{"screwdriver_up", "screwdriver_down", "screwdriver_lower", "screwdriver_raise", "screwdriver.lower", "screwdriver.raise"})
	d.line(rod, dialX, 80, dialX, 134+28*down)
	d.rect(tool, dialX-15, 34+28*down, 30, 66)
	d.wheel(hollow, dialX, 66+28*down, 10, d.value("angle"))
	d.label(dialX, 22, "Screwdriver")
	d.sensor(dialX-46, 50, "screwdriver_up")
	d.sensor(dialX-46, 112, "screwdriver_down")
	d.reading(dialX+72, 58, "torque", "%.0f N·m")
	d.reading(dialX+72, 84, "angle", "%.0f°")
	m.drawArm(d)
}

func (m *assembler) drawDial(d *drawing) {
	push := m.index.follow(d, actuator{"index_retracted", "index_extended", "index_extend", "index_retract", "index.extend", "index.retract"})
	turned := 0.0
	if !d.on("dial_locked") {
		turned = pitchDeg * push
	}
	for i, name := range stationSensors {
		if turned == 0 {
			m.nests[i] = d.on(name)
		}
	}
	d.circle(tool, dialX, dialY, 98)
	for nest := range 6 {
		d.at(dialX, dialY, loadDeg+pitchDeg*float64(nest)+turned, func() {
			d.circle(hollow, nestRadius, 0, 18)
			d.when(nest < len(m.nests) && m.nests[nest], func() { valve(d, nestRadius, 0) })
		})
	}
	for i, name := range stationSensors {
		x, y := polar(38, loadDeg+pitchDeg*float64(i))
		d.sensor(dialX+0.85*x, dialY+y+float64(1-i%2)*8, name)
	}
	d.sensor(dialX, dialY+28, "dial_locked")
	d.cylinder(100, 326, 0, 84, 22+54*push)
	d.sensor(116, 298, "index_retracted")
	d.sensor(170, 298, "index_extended")
	d.label(52, 332, "Index")
}

func (m *assembler) drawArm(d *drawing) {
	const pivotX, pivotY, reach = 472, 150, 109
	lowered := m.lift.follow(d, actuator{"arm_up", "arm_down", "arm_lower", "arm_raise", "arm.lower", "arm.raise"})
	out := m.swing.follow(d, actuator{"swung_in", "swung_out", "swing_out", "swing_in", "swing.retract", "swing.advance"})
	closed := m.grip.follow(d, actuator{"gripper_opened", "gripper_closed", "gripper_close", "gripper_open", "gripper.close", "gripper.open"})
	reject := m.flap.follow(d, actuator{"flap_at_good", "flap_at_reject", "flap_to_reject", "flap_to_good", "flap.close", "flap.open"})
	m.holding = closed > 0 && (m.holding || lowered == 1 && d.on("part_at_unload"))

	d.bin(490, 296, "Good")
	d.bin(588, 296, "Reject")
	d.at(540, 262, -25+50*reject, func() { d.rect(tool, -34, -3, 68, 6) })
	d.sensor(478, 262, "flap_at_good")
	d.sensor(604, 262, "flap_at_reject")
	d.at(pivotX, pivotY, 143.5-92*out, func() {
		d.rect(tool, 0, -7, reach-20, 14)
		d.when(m.holding, func() { valve(d, reach, 0) })
		jaw := 22 - 7*closed
		d.line(rod, reach+8, -jaw, reach-20, -jaw, reach-20, jaw, reach+8, jaw)
	})
	d.circle(frame, pivotX, pivotY, 16)
	d.circle(tool, pivotX, pivotY, 11-5*lowered)
	d.label(572, 66, "Arm")
	for i, name := range []string{"arm_up", "arm_down", "swung_in", "swung_out", "gripper_opened", "gripper_closed"} {
		d.sensor(546+52*float64(i%2), 90+28*float64(i/2), name)
	}
}

func valve(d *drawing, x, y float64) {
	var corners []float64
	for i := range 6 {
		dx, dy := polar(14, 60*float64(i))
		corners = append(corners, x+dx, y+dy)
	}
	d.shape(work, corners...)
}

// bowls is the assembler's feeder.
type bowls struct{ body, needle stroke }

func (f *bowls) draw(d *drawing) {
	track := func(y float64, piece, english string, escapement *stroke) {
		name := piece + "_escapement"
		open := escapement.follow(d, actuator{name + "_closed", name + "_open", name + "_release", "", name + ".open", name + ".close"})
		shake := 0.0
		if d.on(piece + "_bowl_run") {
			shake = 4 * math.Sin(float64(d.scene.At.UnixMilli()%1000)/1000*6*math.Pi)
		}
		d.line(rail, 80, y+10, 196, y+10)
		d.line(dashed, 200, y+4, 236, 196+y/10)
		d.at(52, y, shake, func() {
			d.circle(frame, 0, 0, 40)
			d.circle(hollow, 0, 0, 29)
			for i := range 7 {
				dx, dy := polar(18, 360/7*float64(i))
				d.when(i < 2 || !d.on(piece+"_hopper_low"), func() { d.circle(work, dx, dy, 6) })
			}
		})
		d.when(d.on(piece+"_track_full"), func() { d.circle(work, 116, y, 7) })
		d.when(d.on(piece+"_queued"), func() { d.circle(work, 172, y, 7) })
		d.rect(tool, 184, y-12+20*open, 6, 22)
		d.sensor(116, y-26, piece+"_track_full")
		d.sensor(168, y-26, piece+"_queued")
		d.label(52, y-48, english)
	}
	track(78, "needle", "Needles", &f.needle)
	track(204, "body", "Bodies", &f.body)
}
