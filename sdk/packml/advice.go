package packml

import "github.com/taktworks/takt/sdk/phrase"

// forward is the command that takes a waiting state toward Execute.
var forward = [Completed + 1]Command{
	Aborted: Clear, Stopped: Reset, Completed: Reset, Idle: Start, Held: Unhold, Suspended: Unsuspend,
}

// Forward returns the command that takes s toward Execute, or 0 if s needs none.
func (s State) Forward() Command { return forward[s] }

// advice says what to do about a command that s does not allow.
func advice(s State, c Command) phrase.Text {
	var steps []phrase.Text
	if s.Acting() {
		s = goals[s]
		steps = append(steps, phrase.Sprintf("wait for %s", s))
		if s.Allows(c) || s == c.Goal() {
			return steps[0]
		}
	}
	switch {
	case c == Clear || c == Unhold || c == Unsuspend:
		return phrase.Sprintf("%s is only for a unit that is %s; there is nothing to do", c, rules[c].from[0])
	case s == c.Goal():
		return "it is there already; there is nothing to do"
	case c == Reset && s != Aborted:
		return phrase.Join(append(steps, "Stop first"), ", then ")
	}
	// Every other command becomes legal, or needless, on the way to Execute.
	for !s.Allows(c) && s != c.Goal() {
		steps = append(steps, forward[s].Text())
		s = forward[s].Goal()
	}
	return phrase.Join(steps, ", then ")
}

// Text returns the state's name, for translation in a message.
func (s State) Text() phrase.Text { return phrase.Text(s.String()) }

// Text returns the command's name, for translation in a message.
func (c Command) Text() phrase.Text { return phrase.Text(c.String()) }

// Text returns the mode's name, for translation in a message.
func (m Mode) Text() phrase.Text { return phrase.Text(m.String()) }
