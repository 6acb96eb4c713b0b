//go:build long

package broker_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	mqtt "github.com/eclipse/paho.mqtt.golang"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/must"
)

const (
	stored    = 5
	blockPath = "jetstream/$G/streams/parts/msgs/1.blk"
)

// withStream runs a broker on a folder for as long as use takes.
func withStream(t testing.TB, dir string, use func(jetstream.JetStream, jetstream.Stream)) {
	t.Helper()
	b, err := broker.Start(broker.Config{Dir: dir, NoSync: true})
	must.Do(t, err)
	defer b.Stop()
	js := connect(t, b.NATSURL())
	stream, err := js.CreateOrUpdateStream(t.Context(), jetstream.StreamConfig{Name: "parts"})
	must.Do(t, err)
	use(js, stream)
}

// written returns the folder of a stopped broker with some messages of one size, and their block.
func written(t testing.TB) (dir string, block []byte) {
	dir = t.TempDir()
	withStream(t, dir, func(js jetstream.JetStream, _ jetstream.Stream) {
		for n := range stored {
			_, err := js.PublishMsg(t.Context(), &nats.Msg{Subject: "parts", Data: fmt.Append(nil, "rim ", n+1), Header: nats.Header{"A": {"b"}}})
			must.Do(t, err)
		}
	})
	block, err := os.ReadFile(filepath.Join(dir, blockPath))
	must.Do(t, err)
	return dir, block
}

// repair puts a block in a folder and repairs it. It returns the gaps, and the block as it is then.
func repair(t testing.TB, dir string, block []byte) ([]broker.Gap, []byte) {
	t.Helper()
	must.Do(t, os.WriteFile(filepath.Join(dir, blockPath), block, 0o600))
	damage, err := broker.FindDamage(dir, "parts")
	must.Do(t, err)
	if len(damage.Gaps) > 0 {
		keep := t.TempDir()
		must.Do(t, damage.Repair(keep))
		if kept, err := os.ReadFile(filepath.Join(keep, "1.blk")); !bytes.Equal(kept, block) {
			t.Errorf("the damaged block is not kept as it was (%v)", err)
		}
	}
	repaired, err := os.ReadFile(filepath.Join(dir, blockPath))
	must.Do(t, err)
	return damage.Gaps, repaired
}

func TestAnyDamagedByteCostsOnlyItsOwnRecord(t *testing.T) {
	dir, whole := written(t)
	if gaps, _ := repair(t, dir, whole); gaps != nil {
		t.Fatalf("a whole block has the gaps %v", gaps)
	}
	size := len(whole) / stored
	for at := 2 * size; at < 3*size; at++ {
		block := slices.Clone(whole)
		block[at] ^= 0x11
		gaps, repaired := repair(t, dir, block)
		if len(gaps) != 1 || gaps[0].After.Sequence != 2 || gaps[0].Before.Sequence != 4 || !bytes.Equal(repaired, slices.Concat(whole[:2*size], whole[3*size:])) {
			t.Fatalf("byte %d of the third record gives the gaps %v, and %d of %d bytes", at-2*size, gaps, len(repaired), len(whole))
		}
	}
	withStream(t, dir, func(_ jetstream.JetStream, stream jetstream.Stream) {
		_, missing := stream.GetMsg(t.Context(), 3)
		last, err := stream.GetMsg(t.Context(), stored)
		if state := stream.CachedInfo().State; err != nil || string(last.Data) != "rim 5" || state.Msgs != stored-1 || !errors.Is(missing, jetstream.ErrMsgNotFound) {
			t.Errorf("the server has %+v, and the last message %v (%v)", state, last, err)
		}
	})
}

func TestACutTailIsAGapWithNoEnd(t *testing.T) {
	dir, whole := written(t)
	if gaps, _ := repair(t, dir, whole[:len(whole)-3]); len(gaps) != 1 || gaps[0].After.Sequence != stored-1 || gaps[0].Before != (broker.Stored{}) {
		t.Errorf("the gaps are %v", gaps)
	}
}

// FuzzRepair wants a repair to keep every record that the damage did not touch, and to leave no damage.
func FuzzRepair(f *testing.F) {
	dir, whole := written(f)
	f.Add(uint16(0), []byte{0})
	f.Add(uint16(70), bytes.Repeat([]byte{0xff}, 90))
	f.Add(uint16(len(whole)), make([]byte, 64))
	f.Fuzz(func(t *testing.T, offset uint16, junk []byte) {
		size := len(whole) / stored
		from := max(4, int(offset)%(len(whole)+1))
		to := from + len(junk)
		_, repaired := repair(t, dir, slices.Concat(whole[:from], junk, whole[min(to, len(whole)):]))
		for at := 0; at < len(whole); at += size {
			if untouched := at+size <= from || at >= to; untouched && !bytes.Contains(repaired, whole[at:at+size]) {
				t.Errorf("the record at %d is lost", at)
			}
		}
		if gaps, _ := repair(t, dir, repaired); gaps != nil {
			t.Errorf("the repaired block has the gaps %v", gaps)
		}
	})
}

func TestNothingSentOverMQTTReachesTheBus(t *testing.T) {
	s := brokertest.Start(t)
	js := connect(t, s.NATSURL())
	stream, err := js.CreateStream(t.Context(), jetstream.StreamConfig{Name: "parts", Subjects: []string{"takt.events.>"}})
	must.Do(t, err)
	send := func(topics ...string) {
		client := mqtt.NewClient(mqtt.NewClientOptions().AddBroker(s.MQTTURL()).SetUsername("module").SetPassword("any"))
		done := func(token mqtt.Token) {
			token.Wait()
			must.Do(t, token.Error())
		}
		done(client.Connect())
		defer client.Disconnect(0)
		for _, topic := range topics {
			done(client.Publish(topic, 0, false, ""))
		}
		// The broker takes a client's messages in order, so the others have had their effect when this is acknowledged.
		done(client.Publish("last", 1, true, "x"))
	}
	send("takt/events/v1/demo/punch-1/shift/note", "$JS/API/STREAM/DELETE/parts", "$JS/API/STREAM/DELETE/$MQTT_sess")
	send()
	ack, err := js.Publish(t.Context(), "takt.events.own", nil)
	if _, gone := stream.Info(t.Context()); err != nil || gone != nil || ack.Sequence != 1 {
		t.Errorf("the first message from NATS got %+v, %v, %v", ack, err, gone)
	}
}

func TestAConsumerGetsWhatIsStoredAfterACutTail(t *testing.T) {
	dir, whole := written(t)
	next := func(stream jetstream.Stream) string {
		consumer, err := stream.CreateOrUpdateConsumer(t.Context(), jetstream.ConsumerConfig{Durable: "mes"})
		must.Do(t, err)
		m, err := consumer.Next(jetstream.FetchMaxWait(3 * time.Second))
		must.Do(t, err)
		must.Do(t, m.DoubleAck(t.Context()))
		return string(m.Data())
	}
	withStream(t, dir, func(_ jetstream.JetStream, stream jetstream.Stream) {
		for range stored {
			next(stream)
		}
	})
	repair(t, dir, whole[:len(whole)/2])
	withStream(t, dir, func(js jetstream.JetStream, stream jetstream.Stream) {
		_, err := js.Publish(t.Context(), "parts", []byte("lost"))
		must.Do(t, err)
		if got := next(stream); got != "lost" {
			t.Errorf("the consumer got %q", got)
		}
	})
}
