package sparkplugb

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
)

// correctAfter delays the correction of a false STATE, so that a flood of them gets one answer.
const correctAfter = 50 * time.Millisecond

// State is a host application's STATE at one broker.
type State struct {
	Topic string

	hostID   string
	refusals *refusal.Log
	// sinceMS is the timestamp of this process's last birth.
	sinceMS atomic.Int64
}

// NewState returns a STATE that this process has not yet published.
func NewState(hostID string, refusals *refusal.Log) *State {
	return &State{Topic: sparkplug.StateTopic(hostID), hostID: hostID, refusals: refusals}
}

// Rival reports whether a message on Topic says that another process has just become this host.
func (s *State) Rival(m mqtt.Message) bool {
	heard, _ := sparkplug.DecodeState(m.Payload)
	return !m.Retained && heard.Online && heard.TimestampMS != s.sinceMS.Load()
}

// Keep keeps the STATE online until ctx ends. It has a connection of its own,
// because a will is fixed when a client connects, and a standby must have none.
// replaced says, at the end, whether another replica has become the host.
func (s *State) Keep(ctx context.Context, c mqtt.Config, replaced func() bool) error {
	topic := s.Topic
	message := func(state sparkplug.State) mqtt.Message {
		return mqtt.Message{Topic: topic, Payload: state.Encode(), QoS: 1, Retained: true}
	}
	// online has the timestamp of the current connection's will.
	var online sparkplug.State
	c.ClientID, c.Filters = s.hostID, []mqtt.Filter{{Topic: topic}}
	c.Will = func() mqtt.Message {
		online = sparkplug.State{Online: true, TimestampMS: time.Now().UnixMilli()}
		s.sinceMS.Store(online.TimestampMS)
		return message(sparkplug.State{TimestampMS: online.TimestampMS})
	}
	// A node ignores a STATE that is older than the last, so the timestamp must not go back with the clock.
	c.Death = func() mqtt.Message {
		return message(sparkplug.State{TimestampMS: max(online.TimestampMS, time.Now().UnixMilli())})
	}
	return mqtt.Run(ctx, c, func(conn *mqtt.Conn) {
		conn.Publish(message(online))
		var correct <-chan time.Time
		for {
			select {
			case m := <-conn.Messages():
				// What was retained is from before this birth.
				if heard, _ := sparkplug.DecodeState(m.Payload); m.Retained || heard == online {
					continue
				}
				s.refusals.Note(s.hostID, refusal.State, topic, errors.New("the STATE is not this gateway's, and is corrected: unless it is a late will, look for another host with this id"))
				if correct == nil {
					correct = time.After(correctAfter)
				}
			case <-correct:
				correct = nil
				conn.Publish(message(online))
			case <-conn.Done():
				if replaced() {
					conn.WithdrawWill()
				}
				return
			}
		}
	})
}
