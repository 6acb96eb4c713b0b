package sim

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
)

const (
	keptProblems = 10
	keptHistory  = 40
)

// audit checks the stored records against each other and against the twin.
type audit struct {
	open []string
	// transfer is the last transfer that a part was started from; released, the last begun.
	transfer, released uint64
	// first and last are when parts were finished whole, and finished counts them.
	first, last time.Duration
	finished    uint64
	// slow counts the warnings of a slow cylinder.
	slow     uint64
	aborts   uint64
	problems []string
	history  []logLine
}

// logLine is put into words only if somebody asks.
type logLine struct {
	at    time.Duration
	unit  string
	event proto.Message
	note  string
}

func (a *audit) remember(h logLine) {
	a.history = append(a.history[max(0, len(a.history)-keptHistory+1):], h)
}

func (a *audit) problem(at time.Duration, format string, args ...any) {
	if len(a.problems) < keptProblems {
		a.problems = append(a.problems, fmt.Sprintf(format, args...)+fmt.Sprintf(" (at %.2f s)", at.Seconds()))
	}
}

func (a *audit) see(u *Unit, data proto.Message) {
	now := u.cell.Now
	a.remember(logLine{at: now, unit: u.Name, event: data})
	switch e := data.(type) {
	case *taktv1.MaterialReleased:
		if e.GetTransfer() <= a.released {
			a.problem(now, "transfer %d was begun twice", e.GetTransfer())
		}
		a.released = e.GetTransfer()
	case *taktv1.PartStarted:
		a.open = append(a.open, e.GetSerial())
		if t := e.GetTransfer(); t != 0 && t <= a.transfer {
			a.problem(now, "%s was started from transfer %d, which had been used", e.GetSerial(), t)
		}
		a.transfer = max(a.transfer, e.GetTransfer())
	case *taktv1.AlarmRaised:
		if strings.HasSuffix(e.GetAlarm().GetCode(), alarm.SlowSuffix) {
			a.slow++
		}
		if e.GetAlarm().GetFirstOut() {
			a.aborts++
			u.lastAbort = e.GetAlarm()
		}
		if e.GetAlarm().GetFirstOut() || e.GetAlarm().GetReaction() == taktv1.Reaction_REACTION_HOLD {
			u.lastStop = e.GetAlarm()
		}
	case *taktv1.PartFinished:
		a.seeFinished(u, e)
	}
}

func (a *audit) seeFinished(u *Unit, e *taktv1.PartFinished) {
	now := u.cell.Now
	if i := slices.Index(a.open, e.GetSerial()); i >= 0 {
		a.open = slices.Delete(a.open, i, i+1)
	} else {
		a.problem(now, "%s was finished twice, or never started", e.GetSerial())
	}
	if e.GetResult() == taktv1.Result_RESULT_SUSPECT {
		return
	}
	a.finished++
	if a.finished == 1 {
		a.first = now
	}
	a.last = now
}

// claim matches a good record to a part as the record is made. By the time that it is stored, homing may have
// dropped another.
func (a *audit) claim(u *Unit, data proto.Message) {
	if e, ok := data.(*taktv1.PartFinished); ok && e.GetResult() == taktv1.Result_RESULT_GOOD && !u.Twin.ClaimSound() {
		a.problem(u.cell.Now, "%s was recorded as good, and the last part to leave the twin was not: it is bad, or it has yet to leave", e.GetSerial())
	}
}

// Aborts returns how often an alarm has aborted one of the cell's units.
func (c *Cell) Aborts() uint64 { return c.audit.aborts }

// AddProblem records that something has gone wrong.
func (c *Cell) AddProblem(format string, args ...any) { c.audit.problem(c.Now, format, args...) }

// Problems returns every way in which the cell has gone wrong so far, the twins' violations included.
func (c *Cell) Problems() []string {
	problems := slices.Clone(c.audit.problems)
	for _, u := range c.Units {
		for _, v := range u.Twin.RecentViolations() {
			problems = append(problems, u.Name+": "+v)
		}
	}
	if s := c.Machine.Log.GetState(); len(c.audit.open) > 0 && s == taktv1.State_STATE_STOPPED && len(c.Machine.unstored) == 0 {
		problems = append(problems, fmt.Sprint("started and never finished: ", c.audit.open))
	}
	return problems
}

// History returns the last things that happened, oldest first, and what each unit is doing now.
func (c *Cell) History() []string {
	var lines []string
	for _, h := range c.audit.history {
		lines = append(lines, fmt.Sprintf("%9.2f s  %s  %s", h.at.Seconds(), h.unit, c.words(h)))
	}
	for _, u := range c.Units {
		if u.Controller == nil {
			continue
		}
		for _, step := range u.Controller.Status().GetSteps() {
			lines = append(lines, fmt.Sprintf("%9.2f s  %s  in step %s, waiting until %s", c.Now.Seconds(), u.Name, step.GetName(), step.GetWaitingFor()))
		}
	}
	return lines
}

func (c *Cell) words(h logLine) string {
	switch {
	case h.event == nil:
		return h.note
	case c.describe != nil:
		return c.describe(h.event)
	}
	return fmt.Sprint(proto.MessageName(h.event).Name(), "  ", h.event)
}
