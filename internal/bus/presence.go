package bus

import (
	"context"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const findTimeout = time.Second

// Announce answers Find for name with address, until withdraw is called or the connection closes.
func Announce(nc *nats.Conn, site, name, address string) (withdraw func(), err error) {
	var sub *nats.Subscription
	answer, err := proto.Marshal(&taktv1.Presence{Address: address})
	if err == nil {
		// A lost answer is the asker's time-out.
		sub, err = nc.Subscribe(presence(site, name), func(m *nats.Msg) { _ = m.Respond(answer) })
	}
	if err != nil {
		return nil, fmt.Errorf("announce %s: %w", name, err)
	}
	// Without NATS there is nobody to be found by, and the subscription is made when it is back.
	_ = nc.FlushTimeout(findTimeout)
	return func() { _ = sub.Unsubscribe() }, nil
}

// Find returns the gRPC address of the service that answers to name.
func Find(ctx context.Context, nc *nats.Conn, site, name string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, findTimeout)
	defer cancel()
	m, err := nc.RequestWithContext(ctx, presence(site, name), nil)
	var p taktv1.Presence
	if err == nil {
		err = proto.Unmarshal(m.Data, &p)
	}
	if err != nil {
		return "", fmt.Errorf("find %s: %w", name, err)
	}
	return p.GetAddress(), nil
}
