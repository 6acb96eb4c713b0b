package mimic

import (
	"cmp"
	"math"

	"github.com/taktworks/takt/services/hmi/internal/svg"
)

// flanger is seen from above and to scale, with its clamp from the side in a corner.
type flanger struct{ clamp, pusher stroke }

func (m *flanger) draw(d *drawing) {
	const x, y = 200, 180
	size := func(key string, usualMM float64) float64 { return cmp.Or(d.scene.Recipe(key), usualMM) }
	lengthMM, widthMM, cornerMM := size("length_mm", 650), size("width_mm", 450), size("corner_radius_mm", 29)
	scale := 340 / math.Hypot(lengthMM, widthMM)
	outline := func(s style, insetMM float64) {
		w, h := (lengthMM-2*insetMM)*scale, (widthMM-2*insetMM)*scale
		d.add("rect", s, svg.At("x", -w/2), svg.At("y", -h/2), svg.At("width", w), svg.At("height", h), svg.At("rx", cornerMM*scale))
	}
	for _, side := range []float64{-20, 20} {
		d.line(rail, x+70, y+side, 500, y+side)
	}
	d.at(x, y, d.value("tray_position"), func() {
		outline(frame, 14)
		d.when(d.on("tray_present"), func() {
			outline(work, 0)
			outline("sheet", 12)
		})
		d.line(thin, 40, 0, (lengthMM/2-30)*scale, 0)
	})
	d.circle(hollow, x, y, 34)
	d.reading(x, y+6, "tray_position", "%.0f°")
	d.sensor(52, 20, "tray_present")
	d.sensor(52, 340, "tray_home")
	d.when(d.on("curtain_clear"), func() { d.line(dashed, 12, 8, 12, 352) })
	d.sensor(24, 48, "curtain_clear")

	pushed := m.pusher.follow(d, actuator{"pusher_retracted", "pusher_extended", "pusher_extend", "pusher_retract", "pusher.extend", "pusher.retract"})
	d.at(x+d.value("carriage_position")*scale, y, -d.value("swivel_position"), func() {
		tip := cornerMM*scale + 22*(1-pushed)
		d.line(rod, 0, 0, tip+56, 0)
		d.rect(tool, tip+34, -12, 46, 24)
		d.circle(tool, tip+11, 0, 11)
		d.circle(hollow, 0, 0, 5)
	})
	d.sensor(540, y-14, "pusher_retracted")
	d.sensor(540, y+14, "pusher_extended")
	d.label(596, y+6, "Tool")
	d.label(470, 276, "Carriage")
	d.reading(470, 302, "carriage_position", "%.1f mm")
	d.label(584, 276, "Swivel")
	d.reading(584, 302, "swivel_position", "%.1f°")

	down := m.clamp.follow(d, actuator{"clamp_up", "clamp_down", "clamp_lower", "clamp_raise", "clamp.lower", "clamp.raise"})
	d.cylinder(520, 10, 90, 34, 8+36*down)
	d.rect(tool, 480, 52+36*down, 80, 12)
	d.rect(frame, 474, 105, 92, 12)
	d.when(d.on("tray_present"), func() { d.line(strand, 474, 92, 474, 102, 566, 102, 566, 92) })
	d.sensor(600, 24, "clamp_up")
	d.sensor(600, 72, "clamp_down")
	d.sensor(600, 100, "clamp_pressure")
	d.label(456, 32, "Clamp")
}
