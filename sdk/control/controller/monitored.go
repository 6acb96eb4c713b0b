package controller

import (
	"slices"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
)

// These bound the events of a monitored machine, which Takt cannot slow down.
const (
	countEvery = 100 * time.Millisecond
	partEvery  = 20 * time.Millisecond
	// countRoom is the number of unstored events at which counts and parts wait. The rest of the backlog is kept for
	// states and alarms, whose times matter more.
	countRoom = 8
	// maxUnrecorded is how many counted parts may wait for their records.
	maxUnrecorded = 100_000
	// orderGap is how long counted parts wait for an order, after the last one or a start. Then they get none.
	orderGap = 5 * time.Second
)

// The core's alarms for a monitored machine. Each clears by itself.
var (
	plcUnread = &alarm.Def{
		Code: alarm.CodeInputsLost, Reaction: alarm.Suspend, Loss: alarm.Stopped,
		Cause:  "Takt cannot read the machine, which may still be running.",
		Remedy: "Check the PLC, its network, takt-edge and the gateway. The alarm clears by itself.",
	}
	plcLogDown = &alarm.Def{
		Code: alarm.CodeLogDown, Reaction: alarm.Warn, Priority: alarm.High,
		Cause:  "Events cannot be stored. The machine's parts are counted, and will be recorded later.",
		Remedy: "Check NATS and its disk space.",
	}
	countBacklog = &alarm.Def{
		Code: "count_backlog", Reaction: alarm.Warn, Priority: alarm.Medium,
		Cause:  "Over 50,000 counted parts wait for their records. Parts beyond 100,000 get none.",
		Remedy: "Wait for the records to catch up. If they do not, have the PLC count packs and not single parts.",
	}
	monitoredAlarms = []*alarm.Def{plcUnread, plcLogDown, countBacklog}
)

// monitored is the state of a controller that follows a machine's own PLC.
type monitored struct {
	// fault is the alarm for faultCode, kept so that a steady scan allocates nothing.
	fault     *alarm.Def
	faultCode int64
	// countDue and partDue are when the next count and the next part may be recorded.
	countDue, partDue time.Duration
}

func (m *monitored) retain(b retain.Bundle) {
	retain.Int(b, "count_due", &m.countDue)
	retain.Int(b, "part_due", &m.partDue)
}

func (c *Controller) isMonitored() bool { return c.program.PLC != nil }

// whyNotDriven refuses whatever would move a monitored machine. It is nil for any other unit.
func (c *Controller) whyNotDriven() error {
	if !c.isMonitored() {
		return nil
	}
	return notNow("Takt only monitors %s: use the machine's own controls", c.cfg.Name)
}

// resumeMonitoring continues from the log. Nothing needs a person after a crash, since the machine did not notice it.
func (c *Controller) resumeMonitoring() {
	if count := c.memory.GetPlcCount(); count != nil {
		c.program.PLC.Resume(count.GetRegisters(), min(count.GetAt().AsTime().Sub(c.cfg.Started), 0))
	}
	c.show(packml.Suspended, alarm.CauseNotMonitored)
	// A part is counted only once it is made, so one that lacks its last record is not suspect.
	for _, started := range slices.Clone(c.memory.GetInWork()) {
		c.finishCounted(started)
	}
}

// endMonitoring stores the last count. The next controller records the parts that still wait.
func (c *Controller) endMonitoring() {
	c.recordCount()
	c.enter(packml.Stopped, alarm.CauseNotMonitored)
}

// followPLC is a monitored machine's scan.
func (c *Controller) followPLC() {
	if c.shuttingDown {
		return
	}
	var plc control.PLCStatus
	if c.edge.good {
		plc = c.program.PLC.Read()
	} else {
		c.program.PLC.Lose()
	}
	if c.logFull() {
		c.show(packml.Suspended, alarm.CodeLogDown)
		return
	}
	c.followAlarms(plc)
	c.followState(plc)
	c.returnOrderIfWithdrawn()
	if c.memory.GetJob() != nil || c.logStalled() {
		c.orders.heldAt = c.now
	}
	// A switchover needs a moment with every event stored.
	if c.switchingOver || c.Unstored() >= countRoom {
		return
	}
	if c.reached(c.monitored.countDue) {
		c.recordCount()
	}
	if c.reached(c.monitored.partDue) && c.memory.GetPlcCount().GetParts() > 0 && !c.awaitsOrder() {
		c.monitored.partDue = c.now + partEvery
		c.finishCounted(recorder{c}.StartPart(nil))
	}
}

// followAlarms makes the active alarms those whose conditions hold.
func (c *Controller) followAlarms(plc control.PLCStatus) {
	waiting := c.memory.GetPlcCount().GetParts()
	c.setAlarm(plcUnread, !c.edge.good && (c.edge.seen || c.reached(armTime) || c.isActive(plcUnread.Code)), c.edge.bad)
	c.setAlarm(plcLogDown, c.logStalled(), "")
	c.setAlarm(countBacklog, waiting > maxUnrecorded/2 || waiting > 0 && c.isActive(countBacklog.Code), "")
	if !c.edge.good {
		// The PLC's own alarms stay as they were last seen.
		return
	}
	m := &c.monitored
	if !plc.Faulted {
		m.fault = nil
	} else if m.fault == nil || m.faultCode != plc.FaultCode {
		m.fault, m.faultCode = c.program.PLC.FaultAlarm(plc.FaultCode, c.cfg.Fitting.FaultCodes[plc.FaultCode]), plc.FaultCode
	}
	for _, a := range slices.Backward(c.memory.GetAlarms()) {
		same := func(def *alarm.Def) bool { return def != nil && def.Code == a.GetCode() }
		if !same(m.fault) && !same(plc.Warning) && !slices.ContainsFunc(monitoredAlarms, same) {
			c.clear(a.GetCode())
		}
	}
	if m.fault != nil {
		c.activate(m.fault, "")
	}
	if plc.Warning != nil {
		c.activate(plc.Warning, plc.Detail)
	}
}

func (c *Controller) setAlarm(def *alarm.Def, active bool, detail string) {
	if !active {
		c.clear(def.Code)
	} else if !c.isActive(def.Code) {
		c.activate(def, phrase.Literal(detail))
	}
}

func (c *Controller) followState(plc control.PLCStatus) {
	switch {
	case c.isActive(plcUnread.Code):
		c.show(packml.Suspended, plcUnread.Code)
	case !c.edge.good:
		// The first inputs have yet to come.
	case plc.Faulted:
		c.show(packml.Aborted, c.monitored.fault.Code)
	case plc.Running:
		c.show(packml.Execute, "")
	default:
		c.show(packml.Stopped, alarm.CauseNotRunning)
	}
}

// show goes straight to a state. The PLC does not tell of the acting states on the way, so none is made up.
func (c *Controller) show(s packml.State, reason string) {
	if c.State() != s {
		c.emit(&taktv1.StateChanged{Previous: c.memory.GetState(), State: taktv1.State(s), Mode: taktv1.Mode(c.Mode()), Reason: reason})
	}
}

// awaitsOrder reports whether the next order may still come in time for the parts that wait.
func (c *Controller) awaitsOrder() bool {
	wait := orderGap
	if c.orders.nextQueued {
		wait = queuedOrderTime
	}
	return c.memory.GetJob() == nil && !c.reached(c.orders.heldAt+wait)
}

func (c *Controller) recordCount() {
	count := c.program.PLC.TakeCount()
	if count == nil {
		return
	}
	waiting := c.memory.GetPlcCount()
	kept := min(count.GetParts(), maxUnrecorded-min(waiting.GetParts(), maxUnrecorded))
	count.Parts, count.Dropped = kept, count.GetParts()-kept
	if count.GetDropped() > 0 {
		count.Rejects = min(count.GetRejects(), kept)
	}
	c.monitored.countDue = c.now + countEvery
	c.emit(count)
}

func (c *Controller) finishCounted(started *taktv1.PartStarted) {
	outcome := &taktv1.PartFinished{Result: taktv1.Result_RESULT_GOOD}
	if c.memory.GetPlcCount().GetRejects() > 0 {
		outcome = &taktv1.PartFinished{Result: taktv1.Result_RESULT_REJECT, Reason: "rejected by the machine"}
	}
	c.finish(started, outcome)
}

// rememberCount is the part of Remember that tracks the counted parts that have no record yet. A register's value and
// its parts are in one event, so a crash can neither lose them nor count them twice.
func rememberCount(m *taktv1.UnitMemory, at time.Time, e *taktv1.CountRead) {
	waiting := m.GetPlcCount()
	m.PlcCount = &taktv1.PlcCount{
		Registers: e.GetRegisters(), At: timestamppb.New(at), Parts: waiting.GetParts() + e.GetParts(), Rejects: waiting.GetRejects() + e.GetRejects(),
	}
	// Nobody confirms a changeover on a monitored machine, so this list would only grow.
	m.CutShort = nil
}

func rememberCountedPart(waiting *taktv1.PlcCount, e *taktv1.PartFinished) {
	if waiting.GetParts() > 0 {
		waiting.Parts--
	}
	if waiting.GetRejects() > 0 && e.GetResult() == taktv1.Result_RESULT_REJECT {
		waiting.Rejects--
	}
}
