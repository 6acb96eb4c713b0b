package packml

import (
	"fmt"
	"strings"
)

// forward is the command that takes a waiting state toward Execute.
var forward = [Completed + 1]Command{
	Aborted: Clear, Stopped: Reset, Completed: Reset, Idle: Start, Held: Unhold, Suspended: Unsuspend,
}

// Forward returns the command that takes s toward Execute, or 0 if s needs none.
func (s State) Forward() Command { return forward[s] }

// advice says what to do about a command that s does not allow.
func advice(s State, c Command) string {
	var steps []string
	if s.Acting() {
		s = goals[s]
		steps = append(steps, "wait for "+s.String())
		if s.Allows(c) || s == c.Goal() {
			return steps[0]
		}
	}
	switch {
	case c == Clear || c == Unhold || c == Unsuspend:
		return fmt.Sprintf("%s is only for a unit that is %s; there is nothing to do", c, rules[c].from[0])
	case s == c.Goal():
		return "it is there already; there is nothing to do"
	case c == Reset && s != Aborted:
		return strings.Join(append(steps, "Stop"), ", then ") + " first"
	}
	// Every other command becomes legal, or needless, on the way to Execute.
	for !s.Allows(c) && s != c.Goal() {
		steps = append(steps, forward[s].String())
		s = forward[s].Goal()
	}
	return strings.Join(steps, ", then ")
}
