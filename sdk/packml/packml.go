// Package packml owns the PackML state model of ISA-TR88.00.02 (2022): states, commands and modes.
// Its numbers are the standard's, and the same as those of the API's enums.
package packml

import "fmt"

// State is one of the 17 states.
type State int32

// The states.
const (
	Clearing State = iota + 1
	Stopped
	Starting
	Idle
	Suspended
	Execute
	Stopping
	Aborting
	Aborted
	Holding
	Held
	Unholding
	Suspending
	Unsuspending
	Resetting
	Completing
	Completed
)

// Command is one of the 10 commands.
type Command int32

// The commands.
const (
	Reset Command = iota + 1
	Start
	Stop
	Hold
	Unhold
	Suspend
	Unsuspend
	Abort
	Clear
	Complete
)

// Mode is a unit mode.
type Mode int32

// The modes.
const (
	Production Mode = iota + 1
	Maintenance
	Manual
)

var (
	stateNames = []string{
		"Undefined", "Clearing", "Stopped", "Starting", "Idle", "Suspended", "Execute", "Stopping", "Aborting",
		"Aborted", "Holding", "Held", "Unholding", "Suspending", "Unsuspending", "Resetting", "Completing", "Completed",
	}
	commandNames = []string{
		"None", "Reset", "Start", "Stop", "Hold", "Unhold", "Suspend", "Unsuspend", "Abort", "Clear", "Complete",
	}
	modeNames = []string{"Invalid", "Production", "Maintenance", "Manual"}
)

func name(names []string, id int32) string {
	if id < 0 || int(id) >= len(names) {
		return fmt.Sprintf("%s(%d)", names[0], id)
	}
	return names[id]
}

func (s State) String() string   { return name(stateNames, int32(s)) }
func (c Command) String() string { return name(commandNames, int32(c)) }
func (m Mode) String() string    { return name(modeNames, int32(m)) }

// Valid reports whether c is one of the commands.
func (c Command) Valid() bool { return c >= Reset && c <= Complete }

// Valid reports whether m is one of the modes.
func (m Mode) Valid() bool { return m >= Production && m <= Manual }
