//go:build long

package field

import (
	"flag"
	"net"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

var timeKills = flag.Bool("time-kills", false, "report how soon mbpoll sees safe coils, and do not judge it")

var polled = regexp.MustCompile(`(?m)^\[\d+\]:\s+(\S+)`)

// mbpoll reads a module once, and returns the values with spaces between.
func (w *works) mbpoll(module, options string) string {
	w.T.Helper()
	p, err := plant.Load(w.file)
	must.Do(w.T, err)
	host, port, err := net.SplitHostPort(p.Module(module).Modbus.Address)
	must.Do(w.T, err)
	var values []string
	for _, match := range polled.FindAllStringSubmatch(proc.Succeed(w.T, proc.Program(w.T, "mbpoll"), append(strings.Fields(options), "-1", "-0", "-p", port, host)...), -1) {
		values = append(values, match[1])
	}
	return strings.Join(values, " ")
}

func TestCoilsAreSafeWithinTheWatchdogTime(t *testing.T) {
	const (
		watchdog = 500 * time.Millisecond
		// The eighth is the red lamp, and the last the air.
		safe = "0 0 0 0 0 0 0 1 0 0"
	)
	proc.Program(t, "mbpoll")
	proc.Parallel(t)
	for _, c := range []struct {
		name, victim string
		signal       syscall.Signal
	}{
		{"the controller is killed", "controller", syscall.SIGKILL},
		{"the controller freezes", "controller", syscall.SIGSTOP},
		{"the agent is killed", "agent", syscall.SIGKILL},
		{"the agent is told to end", "agent", syscall.SIGTERM},
	} {
		t.Run(c.name, func(t *testing.T) {
			if !*timeKills {
				proc.Parallel(t)
			}
			w := up(t, modbusPlant(t, "--machine", "punch", "--by-hand"), "--idle", "--except", "edge,punch-1")
			coils := func() string { return w.mbpoll("punch-1-io", "-t 0 -r 0 -c 10") }
			processes := map[string]*proc.Process{"agent": w.edge(), "controller": w.controller("takt-punch", "punch-1")}
			w.Takt("unit mode punch-1 manual")
			w.Takt("unit reset punch-1")
			w.hold("punch-1", "cradle.tilt", "the cradle's coil and the air", func() bool { now := coils(); return now[0] == '1' && now[len(now)-1] == '1' })

			processes[c.victim].Signal(c.signal)
			killedAt := time.Now()
			if *timeKills {
				await.Every(t, time.Millisecond, "safe coils", func() bool { return coils() == safe })
				t.Logf("safe after %v", time.Since(killedAt).Round(time.Millisecond))
				return
			}
			<-time.After(watchdog)
			if got := coils(); got != safe {
				t.Fatalf("the coils are %s, want %s", got, safe)
			}
			switch {
			case c.victim == "agent":
				w.edge()
			case c.signal == syscall.SIGSTOP:
				processes[c.victim].Signal(syscall.SIGCONT)
			default:
				w.controller("takt-punch", "punch-1")
			}
			w.UntilState("punch-1", "Aborted")
			w.sees("punch-1", "estop_ok", "1")
			if got := coils(); got != safe {
				t.Errorf("once it is back the coils are %s", got)
			}
			w.Takt("unit clear punch-1")
			w.Takt("unit reset punch-1")
			w.sees("punch-1", "air_ok", "1")
		})
	}
}

func TestMbpollReadsRegistersAsTaktDoes(t *testing.T) {
	proc.Parallel(t)
	proc.Program(t, "mbpoll")
	w := up(t, modbusPlant(t, "--machine", "coiler"), "--idle")
	w.sees("coiler-1-feeder", "wire_gauge", "3.25")
	if got := w.mbpoll("coiler-1-feeder-io", "-t 3:float -B -r 0"); got != "3.25" {
		t.Errorf("with the high word first, mbpoll reads a gauge of %s", got)
	}
}
