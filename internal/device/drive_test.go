package device_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/internal/device"
	"github.com/taktworks/takt/internal/signal"
)

func TestADriveComesToRestBeforeItReverses(t *testing.T) {
	list := new(signal.List)
	left, right := list.DigitalOut(signal.Def{Name: "left"}), list.DigitalOut(signal.Def{Name: "right"})
	rack := device.NewRack(list)
	drive := device.NewDrive(rack, device.DriveSpec{
		Name: "frame", Coast: 3 * time.Second,
		Forward: device.Direction{Verb: "left", Output: left}, Reverse: device.Direction{Verb: "right", Output: right},
	})
	got := ""
	for _, demand := range []func(){drive.Run, drive.RunReverse, nil, nil, nil, drive.Stop, nil, nil, nil} {
		rack.Now += time.Second
		drive.Sense()
		if demand != nil {
			demand()
		}
		drive.Drive()
		switch {
		case rack.Out.On(left) && !rack.Out.On(right):
			got += "<"
		case rack.Out.On(right) && !rack.Out.On(left):
			got += ">"
		case drive.Stopped():
			got += "."
		default:
			got += "~"
		}
	}
	if want := "<~~~>~~~."; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
