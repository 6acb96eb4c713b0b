package sim

import "time"

// fault is one thing that a run with faults makes go wrong.
type fault struct {
	// unit is nil for a fault of the whole cell.
	unit       *Unit
	name       string
	begin, end func()
}

func (f fault) String() string {
	if f.unit == nil {
		return f.name
	}
	return f.unit.Name + " " + f.name
}

// seenFrom returns the fault's name in a hazard of a unit.
func (f fault) seenFrom(u *Unit) string {
	if f.unit == nil || f.unit == u {
		return f.name
	}
	return f.unit.Kind.Name + " " + f.name
}

// faultsOf returns every fault of the cell's twins, and every way its messages and controllers can fail.
func (c *Cell) faultsOf() []fault {
	var all []fault
	for _, u := range c.Units {
		add := func(name string, begin, end func()) { all = append(all, fault{u, name, begin, end}) }
		for _, f := range u.Twin.Faults() {
			add(f.Name, func() { u.Twin.SetFault(f.Name, true) }, func() { u.Twin.SetFault(f.Name, false) })
		}
		add("controller dead", u.Kill, u.Restart)
		add("controller restarted", u.Restart, func() {})
		add("controller handed over", u.SwitchOver, u.SwitchOver)
		add("log down", func() { u.LogDown = true }, func() { u.LogDown = false })

		for _, l := range []struct {
			name string
			link *Link
		}{{"inputs", &u.Inputs}, {"outputs", &u.Outputs}, {"transfer messages", &u.Transfer}} {
			if l.link == &u.Transfer && c.Feeder == nil {
				continue
			}
			mend := func() { l.link.Trouble = Trouble{} }
			// Up to twice the watchdog's time, so that some delays are survived and some are not.
			add(l.name+" delayed", func() { l.link.Delay = c.RandomTime(2 * u.cfg.InputTimeout) }, mend)
			add(l.name+" lost", func() { l.link.Loss = c.rand.Float64() }, mend)
			add(l.name+" repeated", func() { l.link.Repeat = c.rand.Float64() }, mend)
		}
	}
	return append(all, fault{nil, "bus down", func() { c.SetBusDown(true) }, func() { c.SetBusDown(false) }})
}

// SetBusDown loses every message and stores no event, as when the broker is dead.
func (c *Cell) SetBusDown(down bool) {
	var trouble Trouble
	if down {
		trouble.Loss = 1
	}
	for _, u := range c.Units {
		u.Inputs.Trouble = trouble
		u.Outputs.Trouble = trouble
		u.Transfer.Trouble = trouble
		u.LogDown = down
	}
}

// RandomTime draws a time below d from the seed.
func (c *Cell) RandomTime(d time.Duration) time.Duration {
	return time.Duration(c.rand.Int64N(int64(d)))
}
