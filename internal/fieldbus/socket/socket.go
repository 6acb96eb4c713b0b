// Package socket makes TCP connections cheaper for a service that sleeps between short messages.
//
// Go takes each read and write for a call that may block. So the first after a sleep wakes the
// runtime's monitor thread, which then polls until the process is idle again: a third of a unit's
// CPU time. Go's sockets never block, and on Linux these connections tell the runtime so.
//
// The monitor then wakes only for a timer, and until it does nothing is preempted. A process with
// one thread must therefore keep a timer running. A unit's heartbeat, every 100 ms, is one.
package socket

import "net"

// Dialer dials direct connections. It suits nats.SetCustomDialer.
type Dialer struct{ net.Dialer }

// Dial is net.Dial.
func (d *Dialer) Dial(network, address string) (net.Conn, error) {
	conn, err := d.Dialer.Dial(network, address)
	if tcp, ok := conn.(*net.TCPConn); ok {
		return Direct(tcp), nil
	}
	return conn, err
}
