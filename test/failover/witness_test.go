//go:build long

package failover

import (
	"context"
	"log/slog"
	"net"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
)

// image is an output image as it first came from an MQTT broker.
type image struct {
	at    time.Time
	epoch uint64
}

type stamp struct {
	unit           string
	epoch, counter uint64
}

// oneServer dials the server that it has been given once, and otherwise the one that it is asked for.
type oneServer struct{ next atomic.Pointer[string] }

func (s *oneServer) Dial(network, address string) (net.Conn, error) {
	if next := s.next.Swap(nil); next != nil {
		address = *next
	}
	return (&net.Dialer{Timeout: time.Second}).DialContext(context.Background(), network, address)
}

type heardBeat struct {
	duty taktv1.Duty
	at   time.Time
}

// witness listens as an MES would to the events, and as a module would to the outputs.
type witness struct {
	nc      *nats.Conn
	server  oneServer
	js      jetstream.JetStream
	journal *journal.Journal

	mu     sync.Mutex
	events []journal.Entry
	// images are by unit, and beats by the replica's address.
	images map[string][]image
	// seen keeps out the second broker's copy of an image.
	seen  map[stamp]bool
	beats map[string]heardBeat
}

func newWitness(t *testing.T, c *cluster, p *plant.Plant) *witness {
	w, quiet := &witness{images: map[string][]image{}, seen: map[stamp]bool{}, beats: map[string]heardBeat{}}, slog.New(slog.DiscardHandler)
	nc, err := bus.Connect(c.natsURL, "witness", quiet, nats.SetCustomDialer(&w.server))
	if err == nil {
		w.nc = nc
		t.Cleanup(nc.Close)
		w.js, _ = jetstream.New(nc)
		_, err = nc.Subscribe(bus.Beats(p.Site, "*"), w.hearBeat)
	}
	if err == nil {
		w.journal, err = journal.Open(t.Context(), nc, p.Site)
	}
	if err != nil {
		t.Fatal(err)
	}
	var listeners sync.WaitGroup
	t.Cleanup(listeners.Wait)
	listeners.Go(func() {
		if err := w.journal.Follow(t.Context(), "", 0, w.hearEvent); t.Context().Err() == nil {
			t.Error("the events can no longer be followed: ", err)
		}
	})
	config, units := mqtt.Config{Broker: c.mqttURL, ClientID: "witness", Log: quiet}, map[string]string{}
	for i := range p.Units {
		m := p.ModulesOf(&p.Units[i])[0]
		topic := sparkplug.NodeID{Group: m.Group, Name: m.Name}.Topic(sparkplug.NodeCommand)
		config.Filters, units[topic] = append(config.Filters, mqtt.Filter{Topic: topic}), p.Units[i].Name
	}
	brokers, err := config.Each()
	must.Do(t, err)
	for _, broker := range brokers {
		listeners.Go(func() {
			_ = mqtt.Run(t.Context(), broker, func(conn *mqtt.Conn) {
				for {
					select {
					case m := <-conn.Messages():
						w.hearCommand(units[m.Topic], m)
					case <-conn.Done():
						return
					}
				}
			})
		})
	}
	return w
}

// listenAt moves the witness to a bus server, away from one that is about to be cut off.
func (w *witness) listenAt(t *testing.T, s *server) {
	w.server.next.Store(&s.Client)
	must.Do(t, w.nc.ForceReconnect())
	await.Until(t, "the witness to move", func() bool { return w.server.next.Load() == nil && w.nc.ConnectedServerName() == s.Name })
}

func (w *witness) hearEvent(e journal.Entry) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.events = append(w.events, e)
	return nil
}

func (w *witness) hearBeat(m *nats.Msg) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if b := new(taktv1.Beat); proto.Unmarshal(m.Data, b) == nil {
		w.beats[b.GetAddress()] = heardBeat{b.GetDuty(), time.Now()}
	}
}

func (w *witness) hearCommand(unit string, m mqtt.Message) {
	w.mu.Lock()
	defer w.mu.Unlock()
	// An image begins with its epoch; a request for a birth has only one metric.
	if p, err := sparkplug.Decode(m.Payload); err == nil && len(p.GetMetrics()) > 1 {
		epoch, _ := sparkplug.Count(p.GetMetrics()[0])
		counter, _ := sparkplug.Count(p.GetMetrics()[1])
		if s := (stamp{unit, epoch, counter}); !w.seen[s] {
			w.seen[s], w.images[unit] = true, append(w.images[unit], image{time.Now(), epoch})
		}
	}
}

func (w *witness) duty(p *pod) taktv1.Duty {
	w.mu.Lock()
	defer w.mu.Unlock()
	if b := w.beats[p.address]; time.Since(b.at) < 200*time.Millisecond {
		return b.duty
	}
	return taktv1.Duty_DUTY_UNSPECIFIED
}

func (w *witness) heard() []journal.Entry {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.events
}

// since returns a unit's events of one type, from the nth event that was heard.
func since[E proto.Message](w *witness, n int, unit string) (found []E) {
	for _, e := range w.heard()[n:] {
		if data, ok := e.Event.Data.(E); ok && e.Event.Unit == unit {
			found = append(found, data)
		}
	}
	return found
}

func (w *witness) state(unit string) packml.State {
	if changes := since[*taktv1.StateChanged](w, 0, unit); changes != nil {
		return packml.State(changes[len(changes)-1].GetState())
	}
	return 0
}

func (w *witness) inWork(machine string) int {
	return len(since[*taktv1.PartStarted](w, 0, machine)) - len(since[*taktv1.PartFinished](w, 0, machine))
}

// imagesSince returns a unit's images from the last one before a time.
func (w *witness) imagesSince(unit string, at time.Time) []image {
	w.mu.Lock()
	defer w.mu.Unlock()
	all := w.images[unit]
	i, _ := slices.BinarySearchFunc(all, at, func(m image, at time.Time) int { return m.at.Compare(at) })
	return all[max(0, i-1):]
}

// awaitImages lets a unit send so many more images, which is how the tests let time pass.
func (w *witness) awaitImages(t *testing.T, unit string, n int) {
	from := time.Now()
	await.Until(t, "images from "+unit, func() bool { return len(w.imagesSince(unit, from)) > n })
}

// longestGap returns the longest time that any of some units' modules went without an image.
func (w *witness) longestGap(from time.Time, units ...string) (gap time.Duration) {
	for _, unit := range units {
		images := w.imagesSince(unit, from)
		for i := 1; i < len(images); i++ {
			gap = max(gap, images[i].at.Sub(images[i-1].at))
		}
	}
	return gap
}
