// Package controller runs one unit's Program, with its PackML state, alarms, order and parts.
// It is pure: it reads no clock or socket and starts no goroutine, so it runs alike on the plant and in virtual time.
package controller

import (
	"slices"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/watchdog"
)

// Config says which unit a controller is for.
type Config struct {
	Name string
	Kind *control.Kind
	// Files reads and writes recipe files. If it is nil, the unit makes only its shipped recipes.
	Files RecipeFiles
	// Feeder names a machine's feeder; it is empty if the machine is loaded by hand.
	Feeder string
	// Maintenance is how the unit's tasks differ from its kind's.
	Maintenance []kind.TaskChange
	// Fitting is how its settings and its wiring differ from its kind's. It has been checked.
	Fitting kind.Fitting
	// Inspection goes into each order that Recipes prepares.
	Inspection kind.Inspection
	// InputTimeout is the age at which inputs are stale.
	InputTimeout time.Duration
	// Started is the date and time at which the controller's own time is zero.
	Started time.Time

	// CycleS is Recipes().CycleTimes(). The caller works it out, so that a switchover does not wait for it.
	CycleS []float64
	// EveryTick has the controller skip no scan. It is for tests, to show that skipping changes nothing.
	EveryTick bool
}

// Signals returns the unit's own I/O list, which its images follow.
func (cfg Config) Signals() *signal.List { return cfg.Fitting.Signals(cfg.Kind.Signals) }

// Effects is what one scan asks of the outside. It is valid until the controller is next called.
type Effects struct {
	// Outputs is nil if no image is due. Stamp and Arm are sent with the image.
	Outputs *signal.Outputs
	Stamp   watchdog.Stamp
	Arm     bool
	// Events are to be appended to the unit's log, in order, and reported back with Stored.
	Events []proto.Message
	// Demand or Supply, if not nil, goes to the other end of the transfer.
	Demand *taktv1.Demand
	Supply *taktv1.Supply
}

// Controller controls one unit. It is not safe for concurrent use.
type Controller struct {
	cfg     Config
	unit    *control.Unit
	program control.Program
	memory  *taktv1.UnitMemory
	now     time.Duration

	switchOn, home, cycle *sequence.Chart
	// enteredAt is when the state began.
	enteredAt time.Duration
	// live is whether the outputs may leave their safe values: from arming until the next halt.
	live bool
	// homing is whether Resetting has got past switching on.
	homing bool
	// finishing is whether the unit was running when this state began, and so may move to finish its cycle.
	finishing bool
	// resumes is whether the unit suspended itself, and so may unsuspend itself.
	resumes      bool
	shuttingDown bool
	// switchingOver is whether the controller waits between cycles for a standby.
	switchingOver bool
	// releasing is whether a feeder has begun a transfer and still waits for its record.
	releasing bool

	// heldLots names those of the loaded lots that are on hold.
	heldLots []string

	// declared holds the alarms that steps raise.
	declared []*alarm.Def

	edge     edge
	log      backlog
	alarms   alarms
	orders   orders
	operator operator
	counters []*taktv1.Counter
	// nothing is the effects of a scan that is skipped.
	effects, nothing Effects

	contacts  *device.Contacts
	extras    []extraOutput
	refit     refit
	declined  declined
	cylinders []*timedCylinder
	timing    timing
	monitored monitored
	schedule  schedule
}

// New returns the controller that takes over from memory, which it keeps and changes. Its kind has passed Check.
// Its first event claims the unit: the caller must store it before acting on any other effect.
// Time, for this controller, starts at zero.
func New(cfg Config, memory *taktv1.UnitMemory) *Controller {
	epoch, crashed := memory.GetEpoch()+1, !NoneRunning(memory)
	if crashed {
		// The next epoch may be with a standby that has yet to store its first event.
		epoch++
	}
	c := build(cfg, memory, epoch)
	c.acquire(epoch, false)
	c.closeLeftovers(crashed)
	return c
}

// NoneRunning reports whether the log says that no controller can be running.
func NoneRunning(memory *taktv1.UnitMemory) bool {
	return memory.GetEpoch() == 0 || memory.GetReleased()
}

func build(cfg Config, memory *taktv1.UnitMemory, epoch uint32) *Controller {
	c := &Controller{timing: newTiming(), cfg: cfg, memory: memory, counters: cloneCounters(memory.GetCounters())}
	c.log.stored, c.schedule.owed = memory.GetSequence(), 1+settlingScans
	c.edge.sent, c.edge.sentAt = cfg.Signals().NewOutputs(), -watchdog.Heartbeat
	c.assemble(epoch)
	c.noteHeldLots()
	return c
}

// assemble builds the unit's devices and charts from its settings.
func (c *Controller) assemble(epoch uint32) {
	cfg := c.cfg
	c.unit = control.NewUnit(device.NewRack(cfg.Signals(), cfg.Fitting.Settings...), production{c}, recorder{c})
	c.contacts = device.NewContacts(c.unit.Rack, cfg.Fitting.Filters)
	clock := &c.unit.Clock
	if cfg.Kind.Feeder {
		c.unit.Outlet = transfer.NewOutlet(epoch, c.memory.GetLastRelease())
		c.unit.Outlet.Clock = clock
	} else {
		c.unit.Intake = transfer.NewIntake(cfg.Feeder != "", epoch, c.memory.GetTaken())
		c.unit.Intake.Clock = clock
		idealCycle(c.unit.Settings)
	}
	c.declared = nil
	c.program = cfg.Kind.Build(c.unit)
	steps := 0
	for _, chart := range []*sequence.Node{&c.program.Cycle, &c.program.SwitchOn, &c.program.Home} {
		*chart = sequence.Numbered(*chart, &steps)
	}
	c.switchOn = sequence.New(c.program.SwitchOn)
	c.home = sequence.New(c.program.Home)
	c.cycle = sequence.New(c.program.Cycle)
	c.cycle.Left = c.timeStep
	c.switchOn.Clock, c.home.Clock, c.cycle.Clock = clock, clock, clock
	c.alarms.core, c.alarms.machine = watches(slices.Concat(c.coreMonitors(), c.rulingMonitors())), watches(c.unit.Monitors)
	c.watchStrokes()
	c.declareExtras()
}

func (c *Controller) acquire(epoch uint32, inherited bool) {
	before, definition := c.memory.GetSettings(), c.memory.GetDefinition()
	c.announce(epoch, inherited)
	c.recordDefinition(definition)
	c.recordChanges(before)
	if !c.isMonitored() {
		c.clearUnlatched()
	}
}

func (c *Controller) announce(epoch uint32, inherited bool) {
	kind := c.cfg.Kind
	c.emit(&taktv1.ControllerAcquired{
		Epoch: epoch, Kind: kind.Name, Definition: kind.Definition, Recipes: kind.RecipeNames(), CycleS: c.cfg.CycleS, Inherited: inherited,
		Tasks: c.tasks(), Settings: c.settingValues(),
	})
}

// closeLeftovers closes whatever the last controller left open.
func (c *Controller) closeLeftovers(crashed bool) {
	c.alarms.missing = c.memory.GetMissing()
	switch {
	case c.isMonitored():
		c.resumeMonitoring()
	case crashed:
		c.activate(restarted, "")
		c.enter(packml.Aborted, restarted.Code)
	case c.State() != packml.Aborted && c.State() != packml.Stopped:
		c.enter(packml.Stopped, "")
	}
	c.completeOrderIfMade()
	c.reloadRecipe()
}

// BeginShutdown begins a shutdown: it stops the unit, which from now on takes only Stop and Abort.
func (c *Controller) BeginShutdown(now time.Duration) {
	c.wake(now)
	c.shuttingDown = true
	if c.isMonitored() {
		c.endMonitoring()
	}
	c.command(packml.Stop, "shutdown")
}

// RecordShutdown records that the controller is shutting down in good order. The unit must be Stopped
// or Aborted, and one more Scan collects the event.
func (c *Controller) RecordShutdown() {
	c.wake(0)
	c.emit(&taktv1.ControllerReleased{Epoch: c.memory.GetEpoch()})
}

// Epoch returns the controller's epoch.
func (c *Controller) Epoch() uint32 { return c.memory.GetEpoch() }

// State returns the PackML state.
func (c *Controller) State() packml.State { return packml.State(c.memory.GetState()) }

// Mode returns the PackML mode.
func (c *Controller) Mode() packml.Mode {
	return max(packml.Mode(c.memory.GetMode()), packml.Production)
}

// HearSupply takes a message from a machine's feeder.
func (c *Controller) HearSupply(now time.Duration, s *taktv1.Supply) {
	c.wakeIf(c.unit.Intake.IsNews(s), now)
	c.unit.Intake.Hear(now, s)
}

// HearDemand takes a message from a feeder's machine.
func (c *Controller) HearDemand(now time.Duration, d *taktv1.Demand) {
	c.wakeIf(c.unit.Outlet.IsNews(d), now)
	c.unit.Outlet.Hear(now, d)
}

// Scan runs the controller once, or does nothing if that is not Due. Call it after anything that the controller is
// told, and at the first control.Tick from Due on.
func (c *Controller) Scan(now time.Duration) *Effects {
	if now < c.Due() {
		c.schedule.skippedAt = now
		return &c.nothing
	}
	c.wakeIf(false, now)
	beat := now >= c.heartbeatAt()
	c.work(now, beat)
	if !c.isMonitored() {
		c.sendOutputs(beat)
	}
	c.effects.Events = c.log.take()
	c.plan()
	return &c.effects
}

// work is a scan up to its effects. With beat, the other end of the transfer gets a message.
func (c *Controller) work(now time.Duration, beat bool) {
	c.now, c.schedule.scannedAt = now, now
	c.schedule.scans++
	c.takeNewSettings()
	u := c.unit
	u.BeginScan(now)
	u.Load = c.load()
	c.contacts.Update(now)
	c.beginTransfer()
	c.edge.good = c.edge.seen && c.edge.bad == "" && !c.reached(c.edge.heardAt+c.cfg.InputTimeout)
	if c.isMonitored() {
		c.followPLC()
		return
	}
	if c.edge.good {
		for _, d := range u.Devices {
			d.Sense()
		}
		if u.Update(now); c.program.Track.Run() {
			u.NoteChange()
		}
	}
	c.judgeMotions()
	c.watch()
	if u.Intake != nil {
		u.Intake.BeginAsking()
	}
	c.applyRelayedCommand()
	c.advance()
	c.returnOrderIfWithdrawn()
	c.drive()
	c.endTransfer(beat)
}

// drive turns the devices' demands into outputs. The interlocks come last.
func (c *Controller) drive() {
	if !c.live {
		return
	}
	c.holdJog()
	for _, d := range c.unit.Devices {
		d.Drive()
	}
	c.driveExtras()
	if lock := c.unit.Filter(); lock != nil {
		if c.operator.jog != nil {
			c.releaseJog()
		} else {
			c.raise(lock.Alarm(), c.refusedStep(lock))
		}
	}
}
