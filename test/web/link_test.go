//go:build long

package web

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/test/proc"
)

var changes = flag.Int("changes", 4, "how many changes of state, and a tenth as many losses, to time")

// watch notes when a condition next holds and has been painted. shown returns how long after a moment that was.
func (b *browser) watch(condition string) (shown func(since time.Time) time.Duration) {
	b.t.Helper()
	b.until(`(window.shown = new Promise(done => new MutationObserver((_, o) => {
		if (%s) { o.disconnect(); requestAnimationFrame(() => setTimeout(() => done(Date.now()))) }
	}).observe(document.body, {subtree: true, childList: true, attributes: true, characterData: true})))`, condition)
	return func(since time.Time) time.Duration {
		b.t.Helper()
		b.until("%s", condition)
		return time.UnixMilli(evaluate[int64](b, "window.shown")).Sub(since).Round(time.Millisecond)
	}
}

func report(t *testing.T, what string, times []time.Duration) {
	t.Helper()
	slices.Sort(times)
	t.Logf("%s, %d times: median %v, slowest %v", what, len(times), times[len(times)/2], times[len(times)-1])
}

// TestAChangeOfStateShows reports how soon, from before the command is sent.
func TestAChangeOfStateShows(t *testing.T) {
	b := newBrowser(t)
	// The other four cells are making parts meanwhile.
	p := up(t, t.TempDir())
	p.Await("events --unit punch-1", "Execute")
	b.site = p.Web
	for path, state := range map[string]string{"/": "#cell-punch-1 .state", "/unit?name=punch-1": "#unit-state"} {
		b.open(path)
		var times []time.Duration
		for i := range *changes {
			command, want := taktv1.Command_COMMAND_ABORT, "Aborted"
			if i%2 == 1 {
				command, want = taktv1.Command_COMMAND_CLEAR, "Stopped"
			}
			shown := b.watch(fmt.Sprintf(`document.querySelector(%q).textContent == %q`, state, want))
			// Stay within the limit of two Aborts a second, and out of step with the feeds.
			<-time.After(270 * time.Millisecond)
			began := time.Now()
			_, err := p.UnitAPI.SendCommand(t.Context(), &taktv1.SendCommandRequest{Unit: "punch-1", Command: command})
			must.Do(t, err)
			times = append(times, shown(began))
		}
		report(t, "a change showed on "+path, times)
	}
}

func TestALostConnectionGreysThePage(t *testing.T) {
	proc.Parallel(t)
	b := newBrowser(t)
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell, "--except", "line,punch-1")
	service := func(program string, args ...string) *proc.Process {
		return proc.Start(t, program, append(args, "--nats", p.NATS, "--plant", punchCell)...)
	}
	punch, line := service("takt-punch", "--unit", "punch-1"), service("takt-line")
	server := line.Logged("ready").GRPC
	web, site := serveWeb(t, "127.0.0.1:0", "--server", server)
	b.site = site
	b.open("/unit?name=punch-1")

	const grey = `getComputedStyle(document.querySelector("main")).opacity < 0.5 && getComputedStyle(document.querySelector("#lost")).display != "none"`
	// A process that is frozen closes no connection, like one behind a cable that is pulled out.
	for _, c := range []struct {
		what, shows string
		process     *proc.Process
	}{
		{"the web interface", grey, web},
		{"the line service", grey, line},
		{"the unit", `document.querySelector("#unit-state").textContent == "No answer" && document.querySelector(".mimic .notice") != null`, punch},
	} {
		var times []time.Duration
		for range max(1, *changes/10) {
			b.until(`!(%s) && document.body.dataset.link == "live" && !document.querySelector("#unit-state .unknown, .mimic .notice")`, c.shows)
			shown, began := b.watch(c.shows), time.Now()
			c.process.Signal(syscall.SIGSTOP)
			times = append(times, shown(began))
			c.process.Signal(syscall.SIGCONT)
		}
		report(t, "the loss of "+c.what+" showed", times)
	}

	t.Log("the page comes back by itself, with what changed meanwhile")
	b.awaitLink("live")
	web.Kill()
	b.until(grey)
	p.GRPC = server
	p.Await("status", "punch-1 ")
	p.Takt("unit abort punch-1-feeder")
	serveWeb(t, strings.TrimPrefix(site, "http://"), "--server", server)
	b.awaitLink("live")
	if state := b.text(".partner .state"); state != "Aborted" {
		t.Errorf("the page is live, and has the feeder %s", state)
	}
}

func TestStopAndAbortAreSentWhateverAPageLastSaw(t *testing.T) {
	proc.Parallel(t)
	b := newBrowser(t)
	p := idlePunch(t)
	b.site = p.Web
	for _, c := range []struct {
		button, state string
		elsewhere     []string
	}{{"Stop", "Stopped", []string{"reset"}}, {"Abort", "Aborted", []string{"clear", "reset"}}} {
		if c.button == "Abort" {
			p.Takt("unit abort punch-1")
		}
		b.open("/unit?name=punch-1")
		b.see("#unit-state", c.state)
		// The page understands nothing more from its socket, and can open no other.
		b.until(`(window.WebSocket = class { close() {} }, JSON.parse = () => ({}), true)`)
		b.awaitLink("lost")
		for _, command := range c.elsewhere {
			p.Takt("unit " + command + " punch-1")
		}
		b.see("#unit-state", c.state)
		b.press("footer button", c.button)
		await.Every(t, await.Slowly, "the punch to be "+c.state, func() bool {
			res, err := p.UnitAPI.GetStatus(t.Context(), &taktv1.GetStatusRequest{Unit: "punch-1"})
			return err == nil && packml.State(res.GetStatus().GetState()).String() == c.state
		})
	}
}

// It is not parallel: another browser that is starting can hold up the repeats, which rightly ends a jog.
func TestAJogLastsAsLongAsThePressAndTheConnection(t *testing.T) {
	b := newBrowser(t)
	p := idlePunch(t)
	web, site := serveWeb(t, "127.0.0.1:0", "--server", p.GRPC)
	b.site = site
	b.open("/unit/manual?name=punch-1")
	b.press("#mode-manual", "")
	b.command("Reset")
	b.see("#unit-state", "Idle")
	b.press("button[aria-disabled][data-jog='punch.lower']", "")
	b.see("#toast", "“a rim is in the centring guides” (B5) is on")

	mouse := func(kind input.DispatchMouseEventType, at point) {
		b.do(chromedp.MouseEvent(kind, at.X, at.Y, chromedp.ButtonLeft, chromedp.ClickCount(1)))
	}
	hold := func(motion, output string) point {
		t.Helper()
		at := b.find(enabled+"[data-jog='"+motion+"']", "")
		mouse(chromedp.MousePressed, at)
		p.awaitSignal(output, 1)
		return at
	}
	t.Log("a stroke that takes four times one jog is made, and lifting ends it")
	at := hold("cradle.tilt", "cradle_tilt")
	p.awaitSignal("cradle_tilted", 1)
	mouse(chromedp.MouseReleased, at)
	p.awaitSignal("cradle_tilt", 0)

	t.Log("so does sliding off")
	hold("cradle.return", "cradle_return")
	mouse(input.DispatchMouseEventTypeMouseMoved, point{200, 200})
	p.awaitSignal("cradle_return", 0)
	mouse(chromedp.MouseReleased, point{200, 200})

	t.Log("and a page that hangs with the finger down, which does not begin again when it wakes")
	at = hold("cradle.return", "cradle_return")
	b.until(`(end => { while (Date.now() < end); return true })(Date.now() + 700)`)
	b.see("#toast", "answered too slowly")
	p.awaitSignal("cradle_return", 0)
	mouse(chromedp.MouseReleased, at)

	t.Log("and a lost connection")
	hold("cradle.return", "cradle_return")
	web.Signal(syscall.SIGSTOP)
	p.awaitSignal("cradle_return", 0)
	b.awaitLink("lost")
	web.Signal(syscall.SIGCONT)
	b.awaitLink("live")
	if p.signal("cradle_return") != 0 || evaluate[bool](b, `document.querySelector("[data-held]") != null`) {
		t.Error("the jog began again with the connection")
	}
}
