// Package mqtt keeps one MQTT connection up, for an edge node or for the gateway.
// Each connection has a new client and a clean session, so nothing from before an outage is ever sent after it.
package mqtt

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net/url"
	"strings"
	"time"
)

const (
	minBackoff = 50 * time.Millisecond
	maxBackoff = time.Second
)

// Filter is a subscription.
type Filter struct {
	Topic string
	QoS   byte
}

// Config says how to connect.
type Config struct {
	// Broker is a URL such as tcp://127.0.0.1:1883, or tls://HOST:8883 with TLS. It may hold a user name and a password.
	// Each splits a list of them.
	Broker string
	// TLS is nil for a service with no credentials.
	TLS      *tls.Config
	ClientID string
	Filters  []Filter
	// Refilter, if set, gives Run the Filters before each connection.
	Refilter func() []Filter
	// Will is called before each CONNECT. Death gives what is published in its place before a deliberate
	// disconnection, except after WithdrawWill. A connection has both or neither.
	Will, Death func() Message
	// Dropped, if set, is called from another goroutine for each message that finds no room to wait.
	Dropped func()
	Log     *slog.Logger
}

// brokerURL leaves the URL out of its errors, because it may hold a password.
func (c Config) brokerURL() (*url.URL, error) {
	broker, err := url.Parse(c.Broker)
	if err != nil {
		broker = new(url.URL)
	}
	secure := broker.Scheme == "tls" || broker.Scheme == "ssl" || broker.Scheme == "mqtts"
	switch {
	case !secure && broker.Scheme != "tcp" && broker.Scheme != "mqtt" || broker.Port() == "" || strings.Contains(broker.Host, ","):
		return nil, errors.New("the MQTT broker's address is not usable: write it as tcp://HOST:PORT or tls://HOST:PORT")
	case secure && c.TLS == nil:
		return nil, errors.New("the MQTT broker's address asks for TLS: give --credentials, or write it as tcp://HOST:PORT")
	case !secure && c.TLS != nil:
		return nil, errors.New("with --credentials, MQTT uses TLS: write the broker's address as tls://HOST:PORT")
	}
	return broker, nil
}

// Once connects, subscribes and calls use, for a command that would rather fail than wait.
func Once(ctx context.Context, c Config, use func(*Conn)) error {
	broker, err := c.brokerURL()
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	conn, err := dial(ctx, broker, c)
	if err != nil {
		return fmt.Errorf("cannot use the MQTT broker at %s (%w): start it, or correct --mqtt", broker.Host, err)
	}
	use(conn)
	if err = context.Cause(conn.alive); err != nil {
		err = fmt.Errorf("lost the MQTT broker at %s (%w): see its log", broker.Host, err)
	}
	cancel()
	_ = conn.close(ctx)
	return err
}

// Run connects, subscribes and calls use, again and again until ctx ends. use must return once
// the connection is Done. The only error is a Broker that is not a usable URL.
func Run(ctx context.Context, c Config, use func(*Conn)) error {
	broker, err := c.brokerURL()
	if err != nil {
		return err
	}
	c.Log = c.Log.With("broker", broker.Host)
	for backoff, down := minBackoff, false; ; backoff = min(2*backoff, maxBackoff) {
		if c.Refilter != nil {
			c.Filters = c.Refilter()
		}
		conn, err := dial(ctx, broker, c)
		if err == nil {
			if down {
				c.Log.Info("MQTT is back")
			}
			began := time.Now()
			use(conn)
			err, down = conn.close(ctx), false
			// Reset the backoff only after a connection that lasted. Two clients with one id disconnect each other,
			// and must not do so at full speed.
			if time.Since(began) > maxBackoff {
				backoff = minBackoff
			}
		}
		if !down && ctx.Err() == nil {
			c.Log.Warn("no MQTT connection, retrying: check that the broker is running, and knows this identity", "error", err)
		}
		down = true
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(backoff):
		}
	}
}
