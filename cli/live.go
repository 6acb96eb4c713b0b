package cli

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/taktworks/takt/cli/internal/up"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
)

const refreshEvery = 200 * time.Millisecond

// liveView prints events as they happen. On a terminal it keeps a table of the units below them.
type liveView struct {
	session *session
	plant   *up.Plant
	// terminal is nil if the output is a file, a pipe or JSON.
	terminal *os.File

	mu     sync.Mutex
	footer []string
}

func newLiveView(s *session, p *up.Plant, wired []string) *liveView {
	v := &liveView{session: s, plant: p}
	if s.JSON {
		// With nowhere to print, the plant still has to run.
		_ = printJSON(s, p.Endpoints)
		return v
	}
	if f, ok := s.out.(*os.File); ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" && s.Server != "" && s.Credentials == "" {
		v.terminal = f
	}
	e, machines := p.Endpoints, "the twin in place of the machines"
	if slices.Contains(wired, plant.EveryMachine) {
		machines = "REAL I/O for every machine"
	} else if len(wired) > 0 {
		machines = "REAL I/O for " + strings.Join(wired, ", ")
	}
	fmt.Fprintf(s.out, "Takt is up, with %s. Ctrl-C stops it.\n"+
		"  web      %s\n  gRPC     %s\n  NATS     %s\n  MQTT     %s\n  metrics  %s/metrics\n  log      %s\n\n",
		machines, cmp.Or(e.Web, "(left to takt-hmi)"), cmp.Or(e.GRPC, "(left to takt-line)"), e.NATS, e.MQTT, e.HTTP, p.LogFile)
	return v
}

// follow shows the plant until ctx ends.
func (v *liveView) follow(ctx context.Context) {
	var table sync.WaitGroup
	if v.terminal != nil {
		table.Go(func() { v.refresh(ctx) })
	}
	err := v.plant.Follow(ctx, func(e journal.Entry) {
		if v.session.JSON {
			v.print(string(e.JSON))
		} else if notable(e) {
			v.print(eventLine(e.Event, time.TimeOnly))
		}
	})
	if ctx.Err() == nil {
		v.say("Events are no longer shown: " + err.Error())
	}
	table.Wait()
	v.draw("", nil)
}

// notable leaves out what every cycle and every start repeats.
func notable(e journal.Entry) bool {
	switch data := e.Event.Data.(type) {
	case *taktv1.StateChanged:
		return !packml.State(data.GetState()).Acting()
	case *taktv1.PlantLoaded:
		return len(data.GetChanges()) > 0
	case *taktv1.PartStarted, *taktv1.MaterialReleased, *taktv1.CountRead, *taktv1.ControllerAcquired, *taktv1.ControllerReleased:
		return false
	}
	return true
}

func (v *liveView) refresh(ctx context.Context) {
	tick := time.NewTicker(refreshEvery)
	defer tick.Stop()
	for {
		var text strings.Builder
		s := &session{globals: v.session.globals, ctx: ctx, out: &text}
		if units, err := s.units(); err == nil && s.table("UNIT\tSTATE\tGOOD\tOF ORDER\tDOING", each(units, liveRow)) == nil {
			v.draw("", append([]string{""}, strings.Split(strings.TrimSuffix(text.String(), "\n"), "\n")...))
		}
		select {
		case <-tick.C:
		case <-ctx.Done():
			return
		}
	}
}

// liveRow is narrower than a row of takt status, to fit 80 columns.
func liveRow(status *taktv1.UnitStatus) string {
	u := describeUnit(status)
	progress, doing := "", each(u.Steps, func(s stepJSON) string { return s.Name })
	if u.Order != nil {
		progress = fmt.Sprintf("%d/%d", u.Order.Good, u.Order.Quantity)
	}
	if len(u.Alarms) > 0 {
		doing = []string{"! " + u.Alarms[0].Code}
	}
	return fmt.Sprintf("%s\t%s\t%d\t%s\t%s", u.Name, u.State, u.Good, progress, strings.Join(doing, ", "))
}

// say prints a remark of takt's own, which JSON output has no place for.
func (v *liveView) say(line string) {
	if v.session.JSON {
		fmt.Fprintln(os.Stderr, line)
	} else {
		v.print(line)
	}
}

func (v *liveView) print(line string) { v.draw(line+"\n", nil) }

// draw prints text above the table. With no text, footer replaces the table.
func (v *liveView) draw(text string, footer []string) {
	v.mu.Lock()
	defer v.mu.Unlock()
	if v.terminal == nil {
		fmt.Fprint(v.session.out, text)
		return
	}
	var screen strings.Builder
	if len(v.footer) > 0 {
		// Back to the table's first line, and erase from there.
		fmt.Fprintf(&screen, "\r\x1b[%dA\x1b[J", len(v.footer))
	}
	screen.WriteString(text)
	if text == "" {
		v.footer = footer
	}
	// A line that wrapped or scrolled away could not be erased.
	width, height, err := term.GetSize(int(v.terminal.Fd()))
	if err != nil || width < 2 || height < 2 {
		width, height = 80, 24
	}
	v.footer = v.footer[:min(len(v.footer), height-1)]
	for _, line := range v.footer {
		runes := []rune(line)
		screen.WriteString(string(runes[:min(len(runes), width-1)]) + "\n")
	}
	fmt.Fprint(v.terminal, screen.String())
}
