package bowl

import (
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/feeder/bowl/signals"
)

// track is one bowl, which keeps its track full whatever the escapement's sequence is doing.
type track struct {
	*control.Unit
	settings

	signals     sig.Track
	escapement  *device.Cylinder
	bowl, blast *device.Drive
	alarms      alarms
	raiseJam    func()

	// filling is whether the bowl runs as needed: from homing until a halt. jammed keeps it off
	// until a person has answered.
	filling, jammed bool
	// soundAt is when the jam timer last restarted: the track was full, the hopper low or the bowl off.
	soundAt time.Duration
}

func newTrack(u *control.Unit, signals sig.Track) *track {
	piece := signals.Piece
	t := &track{Unit: u, settings: readSettings(u.Settings, piece), signals: signals}
	t.escapement = device.NewCylinder(u.Rack, device.CylinderSpec{
		Name: piece + "_escapement", Valve: device.Monostable,
		Home: device.Sprung("close", signals.Closed, escapementTime),
		Work: device.Driven("open", signals.Release, signals.Opened, escapementTime),
	})
	t.bowl = device.NewDrive(u.Rack, device.DriveSpec{Name: piece + "_bowl", Forward: device.Way("run", signals.Vibrate)})
	t.blast = device.NewDrive(u.Rack, device.DriveSpec{Name: piece + "_blast", Forward: device.Way("blow", signals.Blast)})
	t.declareAlarms()
	u.Interlock(device.Interlock{
		Name: piece + "_wanted", Outputs: []signal.DO{signals.Release},
		Rule:   phrase.Sprintf("The %s escapement opens only for a part that the machine has asked for, or with nothing at it.", phrase.Text(piece)),
		Permit: func() bool { return u.Outlet.Busy() || !t.queued() },
		Remedy: "Keep the bowls empty during a dry cycle. Clear, Reset and Start.",
	})
	return t
}

func (t *track) queued() bool { return t.In.On(t.signals.Queued) }

func (t *track) openEscapement() sequence.Step  { return t.escapement.ToWork() }
func (t *track) closeEscapement() sequence.Step { return t.escapement.ToHome() }

// letGo drops one piece.
func (t *track) letGo() sequence.Node {
	return sequence.Series{
		t.openEscapement(),
		sequence.Step{
			Name:    "let " + t.signals.Piece + " go",
			Until:   t.Off(t.signals.Queued),
			Timeout: t.leaveTime, Alarm: t.alarms.stayed, Settings: []string{t.signals.Piece + leaveSetting},
		},
		t.closeEscapement(),
	}
}

func (t *track) start() {
	t.filling = true
	t.soundAt = t.Now
}
func (t *track) halt() { t.filling = false }

func (t *track) answered(code string) {
	if code == t.alarms.jam.Code {
		t.jammed = false
		t.soundAt = t.Now
	}
}

// fill runs the bowl until the track is full. After fillTime it gives one blast of air.
// After twice fillTime it stops the bowl and raises the jam alarm.
func (t *track) fill() {
	if !t.filling {
		return
	}
	wanted := !t.In.On(t.signals.Full) && !t.jammed
	if !wanted || t.In.On(t.signals.HopperLow) {
		t.soundAt = t.Now
	}
	overdue := t.Now - t.soundAt - t.fillTime
	if overdue >= t.fillTime {
		t.jammed = true
		t.raiseJam()
	}
	switchTo(t.bowl, wanted)
	switchTo(t.blast, overdue >= 0 && overdue < t.blastTime)
}

func switchTo(d *device.Drive, on bool) {
	if on {
		d.Run()
	} else {
		d.Stop()
	}
}
