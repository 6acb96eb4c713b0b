//go:build !linux || race

package socket

import "net"

// Direct returns c as it is. The race detector learns the order of events from Go's own reads and writes.
func Direct(c *net.TCPConn) net.Conn { return c }
