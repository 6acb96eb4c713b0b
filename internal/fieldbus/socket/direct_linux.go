package socket

import (
	"errors"
	"io"
	"net"
	"os"
	"sync"
	"syscall"
	"unsafe"
)

// Direct returns a connection that behaves as c does, with its deadlines and its errors.
func Direct(c *net.TCPConn) net.Conn {
	raw, err := c.SyscallConn()
	if err != nil {
		return c
	}
	d := &direct{Conn: c, raw: raw}
	d.in.step, d.out.step = d.in.read, d.out.write
	return d
}

type direct struct {
	net.Conn

	raw     syscall.RawConn
	in, out transfer
}

// transfer is the read or the write that is under way. It is kept, so that neither allocates.
type transfer struct {
	mu sync.Mutex
	// step returns false if the socket is not ready. It is then called again when it is.
	step  func(fd uintptr) bool
	data  []byte
	done  int
	errno syscall.Errno
}

func (d *direct) Read(p []byte) (int, error) {
	if len(p) == 0 {
		return d.Conn.Read(p)
	}
	n, err := d.in.run("read", p, d.raw.Read)
	if n == 0 && err == nil {
		return 0, io.EOF
	}
	return n, d.failure("read", err)
}

func (d *direct) Write(p []byte) (int, error) {
	n, err := d.out.run("write", p, d.raw.Write)
	return n, d.failure("write", err)
}

func (d *direct) failure(op string, err error) error {
	if err == nil {
		return nil
	}
	if raw, ok := errors.AsType[*net.OpError](err); ok {
		err = raw.Err
	}
	return &net.OpError{Op: op, Net: "tcp", Source: d.LocalAddr(), Addr: d.RemoteAddr(), Err: err}
}

func (t *transfer) run(op string, p []byte, poll func(func(fd uintptr) bool) error) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.data = p
	t.done = 0
	t.errno = 0
	err := poll(t.step)
	t.data = nil
	if err == nil && t.errno != 0 {
		err = os.NewSyscallError(op, t.errno)
	}
	return t.done, err
}

func (t *transfer) read(fd uintptr) bool { return t.call(syscall.SYS_READ, fd) }

func (t *transfer) write(fd uintptr) bool {
	for t.done < len(t.data) && t.errno == 0 {
		if !t.call(syscall.SYS_WRITE, fd) {
			return false
		}
	}
	return true
}

// call moves what it can of the rest of the data, and reports false if the socket is not ready.
func (t *transfer) call(trap, fd uintptr) bool {
	rest := t.data[t.done:]
	for {
		noteSending(trap, rest)
		n, _, errno := syscall.RawSyscall(trap, fd, uintptr(unsafe.Pointer(&rest[0])), uintptr(len(rest)))
		switch errno {
		case syscall.EINTR:
			continue
		case syscall.EAGAIN:
			return false
		case 0:
			noteReceived(trap, fd, rest[:n])
			t.done += int(n)
			return true
		default:
			t.errno = errno
			return true
		}
	}
}
