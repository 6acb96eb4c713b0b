package sim

import (
	"slices"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/twin"
	"github.com/taktworks/takt/sdk/watchdog"
)

// dayOne is the date on which virtual time begins.
var dayOne = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

// Unit is a controller, its log, its edge module and its twin.
type Unit struct {
	Name string
	Kind *control.Kind
	Twin *twin.Body
	// Controller is nil while it is dead.
	Controller *controller.Controller
	// Log is what the stored events say. Only they outlive a controller.
	Log *taktv1.UnitMemory
	// OnStored, if set, is told of each event as it is stored.
	OnStored func(event proto.Message)
	// Switchovers counts the switchovers. With KeepController, each saves the state but keeps the same controller.
	Switchovers    int
	KeepController bool
	// LogDown stops events from being stored.
	LogDown bool
	// NoReadBack makes the edge one that does not report its outputs.
	NoReadBack bool
	// Inputs, Outputs and Transfer are the links for what the unit's edge and controller send.
	Inputs, Outputs, Transfer Link

	cell     *Cell
	cfg      controller.Config
	signals  *signal.List
	born     time.Duration
	unstored []proto.Message

	// lastStop is the alarm that last aborted or held it.
	lastStop *taktv1.Alarm
	// lastAbort is the first-out alarm of its last abort, and heard counts the input images that reached its controller.
	lastAbort *taktv1.Alarm
	heard     uint64

	switches switches
	// deadbands is by input, or nil if none has one.
	deadbands []float64
	watchdog  watchdog.Watchdog
	// What the edge last reported, and when.
	reported      signal.Inputs
	reportedOut   []float64
	reportedArmed bool
	reportedAt    time.Duration
}

func newUnit(c *Cell, cfg controller.Config, body *twin.Body) *Unit {
	u := &Unit{
		Name: cfg.Name, Kind: cfg.Kind, Twin: body, Log: new(taktv1.UnitMemory), cell: c, cfg: cfg,
		Inputs: Link{cell: c, ordered: true}, Outputs: Link{cell: c}, Transfer: Link{cell: c},
		watchdog: watchdog.Watchdog{Timeout: cfg.InputTimeout}, reported: cfg.Kind.Signals.NewInputs(), reportedOut: cfg.Signals().NewOutputs().Values,
		switches: newSwitches(body.In), signals: cfg.Signals(),
	}
	for _, f := range cfg.Fitting.Filters {
		if f.Deadband > 0 {
			u.deadbands = append(u.deadbands, make([]float64, len(u.reported)-len(u.deadbands))...)
			u.deadbands[signal.Index(u.signals.Inputs, f.Input)] = f.Deadband
		}
	}
	if c.latency > 0 {
		// The twin moves through a tick under the outputs that it has at the tick's end.
		u.Inputs.Latency, u.Outputs.Latency = c.latency, c.latency+control.Tick
	}
	u.Restart()
	return u
}

// Now returns the time on the controller's own clock.
func (u *Unit) Now() time.Duration { return u.cell.Now - u.born }

// Recipes returns the checker of the unit's recipes.
func (u *Unit) Recipes() controller.Recipes { return u.cfg.Recipes() }

// Kill ends the controller without warning. What it had not stored is lost.
func (u *Unit) Kill() { u.Controller, u.unstored = nil, nil }

// Restart starts a new controller from the log. Like a real one, it does nothing until its
// claim is stored, so the log has to be up.
func (u *Unit) Restart() {
	u.Kill()
	u.born, u.LogDown = u.cell.Now, false
	u.cfg.Started = dayOne.Add(u.born)
	u.Controller = controller.New(u.cfg, proto.CloneOf(u.Log))
	u.unstored = append(u.unstored, u.Controller.Scan(0).Events...)
	u.store()
}

// Release has a stopped controller record that it shuts down in good order.
func (u *Unit) Release() {
	u.Controller.RecordShutdown()
	u.act(u.Controller.Scan(u.Now()))
	u.store()
}

// State returns the controller's state, or 0 while it is dead.
func (u *Unit) State() packml.State {
	if u.Controller == nil {
		return 0
	}
	return u.Controller.State()
}

// Command sends the controller a command.
func (u *Unit) Command(cmd packml.Command) error {
	return u.Controller.Command(u.Now(), Operator, cmd)
}

// Operator is who the simulation's commands come from.
var Operator = controller.Caller{Sender: "simulated operator"}

// move is the edge's turn: it guards the outputs, lets the twin move and reports the inputs.
func (u *Unit) move() {
	now := u.cell.Now
	u.Outputs.flush()
	armed := u.watchdog.Check(now)
	if !armed {
		u.Twin.Out.MakeSafe()
	}
	u.Twin.Step(control.Tick)

	u.Inputs.flush()
	due := now-u.reportedAt >= watchdog.Heartbeat
	u.readBack(due)
	u.report(armed, due)
}

// report sends the inputs if they have changed, or else if a heartbeat is due.
func (u *Unit) report(armed, due bool) {
	in, changed := u.readSwitches()
	if armed == u.reportedArmed && !due && (!changed || !u.moved(in)) {
		return
	}
	copy(u.reported, in)
	u.reportedArmed, u.reportedAt = armed, u.cell.Now
	if u.Inputs.direct() {
		u.sense(u.reported, armed)
	} else {
		in := slices.Clone(u.reported)
		u.Inputs.post(func() { u.sense(in, armed) })
	}
}

func (u *Unit) moved(in signal.Inputs) bool {
	if u.deadbands == nil {
		return !slices.Equal(u.reported, in)
	}
	for i, value := range in {
		if signal.Moved(u.reported[i], value, u.deadbands[i]) {
			return true
		}
	}
	return false
}

// readBack reports the outputs if they have changed, or else if a heartbeat is due.
func (u *Unit) readBack(due bool) {
	if u.NoReadBack || !due && slices.Equal(u.reportedOut, u.Twin.Out.Values) {
		return
	}
	copy(u.reportedOut, u.Twin.Out.Values)
	if u.Inputs.direct() {
		u.tellOutputs(u.reportedOut)
	} else {
		values := slices.Clone(u.reportedOut)
		u.Inputs.post(func() { u.tellOutputs(values) })
	}
}

func (u *Unit) tellOutputs(values []float64) {
	if u.Controller != nil {
		u.Controller.ReadBack(u.Now(), values)
	}
}

func (u *Unit) sense(in signal.Inputs, armed bool) {
	if u.Controller != nil {
		u.heard++
		u.Controller.Sense(u.Now(), in, "", armed)
	}
}

// scan is the controller's turn.
func (u *Unit) scan() {
	u.Transfer.flush()
	if u.Controller == nil {
		return
	}
	if len(u.unstored) > 0 && !u.LogDown {
		u.store()
	}
	if u.Controller.ReadyForSwitchover() && !u.LogDown {
		u.switchOver()
	} else {
		u.act(u.Controller.Scan(u.Now()))
	}
}

func (u *Unit) act(effects *controller.Effects) {
	for _, event := range effects.Events {
		u.cell.audit.claim(u, event)
		u.unstored = append(u.unstored, event)
	}
	if effects.Outputs != nil {
		u.sendOutputs(effects.Outputs, effects.Stamp, effects.Arm)
	}
	if effects.Demand != nil {
		send(&u.Transfer, effects.Demand, u.cell.Feeder, (*controller.Controller).HearDemand)
	}
	if effects.Supply != nil {
		send(&u.Transfer, effects.Supply, u.cell.Machine, (*controller.Controller).HearSupply)
	}
}

func (u *Unit) store() {
	for _, event := range u.unstored {
		controller.Remember(u.Log, dayOne.Add(u.cell.Now), event)
		u.cell.audit.see(u, event)
		if u.OnStored != nil {
			u.OnStored(event)
		}
	}
	u.unstored = u.unstored[:0]
	u.Controller.Stored(u.Now(), u.Log.GetSequence())
}

func (u *Unit) sendOutputs(out *signal.Outputs, stamp watchdog.Stamp, arm bool) {
	if u.Outputs.direct() {
		u.obey(out, stamp, arm)
		return
	}
	copied := u.signals.NewOutputs()
	copied.CopyFrom(out)
	u.Outputs.post(func() { u.obey(copied, stamp, arm) })
}

func (u *Unit) obey(out *signal.Outputs, stamp watchdog.Stamp, arm bool) {
	if u.watchdog.Feed(u.cell.Now, stamp, arm) {
		u.Twin.Out.CopyFrom(out)
		u.readBack(false)
	}
}

// send delivers a transfer message to the other controller.
func send[M proto.Message](l *Link, message M, to *Unit, hear func(*controller.Controller, time.Duration, M)) {
	if l.direct() {
		if to.Controller != nil {
			hear(to.Controller, to.Now(), message)
		}
		return
	}
	copied := proto.CloneOf(message)
	l.post(func() {
		if to.Controller != nil {
			hear(to.Controller, to.Now(), copied)
		}
	})
}
