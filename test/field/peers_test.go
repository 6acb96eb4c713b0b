//go:build long

package field

import (
	"fmt"
	"io"
	"net"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// network is how the peers are reached.
type network int

const (
	working network = iota
	// down closes every connection at once.
	down
	// stalled takes connections, and passes nothing on.
	stalled
)

// relays stand between Takt and its peers.
type relays struct {
	t     *testing.T
	mu    sync.Mutex
	moved *sync.Cond
	now   network
	open  []net.Conn
}

func newRelays(t *testing.T) *relays {
	r := &relays{t: t}
	r.moved = sync.NewCond(&r.mu)
	t.Cleanup(func() { r.set(down) })
	return r
}

func (r *relays) set(now network) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.now = now; now == down {
		for _, conn := range r.open {
			_ = conn.Close()
		}
	}
	r.moved.Broadcast()
}

// passes waits through a stall, and reports whether the network then works.
func (r *relays) passes(conns ...net.Conn) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	for r.open = append(r.open, conns...); r.now == stalled; {
		r.moved.Wait()
	}
	return r.now == working
}

// to returns a port that leads to an address.
func (r *relays) to(address string) (port string) {
	port = freePort(r.t)
	l, err := new(net.ListenConfig).Listen(r.t.Context(), "tcp", "127.0.0.1:"+port)
	must.Do(r.t, err)
	r.t.Cleanup(func() { l.Close() })
	go func() {
		for near, err := l.Accept(); err == nil; near, err = l.Accept() {
			far, err := new(net.Dialer).DialContext(r.t.Context(), "tcp", address)
			if err != nil {
				_ = near.Close()
				continue
			}
			go r.copy(near, far)
			go r.copy(far, near)
		}
	}()
	return port
}

func (r *relays) copy(to, from net.Conn) {
	defer func() { _ = to.Close() }()
	for buffer, ok := make([]byte, 4096), r.passes(from); ok; {
		n, err := from.Read(buffer)
		if ok = err == nil && r.passes(); ok {
			_, err = to.Write(buffer[:n])
			ok = err == nil
		}
	}
}

func TestTheMachinesNeverNoticeTheirPeers(t *testing.T) {
	t.Parallel()
	broker, db, hook, post, links := plantBroker(t), startPostgres(t), newWebhook(t), newMailServer(t, false), newRelays(t)
	opcua := "127.0.0.1:" + freePort(t)
	sub := broker.subscribe("demo/#")
	w := connected(t, t.TempDir(), withConnectors(t, db.manual(links.to("127.0.0.1:" + db.port)).blocks("yaml")[0]+fmt.Sprintf(`
  uns: {server: "127.0.0.1:%s", area: shop, areas: {punch-1: presses}}
  opcua: {listen: "%s"}
  notify:
    mail: {server: "127.0.0.1:%s", from: takt@plant.example}
    recipients: {andon: {webhook: "http://127.0.0.1:%s", key: TAKT_SECRET_ANDON}, supervisor: {email: supervisor@plant.example}}
    rules: [{when: hold, tell: {andon: 0s, supervisor: 0s}}]
`, links.to("127.0.0.1:"+broker.port), opcua, links.to(post.address), links.to(hook.Listener.Addr().String()))))
	scada := watchOPCUA(t, readPage(t, "opcua.md", "4840", links.to(opcua)))
	web := links.to(strings.TrimPrefix(w.Web, "http://"))
	// ask leaves streams open and unread, as callers do who have hung.
	ask := func() {
		for _, path := range []string{"events?after=0", "plant/watch", "units/punch-1/watch?signals=true"} {
			conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", "127.0.0.1:"+web)
			must.Do(t, err)
			t.Cleanup(func() { _ = conn.Close() })
			_, _ = io.WriteString(conn, "GET /api/v1/"+path+" HTTP/1.1\r\nHost: localhost\r\n\r\n")
		}
	}
	scada.shows("Status.StateCurrent = 2")
	retains(sub, "demo/presses/punch-1-feeder/state", `"online":true`)

	// Each phase has two whole cycles.
	const perPhase = 2
	phases := []network{working, stalled, down, working}
	w.produce("A", perPhase*len(phases)+1)
	made := func(n int) {
		w.Until("punch-1", fmt.Sprint("to make ", n), func(s *taktv1.UnitStatus) bool { return int(s.GetGood()) >= n })
	}
	for i, phase := range phases {
		made(perPhase*i + 1)
		ask()
		if links.set(phase); i == 1 {
			w.Takt("hold add --lot other --reason rust")
		}
		if phase == down {
			for _, name := range []string{"sql", "uns", "notify"} {
				w.AwaitText(&w.Stdout, "The connector "+name+" has failed")
			}
			wantAll(t, proc.Succeed(t, proc.Program(t, "curl"), "-sS", w.HTTP+"/metrics"), `takt_connector_up{connector="sql"} 0`, `takt_connector_up{connector="opcua"}`)
		}
	}
	w.UntilState("punch-1", "Completed")
	wantSteadyRun(t, w.Takt("events --json --unit punch-1"), perPhase, len(phases))
	if twin := w.twinStatus()[0]; int(twin.GetPhysical()) != perPhase*len(phases)+1 || twin.GetViolations() != 0 {
		t.Errorf("the twin has %v", twin)
	}

	t.Log("and each peer gets what it has missed")
	w.wantParts(db)
	w.awaitEvents(sub, "--type part --type order --type hold")
	retains(sub, "demo/presses/punch-1/state", `"state":"Completed"`, `"good":9`)
	scada.shows("Counts.Good = 9")
	await.Until(t, "the notifications", func() bool { return strings.Contains(hook.String(), "rust") && strings.Contains(post.String(), "rust") })
}

// wantSteadyRun wants nothing but good parts between the first and the last, and the same cycle in every phase. It takes
// each phase's quicker cycle, since a busy computer can delay one.
func wantSteadyRun(t *testing.T, events string, perPhase, phases int) {
	var records []string
	var finished []time.Time
	for line := range strings.Lines(events) {
		e := must.Decode[struct {
			Type string
			Time time.Time
			Data struct{ Serial, Result string }
		}](t, line)
		if e.Type == "takt.v1.part.finished" {
			finished = append(finished, e.Time)
		}
		if e.Type != "takt.v1.rulings.taken" && e.Type != "takt.v1.stroke.learnt" {
			records = append(records, strings.TrimSpace(strings.TrimPrefix(e.Type, "takt.v1.")+" "+e.Data.Serial+" "+e.Data.Result))
		}
	}
	var want []string
	for n := 1; n <= perPhase*phases+1; n++ {
		want = append(want, fmt.Sprintf("part.started punch-1-%08d", n), fmt.Sprintf("part.finished punch-1-%08d RESULT_GOOD", n))
	}
	if got := strings.Join(records, "\n"); !strings.Contains(got, strings.Join(want, "\n")+"\norder.completed") {
		t.Fatalf("the punch has recorded:\n%s", got)
	}
	var cycles []time.Duration
	for i := range len(finished) - 1 {
		cycles = append(cycles, finished[i+1].Sub(finished[i]).Round(time.Millisecond))
	}
	t.Log("cycles:", cycles)
	for phase := range slices.Chunk(cycles, perPhase) {
		if slices.Min(phase) > slices.Min(cycles)*11/10 {
			t.Errorf("the cycles %v are over a tenth slower than others of %v", phase, cycles)
		}
	}
}
