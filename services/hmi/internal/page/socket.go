package page

import (
	"context"
	"crypto/rand"
	"net/http"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/coder/websocket"
	"github.com/coder/websocket/wsjson"
	g "maragu.dev/gomponents"

	"github.com/taktworks/takt/internal/runtime/rpc"
)

const (
	maxSockets      = 200
	maxMessageBytes = 1024
	frameTime       = 50 * time.Millisecond
	// gatherTime lets a burst of changes share one rendering.
	gatherTime = 15 * time.Millisecond
	// callsTime bounds a region's calls, so that its old figures give way to an error.
	callsTime = 2 * time.Second
	// stuckTime is how long a browser may take to accept a message or answer a ping, before its socket is closed.
	stuckTime = 5 * time.Second
)

// update is a message to the page. The fields of page.js's Update are the same.
type update struct {
	Regions []rendering `json:"regions,omitempty"`
	Beat    *beat       `json:"beat,omitempty"`
	// Ask asks whether the jog button is still pressed.
	Ask    int    `json:"ask,omitempty"`
	Notice string `json:"notice,omitempty"`
}

type rendering struct {
	ID   string `json:"id"`
	HTML string `json:"html"`
}

// beat confirms that what the page shows is current.
type beat struct {
	// AtMS is the server's time, which a command has to quote.
	AtMS    int64  `json:"at"`
	Live    bool   `json:"live"`
	Edition string `json:"edition"`
}

// gesture is a message from the page.
type gesture struct {
	Press *press `json:"press"`
	// Held answers an Ask.
	Held    int  `json:"held"`
	Release bool `json:"release"`
}

type socket struct {
	*view

	conn *websocket.Conn
	end  context.CancelFunc
	// drawn is done when every region has been sent once.
	drawn sync.WaitGroup
}

func (s *server) serveSocket(w http.ResponseWriter, r *http.Request) {
	page, err := url.ParseRequestURI(r.URL.Query().Get("page"))
	if err != nil {
		http.Error(w, "the socket names no page: give its path as ?page=", http.StatusBadRequest)
		return
	}
	ctx, end := context.WithCancel(r.Context())
	defer end()
	v := s.newView(w, r.WithContext(ctx), page)
	if v.admitted {
		select {
		case s.open <- struct{}{}:
			defer func() { <-s.open }()
		default:
			http.Error(w, "too many pages are open: close some, or run more replicas", http.StatusServiceUnavailable)
			return
		}
	}
	conn, err := websocket.Accept(w, r, nil)
	if err != nil {
		return
	}
	defer conn.CloseNow() //nolint:errcheck // The page connects again however it ends.
	conn.SetReadLimit(maxMessageBytes)
	so := &socket{view: v, conn: conn, end: end}
	if !v.admitted {
		// The page is told to load again, which asks for a sign-in.
		so.send(update{Beat: so.beat()})
		return
	}
	forget := s.tabsOpen.add(so, s.auth.Browser(r))
	defer forget()
	v.following = true
	v.document(v.screen(), "")
	so.run()
}

func (so *socket) run() {
	var tasks sync.WaitGroup
	defer tasks.Wait()
	defer so.end()
	for _, rate := range []refresh{onChange, eachFrame, eachSecond} {
		so.drawn.Add(1)
		tasks.Go(func() { so.keepCurrent(rate) })
	}
	tasks.Go(so.keepBeating)
	tasks.Go(func() {
		for so.wait(time.Second, nil) {
			so.within(so.conn.Ping)
		}
	})
	jog := &heldJog{socket: so, station: rand.Text()}
	defer jog.stop()
	for {
		var in gesture
		if wsjson.Read(so.ctx, so.conn, &in) != nil {
			return
		}
		jog.handle(in)
	}
}

// wait reports whether the socket is still open after a time, or a nudge.
func (so *socket) wait(d time.Duration, nudge <-chan struct{}) bool {
	select {
	case <-time.After(d):
	case <-nudge:
	case <-so.ctx.Done():
	}
	return so.ctx.Err() == nil
}

// keepBeating begins only when every region has been sent, so that values from before a reconnection are never shown as live.
func (so *socket) keepBeating() {
	so.drawn.Wait()
	for more := true; more; more = so.wait(rpc.BeatTime, nil) {
		b := so.beat()
		so.send(update{Beat: b})
		if b.Edition != edition(so.who, so.admitted, so.site) {
			so.end()
		}
	}
}

func (so *socket) beat() *beat {
	who, admitted := so.auth.Who(so.request)
	if !admitted {
		return &beat{Edition: edition(who, false, nil)}
	}
	plant := so.feeds.Plant()
	return &beat{AtMS: time.Now().UnixMilli(), Live: plant.Live, Edition: edition(who, true, plant.Site)}
}

// keepCurrent sends the regions of one refresh rate whenever their HTML changes.
func (so *socket) keepCurrent(rate refresh) {
	drawn := sync.OnceFunc(so.drawn.Done)
	defer drawn()
	sent := make([]string, len(so.regions))
	for more := true; more; {
		rest, nudge := frameTime, (<-chan struct{})(nil)
		switch rate {
		case onChange:
			rest, nudge = rpc.BeatTime, so.feeds.Changed.Next()
		case eachSecond:
			rest, nudge = time.Second, so.feeds.Acted.Next()
		}
		ctx, cancel := context.WithTimeout(so.ctx, callsTime)
		var update update
		needed := false
		for i, r := range so.regions {
			if r.refresh != rate {
				continue
			}
			needed = true
			// The "." tells an empty region from one that has not been sent yet.
			if html := render(r.draw(ctx)); "."+html != sent[i] {
				sent[i] = "." + html
				update.Regions = append(update.Regions, rendering{r.id, html})
			}
		}
		cancel()
		if update.Regions != nil {
			so.send(update)
		}
		drawn()
		more = needed && so.wait(gatherTime, nil) && so.wait(rest-gatherTime, nudge)
	}
}

func render(n g.Node) string {
	var html strings.Builder
	// Writing to a strings.Builder cannot fail.
	_ = g.Group{n}.Render(&html)
	return html.String()
}

func (so *socket) send(u update) {
	so.within(func(ctx context.Context) error { return wsjson.Write(ctx, so.conn, u) })
}

// within runs do, and ends the socket if that fails or takes longer than stuckTime.
func (so *socket) within(do func(context.Context) error) {
	ctx, cancel := context.WithTimeout(so.ctx, stuckTime)
	defer cancel()
	if do(ctx) != nil {
		so.end()
	}
}
