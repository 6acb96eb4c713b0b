package plant

import "slices"

// Marked returns a copy in which the units of the wired machines' cells are Wired, and the others Simulated.
func (p *Plant) Marked(wired []string) *Plant {
	marked := *p
	marked.Units = slices.Clone(p.Units)
	for i := range marked.Units {
		u := &marked.Units[i]
		u.Wired = u.InCellOf(wired)
		u.Simulated = !u.Wired
	}
	return &marked
}

// Simulated returns a copy in which the twin can play every module, except in the cells of the wired machines.
// A JSON module or a Sparkplug device becomes part of a plain node, and a real Modbus device's node gets another group.
// So a JSON module or a takt-edge that is on the same broker is sent nothing.
func (p *Plant) Simulated(wired []string) *Plant {
	plain := *p
	plain.Modules, plain.Units = slices.Clone(p.Modules), slices.Clone(p.Units)
	for i := range plain.Units {
		u := &plain.Units[i]
		if u.InCellOf(wired) {
			continue
		}
		u.Wiring = slices.Clone(u.Wiring)
		for j := range u.Wiring {
			w := &u.Wiring[j]
			if m := plain.Module(w.Module); p.Module(w.Module).JSON != nil {
				m.JSON = nil
				m.StaleAfter = 0
			} else if w.Device != "" {
				w.Device, w.Channel = "", w.Device+"/"+w.Channel
			} else if m.Modbus != nil && !m.Modbus.OnLoopback() {
				m.Group = TwinGroup(p.Module(w.Module).Group)
			}
		}
	}
	return &plain
}

// TwinGroup returns the Sparkplug group in which the twin plays a group's real Modbus devices.
func TwinGroup(group string) string { return group + "-twin" }

// EveryMachine stands for all of a plant's in a list of machines, and so also for one that is added later.
const EveryMachine = "*"

// InCellOf reports whether the unit is one of some machines, or feeds one.
func (u *Unit) InCellOf(machines []string) bool {
	return slices.Contains(machines, EveryMachine) || slices.Contains(machines, u.Name) || u.Feeds != "" && slices.Contains(machines, u.Feeds)
}
