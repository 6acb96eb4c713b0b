package simtest

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim"
)

// Stories runs each *.story file in a folder. A story is a line for each thing that happens:
//
//	by-hand                    as the first line: the machine has no feeder
//	order 3 rim-15             run                  Reset and Start, waiting for each
//	withdraw | resume          take the order back, as a pause does; give it again
//	send Stop                  mode Manual          lot L-7 [MATERIAL]
//	jog pusher.extend 1s       once step|cycle|dry-cycle
//	fault rim-jam              mend rim-jam         wait 2s
//	kill | restart             log down|up          bus down|up
//	recover                    attend until two more good parts are made
//	until FACT | expect FACT   still 5s             no input or output changes for that long
//	refused "words" ACTION     the action is refused, with those words
//
// A FACT is: state Held, step push rim, alarm CODE, no-alarm, safe, on SIGNAL, off SIGNAL,
// good|reject|suspect|physical N, or finished WORDS, which the last part.finished must hold.
// A line that begins with "feeder" is about the feeder. Any violation fails the story.
func Stories(t *testing.T, kinds sim.Catalog, dir string) {
	files, err := filepath.Glob(filepath.Join(dir, "*.story"))
	if err != nil || files == nil {
		t.Fatalf("no stories in %s", dir)
	}
	for _, file := range files {
		t.Run(strings.TrimSuffix(filepath.Base(file), ".story"), func(t *testing.T) {
			text, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			tell(t, kinds, file, string(text))
		})
	}
}

type story struct {
	*Rig

	finished *taktv1.PartFinished
}

// located puts the story's file and line before a failure.
type located struct {
	*testing.T

	at string
}

func (l *located) Fatalf(format string, args ...any) {
	l.T.Fatalf("%s: %s", l.at, fmt.Sprintf(format, args...))
}

func tell(t *testing.T, kinds sim.Catalog, file, text string) {
	where := &located{T: t}
	var s *story
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		where.at = fmt.Sprintf("%s:%d: %s", file, i+1, line)
		if s == nil {
			s = &story{Rig: NewRig(where, kinds, line == "by-hand")}
			s.Machine.OnStored = func(event proto.Message) {
				if finished, ok := event.(*taktv1.PartFinished); ok {
					s.finished = finished
				}
			}
			if line == "by-hand" {
				continue
			}
		}
		u := s.Machine
		if rest, ok := strings.CutPrefix(line, "feeder "); ok {
			u, line = s.Feeder, rest
		}
		s.line(u, line)
		s.Sound()
	}
}

func (s *story) line(u *sim.Unit, line string) {
	switch verb, rest, _ := strings.Cut(line, " "); verb {
	case "until":
		s.Until(rest, func() bool { return s.holds(u, rest) })
	case "expect":
		if !s.holds(u, rest) {
			s.Fail("it is not so: %v, physical %d, last %v", u.Controller.Status(), u.Twin.Physical, s.finished)
		}
	case "refused":
		words, action, _ := strings.Cut(strings.TrimPrefix(rest, `"`), `" `)
		if err := s.ask(u, action); err == nil || !strings.Contains(err.Error(), words) {
			s.Fail("the answer was: %v", err)
		}
	case "run":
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
		u.LogDown = rest == "down"
	case "bus":
		s.SetBusDown(rest == "down")
	case "recover":
		s.Recover()
	default:
		s.Must(s.ask(u, line))
	}
}

// ask makes a request that the controller can refuse.
func (s *story) ask(u *sim.Unit, line string) error {
	words := append(strings.Fields(line), "", "")
	c, now := u.Controller, u.Now()
	enum := func(values map[string]int32, prefix string) int32 {
		return values[prefix+strings.ToUpper(strings.ReplaceAll(words[1], "-", "_"))]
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
	s.Fail("a story has no verb %q", words[0])
	return nil
}

func (s *story) holds(u *sim.Unit, fact string) bool {
	switch noun, value, _ := strings.Cut(fact, " "); noun {
	case "state":
		return u.State().String() == value
	case "step":
		return slices.Contains(Steps(u), value)
	case "alarm":
		return Alarm(u, value) != nil
	case "no-alarm":
		return len(u.Controller.Alarms()) == 0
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
	s.Fail("a story has no fact %q", fact)
	return false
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
	s.Must(err)
	return d
}

func (s *story) number(text string) uint64 {
	n, err := strconv.ParseUint(text, 10, 32)
	s.Must(err)
	return n
}
