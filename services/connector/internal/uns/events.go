package uns

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/services/connector/internal/client"
)

const (
	// positionLevel is the topic on which the broker keeps the connector's place, so that the connector needs no disk.
	positionLevel = "position"
	// echoTime is how long the broker may take over one batch.
	echoTime = 20 * time.Second
)

// publishEvents returns when the broker fails. It waits through a failure of the line service.
func (n *namespace) publishEvents(ctx context.Context, conn *mqtt.Conn) error {
	// What the broker has retained comes before the echo of this probe.
	kept, err := n.echo(conn, fmt.Appendf(nil, `{"probe":%q}`, rand.Text()), false)
	if err != nil {
		return err
	}
	if n.position.Time.IsZero() && (json.Unmarshal(kept, &n.position) != nil || n.position.Time.IsZero()) {
		n.position = client.Position{Time: time.Now().UTC()}
	}
	if err := n.advance(conn, n.position); err != nil {
		return err
	}
	n.Report("broker", nil)
	ctx, cancel := context.WithCancelCause(ctx)
	go func() {
		<-conn.Done()
		cancel(errLost)
	}()
	client.Keep(ctx, func(err error) { n.Report("events", err) }, func(ctx context.Context) error {
		err := n.FollowEvents(ctx, n.position, func(batch []client.Event) error {
			if n.Report("events", nil); len(batch) > 0 {
				if err := n.publish(conn, batch); err != nil {
					cancel(err)
				}
			}
			return ctx.Err()
		})
		if errors.Is(err, client.ErrReplaced) {
			n.position = client.Position{Time: n.position.Time}
		}
		return err
	})
	return context.Cause(ctx)
}

func (n *namespace) publish(conn *mqtt.Conn, batch []client.Event) error {
	for _, e := range batch {
		// Only a type that Takt knows is sure to be a safe level of a topic.
		if e.Data != nil {
			conn.Publish(mqtt.Message{Topic: n.topic(e.Unit, "events", e.Type), Payload: []byte(e.JSON), QoS: 1})
		}
	}
	return n.advance(conn, batch[len(batch)-1].Position())
}

// advance stores the position. A broker takes one connection's messages in order, so its echo covers those before it.
func (n *namespace) advance(conn *mqtt.Conn, to client.Position) error {
	payload, err := json.Marshal(to)
	if err == nil {
		_, err = n.echo(conn, payload, true)
	}
	if err == nil {
		n.position = to
	}
	return err
}

var errLost = errors.New("the connection is lost")

// echo publishes on the position's topic, and waits to get that back. It returns any retained message that came first.
func (n *namespace) echo(conn *mqtt.Conn, payload []byte, retain bool) (retained []byte, err error) {
	topic := n.topic(plant.LineName, positionLevel)
	conn.Publish(mqtt.Message{Topic: topic, Payload: payload, QoS: 1, Retained: retain})
	for limit := time.After(echoTime); ; {
		select {
		case m := <-conn.Messages():
			if m.Retained {
				retained = m.Payload
			}
			if bytes.Equal(m.Payload, payload) {
				return retained, nil
			}
		case <-limit:
			return nil, fmt.Errorf("it is too slow, or does not let this user write and read %s", topic)
		case <-conn.Done():
			return nil, errLost
		}
	}
}
