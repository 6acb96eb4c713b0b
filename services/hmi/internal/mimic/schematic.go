package mimic

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	g "maragu.dev/gomponents"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/hmi/internal/svg"
)

const (
	// Devices stand in a grid, and the other signals in a list below it.
	deviceColumns, deviceHeight = 3, 104
	signalColumns, signalHeight = 2, 38
	partsHeight, mostParts      = 62, 8
	// scrollHeight is the most that is shrunk to fit its panel. A taller schematic scrolls.
	scrollHeight = 620
	// The characters that there is room for.
	nameLength, tagLength, unitLength, lineLength = 20, 5, 9, 27
)

// Unit is one unit at one moment.
type Unit struct {
	Description *taktv1.DescribeUnitResponse
	// Parts has the serials of those in work. HoldsParts is false for a feeder, which starts none.
	Parts      []string
	HoldsParts bool
	// Name puts a device's name in words, and Meaning a signal's meaning.
	Name, Meaning func(string) string
}

// Schematic draws a unit from its description alone: what it has, and not where that is on the machine.
// It remembers what it has seen, so it is not safe for concurrent use. The zero value is ready to use.
type Schematic struct {
	last time.Time
	// strokes and degrees are by device.
	strokes map[string]*stroke
	degrees map[string]float64
}

// Draw returns an svg element. It takes the scene's machine for the unit.
func (m *Schematic) Draw(s Scene, u Unit) g.Node {
	if m.strokes == nil {
		m.strokes, m.degrees = map[string]*stroke{}, map[string]float64{}
	}
	d := &drawing{Signals: s.Machine, travel: s.MachineTravel, scene: s, elapsedS: elapsed(&m.last, s.At)}
	d.unknown = !slices.ContainsFunc(u.Description.GetSignals(), func(signal *taktv1.Signal) bool {
		return !signal.GetOutput() && s.Machine.has(signal.GetName())
	})
	devices, shown := m.devices(d, u)
	y := d.grid(6, deviceColumns, deviceHeight, devices)
	if u.HoldsParts {
		d.at(0, y, 0, func() { parts(d, u.Parts) })
		y += partsHeight
	}
	var inputs, outputs []func()
	for _, signal := range u.Description.GetSignals() {
		switch draw := func() { listed(d, signal, u.Meaning(signal.GetMeaning())) }; {
		case slices.Contains(shown, signal.GetName()) || signal.GetGroup() != "":
		case signal.GetOutput():
			outputs = append(outputs, draw)
		default:
			inputs = append(inputs, draw)
		}
	}
	y = d.grid(d.grid(y+6, signalColumns, signalHeight, inputs)+6, signalColumns, signalHeight, outputs)
	class := "mimic schematic"
	if y > scrollHeight {
		class += " scrolls"
	}
	return picture(class, max(y, height), s.Language, d.unknown, d.result())
}

// grid draws each cell about its own top left corner, and returns where the grid ends.
func (d *drawing) grid(top float64, columns int, rowHeight float64, cells []func()) (bottom float64) {
	bottom = top
	for row := range slices.Chunk(cells, columns) {
		for i, draw := range row {
			d.at(float64(i*width/columns), bottom, 0, draw)
		}
		bottom += rowHeight
	}
	return bottom
}

// devices returns a cell for each device, and the signals that those cells show.
func (m *Schematic) devices(d *drawing, u Unit) (cells []func(), shown []string) {
	add := func(class style, name string, draw func(), signals ...string) {
		shown = append(shown, signals...)
		cells = append(cells, func() {
			d.group(class, svg.Tip(u.Name(name)), func() {
				d.write("", 106, 20, clip(u.Name(name), nameLength))
				draw()
			})
		})
	}
	all := u.Description.GetDevices()
	for _, c := range all.GetCylinders() {
		home, work := c.GetHome(), c.GetWork()
		add("cylinder", c.GetName(), func() { m.cylinder(d, c) }, home.GetSensor(), home.GetCoil(), work.GetSensor(), work.GetCoil())
	}
	for _, drive := range all.GetDrives() {
		add("drive", drive.GetName(), func() { m.drive(d, drive) }, drive.GetForward(), drive.GetReverse())
	}
	for _, s := range u.Description.GetSignals() {
		for _, a := range all.GetAxes() {
			if a.GetPosition() == s.GetName() {
				add("positioned", a.GetName(), func() { axis(d, s) })
			}
		}
	}
	return cells, shown
}

func (m *Schematic) cylinder(d *drawing, c *taktv1.Cylinder) {
	home, work := c.GetHome(), c.GetWork()
	if m.strokes[c.GetName()] == nil {
		m.strokes[c.GetName()] = new(stroke)
	}
	out := m.strokes[c.GetName()].follow(d, actuator{home.GetSensor(), work.GetSensor(), work.GetCoil(), home.GetCoil(), work.GetMotion(), home.GetMotion()})
	d.cylinder(14, 46, 0, 104, 10+62*out)
	d.rect(tool, 126+62*out, 32, 8, 28)
	d.tag("sensor", 36, 76, 10, home.GetSensor())
	d.tag("sensor", 98, 76, 10, work.GetSensor())
	d.arrow(156, 76, -1, home.GetCoil())
	d.arrow(168, 76, 1, work.GetCoil())
}

// drive turns its wheel at a pace that is easy to see, which is not the motor's.
func (m *Schematic) drive(d *drawing, drive *taktv1.Drive) {
	const degreesPerS = 360
	way := d.value(drive.GetForward()) - d.value(drive.GetReverse())
	m.degrees[drive.GetName()] = math.Mod(m.degrees[drive.GetName()]+way*degreesPerS*d.elapsedS, 360)
	d.rect(frame, 30, 38, 62, 40)
	d.line(rod, 92, 58, 112, 58)
	d.wheel(tool, 128, 58, 24, m.degrees[drive.GetName()])
	d.arrow(178, 46, -1, drive.GetReverse())
	d.arrow(164, 70, 1, drive.GetForward())
}

// axis stands still, since its range is not known.
func axis(d *drawing, position *taktv1.Signal) {
	d.line(rail, 26, 46, 186, 46)
	d.rect(tool, 86, 34, 40, 24)
	d.write("reading", 106, 84, d.amount(position)+" "+position.GetUnit())
}

// arrow shows an output that drives one way, dark while it is on. It shows nothing for no output.
func (d *drawing) arrow(x, y, way float64, output string) {
	if _, tag := d.Signals(output); output != "" {
		d.group(d.state("coil", output), svg.Tip(tag), func() { d.shape("", x, y-9, x+16*way, y, x, y+9) })
	}
}

// parts shows each part in work, with the end of its serial.
func parts(d *drawing, serials []string) {
	d.group("parts", nil, func() {
		d.add("text", "", svg.At("x", 12), svg.At("y", 32), g.Text(d.scene.Language.Text(phrase.Sprintf("In work: %d", len(serials)))))
		d.line(rail, 160, 44, width-12, 44)
		for i, serial := range serials[:min(len(serials), mostParts)] {
			x := 166 + 58*float64(i)
			d.group("part", svg.Tip(serial), func() {
				d.rect(work, x, 12, 52, 28)
				d.write("", x+26, 31, serial[max(0, len(serial)-4):])
			})
		}
	})
}

// listed shows a signal of no device, beside its meaning.
func listed(d *drawing, s *taktv1.Signal, meaning string) {
	d.group("listed", svg.Tip(strings.TrimSpace(s.GetLabel()+" "+s.GetName()+": "+meaning)), func() {
		switch tagged := strings.TrimSpace(s.GetLabel() + " " + meaning); {
		case s.GetType() != taktv1.SignalType_SIGNAL_TYPE_DIGITAL:
			d.write("reading", 42, 22, d.amount(s))
			if meaning = tagged; s.GetUnit() != "" {
				d.write("unit", 42, 36, clip(s.GetUnit(), unitLength))
			}
		case s.GetLamp():
			d.lamp(42, 19, s.GetName())
			meaning = tagged
		case s.GetOutput():
			d.tag("sensor output", 42, 19, 2, s.GetName())
		default:
			d.tag("sensor", 42, 19, 10, s.GetName())
		}
		lines := wrap(cmp.Or(meaning, s.GetName()))
		for i, line := range lines {
			d.add("text", "meaning", svg.At("x", 86), svg.At("y", 32+16*float64(i)-8*float64(len(lines))), g.Text(line))
		}
	})
}

// lamp has rays while it is on.
func (d *drawing) lamp(x, y float64, name string) {
	d.group(d.state("lamp", name), nil, func() {
		d.circle("", x, y, 9)
		d.when(d.on(name), func() {
			for degrees := 0.0; degrees < 360; degrees += 45 {
				d.at(x, y, degrees, func() { d.line(thin, 12, 0, 16, 0) })
			}
		})
	})
}

// amount keeps about four digits.
func (d *drawing) amount(s *taktv1.Signal) string {
	if !d.has(s.GetName()) {
		return "?"
	}
	v := d.value(s.GetName())
	scale := math.Pow(10, max(0, min(2, 3-math.Floor(math.Log10(math.Abs(v))))))
	return svg.Number(math.Round(v*scale) / scale)
}

// wrap breaks a text into two lines at most.
func wrap(text string) []string {
	letters := []rune(text)
	if len(letters) <= lineLength {
		return []string{text}
	}
	first := string(letters[:lineLength])
	if space := strings.LastIndex(string(letters[:lineLength+1]), " "); space > 0 {
		first = text[:space]
	}
	return []string{first, clip(strings.TrimSpace(text[len(first):]), lineLength)}
}

func clip(text string, most int) string {
	if letters := []rune(text); len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return text
}
