package device_test

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
)

const scanTime, ms = 10 * time.Millisecond, time.Millisecond

// plainIO serves for each device that has no more than three inputs and two outputs.
var (
	plainIO       = new(signal.List)
	in1, in2, in3 = plainIO.DigitalIn(signal.Def{Name: "in1"}), plainIO.DigitalIn(signal.Def{Name: "in2"}), plainIO.DigitalIn(signal.Def{Name: "in3"})
	out1, out2    = plainIO.DigitalOut(signal.Def{Name: "out1"}), plainIO.DigitalOut(signal.Def{Name: "out2"})
)

// timeline gives the inputs from each time on, as one digit for each.
type timeline map[time.Duration]string

// ending is how a run ended, and when. Its alarm is empty if the steps came to their end.
type ending struct {
	alarm string
	at    time.Duration
}

// play scans a rack as a controller does, until the steps end or the first alarm comes.
func play(r *device.Rack, inputs timeline, steps ...sequence.Node) ending {
	chart := sequence.New(sequence.Series(steps))
	held := make([]time.Duration, len(r.Monitors))
	for chart.Begin(); r.Now < time.Minute; r.Now += scanTime {
		for i, digit := range inputs[r.Now] {
			r.In[i] = signal.Level(digit == '1')
		}
		for _, d := range r.Devices {
			d.Sense()
		}
		for i, m := range r.Monitors {
			if !m.When.Holds() {
				held[i] = 0
			} else if held[i] += scanTime; held[i] > m.For {
				return ending{m.Alarm.Code, r.Now}
			}
		}
		if overdue := chart.Advance(r.Now); overdue != nil {
			return ending{overdue.Alarm.Code, r.Now}
		}
		for _, d := range r.Devices {
			d.Drive()
		}
		if !chart.Running() {
			break
		}
	}
	return ending{at: r.Now}
}

func dwell(d time.Duration) sequence.Step { return sequence.Step{Name: "dwell", Dwell: d} }
