package control

import (
	"slices"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/sequence"
)

// Unit is the controller as a kind's Program sees it.
type Unit struct {
	*device.Rack

	// Intake is a machine's end of the hand-over, and Outlet a feeder's. The other is nil.
	Intake *transfer.Intake
	Outlet *transfer.Outlet

	c *Controller
	// declared holds the alarms that steps raise through Alarm.
	declared []*alarm.Def
}

// Needed returns how many more parts the machine may start. It is 0 unless the machine is in
// Execute, so one that holds several parts runs empty when it is stopped.
func (u *Unit) Needed() uint32 {
	m := u.c.memory
	if u.c.State() != packml.Execute || u.Dry() || u.c.orders.withdrawn {
		return 0
	}
	promised := m.GetJob().GetGood() + uint32(len(m.GetInWork()))
	return max(m.GetJob().GetQuantity(), promised) - promised
}

// AnotherFollows reports whether the machine will begin another part without being told to, so
// that it may ask for that part during this cycle.
func (u *Unit) AnotherFollows() bool { return u.c.Mode() == packml.Production && u.Needed() > 0 }

// Recipe returns the recipe of the machine's order. With no order, as in a dry cycle, it is the
// last order's, or else the kind's first.
func (u *Unit) Recipe() recipe.Recipe {
	if r := u.c.orders.recipe; r != nil {
		return r
	}
	return u.c.cfg.Kind.Recipes[0]
}

// Since returns how long ago the machine last finished a part of any version of a recipe, or of any
// if the name is empty, and whether it ever has. It counts the time in which no controller ran.
func (u *Unit) Since(recipe string) (time.Duration, bool) {
	for _, p := range slices.Backward(u.c.memory.GetLastParts()) {
		if recipe == "" || p.GetRecipe() == recipe {
			return u.c.cfg.Started.Add(u.c.now).Sub(p.GetAt().AsTime()), true
		}
	}
	return 0, false
}

// LastRecipe returns the recipe of the last part that the machine finished, with the values that
// it had then, and whether there has been a part. The recipe is nil if this release cannot read it.
func (u *Unit) LastRecipe() (recipe.Recipe, bool) {
	if len(u.c.memory.GetLastParts()) == 0 {
		return nil, false
	}
	r, _, _ := u.c.cfg.Kind.recipeOf(u.c.memory.GetLastMade())
	return r, true
}

// Dry reports whether this cycle is a dry one: with no part, and so with no tool stroke.
func (u *Unit) Dry() bool { return u.c.operator.dry }

// NotDry returns the condition for the steps that a dry cycle leaves out.
func (u *Unit) NotDry() sequence.Condition {
	return sequence.Condition{Text: "not a dry cycle", Holds: func() bool { return !u.Dry() }}
}

// Leftover reports whether an interrupted part may be in the machine, for homing to move out.
func (u *Unit) Leftover() bool { return u.c.memory.GetLeftover() }

// Alarm declares an alarm that holds or aborts, and returns the action that raises it from a step.
func (u *Unit) Alarm(def *alarm.Def) func() {
	u.declared = append(u.declared, def)
	return func() {
		if def.Reaction != alarm.Abort {
			u.c.note(def, u.c.whereabouts())
		} else if u.c.alarms.fault == nil {
			u.c.alarms.fault = def
		}
	}
}

// Record returns a step that starts or finishes a part, and waits until the log has stored it:
// no record, no part. Nothing in its branch may be moving. A dry cycle records nothing.
func (u *Unit) Record(name string, do func()) sequence.Step {
	var awaited uint64
	return sequence.Step{
		Name: name, AtRest: true,
		Enter: func() {
			if awaited = 0; !u.Dry() && u.c.alarms.fault == nil {
				do()
				awaited = u.c.memory.GetSequence()
			}
		},
		Until: sequence.Condition{Text: "the record to be stored", Holds: func() bool { return u.c.log.stored >= awaited }},
		Exit:  func() { u.c.releasing = false },
	}
}

// Release begins the hand-over that a feeder's machine wants. Call it from a Record step, in
// the scan in which Outlet.Wanted holds. If the log is down and the machine gives up waiting, the
// cycle ends in that step and the part stays.
func (u *Unit) Release(measurements ...*taktv1.Measurement) {
	u.ReleaseFrom(u.DrawnLots(), measurements...)
}
