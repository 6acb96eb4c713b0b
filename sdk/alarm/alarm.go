// Package alarm owns the declaration of alarms and of the conditions that raise them.
// Every alarm names its cause and its remedy.
package alarm

import (
	"cmp"
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
)

// Reaction is what a unit does about an alarm. The numbers are those of the API's enum.
type Reaction int32

// The reactions, mildest first.
const (
	// Warn changes nothing. The alarm goes when its condition does.
	Warn Reaction = iota + 1
	// Suspend waits at the end of the cycle, and resumes when the condition goes.
	Suspend
	// Hold waits at the end of the cycle for Unhold.
	Hold
	// Abort takes the outputs to their safe values at once, and waits for Clear.
	Abort
)

func (r Reaction) String() string { return [...]string{"None", "Warn", "Suspend", "Hold", "Abort"}[r] }

// Latches reports whether the alarm outlasts its condition, until a person answers it.
func (r Reaction) Latches() bool { return r >= Hold }

// Loss is what the time that an alarm costs counts as. The numbers are those of the API's Activity.
type Loss int32

// The losses.
const (
	Fault Loss = iota + 2
	Starved
	Blocked
	Setup
	Stopped
	Idle
)

// Priority is how soon a person has to answer an alarm. The numbers are those of the API's enum.
type Priority int32

// The priorities.
const (
	// Low can wait for the end of the shift, and needs no acknowledgement once it is over.
	Low Priority = iota + 1
	// Medium costs production until somebody comes.
	Medium
	// High is for a person in danger, or a machine that is out of control. It is never hidden behind a lesser alarm.
	High
)

func (p Priority) String() string { return [...]string{"None", "Low", "Medium", "High"}[p] }

// Shelving says whether a person may put an alarm out of sight.
type Shelving int8

const (
	// Shelvable is for an alarm that guards only the product or the output.
	Shelvable Shelving = iota + 1
	// Protective is for one that keeps a person or a tool from harm.
	Protective
)

// Def declares an alarm.
type Def struct {
	// Code is stable, and unique within a kind of unit.
	Code     string
	Reaction Reaction
	// Cause and Remedy are whole sentences, for an operator.
	Cause, Remedy phrase.Text
	// Loss may be left out: an alarm that suspends then starves the unit, and one that holds or aborts is a fault.
	Loss Loss
	// Priority may be left out: a warning is then Low, and whatever stops the unit is Medium.
	Priority Priority
	// Shelving may be left out: an alarm that latches is then Protective. One that aborts always is.
	Shelving Shelving
}

// Urgency returns the alarm's priority.
func (d *Def) Urgency() Priority {
	if d.Reaction == Warn {
		return cmp.Or(d.Priority, Low)
	}
	return cmp.Or(d.Priority, Medium)
}

// Protects reports whether the alarm keeps a person or a tool from harm, and so cannot be shelved.
func (d *Def) Protects() bool {
	return d.Reaction == Abort || d.Shelving == Protective || d.Reaction == Hold && d.Shelving != Shelvable
}

// Costs returns what the alarm's time counts as, or 0 if it costs none.
func (d *Def) Costs() Loss {
	return cmp.Or(d.Loss, [...]Loss{Suspend: Starved, Hold: Fault, Abort: Fault}[d.Reaction])
}

// Monitor raises an alarm on a condition, whatever step the sequence is in.
type Monitor struct {
	Alarm *Def
	When  logic.Condition
	// For is how long When must hold without a break.
	For time.Duration
	// Detail, if set, gives the particulars at the moment of raising.
	Detail func() phrase.Text
	// Settings names the settings that would raise it on a sound machine, if they were wrong. The alarm shows them.
	Settings []string
}
