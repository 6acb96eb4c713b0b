// Package bus owns the connection to NATS and the subjects that services use outside the event log.
// It also lets services find each other's gRPC addresses by name.
package bus

import (
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"strings"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/sdk/signal"
)

// Connect returns a connection that comes back by itself for as long as it is open.
// Nothing published while it is down is kept: an output image must never arrive late.
func Connect(urls, name string, log *slog.Logger, more ...nats.Option) (*nats.Conn, error) {
	nc, err := nats.Connect(urls, append([]nats.Option{
		nats.Name(name),
		nats.SetCustomDialer(new(dialer)),
		nats.MaxReconnects(-1),
		nats.ReconnectWait(100 * time.Millisecond),
		nats.ReconnectJitter(nats.DefaultReconnectJitter, nats.DefaultReconnectJitter),
		// A server may be back before its list of users is up to date.
		nats.IgnoreAuthErrorAbort(),
		nats.ReconnectBufSize(-1),
		nats.PingInterval(2 * time.Second),
		// A publish waits this long at most for a server that has stopped reading.
		nats.FlusherTimeout(time.Second),
		nats.NoCallbacksAfterClientClose(),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) { log.Warn("lost NATS", "error", err) }),
		nats.ReconnectHandler(func(*nats.Conn) { log.Info("NATS is back") }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { log.Warn("NATS error", "error", err) }),
	}, more...)...)
	switch {
	case errors.Is(err, nats.ErrAuthorization):
		return nil, fmt.Errorf("NATS at %s does not know this identity (%w): correct --credentials, or reload NATS with the latest users.conf", Redact(urls), err)
	case errors.Is(err, nats.ErrSecureConnWanted):
		return nil, fmt.Errorf("NATS at %s has no TLS: give it the credentials of nats, or run without --credentials", Redact(urls))
	case errors.Is(err, nats.ErrTLS):
		return nil, fmt.Errorf("no TLS connection to NATS at %s (%w): check --nats and --credentials", Redact(urls), err)
	case err != nil:
		return nil, fmt.Errorf("cannot reach NATS at %s (%w): start it, or correct --nats", Redact(urls), err)
	}
	return nc, nil
}

// Redact returns a comma-separated list of URLs without their credentials.
func Redact(urls string) string {
	parts := strings.Split(urls, ",")
	for i, part := range parts {
		if u, err := url.Parse(strings.TrimSpace(part)); err == nil && u.User != nil {
			u.User = nil
			parts[i] = u.String()
		} else if at := strings.LastIndex(part, "@"); at >= 0 {
			parts[i] = part[at+1:]
		}
	}
	return strings.Join(parts, ",")
}

// Join connects to the bus as the named service or unit.
func Join(env serve.Env, name string) (*nats.Conn, error) {
	if c := env.Credentials; c != nil && c.Identity().Name != name {
		return nil, fmt.Errorf("the credentials are those of %s: give --credentials the folder of %s", c.Identity(), name)
	}
	options := As(env.Credentials)
	if env.LocalNATS == "" {
		return Connect(env.NATS, "takt-"+name, env.Log, options...)
	}
	at, err := url.Parse(env.LocalNATS)
	if err != nil || at.Port() == "" || at.Scheme != "nats" && at.Scheme != "tls" {
		return nil, errors.New("the local NATS server's address is not usable: give --nats-local one URL, as nats://HOST:PORT")
	}
	l := &local{dialer: new(dialer), url: at, options: options, echo: echo(env.Plant.Site, name), log: env.Log}
	if l.nc, err = Connect(env.NATS, "takt-"+name, env.Log, append(As(env.Credentials), nats.SetCustomDialer(l.dialer))...); err != nil {
		return nil, err
	}
	promauto.With(env.Metrics).NewGaugeFunc(prometheus.GaugeOpts{Name: "takt_bus_local", Help: "1 while connected to the NATS server of --nats-local."},
		func() float64 { return signal.Level(l.reached()) })
	go l.keep()
	return l.nc, nil
}

// As returns the options that connect with an identity. Nil credentials need none.
func As(c *access.Credentials) []nats.Option {
	if c == nil {
		return nil
	}
	return []nats.Option{nats.Secure(c.TLSTo(access.Sole(access.NATS))), nats.CustomInboxPrefix(c.Identity().Inbox())}
}
