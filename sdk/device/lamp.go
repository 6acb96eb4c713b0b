package device

import "github.com/taktworks/takt/sdk/signal"

type lamp struct {
	rack   *Rack
	output signal.DO
	lit    func() bool
}

// Lamp declares a lamp that shows a condition while the unit is switched on.
func (r *Rack) Lamp(output signal.DO, lit func() bool) {
	r.Devices = append(r.Devices, &lamp{rack: r, output: output, lit: lit})
}

func (*lamp) Sense()   {}
func (l *lamp) Drive() { l.rack.Out.Set(l.output, l.lit()) }
func (*lamp) Halt()    {}
