package device

import "github.com/taktworks/takt/sdk/retain"

// Retain names the images and the state of every device.
func (r *Rack) Retain(b retain.Bundle) {
	for i, d := range r.Signals.Inputs {
		b.In("in").Float(d.Name, &r.In[i])
	}
	// No table is being sent while the axes are still.
	for i, d := range r.Signals.Outputs {
		if d.Extra {
			b.In("out").Optional().Float(d.Name, &r.Out.Values[i])
		} else {
			b.In("out").Float(d.Name, &r.Out.Values[i])
		}
	}
	if b.Unpacking() {
		// A switchover happens only when every output change is confirmed.
		copy(r.Terminals.reported, r.Out.Values)
	}
	r.History.Retain(b.In("history"))
	for _, d := range r.Devices {
		d.Retain(b.In("device"))
	}
}

// Retain names what the cylinder believes.
func (c *Cylinder) Retain(b retain.Bundle) {
	b = b.In(c.name)
	ends := []*end{nil, &c.home, &c.work}
	retain.Choice(b, "demand", &c.demand, ends...)
	retain.Choice(b, "heading", &c.heading, ends...)
	retain.Choice(b, "at", &c.at, ends...)
	retain.Choice(b, "placed", &c.placed, ends...)
	retain.Int(b, "began", &c.began)
	retain.Int(b, "left", &c.left)
	retain.Int(b, "driven", &c.driven)
	retain.Int(b, "sensed", &c.sensed)
	retain.Int(b, "advanced", &c.advanced)
	retain.Int(b.Optional(), "least", &c.least)
	retain.Int(b.Optional(), "part_due", &c.part.due)
	c.watch.retain(b.In("watch").Optional())
}

// Retain names what the motor is doing.
func (d *Drive) Retain(b retain.Bundle) {
	b = b.In(d.Name)
	ways := []*Direction{nil, &d.Forward, &d.Reverse}
	retain.Choice(b, "demand", &d.demand, ways...)
	retain.Choice(b, "driven", &d.driven, ways...)
	retain.Choice(b, "turning", &d.turning, ways...)
	retain.Int(b, "driven_at", &d.drivenAt)
}

// Retain names what the motor and its contactor are doing.
func (d *LimitedDrive) Retain(b retain.Bundle) {
	d.motor.Retain(b)
	b.In(d.Name).Bool("pulled_in", &d.pulledIn)
	b.In(d.Name).Bool("seeking", &d.seeking)
	d.travel.retain(b.In(d.Name).In("travel").Optional(), nil, &d.Forward, &d.Reverse)
}

// Retain names the last job's number and which axes are homed. It fails while a job is asked for or running.
func (a *Axes) Retain(b retain.Bundle) {
	if a.plan != nil || a.job != nil {
		b.Fail("the %s has a job in hand", a.signals.Name)
	}
	b = b.In(a.signals.Name)
	b.Float("number", &a.number)
	b.Bool("sensed", &a.sensed)
	retain.Int(b, "sent_at", &a.sentAt)
	retain.Int(b, "enabled_at", &a.enabledAt)
	for i, axis := range a.signals.Axes {
		b.In(axis.Name).Float("origin", &a.origin[i])
		b.In(axis.Name).Bool("homed", &a.homed[i])
		b.In(axis.Name).Optional().Float("homed_as", &a.homedAs[i])
	}
}

// Retain names whether the air is on.
func (p *Power) Retain(b retain.Bundle) {
	b = b.In(p.rack.Signals.Outputs[p.enable].Name)
	b.Bool("on", &p.on)
	b.Bool("up", &p.up)
}

func (*follower) Retain(retain.Bundle) {}
