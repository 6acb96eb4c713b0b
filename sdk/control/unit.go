package control

import (
	"slices"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/sequence"
)

// PassFail is the unit of a check that is judged and not measured: 1 is a pass, and 0 a failure.
const PassFail = "pass/fail"

// UnnamedLot stands for material that came after a named lot had ended, and that nobody has named.
const UnnamedLot = "(unnamed)"

// Unit is a machine or a feeder as its Program sees it.
type Unit struct {
	*device.Rack
	Production

	// Intake is a machine's end of the transfer of parts, and Outlet a feeder's. The other is nil.
	Intake *transfer.Intake
	Outlet *transfer.Outlet

	recorder Recorder
	tools    []tool
}

// Production is what a Program may ask of its controller.
type Production interface {
	// Needed returns how many more parts the machine may start. It is 0 unless the machine is in
	// Execute, so one that holds several parts runs empty when it is stopped.
	Needed() uint32
	// AnotherFollows reports whether the machine will begin another part without being told to, so
	// that it may ask for that part during this cycle.
	AnotherFollows() bool
	// Recipe returns the recipe of the machine's order. With no order, as in a dry cycle, it is the
	// last order's, or else the kind's first.
	Recipe() recipe.Recipe
	// Since returns how long ago the machine last finished a part of any version of a recipe, or of any
	// if the name is empty, and whether it ever has. It counts the time in which no controller ran.
	Since(recipe string) (time.Duration, bool)
	// LastRecipe returns the recipe of the last part that the machine finished, with the values that
	// it had then, and whether there has been a part. The recipe is nil if this release cannot read it.
	LastRecipe() (recipe.Recipe, bool)
	// Dry reports whether this cycle is a dry one: with no part, and so with no tool stroke.
	Dry() bool
	// Leftover reports whether an interrupted part may be in the machine, for homing to move out.
	Leftover() bool
	// Alarm declares an alarm that holds or aborts, and returns the action that raises it from a step.
	Alarm(def *alarm.Def) logic.Action
	// Record returns a step that starts or finishes a part, and waits until the log has stored it:
	// no record, no part. Nothing in its branch may be moving. A dry cycle records nothing.
	Record(name string, do ...logic.Action) sequence.Step
	// DrawnLots returns the lots that the unit draws from now. The slice is never changed, so a
	// feeder that prepares or queues parts can keep it with each.
	DrawnLots() []*taktv1.Lot
	// ReleasedLots returns the lots of a feeder's last transfer, which outlive a restart.
	ReleasedLots() []*taktv1.Lot
	// ReleaseFrom is Release for a part that was prepared ahead, from lots that may since have changed.
	ReleaseFrom(lots []*taktv1.Lot, measurements ...*taktv1.Measurement)
	// EndLot says that a material has run out, so that what follows is not recorded under its lot.
	EndLot(material string)
}

// Recorder is how a Unit reaches the controller's records. A Program uses Part and Counter instead.
type Recorder interface {
	// StartPart records a new part. fed is nil if a person loaded it.
	StartPart(fed *taktv1.MaterialReleased) *taktv1.PartStarted
	// FinishPart records a part's result, reason, measurements and notes.
	FinishPart(started *taktv1.PartStarted, outcome *taktv1.PartFinished)
	InWork() []*taktv1.PartStarted
	// Counter returns the running total of that name, which the caller may change.
	Counter(name string) *taktv1.Counter
}

// NewUnit is for a controller, which then sets Intake or Outlet.
func NewUnit(rack *device.Rack, p Production, r Recorder) *Unit {
	return &Unit{Rack: rack, Production: p, recorder: r}
}

// DryCycle returns the condition that this cycle is a dry one.
func (u *Unit) DryCycle() logic.Condition {
	return logic.State("it is a dry cycle", "it is not a dry cycle", u.Dry)
}

// NotDry returns the condition for the steps that a dry cycle leaves out.
func (u *Unit) NotDry() logic.Condition { return logic.Not(u.DryCycle()) }

// HasLeftover returns Leftover as a condition.
func (u *Unit) HasLeftover() logic.Condition {
	return logic.State("an interrupted part may be in the machine", "no interrupted part is in the machine", u.Leftover)
}

// NeedsPart returns the condition that the machine may start another part: see Needed.
func (u *Unit) NeedsPart() logic.Condition {
	return logic.State("the order needs another part", "the order needs no more parts", func() bool { return u.Needed() > 0 })
}

// GoesOn returns AnotherFollows as a condition.
func (u *Unit) GoesOn() logic.Condition {
	return logic.State("another cycle follows", "no other cycle follows", u.AnotherFollows)
}

// LotEnded reports whether a material's lot has ended, and no other has been named.
func (u *Unit) LotEnded(material string) bool {
	return slices.ContainsFunc(u.DrawnLots(), func(l *taktv1.Lot) bool { return l.GetMaterial() == material && l.GetLot() == UnnamedLot })
}
