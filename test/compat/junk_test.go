//go:build long

package compat

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	mqtt "github.com/eclipse/paho.mqtt.golang"
	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// junkTime is the pause between two rounds of junk, each of two messages on NATS and two on MQTT.
const junkTime = 10 * time.Millisecond

// junkSender publishes junk wherever it has heard a message, and wherever else a service listens.
type junkSender struct {
	nc     *nats.Conn
	client mqtt.Client

	mu               sync.Mutex
	subjects, topics map[string]bool
}

func newJunkSender(p *plant, site string, units []string) *junkSender {
	t := p.T
	j := &junkSender{subjects: map[string]bool{}, topics: map[string]bool{}}
	for _, name := range append(units, "line", "gateway", "twin") {
		for _, subject := range []string{
			"takt.events.v1." + site + "." + name + ".shift.note", "takt.events.v1." + site + "." + name + ".records.lost",
			bus.Presence(site, name), bus.Switchover(site, name, "x"), journal.SnapshotSubject(site, name),
		} {
			j.subjects[subject] = true
		}
	}
	for _, verb := range []string{"INFO", "CREATE", "UPDATE", "PURGE", "DELETE", "MSG.DELETE", "MSG.GET", "SNAPSHOT", "RESTORE"} {
		j.subjects["$JS.API.STREAM."+verb+"."+journal.StreamName] = true
		j.subjects["$JS.API.STREAM."+verb+"."+journal.SnapshotStream] = true
	}
	var err error
	j.nc, err = nats.Connect(p.NATS, nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {}))
	must.Do(t, err)
	t.Cleanup(j.nc.Close)
	_, err = j.nc.Subscribe("takt.>", func(m *nats.Msg) { j.note(j.subjects, m.Subject) })
	must.Do(t, err)
	j.client = mqtt.NewClient(mqtt.NewClientOptions().AddBroker(p.MQTT))
	connected := j.client.Connect()
	connected.Wait()
	must.Do(t, connected.Error())
	t.Cleanup(func() { j.client.Disconnect(0) })
	j.client.Subscribe("#", 0, func(_ mqtt.Client, m mqtt.Message) {
		for _, kind := range []string{"NDATA", "NBIRTH", "NDEATH", "DBIRTH", "DDATA"} {
			j.note(j.topics, strings.Replace(m.Topic(), "NDATA", kind, 1))
		}
	}).Wait()
	return j
}

func (j *junkSender) note(heard map[string]bool, name string) {
	j.mu.Lock()
	defer j.mu.Unlock()
	heard[name] = true
}

// run goes through the subjects and topics in turn until ctx ends. It returns how often it went through all of them.
func (j *junkSender) run(ctx context.Context) int {
	junk := [][]byte{nil, []byte(`{"note":"x"}`), []byte("hello"), {0xff, 0xff, 0xff}, []byte(strings.Repeat("[", 20_000)), []byte(`{"specversion":"1.0","id":`)}
	random, tick := rand.New(rand.NewPCG(1, 2)), time.NewTicker(junkTime)
	defer tick.Stop()
	for rounds := 0; ; rounds++ {
		j.mu.Lock()
		subjects, topics := slices.Sorted(maps.Keys(j.subjects)), slices.Sorted(maps.Keys(j.topics))
		j.mu.Unlock()
		for i := range max(len(subjects), len(topics)) {
			select {
			case <-tick.C:
			case <-ctx.Done():
				return rounds
			}
			subject, payload := subjects[i%len(subjects)], junk[random.IntN(len(junk))]
			_ = j.nc.Publish(subject, payload)
			_ = j.nc.PublishRequest(subject, "junk.reply", payload)
			j.client.Publish(strings.ReplaceAll(subject, ".", "/"), 0, false, payload)
			if len(topics) > 0 {
				j.client.Publish(topics[i%len(topics)], 0, false, payload)
			}
		}
	}
}

func TestEveryMachineOfAStoredPlantMakesAPartAmongJunk(t *testing.T) {
	const dir = "testdata/v0.1.0"
	p := up(t, dir, unpack(t, dir, dataFile))
	conn, err := rpc.Dial(p.GRPC)
	must.Do(t, err)
	defer conn.Close()
	line := taktv1.NewLineServiceClient(conn)
	statuses := func() map[string]*taktv1.UnitStatus {
		list, err := line.ListUnits(t.Context(), &taktv1.ListUnitsRequest{})
		must.Do(t, err)
		byName := map[string]*taktv1.UnitStatus{}
		for _, u := range list.GetUnits() {
			byName[u.GetName()] = u
		}
		return byName
	}
	before := statuses()
	junk, rounds := newJunkSender(p, "works", slices.Collect(maps.Keys(before))), make(chan int, 1)
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	go func() { rounds <- junk.run(ctx) }()

	recipes := map[string]string{"flanger-1": "tray-600x400", "printer-1": "drum-55gal", "assembler-1": "lpg-15kg", "coiler-1": "bph-02", "punch-1": "rim-15"}
	for machine, recipe := range recipes {
		p.Takt(fmt.Sprintf("order add --machine %s --recipe %s --quantity 1", machine, recipe))
		if before[machine].GetState() == taktv1.State_STATE_ABORTED {
			p.Takt("unit clear " + machine)
		}
		p.Takt("unit reset " + machine)
		p.Takt("unit start " + machine)
	}
	await.Every(t, time.Second, "every machine to make a part", func() bool {
		for machine, now := range statuses() {
			if _, waiting := recipes[machine]; waiting && now.GetState() == taktv1.State_STATE_HELD {
				// The stored plant has paused orders, so these machines ask for a changeover.
				p.Takt("unit unhold " + machine)
			} else if now.GetGood() > before[machine].GetGood() {
				delete(recipes, machine)
			}
		}
		return len(recipes) == 0
	})
	stop()
	if n := <-rounds; n < 2 {
		t.Errorf("the junk went round only %d times", n)
	}
	for name, now := range statuses() {
		if was := before[name]; now.GetEpoch() != was.GetEpoch() || now.GetSuspect() != was.GetSuspect() || now.GetState() == taktv1.State_STATE_ABORTED && was.GetState() != now.GetState() {
			t.Errorf("%s was %v, and is %v", name, was, now)
		}
	}
	if alarms := p.Takt("alarm list"); !strings.Contains(alarms, "record_unreadable") || strings.Contains(alarms, "records_lost") {
		t.Errorf("the alarms are:\n%s", alarms)
	}
	for event := range strings.Lines(p.Takt("events --json")) {
		if !json.Valid([]byte(event)) || !strings.Contains(event, `"source":"/takt/works/`) {
			t.Fatalf("takt events prints %.200s", event)
		}
	}
	p.Stop()
}
