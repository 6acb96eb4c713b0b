//go:build long

package gateway_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug/sparkplugpb"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
)

const (
	deviceBirths   = "spBv1.0/works/DBIRTH/io/burner"
	deviceData     = "spBv1.0/works/DDATA/io/burner"
	deviceDeaths   = "spBv1.0/works/DDEATH/io/burner"
	deviceCommands = "spBv1.0/works/DCMD/io/burner"
)

// nodeAndBurner splits the oven's birth, with its heat and its fan on a device.
func nodeAndBurner() (node, burner []*sparkplug.Metric) {
	all := ovenBirth()
	return append(all[:2:2], all[4:]...), all[2:4]
}

func startBurner(t *testing.T) (*rig, *sparkplugtest.Peer) {
	t.Helper()
	p := oven()
	p.Units[0].Wiring[1].Device, p.Units[0].Wiring[2].Device = "burner", "burner"
	r := newRig(t, p)
	node := meetOven(r)
	own, burner := nodeAndBurner()
	node.Publish(births, payload(0, own...))
	r.wantNext("the node's birth", "door=1 heat=bad fan=bad")
	node.Publish(deviceBirths, payload(1, burner...))
	r.wantNext("the device's birth", ovenBorn)
	return r, node
}

// tck-id-operational-behavior-edge-node-termination-host-action-ddeath-devices-offline
// tck-id-operational-behavior-edge-node-termination-host-action-ddeath-devices-tags-stale
func TestADevicesDeathMakesOnlyItsOwnValuesBad(t *testing.T) {
	r, node := startBurner(t)
	node.Publish(deviceData, payload(2, heatIs(5)))
	r.wantNext("the device's data", "door=1 heat=5 fan=0 armed")
	node.Publish(deviceDeaths, payload(3))
	r.wantNext("its death", "door=1 heat=bad fan=bad")
	node.Publish(deviceData, payload(4, heatIs(6)))
	node.Publish(data, payload(5))
	r.wantNext("data from the dead", "door=1 heat=bad fan=bad")
	talkUntilAsked(t, node, 6)
}

// tck-id-operational-behavior-edge-node-termination-host-action-ndeath-devices-tags-stale
func TestANodesDeathIsItsDevicesToo(t *testing.T) {
	r, node := startBurner(t)
	node.Publish(deaths, sparkplug.Encode(&sparkplug.Payload{Metrics: []*sparkplug.Metric{bdSeq(7)}}))
	r.wantNext("the node's death", "door=bad heat=bad fan=bad")
	own, _ := nodeAndBurner()
	node.Publish(births, payload(0, own...))
	r.wantNext("the node's birth alone", "door=1 heat=bad fan=bad")
}

func TestADeviceOutlastsARebirthOnlyIfItIsRepeated(t *testing.T) {
	r, node := startBurner(t)
	own, _ := nodeAndBurner()
	node.Publish(births, payload(0, own...))
	r.wantNext("a rebirth", ovenBorn)
	r.wantNext("a wait for the device's", "door=1 heat=bad fan=bad")
}

// tck-id-payloads-alias-uniqueness
func TestADeviceCannotTakeItsNodesAlias(t *testing.T) {
	r, node := startBurner(t)
	node.Publish(deviceBirths, payload(2, aliased(door, sparkplugtest.Metric("AI1", sparkplug.Int16, 99))))
	node.Publish(data, payload(3))
	r.wantNext("a birth with the door's alias", ovenBorn)
	r.wantRefused("malformed", 1)
}

// tck-id-payloads-dcmd-timestamp, tck-id-payloads-dcmd-seq
func TestADeviceIsWrittenBeforeTheStamp(t *testing.T) {
	r, node := startBurner(t)
	burner := sparkplugtest.Connect(t, r.mqtt.MQTTURL(), deviceCommands, commands)
	r.send(fanAt(1, 1, 10))
	wantCommand(t, node, "1=1 2=1 Takt/Arm=false")
	await.Until(t, "the stamp", func() bool {
		m := burner.Take(commands)
		return m != nil && sparkplug.Find(burner.Decode(m), sparkplug.Rebirth) == nil
	})
	m := burner.Take(deviceCommands)
	if m == nil {
		t.Fatal("the stamp came first")
	}
	if p := burner.Decode(m); len(p.GetMetrics()) != 1 || p.GetMetrics()[0].GetAlias() != fan || p.GetMetrics()[0].GetIntValue() != 10 || p.Seq != nil || p.Timestamp == nil {
		t.Errorf("the device was sent %v", p)
	}
}

// tck-id-payloads-propertyset-quality-value-value
func TestOnlyGoodQualityIsKnown(t *testing.T) {
	r, node := startOven(t)
	for i, c := range []struct {
		quality uint32
		want    string
	}{{0, "bad"}, {192, "5"}, {500, "bad"}, {64, "bad"}} {
		m := heatIs(5)
		m.Properties = &sparkplugpb.PropertySet{Keys: []string{"engUnit", "Quality"}, Values: []*sparkplugpb.PropertyValue{{}, {Type: new(uint32(3)), IntValue: &c.quality}}}
		node.Publish(data, payload(i+1, m))
		r.wantNext(fmt.Sprint("quality ", c.quality), "door=1 heat="+c.want+" fan=0 armed")
	}
}

// tck-id-payloads-metric-datatype-value, tck-id-payloads-metric-datatype-not-req
func TestEveryScalarTypeIsReadAndWritten(t *testing.T) {
	r, node := startOven(t)
	for kind := sparkplug.Int8; kind <= sparkplug.Text; kind++ {
		birth := ovenBirth()
		birth[2], birth[3] = aliased(heat, sparkplugtest.Metric("AI1", kind, 0)), aliased(fan, sparkplugtest.Metric("AQ1", kind, 0))
		node.Publish(births, payload(0, birth...))
		r.wantNext(fmt.Sprint("a birth of type ", kind), "door=1 heat=0 fan=0 armed")
		node.Publish(data, payload(1, &sparkplug.Metric{Alias: new(heat), Value: sparkplugtest.Metric("", kind, 1).GetValue()}))
		r.wantNext(fmt.Sprint("data of type ", kind), "door=1 heat=1 fan=0 armed")
		r.send(fanAt(1, uint64(kind), 1))
		m := node.Decode(node.Next(commands)).GetMetrics()[3]
		if v, ok := sparkplug.Read(m, kind); !ok || v.Number != 1 || m.Datatype != nil {
			t.Errorf("type %d is written as %v", kind, m)
		}
	}
	birth := ovenBirth()
	birth[2] = &sparkplug.Named("AI1", sparkplug.UUID).SetAlias(heat).Metric
	birth[2].Value = &sparkplugpb.Metric_StringValue{StringValue: "1"}
	node.Publish(births, payload(0, birth...))
	r.wantNext("a UUID", "door=1 heat=bad fan=0 armed")
}

func startPatientOven(t *testing.T, wait time.Duration) (*rig, *sparkplugtest.Peer) {
	t.Helper()
	p := oven()
	p.Modules[0].Reorder = wait
	r := newRig(t, p)
	node := meetOven(r)
	node.Publish(births, payload(254, ovenBirth()...))
	r.wantNext("the birth", ovenBorn)
	return r, node
}

// tck-id-operational-behavior-host-reordering-param, tck-id-operational-behavior-host-reordering-start
// tck-id-operational-behavior-host-reordering-success
func TestMessagesAreReorderedAcrossTheWrap(t *testing.T) {
	r, node := startPatientOven(t, never)
	node.Publish(data, payload(1, heatIs(3)))
	node.Publish(data, payload(0, heatIs(2)))
	node.Publish(data, payload(255, heatIs(1)))
	r.wantNext("three messages in reverse", "door=1 heat=3 fan=0 armed")
	if n := r.count("takt_gateway_rebirth_requests_total", "io"); n != 1 {
		t.Errorf("%d births were asked for", n)
	}
}

// Plain data is read into memory that the next message takes.
func TestAnEarlyMessageKeepsItsValues(t *testing.T) {
	r, node := startPatientOven(t, never)
	node.Publish(data, payload(0, sparkplug.Aliased(door).SetBool(false)))
	node.Publish(data, payload(255, sparkplug.Aliased(door).SetBool(true)))
	r.wantNext("two messages in reverse", strings.Replace(ovenBorn, "door=1", "door=0", 1))
}

// tck-id-operational-behavior-host-reordering-rebirth
func TestAMessageThatNeverComesLeadsToARebirth(t *testing.T) {
	r, node := startPatientOven(t, 20*time.Millisecond)
	node.Publish(data, payload(0, heatIs(2)))
	r.wantNext("the reorder timeout", "door=bad heat=2 fan=bad")
	if p := node.Decode(node.Next(commands)); !sparkplug.Find(p, sparkplug.Rebirth).GetBooleanValue() {
		t.Errorf("the silent node was sent %v", p)
	}
}

func TestARefusalIsLoggedOnceWithItsTopic(t *testing.T) {
	r, node := startOven(t)
	for range 5 {
		node.Publish(data, []byte("\xff"))
		node.Publish(deaths, []byte("\xff"))
		node.Publish(births, make([]byte, 900_000))
	}
	node.Publish(data, payload(1, heatIs(1)))
	r.wantNext("bad messages", "door=1 heat=1 fan=0 armed")
	r.wantRefused("malformed", 10)
	r.wantRefused("oversized", 5)
	for _, topic := range []string{data, deaths, births} {
		if n := strings.Count(r.log.String(), "topic="+topic); n != 1 {
			t.Errorf("%s is in the log %d times", topic, n)
		}
	}
}

func TestAGatewayServesTheUnitsThatNameIt(t *testing.T) {
	p := oven()
	p.Units[0].Gateway = "hall-b"
	r := newRig(t, p)
	r.config.Name = "hall-b"
	watcher := sparkplugtest.Connect(t, r.mqtt.MQTTURL(), state+"-hall-b")
	meetOven(r).Publish(births, payload(0, ovenBirth()...))
	r.wantNext("the birth", ovenBorn)
	watcher.Next(state + "-hall-b")
}
