//go:build long

package journal_test

import (
	"io"
	"net"
	"strings"
	"sync/atomic"

	"github.com/taktworks/takt/internal/testkit/must"
)

// relay stands between a client and the broker, and can lose what either of them sends.
type relay struct {
	url               string
	requests, answers valve
}

type valve struct {
	shut atomic.Bool
	lost atomic.Int64
}

func (r *rig) newRelay() *relay {
	l, err := new(net.ListenConfig).Listen(r.ctx, "tcp", "127.0.0.1:0")
	must.Do(r.t, err)
	r.t.Cleanup(func() { l.Close() })
	relay := &relay{url: "nats://" + l.Addr().String()}
	go func() {
		for {
			client, err := l.Accept()
			if err != nil {
				return
			}
			server, err := new(net.Dialer).DialContext(r.ctx, "tcp", strings.TrimPrefix(r.broker.NATSURL(), "nats://"))
			if err != nil {
				_ = client.Close()
				continue
			}
			go relay.requests.pass(server, client)
			go relay.answers.pass(client, server)
		}
	}()
	return relay
}

func (v *valve) pass(to io.WriteCloser, from io.Reader) {
	defer func() { _ = to.Close() }()
	buffer := make([]byte, 1<<16)
	for {
		n, err := from.Read(buffer)
		if err != nil {
			return
		}
		if v.shut.Load() {
			v.lost.Add(int64(n))
		} else if _, err := to.Write(buffer[:n]); err != nil {
			return
		}
	}
}
