package flanger

import (
	"fmt"
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

// With the default settings, no turn is longer than longestTurn, and the carriage crosses its rails in longestMove.
const longestTurn, longestMove = 75 * time.Second, 9 * time.Second

// cycle begins when a person has changed the tray, then pressed and released S1 (start_button).
//
//  1. Switch H1 (lamp_keep_out) on, arm the light curtain S3 (curtain_clear), and record the start of the tray.
//  2. If the record took 3 s or more, switch H1 off, disarm the curtain and wait for another press.
//  3. Otherwise flange the tray: see flange.
func (m *machine) cycle() sequence.Node {
	return sequence.Series{
		m.startTray(),
		sequence.If{Cond: m.loading.expired.Off(), Then: m.flange()},
	}
}

// startTray records the tray. If the log is slow, the person no longer expects the clamp to move, so the
// cycle is cancelled. The tray keeps its serial for the next press.
func (m *machine) startTray() sequence.Step {
	waited := m.Timer("the time since the cycle began")
	recorded := logic.State("the tray has a serial", "the tray has no serial", m.part.Exists)
	return m.Record("start tray", logic.If(logic.Not(recorded), m.Start(&m.part))).OnEnter(
		waited.Start(),
		m.lightKeepOutLamp(),
		m.armLightCurtain(),
		m.loading.requireNewTray(),
		m.planTurn(),
	).OnExit(
		m.loading.expired.Assign(waited.Elapsed().AtLeast(logic.Time(pressLife))),
		logic.If(m.loading.expired.On(), m.loading.acceptSameTray(), m.allowEntry()),
	)
}

// flange curls the rim of one tray. K1 (pump_run) follows the valves: see pump.
//
//  1. If the tray's size has changed, move the carriage to the start of the new path.
//  2. Lower the clamp: Y1 (clamp_lower), until B4 (clamp_down).
//  3. Keep Y1 on, and wait for B5 (clamp_pressure). From here to step 8, losing B5 aborts.
//  4. Extend the pusher: Y3 (pusher_extend), until B7 (pusher_extended) and a little longer. Not in a dry cycle.
//  5. Turn the tray once. The carriage and the swivel keep the tool on its outline.
//  6. Judge the tray by where the encoders put the tool, and check that B1 (tray_home) is on.
//  7. Retract the pusher: Y4 (pusher_retract), until B6 (pusher_retracted).
//  8. Raise the clamp: Y2 (clamp_raise), until B3 (clamp_up).
//  9. Record the result, switch H1 (lamp_keep_out) off and disarm the curtain. A reject holds the machine.
func (m *machine) flange() sequence.Node {
	return sequence.Series{
		sequence.If{Cond: m.carriageOffStart(), Then: m.moveToStart(sig.Carriage)},
		sequence.NoPause{m.lowerClamp(), m.buildClampPressure()},
		sequence.If{Cond: m.NotDry(), Then: sequence.NoPause{
			m.extendPusher(),
			m.seatTool(),
		}},
		m.turnTray(),
		m.checkFullTurn(),
		m.retractPusher(),
		m.raiseClamp().OnEnter(m.disarmPressureMonitor()),
		m.Record("finish tray", m.finish()).OnEnter(m.allowEntry()),
	}
}

// buildClampPressure leaves Y1 (clamp_lower) on until the clamp is raised, to make up for leakage.
func (m *machine) buildClampPressure() sequence.Step {
	return sequence.Step{
		Name:    "build clamp pressure",
		Enter:   m.clamp.Advance(),
		Until:   m.On(sig.ClampPressure),
		Exit:    m.armPressureMonitor(),
		Timeout: m.set.pressureWait, Alarm: noClampPressure, Settings: []string{pressureSetting},
	}
}

// seatTool drives the pusher on to its stop. A tenth of a stroke at least is enough even if B7 (pusher_extended) came early.
func (m *machine) seatTool() sequence.Step {
	return sequence.Step{
		Name: "seat tool", Enter: m.pusher.Advance(),
		DwellFor: logic.Max(logic.Time(m.set.seat), m.pusher.Working().Usual().Over(logic.Constant(10, ""))),
	}
}

func (m *machine) turnTray() sequence.Step {
	turn := m.axes.Run("turn tray", longestTurn, func() *device.Job { return m.turn })
	turn.During = logic.Do("compare the axes' positions with the path", m.traceTurn)
	return turn.OnEnter(logic.Do("forget the last turn's errors", func() { m.trace = trace{} }), m.permitTurnWithToolAtRim())
}

func (m *machine) checkFullTurn() sequence.Step {
	return sequence.Step{
		Name:    "check full turn",
		Enter:   logic.All(m.forbidTurnWithToolAtRim(), logic.Do("measure the tool's path error and angle error", m.measureTurn)),
		Until:   m.On(sig.TrayHome),
		Timeout: time.Second + m.Settle, Alarm: turnShort, Settings: []string{"tray.home_offset"},
	}
}

// finish returns the action that records the tray, and holds the machine after a reject.
func (m *machine) finish() logic.Action {
	tooFar := logic.Or(
		m.pathError.Number().Above(logic.Constant(m.set.maxPathMM, "mm")),
		m.angleError.Number().Above(logic.Constant(m.set.maxAngleDeg, "°")),
	)
	reject := logic.Do("record the part as a reject, with the tool's errors", func() {
		m.FinishReject(&m.part, fmt.Sprintf("the tool was up to %.2f mm and %.2f° off its path", m.pathError.Value, m.angleError.Value))
	})
	return logic.If(tooFar, reject, m.Alarm(offPath)).Else(m.Good(&m.part))
}

// planTurn plans the turn for the order's tray, unless that plan is already made.
func (m *machine) planTurn() logic.Action {
	return logic.Do("plan the turn for the recipe's tray", func() {
		tray := m.Recipe().(Tray)
		if m.turn == nil || !tray.equal(m.tray) {
			m.tray = tray
			m.turn = m.axes.Prepare(inStep(tray.plan(m.set.planned(), m.set.rimSpeed).table(), m.set.lagS))
		}
	})
}

// carriageOffStart holds if the carriage is away from the first point of the planned turn, as after a change of size.
func (m *machine) carriageOffStart() logic.Condition {
	start := logic.Quantity("the carriage's start position", func() float64 {
		if m.turn == nil {
			return 0
		}
		return m.turn.At(sig.Carriage, 0)
	})
	return logic.Abs(m.position(sig.Carriage).Minus(start)).Above(logic.Constant(chordMM, "mm"))
}

func (m *machine) moveToStart(axes ...int) sequence.Step {
	return m.axes.MoveTo("move to start", longestMove, func() []device.Target {
		targets := make([]device.Target, len(axes))
		for i, axis := range axes {
			targets[i] = device.Target{Axis: axis, Position: m.turn.At(axis, 0)}
		}
		return targets
	})
}

// switchOn runs first at every Reset.
//
//  1. Switch H1 (lamp_keep_out) on. Wait for the warning time, and for S3 (curtain_clear). Then arm the light curtain.
//  2. If B6 (pusher_retracted) is on, drive Y4 (pusher_retract) for a full stroke. After a halt, B6 counts
//     only once the pusher has been driven, and the axes cannot be jogged without it.
func (m *machine) switchOn() sequence.Node {
	return sequence.Series{
		sequence.Step{
			Name:    "warn",
			Enter:   m.lightKeepOutLamp(),
			Dwell:   m.set.warning,
			Until:   m.On(sig.CurtainClear),
			Exit:    m.armLightCurtain(),
			Timeout: m.set.warning + m.set.curtainWait, Alarm: curtainBlocked, Settings: []string{curtainSetting},
		},
		sequence.If{
			Cond: m.On(sig.PusherRetracted),
			Then: m.forFullStroke(m.retractPusher(), m.pusher),
		},
	}
}

// forFullStroke keeps the valve of a stroke home open for the pump's start and the whole travel, even if the sensor is on.
// A closed-centre cylinder stops where its valve shuts, and homing the axes needs the tool fully back.
func (m *machine) forFullStroke(stroke sequence.Step, c *device.Cylinder) sequence.Step {
	stroke.DwellFor = c.Homeward().Usual().Plus(logic.Time(m.set.pumpStart))
	return stroke
}

// home takes the tool off the rim before anything else moves. A tray stays on the mould for a person to take out.
//
//  1. Retract the pusher: Y4 (pusher_retract) for a full stroke, and until B6 (pusher_retracted).
//  2. Raise the clamp: Y2 (clamp_raise) for a full stroke, and until B3 (clamp_up).
//  3. Home the carriage on S4 (carriage_in), then the swivel on S6 (swivel_limit), then the tray on B1 (tray_home).
//  4. Move all three axes to the start of the tray's path.
//  5. Note that the axes are on the path, switch H1 (lamp_keep_out) off and disarm the light curtain.
func (m *machine) home() sequence.Node {
	return sequence.Series{
		m.forFullStroke(m.retractPusher(), m.pusher),
		m.forFullStroke(m.raiseClamp(), m.clamp),
		m.axes.Home(sig.Carriage),
		m.axes.Home(sig.Swivel),
		m.axes.Home(sig.Tray),
		m.moveToStart(sig.Tray, sig.Carriage, sig.Swivel).OnEnter(m.planTurn()),
		sequence.Step{Name: "admit", Enter: logic.All(m.markAxesOnPath(), m.allowEntry())},
	}
}
