package device_test

import (
	"math"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
)

func TestADriveComesToRestBeforeItReverses(t *testing.T) {
	list := new(signal.List)
	left, right := list.DigitalOut(signal.Def{Name: "left"}), list.DigitalOut(signal.Def{Name: "right"})
	rack := device.NewRack(list)
	drive := device.NewDrive(rack, device.DriveSpec{
		Name: "frame", Coast: 3 * time.Second,
		Forward: device.Way("left", left), Reverse: device.Way("right", right),
	})
	got := ""
	for _, demand := range []logic.Action{drive.Run(), drive.RunReverse(), {}, {}, {}, drive.Stop(), {}, {}, {}} {
		rack.Now += time.Second
		drive.Sense()
		demand.Run()
		drive.Drive()
		switch {
		case rack.Out.On(left) && !rack.Out.On(right):
			got += "<"
		case rack.Out.On(right) && !rack.Out.On(left):
			got += ">"
		case drive.Stopped().Holds():
			got += "."
		default:
			got += "~"
		}
	}
	if want := "<~~~>~~~."; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// Each scan is 100 ms. A report is the value of the forward output, or . for none.
func TestCoastingCountsFromWhenTheOutputIsConfirmedOff(t *testing.T) {
	for name, c := range map[string]struct{ reports, want string }{
		"prompt":                      {"0100000000", "<~~~>>>>>>"},
		"stalled":                     {"01...00000", "<~~~~~~>>>"},
		"off from before it was on":   {"0000100000", "<~~~~~~>>>"},
		"a module that never reports": {"..........", "<~~~~~~~>>"},
	} {
		list := new(signal.List)
		left, right := list.DigitalOut(signal.Def{Name: "left"}), list.DigitalOut(signal.Def{Name: "right"})
		rack, sent := device.NewRack(list), list.NewOutputs()
		drive := device.NewDrive(rack, device.DriveSpec{
			Name: "frame", Coast: 150 * time.Millisecond,
			Forward: device.Way("left", left), Reverse: device.Way("right", right),
		})
		drive.Run().Run()
		got := ""
		for _, report := range c.reports {
			rack.Now += 100 * time.Millisecond
			value := map[rune]float64{'0': 0, '1': 1, '.': math.NaN()}[report]
			rack.Terminals.ReadBack(rack.Now, []float64{value, 0})
			drive.Sense()
			drive.Drive()
			drive.RunReverse().Run()
			rack.Terminals.Expire(&rack.Clock, 500*time.Millisecond)
			rack.Terminals.Sent(rack.Now, sent, rack.Out)
			sent.CopyFrom(rack.Out)
			got += string("~<>"[int(sent.Values[left]+2*sent.Values[right])])
		}
		if got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}
