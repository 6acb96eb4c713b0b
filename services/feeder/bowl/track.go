package bowl

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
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
	raiseJam    logic.Action

	// filling is whether the bowl runs as needed: from homing until a halt. jammed keeps it off
	// until a person has answered.
	filling, jammed *logic.Flag
	// unfilled is the jam timer. It restarts while the track is full, the hopper low or the bowl off.
	unfilled *logic.Timer
}

func newTrack(u *control.Unit, signals sig.Track) *track {
	piece, name := signals.Piece, phrase.Text(signals.Piece)
	t := &track{
		Unit: u, settings: readSettings(u.Settings, piece), signals: signals,
		filling:  logic.NewFlag(phrase.Sprintf("the %s bowl is started", name), phrase.Sprintf("the %s bowl is not started", name)),
		jammed:   logic.NewFlag(phrase.Sprintf("the %s track is jammed", name), phrase.Sprintf("the %s track is not jammed", name)),
		unfilled: u.Timer(phrase.Sprintf("the filling time of the %s track", name)),
	}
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
		Permit: logic.Or(u.Transferring(), u.Off(signals.Queued)),
		Remedy: "Keep the bowls empty during a dry cycle. Clear, Reset and Start.",
	})
	return t
}

func (t *track) queued() logic.Condition { return t.On(t.signals.Queued) }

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

func (t *track) start() logic.Action { return logic.All(t.filling.Set(), t.unfilled.Start()) }

func (t *track) answered(code string) {
	if code == t.alarms.jam.Code {
		t.jammed.Value, t.unfilled.StartedAt = false, t.Now
	}
}

// fill runs the bowl until the track is full. After fillTime it gives one blast of air.
// After twice fillTime it stops the bowl and raises the jam alarm.
func (t *track) fill() logic.Action {
	wanted := logic.And(t.Off(t.signals.Full), t.jammed.Off())
	elapsed := t.unfilled.Elapsed()
	blasting := logic.And(elapsed.AtLeast(logic.Time(t.fillTime)), elapsed.Below(logic.Time(t.fillTime+t.blastTime)))
	return logic.If(t.filling.On(),
		logic.If(logic.Or(logic.Not(wanted), t.On(t.signals.HopperLow)), t.unfilled.Start()),
		logic.If(wanted, t.bowl.Run()).Else(t.bowl.Stop()),
		logic.If(blasting, t.blast.Run()).Else(t.blast.Stop()),
		logic.If(elapsed.AtLeast(logic.Time(2*t.fillTime)), t.jammed.Set(), t.raiseJam),
	)
}
