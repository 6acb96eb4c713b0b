package bus

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	findTimeout = time.Second
	// stallTimeout is short, since a report waits for it.
	stallTimeout = 250 * time.Millisecond
)

// Announce answers Find for name with address, until withdraw is called or the connection closes.
func Announce(nc *nats.Conn, site, name, address string) (withdraw func(), err error) {
	return AnnounceUnit(nc, site, name, func() *taktv1.Presence { return &taktv1.Presence{Address: address} })
}

// AnnounceUnit is Announce with an answer that changes.
func AnnounceUnit(nc *nats.Conn, site, name string, answer func() *taktv1.Presence) (withdraw func(), err error) {
	sub, err := nc.Subscribe(presence(site, name), func(m *nats.Msg) {
		// If the answer is lost, the caller times out.
		if data, err := proto.Marshal(answer()); err == nil {
			_ = m.Respond(data)
		}
	})
	if err != nil {
		return nil, fmt.Errorf("announce %s: %w", name, err)
	}
	// Ignore the error: if NATS is down, the client subscribes when it reconnects.
	_ = nc.FlushTimeout(findTimeout)
	return func() { _ = sub.Unsubscribe() }, nil
}

// Find returns the gRPC address of the service that answers to name.
func Find(ctx context.Context, nc *nats.Conn, site, name string) (string, error) {
	p, err := ask(ctx, nc, site, name, findTimeout)
	return p.GetAddress(), err
}

// Stalls returns the units that cannot store their events, and since when. A unit that does not answer is left out.
func Stalls(ctx context.Context, nc *nats.Conn, site string, units []string) map[string]time.Time {
	answers := make([]*taktv1.Presence, len(units))
	var asking sync.WaitGroup
	for i, unit := range units {
		asking.Go(func() { answers[i], _ = ask(ctx, nc, site, unit, stallTimeout) })
	}
	asking.Wait()
	stalls := map[string]time.Time{}
	for i, p := range answers {
		if since := p.GetStalledSince(); since != nil {
			stalls[units[i]] = since.AsTime()
		}
	}
	return stalls
}

func ask(ctx context.Context, nc *nats.Conn, site, name string, timeout time.Duration) (*taktv1.Presence, error) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	m, err := nc.RequestWithContext(ctx, presence(site, name), nil)
	p := new(taktv1.Presence)
	if err == nil {
		err = proto.Unmarshal(m.Data, p)
	}
	if err != nil {
		return nil, fmt.Errorf("find %s: %w", name, err)
	}
	return p, nil
}
