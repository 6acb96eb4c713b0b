package mimic

import (
	"cmp"
	"math"

	"github.com/taktworks/takt/services/hmi/internal/svg"
)

// flanger is seen from above and to scale, with its clamp from the side in a corner.
type flanger struct{ clamp, pusher stroke }

func (m *flanger) draw(p *drawing) {
	const x, y = 200, 180
	size := func(key string, usualMM float64) float64 { return cmp.Or(p.scene.Recipe(key), usualMM) }
	lengthMM, widthMM, cornerMM := size("length_mm", 650), size("width_mm", 450), size("corner_radius_mm", 29)
	scale := 340 / math.Hypot(lengthMM, widthMM)
	outline := func(i ink, insetMM float64) {
		w, h := (lengthMM-2*insetMM)*scale, (widthMM-2*insetMM)*scale
		p.add("rect", i, svg.At("x", -w/2), svg.At("y", -h/2), svg.At("width", w), svg.At("height", h), svg.At("rx", cornerMM*scale))
	}
	for _, side := range []float64{-20, 20} {
		p.line(rail, x+70, y+side, 500, y+side)
	}
	p.at(x, y, p.value("tray_position"), func() {
		outline(frame, 14)
		p.when(p.on("tray_present"), func() {
			outline(work, 0)
			outline("sheet", 12)
		})
		p.line(thin, 40, 0, (lengthMM/2-30)*scale, 0)
	})
	p.circle(hollow, x, y, 34)
	p.reading(x, y+6, "tray_position", "%.0f°")
	p.sensor(52, 20, "tray_present")
	p.sensor(52, 340, "tray_home")
	p.when(p.on("curtain_clear"), func() { p.line(dashed, 12, 8, 12, 352) })
	p.sensor(24, 48, "curtain_clear")

	pushed := m.pusher.follow(p, actuator{"pusher_retracted", "pusher_extended", "pusher_extend", "pusher_retract", 1, 1})
	p.at(x+p.value("carriage_position")*scale, y, -p.value("swivel_position"), func() {
		tip := cornerMM*scale + 22*(1-pushed)
		p.line(rod, 0, 0, tip+56, 0)
		p.rect(tool, tip+34, -12, 46, 24)
		p.circle(tool, tip+11, 0, 11)
		p.circle(hollow, 0, 0, 5)
	})
	p.sensor(540, y-14, "pusher_retracted")
	p.sensor(540, y+14, "pusher_extended")
	p.label(596, y+6, "Tool")
	p.label(470, 276, "Carriage")
	p.reading(470, 302, "carriage_position", "%.1f mm")
	p.label(584, 276, "Swivel")
	p.reading(584, 302, "swivel_position", "%.1f°")

	down := m.clamp.follow(p, actuator{"clamp_up", "clamp_down", "clamp_lower", "clamp_raise", 2.5, 2.5})
	p.cylinder(520, 10, 90, 34, 8+36*down)
	p.rect(tool, 480, 52+36*down, 80, 12)
	p.rect(frame, 474, 105, 92, 12)
	p.when(p.on("tray_present"), func() { p.line(strand, 474, 92, 474, 102, 566, 102, 566, 92) })
	p.sensor(600, 24, "clamp_up")
	p.sensor(600, 72, "clamp_down")
	p.sensor(600, 100, "clamp_pressure")
	p.label(456, 32, "Clamp")
}
