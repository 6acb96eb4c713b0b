package controller

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/signal"
)

// describeDevices returns the cylinders, drives and axes. It reads only their declarations, so it may run beside a scan.
func describeDevices(r *device.Rack) *taktv1.Devices {
	all := new(taktv1.Devices)
	for _, each := range r.Devices {
		switch d := each.(type) {
		case *device.Cylinder:
			all.Cylinders = append(all.Cylinders, describeCylinder(r.Signals, d))
		case *device.Drive:
			all.Drives = append(all.Drives, describeDrive(r.Signals, d.Name, d.Outputs()))
		case *device.LimitedDrive:
			all.Drives = append(all.Drives, describeDrive(r.Signals, d.Name, d.Outputs()))
		case *device.Axes:
			for _, axis := range d.Signals().Axes {
				all.Axes = append(all.Axes, &taktv1.Axis{Name: axis.Name, Position: r.Signals.Inputs[axis.Position].Name})
			}
		}
	}
	return all
}

func describeCylinder(signals *signal.List, c *device.Cylinder) *taktv1.Cylinder {
	homeSensor, workSensor := c.Sensors()
	home := &taktv1.CylinderEnd{Motion: c.Homeward().Name, Sensor: signals.Inputs[homeSensor].Name}
	work := &taktv1.CylinderEnd{Motion: c.Working().Name, Sensor: signals.Inputs[workSensor].Name}
	work.Coil, home.Coil = outputNames(signals, c.Coils())
	return &taktv1.Cylinder{Name: c.Name(), Home: home, Work: work}
}

func describeDrive(signals *signal.List, name string, outputs []signal.DO) *taktv1.Drive {
	forward, reverse := outputNames(signals, outputs)
	return &taktv1.Drive{Name: name, Forward: forward, Reverse: reverse}
}

// outputNames names a device's one or two outputs.
func outputNames(signals *signal.List, outputs []signal.DO) (first, second string) {
	if len(outputs) > 1 {
		second = signals.Outputs[outputs[1]].Name
	}
	return signals.Outputs[outputs[0]].Name, second
}
