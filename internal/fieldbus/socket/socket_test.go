package socket_test

import (
	"errors"
	"net"
	"syscall"
	"testing"

	"golang.org/x/net/nettest"

	"github.com/taktworks/takt/internal/fieldbus/socket"
)

// pair returns a direct connection, and Go's own at its other end.
func pair(t *testing.T) (near net.Conn, far *net.TCPConn) {
	t.Helper()
	l, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close() //nolint:errcheck // Nothing is lost with a listener.
	if near, err = new(socket.Dialer).Dial("tcp", l.Addr().String()); err == nil {
		far, err = l.AcceptTCP()
	}
	if err != nil {
		t.Fatal(err)
	}
	return near, far
}

func TestItKeepsTheContractOfAConnection(t *testing.T) {
	nettest.TestConn(t, func() (_, _ net.Conn, stop func(), _ error) {
		near, far := pair(t)
		return near, socket.Direct(far), func() { _, _ = near.Close(), far.Close() }, nil
	})
}

func TestItsErrorsAreGosOwn(t *testing.T) {
	near, far := pair(t)
	if err := errors.Join(far.SetLinger(0), far.Close()); err != nil {
		t.Fatal(err)
	}
	ends := near.LocalAddr().String() + "->" + near.RemoteAddr().String()
	want := func(err, kind error, text string) {
		t.Helper()
		if !errors.Is(err, kind) || err.Error() != text {
			t.Errorf("got %v, want %s", err, text)
		}
	}
	_, err := near.Read(make([]byte, 1))
	want(err, syscall.ECONNRESET, "read tcp "+ends+": read: connection reset by peer")
	_, err = near.Write([]byte{1})
	want(err, syscall.EPIPE, "write tcp "+ends+": write: broken pipe")
	_ = near.Close()
	_, err = near.Write([]byte{1})
	want(err, net.ErrClosed, "write tcp "+ends+": use of closed network connection")
}

// With the race detector, this fails if a direct write and read hide their order from it.
func TestAWriteComesBeforeTheReadThatReceivesIt(t *testing.T) {
	near, far := pair(t)
	defer near.Close() //nolint:errcheck // The test is over.
	defer far.Close()  //nolint:errcheck // The test is over.
	shared, sent := 0, make(chan error, 1)
	go func() {
		shared = 7
		_, err := near.Write([]byte{1})
		sent <- err
	}()
	if _, err := socket.Direct(far).Read(make([]byte, 1)); err != nil || shared != 7 {
		t.Errorf("the read gave %v, and then %d was seen", err, shared)
	}
	if err := <-sent; err != nil {
		t.Error(err)
	}
}
