package mqtt

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/url"
	"sync"
	"time"

	paho "github.com/eclipse/paho.mqtt.golang"

	"github.com/taktworks/takt/internal/fieldbus/socket"
)

// MaxPayloadBytes bounds a payload. A longer one is received as Oversized, without its content.
const MaxPayloadBytes = 256 << 10

const (
	// queueLength is how many received messages may wait. Any more are dropped.
	queueLength = 1024
	// A message is dropped too if its size, times its place in the queue, is over queueBytes. That keeps the
	// queue under 24 MiB, and leaves room for small messages in a flood of large ones.
	queueBytes     = 4 << 20
	connectTimeout = 5 * time.Second
	keepAlive      = 5 * time.Second
	// sendQueueLength is how many messages may wait to be written. One more ends the connection.
	sendQueueLength = 4096
	// writeTimeout is the longest that a dead socket can hold up a message or a shutdown.
	writeTimeout = 2 * time.Second

	mqtt311             = 4
	subscriptionRefused = 0x80
)

// Message is an MQTT message, to send or received.
type Message struct {
	Topic    string
	Payload  []byte
	QoS      byte
	Retained bool

	// At is when a received message arrived, which may be well before it is read.
	At time.Time
	// Oversized marks a received message whose payload was over MaxPayloadBytes.
	Oversized bool
}

// Conn is one connection to the broker. Once it is Done it stays so.
type Conn struct {
	socket   *net.TCPConn
	client   paho.Client
	death    func() Message
	received chan Message
	dropped  func()
	unsent   chan Message
	// sending keeps a message from the queue from overtaking a final one.
	sending sync.Mutex

	alive context.Context
	end   context.CancelCauseFunc
}

func dial(ctx context.Context, broker *url.URL, config Config) (*Conn, error) {
	// paho cannot cancel a dial, nor drop a connection without withdrawing its will.
	stream, err := (&net.Dialer{Timeout: connectTimeout}).DialContext(ctx, "tcp", broker.Host)
	if err != nil {
		return nil, err
	}
	tcp := stream.(*net.TCPConn)
	stream = socket.Direct(tcp)
	// The kernel would go on sending what a lost connection had left. It fails only for a closed socket.
	_ = tcp.SetLinger(0)
	c := &Conn{
		socket: tcp, death: config.Death, dropped: config.Dropped,
		received: make(chan Message, queueLength), unsent: make(chan Message, sendQueueLength),
	}
	c.alive, c.end = context.WithCancelCause(ctx)
	if config.TLS != nil {
		// The handshake is part of the first write, so it has the CONNECT's time limit.
		stream = tls.Client(stream, config.TLS)
	}
	// paho's own logger formats a line for each message, and then drops it.
	options := paho.NewClientOptions().SetLogger(slog.New(slog.DiscardHandler))
	if config.Will != nil {
		will := config.Will()
		options.SetBinaryWill(will.Topic, will.Payload, will.QoS, will.Retained)
	}
	c.client = paho.NewClient(options.
		AddBroker(broker.String()).
		SetCustomOpenConnectionFn(func(*url.URL, paho.ClientOptions) (net.Conn, error) { return truncate(stream), nil }).
		SetProtocolVersion(mqtt311).
		SetClientID(config.ClientID).
		SetCleanSession(true).
		SetAutoReconnect(false).
		SetConnectTimeout(connectTimeout).
		SetKeepAlive(keepAlive).
		SetPingTimeout(keepAlive).
		SetWriteTimeout(writeTimeout).
		SetDefaultPublishHandler(c.receive).
		SetConnectionLostHandler(func(_ paho.Client, err error) { c.end(err) }))
	err = await(c.alive, c.client.Connect(), connectTimeout)
	if err == nil {
		err = c.Subscribe(config.Filters)
	}
	if err != nil {
		c.end(err)
		_ = tcp.Close()
		return nil, err
	}
	go c.write()
	return c, nil
}

// Subscribe adds subscriptions to this connection, and waits for the broker's answer.
func (c *Conn) Subscribe(filters []Filter) error {
	if len(filters) == 0 {
		return nil
	}
	topics := make(map[string]byte, len(filters))
	for _, f := range filters {
		topics[f.Topic] = f.QoS
	}
	token := c.client.SubscribeMultiple(topics, nil)
	if err := await(c.alive, token, connectTimeout); err != nil {
		return fmt.Errorf("subscribe: %w", err)
	}
	for topic, granted := range token.(*paho.SubscribeToken).Result() {
		if granted == subscriptionRefused {
			return fmt.Errorf("the broker refused a subscription to %s: allow it in the broker's access rules", topic)
		}
	}
	return nil
}

func await(ctx context.Context, token paho.Token, timeout time.Duration) error {
	select {
	case <-token.Done():
		return token.Error()
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(timeout):
		return errors.New("the broker did not answer")
	}
}

// receive never waits, because paho answers no ping while a handler runs.
func (c *Conn) receive(_ paho.Client, in paho.Message) {
	m := Message{Topic: in.Topic(), Payload: in.Payload(), QoS: in.Qos(), Retained: in.Retained(), At: time.Now()}
	if len(m.Payload) > MaxPayloadBytes {
		m.Payload, m.Oversized = nil, true
	}
	// Only this function sends on the channel, so the send below cannot block.
	place := len(c.received) + 1
	if place <= queueLength && place*(len(m.Topic)+len(m.Payload)) <= queueBytes {
		c.received <- m
	} else if c.dropped != nil {
		c.dropped()
	}
}

// Messages returns what has been received, in order.
func (c *Conn) Messages() <-chan Message { return c.received }

// Done is closed when the connection is lost or Run's context ends.
func (c *Conn) Done() <-chan struct{} { return c.alive.Done() }

// Publish queues a message. It never waits, so a broker that has gone silent holds up no other. Failure ends the
// connection.
func (c *Conn) Publish(m Message) {
	select {
	case c.unsent <- m:
	default:
		c.end(errors.New("publish: the broker has stopped reading"))
	}
}

// write passes the queue to paho, which waits while the socket is full.
func (c *Conn) write() {
	for {
		select {
		case m := <-c.unsent:
			c.sending.Lock()
			if c.alive.Err() == nil {
				if err := c.send(m).Error(); err != nil {
					c.end(fmt.Errorf("publish: %w", err))
				}
			}
			c.sending.Unlock()
		case <-c.alive.Done():
			return
		}
	}
}

func (c *Conn) send(m Message) paho.Token {
	return c.client.Publish(m.Topic, m.QoS, m.Retained, m.Payload)
}

// PublishFinal is Publish for after Run's context has ended, when what was still queued is dropped. It waits until the
// message has been written.
func (c *Conn) PublishFinal(m Message) { c.sendFinal(m).WaitTimeout(writeTimeout) }

func (c *Conn) sendFinal(m Message) paho.Token {
	c.sending.Lock()
	defer c.sending.Unlock()
	return c.send(m)
}

// WithdrawWill cancels the will, for a client that a standby has replaced. Only the function that was passed to Run
// or Once may call it.
func (c *Conn) WithdrawWill() { c.death = nil }

// close returns why the connection ended. Unless the broker has acknowledged the death,
// the socket closes without a DISCONNECT, so that the broker publishes the will itself.
func (c *Conn) close(ctx context.Context) error {
	c.end(nil)
	if ctx.Err() != nil && (c.death == nil || await(context.WithoutCancel(ctx), c.sendFinal(c.death()), writeTimeout) == nil) {
		_ = c.socket.SetLinger(-1)
		c.client.Disconnect(uint(writeTimeout.Milliseconds()))
	}
	_ = c.socket.Close()
	return context.Cause(c.alive)
}
