package uns

import (
	"context"
	"encoding/json"
	"reflect"
	"sync"
	"sync/atomic"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/services/connector/internal/client"
)

// repeatTime is how often a state that has not changed is published, so that its time shows it to be fresh.
const repeatTime = 30 * time.Second

// state is the payload of a unit's state topic. An offline unit has no figures, so that old ones cannot pass for new.
type state struct {
	Unit   string    `json:"unit"`
	Online bool      `json:"online"`
	Time   time.Time `json:"time,omitzero"`
	*figures
}

type figures struct {
	Kind    string  `json:"kind"`
	State   string  `json:"state"`
	Mode    string  `json:"mode"`
	Good    uint64  `json:"good"`
	Reject  uint64  `json:"reject"`
	Suspect uint64  `json:"suspect"`
	Order   *order  `json:"order"`
	Stop    *stop   `json:"stop"`
	Alarms  []alarm `json:"alarms"`
}

type order struct {
	ID       string `json:"id"`
	Recipe   string `json:"recipe"`
	Quantity uint32 `json:"quantity"`
	Good     uint32 `json:"good"`
}

type stop struct {
	Since    time.Time `json:"since"`
	Activity string    `json:"activity"`
	Cause    string    `json:"cause"`
	Reason   string    `json:"reason"`
}

type alarm struct {
	Code     string `json:"code"`
	Priority string `json:"priority"`
	Cause    string `json:"cause"`
}

func figuresOf(u client.Unit) *figures {
	s := u.Status
	if s == nil {
		return nil
	}
	f := &figures{
		Kind: s.GetKind(), State: packml.State(s.GetState()).String(), Mode: packml.Mode(s.GetMode()).String(),
		Good: s.GetGood(), Reject: s.GetReject(), Suspect: s.GetSuspect(), Alarms: []alarm{},
	}
	if job := s.GetJob(); job != nil {
		f.Order = &order{job.GetOrderId(), job.GetRecipe(), job.GetQuantity(), job.GetGood()}
	}
	if u.Stop != nil {
		f.Stop = &stop{u.Stop.GetFrom().AsTime(), client.Word(u.Stop.GetActivity()), u.Stop.GetCause(), u.Stop.GetReason()}
	}
	for _, a := range s.GetAlarms() {
		f.Alarms = append(f.Alarms, alarm{a.GetCode(), client.Word(a.GetPriority()), a.GetCause()})
	}
	return f
}

// stateTopic has a connection of its own, because a connection has one will, and each unit needs one.
type stateTopic struct {
	unit, topic string
	latest      atomic.Pointer[figures]
	changed     chan struct{}
}

func (n *namespace) publishStates(ctx context.Context) {
	var connections sync.WaitGroup
	defer connections.Wait()
	var topics []*stateTopic
	for _, unit := range n.Plant.UnitNames() {
		t := &stateTopic{unit: unit, topic: n.topic(unit, "state"), changed: make(chan struct{}, 1)}
		config, offline := n.configOf(unit), func() mqtt.Message { return t.message(state{Unit: unit}) }
		config.Will, config.Death = offline, offline
		topics = append(topics, t)
		connections.Go(func() { n.Report(unit, mqtt.Run(ctx, config, t.publish)) })
	}
	n.WatchUnits(ctx, func(now client.States) {
		for i, t := range topics {
			if f := figuresOf(now.Units[i]); !reflect.DeepEqual(t.latest.Swap(f), f) {
				select {
				case t.changed <- struct{}{}:
				default:
				}
			}
		}
	})
}

func (t *stateTopic) publish(conn *mqtt.Conn) {
	for {
		f := t.latest.Load()
		conn.Publish(t.message(state{t.unit, f != nil, time.Now().UTC(), f}))
		select {
		case <-t.changed:
		case <-time.After(repeatTime):
		case <-conn.Done():
			return
		}
	}
}

func (t *stateTopic) message(s state) mqtt.Message {
	// These types cannot fail to encode.
	payload, _ := json.Marshal(s)
	return mqtt.Message{Topic: t.topic, Payload: payload, QoS: 1, Retained: true}
}
