package gateway

import (
	"bytes"
	"log/slog"
	"math"
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/serve"
	"github.com/taktworks/takt/internal/signal"
	"github.com/taktworks/takt/internal/sparkplug"
	"github.com/taktworks/takt/internal/sparkplug/link"
	"github.com/taktworks/takt/internal/sparkplug/sparkplugtest"
)

const fuzzed = `{version: 1, site: s, modules: [
  {name: n, accept_no_watchdog: true, reorder_timeout: 50ms}, {name: j, accept_no_watchdog: true, json: {preset: adam, device: M, value_path: 'io.{channel}'}}],
  units: [{name: u, kind: k, module: n, wiring: {a: I1, b: {device: d, channel: I1}, c: Q1, d: {module: j, channel: di1}, e: {module: j, channel: do1}}}]}`

var fuzzedTopics = append(sparkplug.NodeID{Group: "s", Name: "n"}.Reports(), "Advantech/M/data", "Advantech/M/Device_Status")

// FuzzMessages sends messages, each a byte for its topic and then its payload, with "||" between them.
func FuzzMessages(f *testing.F) {
	p, err := plant.Parse("p.yaml", []byte(fuzzed))
	if err != nil {
		f.Fatal(err)
	}
	list := new(signal.List)
	list.DigitalIn(signal.Def{Name: "a"})
	list.AnalogIn(signal.Def{Name: "b"})
	list.DigitalIn(signal.Def{Name: "d"})
	list.DigitalOut(signal.Def{Name: "c"})
	list.DigitalOut(signal.Def{Name: "e"})
	message := func(topic byte, seq uint64) []byte {
		metrics := []*sparkplug.Metric{sparkplugtest.Metric("I1", sparkplug.Int8, 1), sparkplugtest.Metric("Q1", sparkplug.Boolean, 1)}
		return append([]byte{topic}, sparkplug.Encode(&sparkplug.Payload{Seq: &seq, Metrics: metrics})...)
	}
	f.Add(bytes.Join([][]byte{message(0, 0), message(3, 1), message(4, 3), message(1, 2), message(5, 4), message(2, 0)}, []byte("||")))
	f.Add([]byte("\x06" + `{"q":192,"io":{"di1":true,"do1":1}}` + "||\x07" + `{"status":"disconnect"}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		r := newRelay(serve.Env{Plant: p, Log: slog.New(slog.DiscardHandler)}, []*plant.Unit{&p.Units[0]}, signal.Lists{"k": list}, nil, newMetrics(prometheus.NewRegistry()))
		r.host.Connected(discard{})
		now := time.Now()
		for m := range bytes.SplitSeq(data, []byte("||")) {
			if now = now.Add(20 * time.Millisecond); len(m) == 0 {
				continue
			}
			topic := string(bytes.ReplaceAll([]byte(fuzzedTopics[int(m[0])%len(fuzzedTopics)]), []byte("+"), []byte("d")))
			r.host.Receive(link.Message{Topic: topic, Payload: m[1:], At: now})
			r.json.Receive(link.Message{Topic: topic, Payload: m[1:], At: now})
			r.host.Tick(now)
			for _, u := range r.bySubject {
				wantNothingMoved(t, u, now)
			}
		}
	})
}

type discard struct{}

func (discard) Publish(link.Message) {}

// wantNothingMoved holds for a unit whose controller has sent nothing.
func wantNothingMoved(t *testing.T, u *unit, now time.Time) {
	frame := u.inputs(now)
	for _, v := range frame.GetValues() {
		if math.IsNaN(v.GetValue()) || math.IsInf(v.GetValue(), 0) || frame.GetArmed() {
			t.Fatalf("the frame is %v", frame)
		}
	}
	for _, s := range u.standIns {
		if _, makes := s.due(now); makes != nil {
			t.Fatalf("%s is sent %v", s.module.Name, makes)
		}
	}
}
