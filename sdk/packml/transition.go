package packml

import (
	"fmt"
	"slices"

	"github.com/taktworks/takt/sdk/phrase"
)

// rule says where a command leads, and from where.
type rule struct {
	to   State
	from []State
}

var rules = [...]rule{
	Reset:     {Resetting, []State{Stopped, Completed}},
	Start:     {Starting, []State{Idle}},
	Stop:      {Stopping, allBut(Clearing, Stopped, Stopping, Aborting, Aborted)},
	Hold:      {Holding, []State{Execute, Suspended}},
	Unhold:    {Unholding, []State{Held}},
	Suspend:   {Suspending, []State{Execute}},
	Unsuspend: {Unsuspending, []State{Suspended}},
	Abort:     {Aborting, allBut(Aborting, Aborted)},
	Clear:     {Clearing, []State{Aborted}},
	Complete:  {Completing, []State{Execute, Suspended, Held}},
}

// goals gives, for each acting state, the state that follows when its work is done.
var goals = [Completed + 1]State{
	Clearing: Stopped, Starting: Execute, Stopping: Stopped, Aborting: Aborted, Holding: Held,
	Unholding: Execute, Suspending: Suspended, Unsuspending: Execute, Resetting: Idle, Completing: Completed,
}

func allBut(except ...State) []State {
	var states []State
	for s := Clearing; s <= Completed; s++ {
		if !slices.Contains(except, s) {
			states = append(states, s)
		}
	}
	return states
}

// Acting reports whether s ends by itself, once its work is done.
func (s State) Acting() bool { return goals[s] != 0 }

// Done is the transition that PackML calls State Complete. It refuses a state that waits.
func (s State) Done() (State, error) {
	if !s.Acting() {
		return s, fmt.Errorf("%s does not end by itself: send one of %v", s, s.Allowed())
	}
	return goals[s], nil
}

// Allows reports whether c is legal in s.
func (s State) Allows(c Command) bool { return c.Valid() && slices.Contains(rules[c].from, s) }

// Allowed returns the commands that are legal in s.
func (s State) Allowed() []Command {
	var commands []Command
	for c := Reset; c <= Complete; c++ {
		if s.Allows(c) {
			commands = append(commands, c)
		}
	}
	return commands
}

// After returns the state that c leads to, or an error that says what to do instead.
func (s State) After(c Command) (State, error) {
	if !c.Valid() {
		return s, fmt.Errorf("%d is not a command: send one of %v", c, s.Allowed())
	}
	if !s.Allows(c) {
		return s, phrase.Errorf("cannot %s in %s: %s", c, s, advice(s, c))
	}
	return rules[c].to, nil
}

// Begins returns the acting state that c begins.
func (c Command) Begins() State { return rules[c].to }

// Goal returns the state in which c leaves a unit, if nothing goes wrong.
func (c Command) Goal() State { return goals[rules[c].to] }
