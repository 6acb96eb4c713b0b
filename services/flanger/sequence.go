package flanger

import (
	"math"
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/flanger/signals"
)

const (
	// warningTime is how long the red lamp is on before Reset moves anything.
	warningTime = 2 * time.Second
	// seatTime takes the pusher from its sensor to its stop, even if the sensor came on early.
	seatTime = 100 * time.Millisecond
	// pumpTime is well over what the pump takes to give pressure.
	pumpTime = 300 * time.Millisecond
	// longestMove is the carriage's whole travel.
	longestMove = 8 * time.Second
)

func (m *machine) cycle() sequence.Node {
	return sequence.Series{
		m.startTray(),
		sequence.If{Cond: sequence.Condition{Text: "the press is under 3 s old", Holds: func() bool { return !m.loading.expired }}, Then: m.flange()},
	}
}

// startTray gives the machine back to the person if the record was slow. The tray keeps its serial for the next press.
func (m *machine) startTray() sequence.Step {
	var pressedAt time.Duration
	step := m.Record("start tray", func() {
		if !m.part.Exists() {
			m.part = m.StartPart()
		}
	}).OnEnter(func() {
		pressedAt, m.warned, m.guarded, m.loading.changed = m.Now, true, true, false
		m.takeRecipe()
	})
	stored := step.Exit
	step.Exit = func() {
		stored()
		if m.loading.expired = m.Now-pressedAt >= pressLife; m.loading.expired {
			m.loading.changed = true
			m.admit()
		}
	}
	return step
}

func (m *machine) flange() sequence.Node {
	return sequence.Series{
		sequence.If{Cond: sequence.Condition{Text: "the size has changed", Holds: m.offStart}, Then: m.moveToStart(sig.Carriage)},
		sequence.NoPause{m.lowerClamp(), m.grip()},
		sequence.If{Cond: m.NotDry(), Then: sequence.NoPause{
			m.extendPusher(),
			sequence.Step{Name: "seat tool", Enter: m.pusher.Advance, Dwell: seatTime},
		}},
		m.axes.Run("turn tray", longestTurn, func() *device.Job { return m.turn }).OnEnter(func() { m.turning = true }),
		m.await("check full turn", sig.TrayHome, time.Second, turnShort).OnEnter(func() {
			m.turning = false
			m.judge()
		}),
		m.retractPusher(),
		m.raiseClamp().OnEnter(func() { m.gripping = false }),
		m.Record("finish tray", m.finish()).OnEnter(m.admit),
	}
}

// grip keeps the clamp's valve open until the tray is finished, to make up for leakage.
func (m *machine) grip() sequence.Step {
	step := m.await("build clamp pressure", sig.ClampPressure, 2*time.Second, noClampPressure)
	step.Enter, step.Exit = m.clamp.Advance, func() { m.gripping = true }
	return step
}

func (m *machine) finish() func() {
	setAside := m.Alarm(offPath)
	return func() {
		if m.reject == "" {
			m.FinishGood(&m.part)
			return
		}
		m.FinishReject(&m.part, m.reject)
		setAside()
	}
}

// admit lets a person into the machine, with everything at rest.
func (m *machine) admit() { m.warned, m.guarded = false, false }

// takeRecipe plans the turn, unless it has that recipe's already.
func (m *machine) takeRecipe() {
	if tray := m.Recipe().(Tray); m.turn == nil || !tray.equal(m.tray) {
		m.tray, m.turn = tray, m.axes.Prepare(tray.plan().table())
	}
}

func (m *machine) offStart() bool {
	return math.Abs(m.axes.Position(sig.Carriage)-m.turn.At(sig.Carriage, 0)) > chordMM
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

func (m *machine) switchOn() sequence.Node {
	return sequence.Series{
		sequence.Step{
			Name: "warn", Enter: func() { m.warned = true }, Exit: func() { m.guarded = true }, Dwell: warningTime,
			Until:   m.InputOn(sig.CurtainClear),
			Timeout: warningTime + handlingTime, Alarm: curtainBlocked,
		},
		// A halted cylinder is believed only after it has been driven, and the axes' jogs need that.
		sequence.If{
			Cond: m.InputOn(sig.PusherRetracted),
			Then: forFullStroke(m.retractPusher(), pusherTime),
		},
	}
}

// forFullStroke keeps a stroke's valve open for the pump's start and the whole travel, even if the sensor is on.
// A closed-centre cylinder stops where its valve shuts, and homing the axes needs the tool fully back.
func forFullStroke(stroke sequence.Step, travel time.Duration) sequence.Step {
	stroke.Dwell = travel + pumpTime
	return stroke
}

// home takes the tool off the rim before anything else moves. A tray stays on the mould for a person to take out.
func (m *machine) home() sequence.Node {
	return sequence.Series{
		forFullStroke(m.retractPusher(), pusherTime),
		forFullStroke(m.raiseClamp(), clampTime),
		m.axes.Home(sig.Carriage),
		m.axes.Home(sig.Swivel),
		m.axes.Home(sig.Tray),
		m.moveToStart(sig.Tray, sig.Carriage, sig.Swivel).OnEnter(m.takeRecipe),
		sequence.Step{Name: "admit", Enter: func() {
			m.onPath = true
			m.admit()
		}},
	}
}

func (m *machine) await(name string, input signal.DI, timeout time.Duration, def *alarm.Def) sequence.Step {
	return sequence.Step{Name: name, Until: m.InputOn(input), Timeout: timeout, Alarm: def}
}
