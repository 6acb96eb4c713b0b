//go:build !linux

package socket

import "net"

// Direct returns c as it is.
func Direct(c *net.TCPConn) net.Conn { return c }
