package plant

import (
	"fmt"

	"github.com/taktworks/takt/internal/config/register"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/signal"
)

// checkChannels checks that each signal suits the channel and the module that it is wired to.
func (p *Plant) checkChannels(report *yamlfile.Report, u *Unit, signals *signal.List) {
	// leaders has the first wire of each group of axes.
	leaders := map[string]Link{}
	for _, m := range p.ModulesOf(u) {
		links, refusedMotion := u.Links(m.Name, signals), false
		for _, l := range links {
			if cause, remedy := l.fault(&m); cause != "" {
				report.Add(l.Line, yamlfile.Quote(l.Signal)+" "+cause, remedy)
			}
			if l.Ref.Moves() && m.LacksWatchdog() && !m.AcceptNoWatchdog && !refusedMotion {
				refusedMotion = true
				report.Add(l.Line, fmt.Sprintf("%s moves something, and module %s has no watchdog to stop it when Takt is cut off", describe(l.Ref.Def), yamlfile.Quote(m.Name)),
					m.watchdogRemedy())
			}
			if leader, led := leaders[l.Ref.Group]; !led {
				leaders[l.Ref.Group] = l
			} else if l.Ref.Group != "" && (leader.Module != l.Module || leader.Device != l.Device) {
				report.Add(l.Line, fmt.Sprintf("%q is not on the same module as %q", l.Signal, leader.Signal), "wire a group of axes to one motion controller")
			}
		}
		if m.Modbus != nil {
			m.Modbus.checkMap(report, links)
		}
	}
}

func (m *Module) watchdogRemedy() string {
	remedy := "wire only inputs and lamps to it"
	if m.Modbus != nil {
		remedy = `describe the device's own under "device_watchdog"`
	}
	return remedy + `, or take the risk with "accept_no_watchdog: true" on the module`
}

func (l Link) fault(m *Module) (cause, remedy string) {
	switch ref := l.Ref; {
	case ref.Type != signal.Digital && (l.Invert || l.Debounce > 0):
		return "is not digital", `remove "invert" and "debounce"`
	case ref.Type != signal.Analog && (l.scales() || l.limits()):
		return "is not analog", `remove "scale", "offset", "valid_min" and "valid_max"`
	case ref.Output && (l.Debounce > 0 || l.limits()):
		return "is an output", `remove "debounce", "valid_min" and "valid_max"`
	case l.Deadband > 0 && (ref.Type != signal.Analog || ref.Output || ref.Exact):
		return "is not an analog input that may be late", `remove "deadband"`
	case ref.Exact && l.scales():
		return "has to arrive exactly", `remove "scale" and "offset"`
	case m.JSON != nil && ref.Group != "":
		return "belongs to a group of axes, which a JSON module cannot run", "wire it to a motion controller, by Modbus or Sparkplug"
	case m.JSON != nil && ref.Output && m.JSON.WriteTopic == "":
		return "is an output, and its module has no write_topic", "add one"
	case m.Modbus != nil:
		return l.modbusFault()
	}
	return "", ""
}

func (l Link) modbusFault() (cause, remedy string) {
	switch ref, p := l.Ref, l.Point; {
	case ref.Output && !p.Area.Writable():
		return "is an output, and " + p.String() + " cannot be written", "use a coil or a holding register"
	case ref.Type == signal.Digital && p.Type != register.Bit:
		return "is digital, and " + p.String() + " is a whole register", fmt.Sprintf("name one bit, as in %s.0", p)
	case ref.Type == signal.Table && p.Type != register.Table:
		return "is a table", `wire it to a holding register with "type: table"`
	case ref.Type == signal.Analog && (p.Type == register.Bit || p.Type == register.Table):
		return "is analog, and " + p.String() + " is a " + p.Type.String(), "use a whole register, with a type of number"
	case ref.Exact && p.Type != register.Uint32 && p.Type != register.Float64:
		return "needs all of 32 bits", `give it "type: uint32"`
	case ref.Output && ref.Type == signal.Analog && !p.Write(make([]uint16, 4), l.ToRaw(ref.Type, ref.Safe)):
		return fmt.Sprintf("has the safe value %v, which its %s cannot hold", ref.Safe, p.Type), "correct its type, scale or offset"
	}
	return "", ""
}

// checkMap checks the wires of one device against each other.
func (m *Modbus) checkMap(report *yamlfile.Report, links []Link) {
	reads, writes := m.Requests(links)
	request := func(l Link) int {
		if l.Ref.Output {
			return register.Find(writes, l.Point)
		}
		return register.Find(reads, l.Point)
	}
	for i, l := range links {
		for _, own := range m.Watchdog.own() {
			if own.Span().Overlaps(l.Point.Span()) {
				report.Add(l.Line, fmt.Sprintf("%q shares %s with the device's watchdog", l.Signal, own), "move one of them")
			}
		}
		for _, other := range links[:i] {
			var cause, remedy string
			switch together := l.Ref.Group != "" && l.Ref.Group == other.Ref.Group && l.Ref.Output == other.Ref.Output; {
			case l.Point.Overlaps(other.Point):
				cause, remedy = "overlaps", fmt.Sprintf("move one of them: a %s takes up %d addresses", other.Point.Type, other.Point.Span().Count)
			case l.Ref.Output != other.Ref.Output && l.Point.Span().Overlaps(other.Point.Span()):
				cause, remedy = "shares a register with", "keep inputs out of registers that are written"
			case together && l.Ref.Type != signal.Table && other.Ref.Type != signal.Table && request(l) != request(other):
				cause, remedy = "would not be in the same request as", "put a group of axes' inputs side by side in one area, and its outputs too"
			default:
				continue
			}
			report.Add(l.Line, fmt.Sprintf("%q at %s %s %q at %s", l.Signal, l.Point, cause, other.Signal, other.Point), remedy)
			break
		}
	}
}
