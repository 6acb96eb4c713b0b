package device

import "github.com/taktworks/takt/sdk/signal"

// follower is an output that is on while a condition holds.
type follower struct {
	rack   *Rack
	output signal.DO
	holds  func() bool
}

// Follow declares an output, such as a relay, that is on while a condition holds and the unit is switched on.
// The interlocks apply to it as to any other output.
func (r *Rack) Follow(output signal.DO, holds func() bool) {
	r.Devices = append(r.Devices, &follower{rack: r, output: output, holds: holds})
}

// Lamp declares a lamp that shows a condition while the unit is switched on.
func (r *Rack) Lamp(output signal.DO, lit func() bool) { r.Follow(output, lit) }

func (*follower) Sense()   {}
func (f *follower) Drive() { f.rack.Out.Set(f.output, f.holds()) }
func (*follower) Halt()    {}
