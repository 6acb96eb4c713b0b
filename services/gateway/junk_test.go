//go:build long

package gateway_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug/sparkplugpb"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
)

func TestAnAbsurdEpochDoesNotLockTheControllerOut(t *testing.T) {
	r, node := startOven(t)
	r.send(fanAt(math.MaxUint32, math.MaxUint64, 0))
	node.Next(commands)
	var counter uint64
	await.Every(t, await.Slowly, "a Reset to get through", func() bool {
		counter++
		reset := fanAt(1, counter, 0)
		reset.Arm = true
		r.send(reset)
		return node.Take(commands) != nil
	})
}

func TestJunkOnEveryTopicLeavesANodeAsItWas(t *testing.T) {
	r := newRig(t, oven())
	node, birth := meetOven(r), ovenBirth()
	birth[0] = bdSeq(0)
	birth[0].Properties = &sparkplugpb.PropertySet{Keys: []string{"Takt/InDeath"}}
	node.Publish(births, payload(0, birth...))
	r.wantNext("the birth", ovenBorn)
	endless := bytes.Repeat([]byte{0x12, 0}, 100_000)
	for i, junk := range [][]byte{nil, []byte("xx"), []byte(`{"note":"x"}`), []byte("offline"), {0xff}, append(payload(1), endless...)} {
		for _, topic := range []string{births, data, deviceBirths, deviceData, deviceDeaths, deaths} {
			node.Publish(topic, junk)
		}
		node.Publish(data, payload(i+1, heatIs(float64(i))))
		r.sendBytes(junk)
		r.wantNext(fmt.Sprintf("the junk %.20q", junk), fmt.Sprintf("door=1 heat=%d fan=0 armed", i))
	}
}

func TestJunkThatHappensToBeProtobufIsNoDeath(t *testing.T) {
	r, node := startOven(t)
	node.Publish(deaths, []byte("xx"))
	node.Publish(data, payload(1))
	r.wantNext("the junk", ovenBorn)
	r.wantRefused("malformed", 1)
}

func TestAFloodOfDevicesAndDeathsIsLoggedAtABoundedRate(t *testing.T) {
	r, node := startOven(t)
	const rounds = 300
	for i := range rounds {
		node.Publish(fmt.Sprint(deviceData, i), []byte{0xff})
		node.Publish(deaths, will(bdSeq(7)))
		node.Publish(births, payload(0, ovenBirth()...))
		r.wantNext("a death", ovenLost)
		r.wantNext("a birth", ovenBorn)
	}
	r.wantRefused("malformed", rounds)
	if lines := strings.Count(r.log.String(), "\n"); lines >= rounds {
		t.Errorf("the log has %d lines", lines)
	}
}

// A node that keeps the latest timestamp would ignore the gateway's true will after a false one.
func TestAFalseStateIsCorrected(t *testing.T) {
	r := newRig(t, oven())
	watcher := sparkplugtest.Connect(t, r.mqtt.MQTTURL(), state)
	r.start()
	truth := watcher.Next(state).Payload()
	for _, junk := range [][]byte{sparkplug.State{Online: true, TimestampMS: math.MaxInt64}.Encode(), []byte("ONLINE")} {
		watcher.Publish(state, junk)
		watcher.Next(state)
		if got := watcher.Next(state).Payload(); !bytes.Equal(got, truth) {
			t.Errorf("%s is answered with %s, want %s", junk, got, truth)
		}
	}
	r.wantAnomaly("state", "is not this gateway's")
}
