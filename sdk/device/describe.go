package device

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// Describe returns the cylinders, drives and axes. It reads only their declarations, so it may run beside a scan.
func (r *Rack) Describe() *taktv1.Devices {
	all := new(taktv1.Devices)
	for _, device := range r.Devices {
		switch d := device.(type) {
		case *Cylinder:
			all.Cylinders = append(all.Cylinders, &taktv1.Cylinder{Name: d.name, Home: d.describe(&d.home), Work: d.describe(&d.work)})
		case *Drive:
			all.Drives = append(all.Drives, d.describe())
		case *LimitedDrive:
			all.Drives = append(all.Drives, d.describe())
		case *Axes:
			for _, axis := range d.signals.Axes {
				all.Axes = append(all.Axes, &taktv1.Axis{Name: axis.Name, Position: r.Signals.Inputs[axis.Position].Name})
			}
		}
	}
	return all
}

func (c *Cylinder) describe(e *end) *taktv1.CylinderEnd {
	described := &taktv1.CylinderEnd{Motion: e.motion.Name, Sensor: c.rack.Signals.Inputs[e.sensor].Name}
	if c.hasCoil(e) {
		described.Coil = c.rack.Signals.Outputs[e.coil].Name
	}
	return described
}

func (d *Drive) describe() *taktv1.Drive {
	outputs := d.rack.Signals.Outputs
	described := &taktv1.Drive{Name: d.Name, Forward: outputs[d.Forward.output].Name}
	if d.Reverse.verb != "" {
		described.Reverse = outputs[d.Reverse.output].Name
	}
	return described
}
