package sparkplugb

import (
	"context"
	"time"

	"github.com/taktworks/takt/internal/sparkplug"
	"github.com/taktworks/takt/internal/sparkplug/link"
)

// State keeps a host application's STATE online until ctx ends. It has a connection of its own,
// because a will is fixed when a client connects, and a standby must have none.
// handedOn says, at the end, whether another replica has become the host.
func State(ctx context.Context, c link.Config, hostID string, handedOn func() bool) error {
	topic := sparkplug.StateTopic(hostID)
	// willMS is the timestamp of the current connection's will, which its birth must repeat.
	var willMS int64
	state := func(online bool) link.Message {
		body := sparkplug.State{Online: online, TimestampMS: willMS}
		return link.Message{Topic: topic, Payload: body.Encode(), QoS: 1, Retained: true}
	}
	c.ClientID, c.Filters = hostID, []link.Filter{{Topic: topic}}
	c.Will = func() link.Message {
		willMS = time.Now().UnixMilli()
		return state(false)
	}
	return link.Run(ctx, c, func(conn *link.Conn) {
		conn.Publish(state(true))
		for {
			select {
			case m := <-conn.Messages():
				// A late will is corrected. What was retained is from before this birth.
				if heard, _ := sparkplug.DecodeState(m.Payload); !m.Retained && !heard.Online {
					conn.Publish(state(true))
				}
			case <-conn.Done():
				if handedOn() {
					conn.HandOn()
				}
				return
			}
		}
	})
}
