//go:build long

package e2e

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestJunkOnTheIOPathStopsNothingAndAnAbsurdEpochOnlyUntilAReset(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell)
	nc, err := nats.Connect(p.NATS)
	if err != nil {
		t.Fatal(err)
	}
	defer nc.Close()
	publish := func(subject string, data []byte) {
		if err := nc.Publish(subject, data); err != nil {
			t.Fatal(err)
		}
	}
	client, node := sparkplugtest.Connect(t, p.MQTT), sparkplug.NodeID{Group: "demo", Name: "punch-1-io"}
	topics := []string{node.Topic(sparkplug.NodeCommand), sparkplug.StateTopic("takt-demo")}
	for _, filter := range node.Reports() {
		topics = append(topics, strings.Replace(filter, "+", "stranger", 1))
	}
	outputs := bus.Outputs("demo", "punch-1")
	junk := [][]byte{nil, []byte("xx"), []byte(`{"note":"x"}`), {0xff}, bytes.Repeat([]byte{0x12, 0}, 20_000), make([]byte, 300_000)}

	p.run(2)
	round := 0
	p.Until("punch-1", "to make a part among junk", func(s *taktv1.UnitStatus) bool {
		if s.GetState() == taktv1.State_STATE_ABORTED {
			t.Fatalf("it aborted: %v", s.GetAlarms())
		}
		round++
		for _, topic := range topics {
			client.Publish(topic, junk[round%len(junk)])
		}
		for _, subject := range []string{outputs, bus.Inputs("demo", "punch-1"), bus.Beats("demo", "gateway")} {
			publish(subject, junk[round%len(junk)])
		}
		return s.GetGood() == 1
	})

	// A true frame with another stamp gets past every check, and so reaches the module too.
	frames, err := nc.SubscribeSync(outputs)
	if err != nil {
		t.Fatal(err)
	}
	var frame taktv1.OutputFrame
	for frame.GetEpoch() == 0 {
		m, err := frames.NextMsgWithContext(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		_ = bus.Decode(m.Data, &frame)
	}
	frame.Epoch = math.MaxUint32
	forged, _ := bus.Encode(nil, &frame)
	publish(outputs, forged)
	p.UntilState("punch-1", "Aborted")
	p.restartPunch()
	p.Until("punch-1", "to make a part again", func(s *taktv1.UnitStatus) bool { return s.GetGood() == 2 })
}
