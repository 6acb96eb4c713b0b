package sparkplugtest

import (
	"context"
	"net"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
)

// Cable is a loopback path to a broker that a test can unplug, which a client cannot do politely.
type Cable struct {
	listener net.Listener

	mu        sync.Mutex
	unplugged bool
	sockets   []net.Conn
	// muted is set for the connections that Mute has silenced.
	muted *atomic.Bool
}

// NewCable returns a plugged-in cable to the broker at a tcp:// URL.
func NewCable(t testing.TB, broker string) *Cable {
	t.Helper()
	l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	c := &Cable{listener: l, muted: new(atomic.Bool)}
	t.Cleanup(func() {
		_ = l.Close()
		c.Unplug()
	})
	go func() {
		for {
			near, err := l.Accept()
			if err != nil {
				return
			}
			c.join(t.Context(), near, strings.TrimPrefix(broker, "tcp://"))
		}
	}()
	return c
}

func (c *Cable) join(ctx context.Context, near net.Conn, address string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.unplugged {
		_ = near.Close()
		return
	}
	far, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil {
		_ = near.Close()
		return
	}
	c.sockets = append(c.sockets, near, far)
	go forward(near, far, c.muted)
	go forward(far, near, c.muted)
}

func forward(to, from net.Conn, muted *atomic.Bool) {
	buffer := make([]byte, 32<<10)
	for {
		n, err := from.Read(buffer)
		if muted.Load() {
			return
		}
		if err == nil {
			_, err = to.Write(buffer[:n])
		}
		if err != nil {
			_ = to.Close()
			return
		}
	}
}

// Mute leaves every connection open and carrying nothing, as when the far end loses its power. New ones work.
func (c *Cable) Mute() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.muted.Store(true)
	c.muted = new(atomic.Bool)
}

// URL returns the broker's URL by way of the cable.
func (c *Cable) URL() string { return "tcp://" + c.listener.Addr().String() }

// Unplug breaks every connection, and refuses new ones until Plug.
func (c *Cable) Unplug() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.unplugged = true
	// The sockets close one by one, and nothing may pass on the later ones meanwhile.
	c.muted.Store(true)
	c.muted = new(atomic.Bool)
	for _, s := range c.sockets {
		_ = s.Close()
	}
	c.sockets = nil
}

// Plug lets clients connect again.
func (c *Cable) Plug() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.unplugged = false
}
