//go:build long

package gateway

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/signal"
)

const fuzzed = `{version: 1, site: s, modules: [
  {name: n, accept_no_watchdog: true, reorder_timeout: 50ms}, {name: j, accept_no_watchdog: true, json: {preset: adam, device: M, value_path: 'io.{channel}'}}],
  units: [{name: u, kind: k, module: n, wiring: {a: I1, b: {device: d, channel: I1}, c: Q1, d: {module: j, channel: di1}, e: {module: j, channel: do1}}}]}`

var fuzzedTopics = append(sparkplug.NodeID{Group: "s", Name: "n"}.Reports(), "Advantech/M/data", "Advantech/M/Device_Status")

// fuzzedRelay returns a function that makes a relay and its one unit, with no connection.
func fuzzedRelay(f *testing.F) func() (*relay, *unit) {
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
	return func() (*relay, *unit) {
		log, m := slog.New(slog.DiscardHandler), newMetrics(prometheus.NewRegistry())
		r := newRelay("h", []mqtt.Config{{Log: log}}, nil, m, log)
		r.add(newUnit(p, &p.Units[0], list, 1, m))
		r.brokers[0].conn = new(mqtt.Conn)
		r.brokers[0].host.Connected(discard{})
		return r, r.bySubject[bus.Outputs("s", "u")]
	}
}

// reading returns a signal's value in the unit's frame, or NaN if it is bad.
func reading(u *unit, name string, now time.Time) float64 {
	values := u.inputs(now).GetValues()
	v := values[slices.IndexFunc(values, func(v *taktv1.SignalValue) bool { return v.GetName() == name })]
	if v.GetBad() {
		return math.NaN()
	}
	return v.GetValue()
}

// FuzzMessages sends messages, each a byte for its topic and then its payload, with "||" between them.
// None may move anything, or keep the true node from being read afterwards.
func FuzzMessages(f *testing.F) {
	fresh := fuzzedRelay(f)
	message := func(topic byte, seq uint64) []byte {
		metrics := []*sparkplug.Metric{sparkplugtest.Metric("I1", sparkplug.Int8, 1), sparkplugtest.Metric("Q1", sparkplug.Boolean, 1)}
		return append([]byte{topic}, sparkplug.Encode(&sparkplug.Payload{Seq: &seq, Metrics: metrics})...)
	}
	f.Add(bytes.Join([][]byte{message(0, 0), message(3, 1), message(4, 3), message(1, 2), message(5, 4), message(2, 0)}, []byte("||")))
	f.Add([]byte("\x06" + `{"q":192,"io":{"di1":true,"do1":1}}` + "||\x07" + `{"status":"disconnect"}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		r, u := fresh()
		now := time.Now()
		for m := range bytes.SplitSeq(data, []byte("||")) {
			if now = now.Add(20 * time.Millisecond); len(m) == 0 {
				continue
			}
			topic := string(bytes.ReplaceAll([]byte(fuzzedTopics[int(m[0])%len(fuzzedTopics)]), []byte("+"), []byte("d")))
			r.receive(r.brokers[0], mqtt.Message{Topic: topic, Payload: m[1:], At: now})
			r.expire(now)
			wantNothingMoved(t, u, now)
		}
		r.receive(r.brokers[0], mqtt.Message{Topic: "spBv1.0/s/NBIRTH/n", Payload: message(0, 0)[1:], At: now})
		r.receive(r.brokers[0], mqtt.Message{Topic: "spBv1.0/s/DBIRTH/n/d", Payload: message(0, 1)[1:], At: now})
		if a, b := reading(u, "a", now), reading(u, "b", now); a != 1 || b != 1 {
			t.Fatalf("after the true births the inputs are %g and %g", a, b)
		}
		r.receive(r.brokers[0], mqtt.Message{Topic: "spBv1.0/s/NDEATH/n", At: now})
		if a, b := reading(u, "a", now), reading(u, "b", now); !math.IsNaN(a) || !math.IsNaN(b) {
			t.Fatalf("after the death the inputs are %g and %g", a, b)
		}
	})
}

// FuzzJSON compares the dialect with a decoding of the whole payload: an input is on or off only if the payload says so.
func FuzzJSON(f *testing.F) {
	fresh := fuzzedRelay(f)
	for _, seed := range []string{`{"q":192,"io":{"di1":true}}`, `{"io":{"di1":"0"}}`, `{"q":0,"io":{"di1":1}}`, `{"io":{"di1":null}}`, `{"io":[1]}`, `{"io":{"di1":0.4}}`} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		r, u := fresh()
		now := time.Now()
		r.receive(r.brokers[0], mqtt.Message{Topic: "Advantech/M/data", Payload: data, At: now})
		var whole map[string]any
		decoder := json.NewDecoder(bytes.NewReader(bytes.Trim(data, "\ufeff\x00 \t\r\n")))
		decoder.UseNumber()
		want := math.NaN()
		if decoder.Decode(&whole) == nil && errors.Is(decoder.Decode(new(any)), io.EOF) {
			ports, _ := whole["io"].(map[string]any)
			v, ok := signal.ParseValue(fmt.Sprint(ports["di1"]))
			if q, rated := whole["q"]; ok && (v == 0 || v == 1) && (!rated || fmt.Sprint(q) == "192") {
				want = v
			}
		}
		if got := reading(u, "d", now); got != want && !(math.IsNaN(got) && math.IsNaN(want)) {
			t.Fatalf("%q reads as %g, want %g", data, got, want)
		}
	})
}

// FuzzOutputFrame wants a frame that is taken to be passed on as protobuf-go reads it, and the last to stand otherwise.
func FuzzOutputFrame(f *testing.F) {
	fresh := fuzzedRelay(f)
	frame := func(counter uint64, value float64) []byte {
		data, _ := bus.Encode(nil, &taktv1.OutputFrame{Epoch: 1, Counter: counter, Values: []*taktv1.SignalValue{{Name: "c", Value: value}, {Name: "e"}}})
		return data
	}
	for _, seed := range [][]byte{frame(6, 0), frame(4, 0), frame(6, math.NaN()), bytes.Repeat([]byte{0x22, 0}, 5000)} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		_, u := fresh()
		if _, err := u.takeOutputs(frame(5, 1)); err != nil {
			t.Fatal(err)
		}
		before := u.fence.Last()
		if _, err := u.takeOutputs(data); err != nil {
			if u.fence.Last() != before {
				t.Fatalf("a refused frame left the stamp %v", u.fence.Last())
			}
			return
		}
		var want taktv1.OutputFrame
		if proto.Unmarshal(data, &want) != nil {
			return
		}
		for _, v := range want.GetValues() {
			at := u.places[v.GetName()]
			c := u.commands[at.module]
			got := c.Values[at.channel].GetValue()
			if got != v.GetValue() || math.IsInf(got, 0) || !c.Stamp.After(before) || c.Stamp.Counter != want.GetCounter() || c.Arm != want.GetArm() {
				t.Fatalf("%v is passed on as %+v", &want, c)
			}
		}
	})
}

type discard struct{}

func (discard) Publish(mqtt.Message) {}

// wantNothingMoved holds for a unit whose controller has sent nothing.
func wantNothingMoved(t *testing.T, u *unit, now time.Time) {
	frame := u.inputs(now)
	for _, v := range frame.GetValues() {
		if math.IsNaN(v.GetValue()) || math.IsInf(v.GetValue(), 0) || frame.GetArmed() {
			t.Fatalf("the frame is %v", frame)
		}
	}
	for _, s := range u.softWatchdogs {
		if _, makes := s.due(now); makes != nil {
			t.Fatalf("%s is sent %v", s.module.Name, makes)
		}
	}
}
