package rpc

import (
	"net"
	"slices"
	"sync"
)

// hostQuota bounds the connections or calls of all hosts together. When it is full, it evicts the oldest of the
// host that has most. If it refused the new one instead, any host could block a Stop by filling it.
type hostQuota struct {
	capacity int

	mu     sync.Mutex
	size   int
	byHost map[string][]*place
}

type place struct{ evict func() }

// join returns a function that gives the place up, and may be called again.
func (c *hostQuota) join(host string, evict func()) (leave func()) {
	p := &place{evict}
	if evicted := c.add(host, p); evicted != nil {
		evicted.evict()
	}
	return func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.remove(host, p)
	}
}

func (c *hostQuota) add(host string, p *place) (evicted *place) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.byHost == nil {
		c.byHost = map[string][]*place{}
	}
	if c.size == c.capacity {
		most := host
		for other, places := range c.byHost {
			if len(places) > len(c.byHost[most]) {
				most = other
			}
		}
		evicted = c.byHost[most][0]
		c.remove(most, evicted)
	}
	c.byHost[host] = append(c.byHost[host], p)
	c.size++
	return evicted
}

func (c *hostQuota) remove(host string, p *place) {
	i := slices.Index(c.byHost[host], p)
	if i < 0 {
		return
	}
	c.size--
	c.byHost[host] = slices.Delete(c.byHost[host], i, i+1)
	if len(c.byHost[host]) == 0 {
		delete(c.byHost, host)
	}
}

// boundedListener counts its connections against a hostQuota.
type boundedListener struct {
	net.Listener

	connections hostQuota
}

// Bounded returns a listener that keeps no more connections than a server may have.
func Bounded(l net.Listener) net.Listener {
	return &boundedListener{Listener: l, connections: hostQuota{capacity: maxConnections}}
}

func (l *boundedListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	return &boundedConn{conn, l.connections.join(host(conn.RemoteAddr()), func() { _ = conn.Close() })}, nil
}

type boundedConn struct {
	net.Conn

	leave func()
}

func (c *boundedConn) Close() error {
	c.leave()
	return c.Conn.Close()
}
