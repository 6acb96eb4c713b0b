package acceptance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim"
)

// longestWait bounds a time in a story.
const longestWait = 24 * time.Hour

// Story runs the text of a *.story file, whose words are in docs/extend/testing.md. Any violation fails it.
func (s Suite) Story(ctx context.Context, file, text string) (result Result) {
	result.try(ctx, s.Seed, file, func(t *trial) {
		var told *story
		for i, line := range strings.Split(strings.TrimPrefix(text, "\ufeff"), "\n") {
			if line = strings.TrimSpace(line); line == "" || line[0] == '#' || ctx.Err() != nil {
				continue
			}
			t.name = fmt.Sprintf("%s:%d: %s", file, i+1, line)
			if told == nil {
				if told = newStory(s.Rig(t, line == "by-hand")); line == "by-hand" {
					continue
				}
			}
			told.line(told.subject(line))
			told.Sound()
		}
		if told == nil {
			t.Fatalf("the story is empty: write a line for each thing that happens, such as \"run\"")
		}
	})
	return result
}

type story struct {
	*Rig

	finished *taktv1.PartFinished
}

func newStory(r *Rig) *story {
	s := &story{Rig: r}
	s.Machine.OnStored = func(event proto.Message) {
		if finished, ok := event.(*taktv1.PartFinished); ok {
			s.finished = finished
		}
	}
	return s
}

// subject returns the unit that a line is about, and the rest of the line.
func (s *story) subject(line string) (*sim.Unit, string) {
	rest, ok := strings.CutPrefix(line, "feeder ")
	if !ok {
		return s.Machine, line
	}
	if s.Feeder == nil {
		s.Fail("the machine has no feeder here: take the line out")
	}
	return s.Feeder, rest
}

// alive returns a unit's controller, which the story must not have killed.
func (s *story) alive(u *sim.Unit) *controller.Controller {
	if u.Controller == nil {
		s.Fail("the controller of the %s has been killed: restart it first", u.Name)
	}
	return u.Controller
}

func (s *story) line(u *sim.Unit, line string) {
	switch verb, rest, _ := strings.Cut(line, " "); verb {
	case "until":
		s.Until(rest, func() bool { return s.holds(u, rest) })
	case "expect":
		if !s.holds(u, rest) {
			s.Fail("it is not so: %s", s.standing(u))
		}
	case "refused":
		words, action, _ := strings.Cut(strings.TrimPrefix(rest, `"`), `" `)
		if err := s.ask(u, action); err == nil || !strings.Contains(err.Error(), words) {
			s.Fail("the answer was: %v", cmp.Or(err, errors.New("yes")))
		}
	case "run":
		s.alive(u)
		s.Bring(u, packml.Reset)
		s.Bring(u, packml.Start)
	case "fault", "mend":
		s.Fault(u, rest, verb == "fault")
	case "wait":
		s.Run(s.duration(rest))
	case "still":
		s.Still(u, s.duration(rest))
	case "kill":
		u.Kill()
	case "restart":
		u.Restart()
	case "log":
		u.LogDown = s.down(rest)
	case "bus":
		s.SetBusDown(s.down(rest))
	case "recover":
		s.Recover()
	default:
		s.Must(s.ask(u, line))
	}
}

// ask makes a request that the controller can refuse.
func (s *story) ask(u *sim.Unit, line string) error {
	words := append(strings.Fields(line), "", "")
	if slices.Contains([]string{"order", "withdraw", "resume"}, words[0]) {
		u = s.Machine
	}
	c, now := s.alive(u), u.Now()
	enum := func(values map[string]int32, prefix string) int32 {
		value := values[prefix+strings.ToUpper(strings.ReplaceAll(words[1], "-", "_"))]
		if value == 0 {
			s.Fail("%q cannot follow %s: write a line such as send Stop, mode Manual or once cycle", words[1], words[0])
		}
		return value
	}
	switch words[0] {
	case "order":
		return s.Order(words[2], uint32(s.number(words[1])))
	case "withdraw":
		return s.Withdraw()
	case "resume":
		return s.Resume()
	case "send":
		return u.Command(packml.Command(enum(taktv1.Command_value, "COMMAND_")))
	case "mode":
		return c.SetMode(now, sim.Operator, packml.Mode(enum(taktv1.Mode_value, "MODE_")))
	case "once":
		return c.RunOnce(now, sim.Operator, taktv1.Run(enum(taktv1.Run_value, "RUN_")))
	case "lot":
		return c.LoadLot(now, sim.Operator, words[2], words[1])
	case "jog":
		return s.Jog(u, words[1], s.duration(words[2]))
	}
	s.Fail("a story has no verb %q: use order, run, send, mode, jog, once, lot, withdraw, resume, fault, mend, wait, "+
		"kill, restart, log, bus, recover, until, expect, still or refused", words[0])
	return nil
}

func (s *story) holds(u *sim.Unit, fact string) bool {
	switch noun, value, _ := strings.Cut(fact, " "); noun {
	case "state":
		return u.State().String() == value
	case "step":
		return slices.Contains(s.alive(u).StepNames(), value)
	case "alarm":
		s.alive(u)
		return Alarm(u, value) != nil
	case "no-alarm":
		return len(s.alive(u).Alarms()) == 0
	case "safe":
		return u.Twin.Out.Safe()
	case "on", "off":
		return s.level(u, value) == (noun == "on")
	case "good":
		return u.Log.GetGood() == s.number(value)
	case "reject":
		return u.Log.GetReject() == s.number(value)
	case "suspect":
		return u.Log.GetSuspect() == s.number(value)
	case "physical":
		return u.Twin.Physical == s.number(value)
	case "finished":
		return s.finished != nil && strings.Contains(s.finished.String(), value)
	}
	s.Fail("a story has no fact %q: use state, step, alarm, no-alarm, safe, on, off, good, reject, suspect, physical or finished", fact)
	return false
}

// standing says what is so, for a fact that is not.
func (s *story) standing(u *sim.Unit) string {
	var alarms []string
	for _, a := range u.Log.GetAlarms() {
		alarms = append(alarms, a.GetCode())
	}
	text := fmt.Sprintf("state %s, alarms %q, good %d, reject %d, suspect %d, physical %d",
		u.State(), alarms, u.Log.GetGood(), u.Log.GetReject(), u.Log.GetSuspect(), u.Twin.Physical)
	if s.finished != nil {
		text += ", finished " + s.finished.String()
	}
	return text
}

func (s *story) down(word string) bool {
	if word != "down" && word != "up" {
		s.Fail("%q cannot follow here: write down or up", word)
	}
	return word == "down"
}

func (s *story) level(u *sim.Unit, name string) bool {
	if i := signal.Index(u.Kind.Signals.Inputs, name); i >= 0 {
		return u.Twin.In[i] != 0
	}
	i := signal.Index(u.Kind.Signals.Outputs, name)
	if i < 0 {
		s.Fail("%s has no signal %q", u.Name, name)
	}
	return u.Twin.Out.Values[i] != 0
}

func (s *story) duration(text string) time.Duration {
	d, err := time.ParseDuration(text)
	if err != nil || d <= 0 || d > longestWait {
		s.Fail("%q is not a time from 1ms to 24h: write one such as 2s", text)
	}
	return d
}

func (s *story) number(text string) uint64 {
	n, err := strconv.ParseUint(text, 10, 32)
	if err != nil {
		s.Fail("%q is not a count: write a whole number", text)
	}
	return n
}
