package bus

import (
	"crypto/rand"
	"log/slog"
	"net"
	"net/url"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/fieldbus/socket"
)

const (
	// localEvery is how often a connection that is elsewhere tries its local server.
	localEvery = 2 * time.Second
	// localTimeout limits each step of a try. It is short, because a move leaves the service with no bus meanwhile.
	localTimeout = 150 * time.Millisecond
)

// dialer dials the address that the NATS client asks for, except once after a redirection.
type dialer struct {
	redirected atomic.Pointer[string]
}

// Dial is net.Dial.
func (d *dialer) Dial(network, address string) (net.Conn, error) {
	if local := d.redirected.Swap(nil); local != nil {
		if conn, err := (&socket.Dialer{Dialer: net.Dialer{Timeout: localTimeout}}).Dial(network, *local); err == nil {
			return conn, nil
		}
	}
	// This time limit is for each address that a name has.
	return (&socket.Dialer{Dialer: net.Dialer{Timeout: nats.DefaultTimeout}}).Dial(network, address)
}

// local keeps a connection on the NATS server of its own computer. A server that goes silent takes seconds to notice,
// which is longer than a watchdog. If each service uses its own computer's, a lost computer cuts off no other's services.
type local struct {
	nc      *nats.Conn
	dialer  *dialer
	url     *url.URL
	options []nats.Option
	// echo is a subject that the service may both publish and hear.
	echo string
	log  *slog.Logger
	// id is the local server's, when it last passed a try.
	id atomic.Pointer[string]
}

// reached reports whether the connection is at the local server.
func (l *local) reached() bool {
	id := l.id.Load()
	return id != nil && l.nc.ConnectedServerId() == *id
}

// keep runs until the connection is closed.
func (l *local) keep() {
	for tick := time.Tick(localEvery); !l.nc.IsClosed(); <-tick {
		l.move()
	}
}

func (l *local) move() {
	if !l.nc.IsConnected() || l.reached() {
		return
	}
	if err := l.try(); err != nil {
		l.log.Debug("the local NATS server is not usable", "error", err)
		return
	}
	if !l.reached() {
		l.log.Info("moving to the local NATS server")
		l.dialer.redirected.Store(&l.url.Host)
		// It fails only for a closed connection.
		_ = l.nc.ForceReconnect()
	}
}

// try sends a message from the present server to the local one. A server that has just started takes clients before it
// has joined the others, and a service that moved there would be alone.
func (l *local) try() error {
	probe, err := nats.Connect(l.url.String(), append([]nats.Option{nats.NoReconnect(), nats.Timeout(time.Second)}, l.options...)...)
	if err != nil {
		return err
	}
	defer probe.Close()
	subject := l.echo + "." + rand.Text()
	sub, err := probe.SubscribeSync(subject)
	if err != nil {
		return err
	}
	// The present server learns of the subscription a moment later, so the message is repeated.
	const repeats = 10
	for range repeats {
		if err = l.nc.Publish(subject, []byte("echo")); err != nil {
			return err
		}
		if _, err = sub.NextMsg(localTimeout / repeats); err == nil {
			l.id.Store(new(probe.ConnectedServerId()))
			return nil
		}
	}
	return err
}
