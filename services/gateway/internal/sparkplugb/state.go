package sparkplugb

import (
	"context"
	"errors"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
)

// correctAfter delays the correction of a false STATE, so that a flood of them gets one answer.
const correctAfter = 50 * time.Millisecond

// State keeps a host application's STATE online until ctx ends. It has a connection of its own,
// because a will is fixed when a client connects, and a standby must have none.
// replaced says, at the end, whether another replica has become the host.
func State(ctx context.Context, c mqtt.Config, hostID string, refusals *refusal.Log, replaced func() bool) error {
	topic := sparkplug.StateTopic(hostID)
	message := func(s sparkplug.State) mqtt.Message {
		return mqtt.Message{Topic: topic, Payload: s.Encode(), QoS: 1, Retained: true}
	}
	// online has the timestamp of the current connection's will.
	var online sparkplug.State
	c.ClientID, c.Filters = hostID, []mqtt.Filter{{Topic: topic}}
	c.Will = func() mqtt.Message {
		online = sparkplug.State{Online: true, TimestampMS: time.Now().UnixMilli()}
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
				refusals.Note(hostID, refusal.State, topic, errors.New("the STATE is not this gateway's, and is corrected: unless it is a late will, look for another host with this id"))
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
