package sim

import "time"

// mishap is one thing that a run with faults makes go wrong.
type mishap struct {
	name       string
	begin, end func()
}

// mishaps returns every fault of the cell's twins, and every way its messages and controllers can fail.
func (c *Cell) mishaps() []mishap {
	var all []mishap
	for _, u := range c.Units {
		add := func(name string, begin, end func()) { all = append(all, mishap{u.Name + " " + name, begin, end}) }
		for _, f := range u.Twin.Faults() {
			add(f.Name, func() { u.Twin.SetFault(f.Name, true) }, func() { u.Twin.SetFault(f.Name, false) })
		}
		add("controller dead", u.Kill, u.Restart)
		add("controller restarted", u.Restart, func() {})
		add("controller handed over", u.HandOver, u.HandOver)
		add("log down", func() { u.LogDown = true }, func() { u.LogDown = false })

		for _, l := range []struct {
			name string
			link *Link
		}{{"inputs", &u.Inputs}, {"outputs", &u.Outputs}, {"hand-over messages", &u.Handover}} {
			if l.link == &u.Handover && c.Feeder == nil {
				continue
			}
			mend := func() { l.link.Trouble = Trouble{} }
			// Up to twice the watchdog's time, so that some delays are survived and some are not.
			add(l.name+" delayed", func() { l.link.Delay = c.upTo(2 * u.cfg.InputTimeout) }, mend)
			add(l.name+" lost", func() { l.link.Loss = c.rand.Float64() }, mend)
			add(l.name+" repeated", func() { l.link.Repeat = c.rand.Float64() }, mend)
		}
	}
	return append(all, mishap{"bus down", func() { c.SetBusDown(true) }, func() { c.SetBusDown(false) }})
}

// SetBusDown loses every message and stores no event, as when the broker is dead.
func (c *Cell) SetBusDown(down bool) {
	var trouble Trouble
	if down {
		trouble.Loss = 1
	}
	for _, u := range c.Units {
		u.Inputs.Trouble, u.Outputs.Trouble, u.Handover.Trouble, u.LogDown = trouble, trouble, trouble, down
	}
}

func (c *Cell) upTo(d time.Duration) time.Duration { return time.Duration(c.rand.Int64N(int64(d))) }
