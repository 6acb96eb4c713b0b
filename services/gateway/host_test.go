//go:build long

package gateway_test

import (
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	births   = "spBv1.0/works/NBIRTH/io"
	data     = "spBv1.0/works/NDATA/io"
	deaths   = "spBv1.0/works/NDEATH/io"
	commands = "spBv1.0/works/NCMD/io"
	state    = "spBv1.0/STATE/takt-works"

	ovenBorn = "door=1 heat=-40 fan=0 armed"
)

// The aliases of the oven's node, which the test plays.
const (
	door uint64 = iota + 20
	heat
	fan
)

func oven() *plant.Plant {
	return &plant.Plant{
		Site:    "works",
		Modules: []plant.Module{{Name: "io", Group: "works", Watchdog: never}},
		Units: []plant.Unit{{Name: "oven", Wiring: []plant.Wire{
			{Signal: "door", Module: "io", Channel: "I1"},
			{Signal: "heat", Module: "io", Channel: "AI1"},
			{Signal: "fan", Module: "io", Channel: "AQ1"},
		}}},
	}
}

func aliased(alias uint64, m *sparkplug.Metric) *sparkplug.Metric {
	m.Alias = &alias
	return m
}

func bdSeq(n float64) *sparkplug.Metric {
	return sparkplugtest.Metric(sparkplug.BdSeq, sparkplug.Int64, n)
}

func ovenBirth() []*sparkplug.Metric {
	return []*sparkplug.Metric{
		bdSeq(7),
		aliased(door, sparkplugtest.Metric("I1", sparkplug.Boolean, 1)),
		aliased(heat, sparkplugtest.Metric("AI1", sparkplug.Int16, -40)),
		aliased(fan, sparkplugtest.Metric("AQ1", sparkplug.UInt8, 0)),
		aliased(1, sparkplugtest.Metric(sparkplug.Epoch, sparkplug.UInt64, 0)),
		aliased(2, sparkplugtest.Metric(sparkplug.Counter, sparkplug.UInt64, 0)),
		sparkplugtest.Metric(sparkplug.Arm, sparkplug.Boolean, 0),
		sparkplugtest.Metric(sparkplug.Armed, sparkplug.Boolean, 1),
	}
}

func heatIs(n float64) *sparkplug.Metric {
	return &sparkplug.Metric{Alias: new(heat), Value: sparkplugtest.Metric("", sparkplug.Int16, n).GetValue()}
}

func payload(seq int, metrics ...*sparkplug.Metric) []byte {
	return sparkplug.Encode(&sparkplug.Payload{Seq: new(uint64(seq % 256)), Metrics: metrics})
}

func fanAt(epoch uint32, counter uint64, value float64) *taktv1.OutputFrame {
	return &taktv1.OutputFrame{Epoch: epoch, Counter: counter, Values: []*taktv1.SignalValue{{Name: "fan", Value: value}}}
}

// meetOven starts a gateway and takes the request for a birth that it makes on connecting.
func meetOven(r *rig) *sparkplugtest.Peer {
	r.t.Helper()
	node := sparkplugtest.Connect(r.t, r.mqtt.MQTTURL(), commands)
	r.start()
	p := node.Decode(node.Next(commands))
	if m := sparkplug.Find(p, sparkplug.Rebirth); !m.GetBooleanValue() || m.Alias != nil {
		r.t.Fatalf("want a rebirth request by name, got %v", p)
	}
	return node
}

func startOven(t *testing.T) (*rig, *sparkplugtest.Peer) {
	t.Helper()
	r := newRig(t, oven())
	node := meetOven(r)
	node.Publish(births, payload(0, ovenBirth()...))
	r.wantNext("the birth", ovenBorn)
	return r, node
}

// talkUntilAsked sends data from seq on, until the gateway asks for a birth.
func talkUntilAsked(t *testing.T, node *sparkplugtest.Peer, seq int) {
	t.Helper()
	await.Until(t, "a rebirth request", func() bool {
		node.Publish(data, payload(seq))
		seq++
		m := node.Take(commands)
		return m != nil && sparkplug.Find(node.Decode(m), sparkplug.Rebirth).GetBooleanValue()
	})
}

func wantCommand(t *testing.T, node *sparkplugtest.Peer, want string) {
	t.Helper()
	p := node.Decode(node.Next(commands))
	var words []string
	for _, m := range p.GetMetrics() {
		if n, ok := sparkplug.Count(m); ok && m.Name == nil && m.Datatype == nil {
			words = append(words, fmt.Sprintf("%d=%d", m.GetAlias(), n))
		} else {
			words = append(words, fmt.Sprintf("%s=%t", m.GetName(), m.GetBooleanValue()))
		}
	}
	if got := strings.Join(words, " "); got != want || p.Seq != nil || p.Timestamp == nil {
		t.Fatalf("the next command is %q, want %q with a timestamp and no seq: %v", got, want, p)
	}
}

// tck-id-host-topic-phid-death-required
// tck-id-operational-behavior-host-application-connect-will
// tck-id-operational-behavior-host-application-connect-will-topic
// tck-id-operational-behavior-host-application-connect-will-payload
// tck-id-operational-behavior-host-application-connect-birth
// tck-id-operational-behavior-host-application-connect-birth-payload
// tck-id-operational-behavior-host-application-death-topic
// tck-id-message-flow-phid-sparkplug-state-publish
// tck-id-message-flow-hid-sparkplug-state-message-delivered
func TestState(t *testing.T) {
	r := newRig(t, oven())
	cable := sparkplugtest.NewCable(t, r.mqtt.MQTTURL())
	r.config.MQTT = cable.URL()
	watcher := sparkplugtest.Connect(t, r.mqtt.MQTTURL(), state)
	next := func(what string, online bool) int64 {
		t.Helper()
		s, err := sparkplug.DecodeState(watcher.Next(state).Payload())
		if err != nil || s.Online != online || s.TimestampMS == 0 {
			t.Fatalf("%s is %+v, %v", what, s, err)
		}
		return s.TimestampMS
	}
	r.start()
	born := next("the birth", true)

	watcher.Publish(state, sparkplug.State{TimestampMS: 1}.Encode())
	next("an old will", false)
	if again := next("the answer to an old will", true); again != born {
		t.Errorf("the birth was repeated with timestamp %d, not %d", again, born)
	}

	cable.Unplug()
	if will := next("the will", false); will != born {
		t.Errorf("the will has timestamp %d, the birth %d", will, born)
	}
	cable.Plug()
	next("the second birth", true)

	r.stop()
	farewell := sparkplug.State{TimestampMS: next("the farewell", false)}
	watcher.AwaitRetained(state, farewell.Encode())
}

// tck-id-operational-behavior-host-application-host-id
func TestAGatewayServesOnlyItsUnits(t *testing.T) {
	p := oven()
	p.Modules = append(p.Modules, plant.Module{Name: "other", Group: "works"})
	p.Units = append(p.Units, plant.Unit{Name: "kiln", Wiring: []plant.Wire{{Signal: "door", Module: "other", Channel: "I1"}}})
	r := newRig(t, p)
	r.config.Units = []string{"oven"}
	watcher := sparkplugtest.Connect(t, r.mqtt.MQTTURL(), state+"-oven")
	meetOven(r)
	watcher.Next(state + "-oven")
	if n := r.count("takt_gateway_rebirth_requests_total", "other"); n != 0 {
		t.Errorf("another gateway's module was asked for %d births", n)
	}
}

// No tck-id says what a host does with a null or a historical value.
func TestUnknownIsNeverFalse(t *testing.T) {
	r, node := startOven(t)
	node.Publish(data, payload(1, &sparkplug.Metric{Alias: new(door), IsNull: new(true)}))
	r.wantNext("a null", "door=bad heat=-40 fan=0 armed")
	node.Publish(data, payload(2, sparkplugtest.Metric("I1", sparkplug.Boolean, 0), sparkplugtest.Metric("AI1", sparkplug.Boolean, 0)))
	r.wantNext("values by name, one of the wrong type", "door=0 heat=bad fan=0 armed")
	old := heatIs(99)
	old.IsHistorical = new(true)
	node.Publish(data, payload(3, old))
	r.wantNext("a historical value", "door=0 heat=bad fan=0 armed")
	node.Publish(births, payload(0, ovenBirth()[2:]...))
	r.wantNext("a birth without the door", "door=bad heat=-40 fan=0 armed")
}

// tck-id-payloads-sequence-num-incrementing
// tck-id-payloads-ddata-seq-inc
func TestSeqWrapsAndDevicesShareIt(t *testing.T) {
	r, node := startOven(t)
	for seq := 1; seq < 300; seq++ {
		if seq%10 == 0 {
			node.Publish("spBv1.0/works/DDATA/io/probe", payload(seq, heatIs(0)))
			continue
		}
		node.Publish(data, payload(seq, heatIs(float64(seq))))
		r.wantNext("data in order", fmt.Sprintf("door=1 heat=%d fan=0 armed", seq))
	}
	if n := r.count("takt_gateway_rebirth_requests_total", "io"); n != 1 {
		t.Errorf("%d births were asked for, want only the one on connecting", n)
	}
}

// tck-id-operational-behavior-host-reordering-rebirth
func TestAGapMakesValuesBadUntilTheRebirth(t *testing.T) {
	r, node := startOven(t)
	node.Publish(data, payload(2, heatIs(2)))
	r.wantNext("a gap", "door=bad heat=2 fan=bad")
	node.Publish(data, payload(1, heatIs(1)))
	r.wantNext("a late message", "door=bad heat=bad fan=bad")
	talkUntilAsked(t, node, 3)
	node.Publish(births, payload(0, ovenBirth()...))
	r.skipTo(ovenBorn)
}

// tck-id-operational-behavior-data-commands-ncmd-rebirth-name
// tck-id-operational-behavior-data-commands-ncmd-rebirth-value
func TestAnUnknownAliasAsksForARebirth(t *testing.T) {
	r, node := startOven(t)
	node.Publish(data, payload(1, aliased(99, heatIs(9)), heatIs(1)))
	r.wantNext("an unknown alias", "door=1 heat=1 fan=0 armed")
	talkUntilAsked(t, node, 2)
}

// tck-id-operational-behavior-data-commands-ncmd-rebirth-verb
func TestBeforeABirthNothingPassesAndRequestsAreRationed(t *testing.T) {
	r := newRig(t, oven())
	began := time.Now()
	node := meetOven(r)
	r.send(fanAt(1, 1, 10))
	await.Until(t, "the frame to be taken", func() bool { return r.count("takt_gateway_output_frames_total", "oven") == 1 })
	for seq := range 100 {
		node.Publish(data, payload(seq, heatIs(1)))
	}
	talkUntilAsked(t, node, 100)
	node.Publish(births, payload(0, ovenBirth()...))
	r.wantNext("data before the birth", ovenBorn)

	asked := r.count("takt_gateway_rebirth_requests_total", "io")
	if most := 1 + int(time.Since(began)/(250*time.Millisecond)); asked > most {
		t.Errorf("%d births were asked for in the time for %d", asked, most)
	}
	for range asked - 2 {
		node.Next(commands)
	}
	r.send(fanAt(1, 2, 20))
	wantCommand(t, node, "1=1 2=2 Takt/Arm=false 22=20")
}

// tck-id-operational-behavior-edge-node-termination-host-action-ndeath-node-offline
// tck-id-operational-behavior-edge-node-termination-host-action-ndeath-node-tags-stale
func TestOnlyAMatchingDeathCounts(t *testing.T) {
	r, node := startOven(t)
	death := func(n float64) []byte {
		return sparkplug.Encode(&sparkplug.Payload{Metrics: []*sparkplug.Metric{bdSeq(n)}})
	}
	node.Publish(deaths, death(6))
	node.Publish(data, payload(1, heatIs(1)))
	r.wantNext("an earlier life's death", "door=1 heat=1 fan=0 armed")
	node.Publish(deaths, death(7))
	r.wantNext("the death", "door=bad heat=bad fan=bad")
}

// tck-id-payloads-sequence-num-always-included
// tck-id-payloads-alias-uniqueness
func TestBadMessagesFromANodeAreCountedAndSkipped(t *testing.T) {
	r := newRig(t, oven())
	sparkplugtest.Connect(t, r.mqtt.MQTTURL()).Retain(data, payload(1, heatIs(99)))
	node := meetOven(r)
	node.Publish(births, payload(0, ovenBirth()...))
	r.wantNext("a retained message and the birth", ovenBorn)

	for _, topic := range []string{births, data, deaths} {
		node.Publish(topic, []byte("\xff\xff\xff"))
	}
	node.Publish(data, nil)
	node.Publish(births, payload(0))
	node.Publish(births, payload(0, append(ovenBirth(), aliased(door, sparkplugtest.Metric("I2", sparkplug.Boolean, 0)))...))
	node.Publish(data, make([]byte, mqtt.MaxPayloadBytes+1))
	node.Publish(data, payload(1, heatIs(1)))
	r.wantNext("bad messages", "door=1 heat=1 fan=0 armed")
	r.wantRefused("retained", 1)
	r.wantRefused("malformed", 6)
	r.wantRefused("oversized", 1)
}

// tck-id-payloads-ncmd-timestamp
// tck-id-payloads-ncmd-seq
// tck-id-payloads-alias-data-cmd-requirement
func TestOlderFramesAreRefused(t *testing.T) {
	r, node := startOven(t)
	first := fanAt(2, 7, 10)
	first.Arm = true
	r.send(first)
	r.send(fanAt(2, 7, 20))
	r.send(fanAt(1, 99, 30))
	r.send(fanAt(3, 1, 40))
	wantCommand(t, node, "1=2 2=7 Takt/Arm=true 22=10")
	wantCommand(t, node, "1=3 2=1 Takt/Arm=false 22=40")
	r.wantRefused("stale", 2)

	late := sparkplugtest.Connect(t, r.mqtt.MQTTURL(), commands)
	r.send(fanAt(3, math.MaxUint64, 50))
	wantCommand(t, late, "1=3 2=18446744073709551615 Takt/Arm=false 22=50")
}

func TestBadFramesMoveNothing(t *testing.T) {
	r, node := startOven(t)
	r.send(fanAt(1, 1, 256))
	r.sendBytes([]byte("\xff\xff\xff"))
	for _, values := range [][]*taktv1.SignalValue{
		nil,
		{{Name: "fan", Bad: true}},
		{{Name: "fan", Value: math.NaN()}},
		{{Name: "fan"}, {Name: "fan"}},
		{{Name: "fan"}, {Name: "horn"}},
		{{Name: "fan", Table: make([]byte, mqtt.MaxPayloadBytes)}},
	} {
		r.send(&taktv1.OutputFrame{Epoch: 9, Counter: 9, Values: values})
	}
	r.send(fanAt(1, 2, 10))
	wantCommand(t, node, "1=1 2=2 Takt/Arm=false 22=10")
	r.wantRefused("malformed", 5)
	r.wantRefused("miswired", 2)
	r.wantRefused("oversized", 1)
}

func TestANodeWithNoWatchdogIsReadButNotWritten(t *testing.T) {
	r, node := startOven(t)
	node.Publish(births, payload(0, ovenBirth()[:4]...))
	r.wantNext("a birth without the watchdog's metrics", "door=1 heat=-40 fan=0")
	r.send(fanAt(1, 1, 10))
	await.Until(t, "the refusal", func() bool { return r.count("takt_gateway_refused_total", "miswired") == 1 })

	node.Publish(births, payload(0, ovenBirth()...))
	r.wantNext("a birth with them", ovenBorn)
	r.send(fanAt(1, 2, 20))
	wantCommand(t, node, "1=1 2=2 Takt/Arm=false 22=20")
}

func TestFramesAreSimulatedWhileTheLastBirthSaysSo(t *testing.T) {
	r, node := startOven(t)
	node.Publish(births, payload(0, append(ovenBirth(), sparkplugtest.Metric("Properties/Simulated", sparkplug.Boolean, 1))...))
	r.wantNext("a twin's birth", ovenBorn+" simulated")
	node.Publish(data, payload(1))
	r.wantNext("its data", ovenBorn+" simulated")
	node.Publish(births, payload(0, ovenBirth()...))
	r.wantNext("a real module's birth", ovenBorn)
}
