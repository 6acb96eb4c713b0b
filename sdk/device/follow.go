package device

import (
	"math"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
)

// follower is an output that follows a value.
type follower struct {
	level *float64
	value func() float64
}

// Follow declares an output, such as a relay, that is on while a condition holds and the unit is switched on.
// The interlocks apply to it as to any other output.
func (r *Rack) Follow(output signal.DO, on logic.Condition) {
	r.follow(int(output), on.IsZero(), func() float64 { return signal.Level(on.Holds()) })
}

// Lamp declares a lamp that shows a condition while the unit is switched on.
func (r *Rack) Lamp(output signal.DO, lit logic.Condition) { r.Follow(output, lit) }

// Setpoint declares an analog output that has a number's value while the unit is switched on.
// While the number is not finite, as after a division by zero, the output has its safe value.
func (r *Rack) Setpoint(output signal.AO, value logic.Number) {
	safe := r.Signals.Outputs[output].Safe
	r.follow(int(output), value.IsZero(), func() float64 {
		if v := value.Value(); !math.IsNaN(v) && !math.IsInf(v, 0) {
			return v
		}
		return safe
	})
}

func (r *Rack) follow(place int, missing bool, value func() float64) {
	if missing {
		r.Mistakes = append(r.Mistakes, r.Signals.Outputs[place].Tag()+" follows nothing: give it a condition or a number")
	}
	r.claim("a rule of its own", place)
	r.Devices = append(r.Devices, &follower{level: &r.Out.Values[place], value: value})
}

func (*follower) Sense()   {}
func (f *follower) Drive() { *f.level = f.value() }
func (*follower) Halt()    {}
