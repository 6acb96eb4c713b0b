// Command mes copies each of Takt's events to a file, once and in order, however often it is
// stopped or killed. It uses nothing of Takt's but the stream: copy it to begin an integration.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"syscall"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

var (
	url         = flag.String("nats", "nats://127.0.0.1:7402", "the NATS server, or several with commas between")
	name        = flag.String("name", "mes", "the consumer's name, which with credentials is the identity's")
	filter      = flag.String("filter", "takt.events.v1.>", "the subjects to read")
	file        = flag.String("file", "events.jsonl", "where to keep the events")
	credentials = flag.String("credentials", "", "a folder with ca.crt, tls.crt and tls.key")
)

func main() {
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx)
	if stop(); err != nil && !errors.Is(err, context.Canceled) {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	events, err := openStore(*file)
	if err != nil {
		return err
	}
	options := []nats.Option{
		nats.MaxReconnects(-1), nats.CustomInboxPrefix("_INBOX." + *name),
		// At the default interval, a server that has lost its power is noticed after six minutes.
		nats.PingInterval(2 * time.Second),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) { log.Print("lost NATS, and will try again: ", err) }),
		nats.NoCallbacksAfterClientClose(),
	}
	if in := func(file string) string { return filepath.Join(*credentials, file) }; *credentials != "" {
		options = append(options, nats.RootCAs(in("ca.crt")), nats.ClientCert(in("tls.crt"), in("tls.key")))
	}
	nc, err := nats.Connect(*url, options...)
	if err != nil {
		return fmt.Errorf("cannot reach NATS (%w): start Takt, or correct -nats", err)
	}
	defer nc.Close()
	js, err := jetstream.New(nc)
	if err != nil {
		return err
	}
	// NATS keeps a durable consumer's place. With one event out at a time, a repeat cannot overtake.
	consumer, err := js.CreateOrUpdateConsumer(ctx, "TAKT_EVENTS", jetstream.ConsumerConfig{
		Durable: *name, FilterSubject: *filter, AckPolicy: jetstream.AckExplicitPolicy, AckWait: 2 * time.Second, MaxAckPending: 1,
	})
	if err != nil {
		return fmt.Errorf("cannot read TAKT_EVENTS (%w): check that Takt has run, and that -name is the identity's", err)
	}
	messages, err := consumer.Messages(jetstream.PullMaxMessages(1))
	if err != nil {
		return err
	}
	defer messages.Stop()
	for {
		m, err := messages.Next(jetstream.NextContext(ctx))
		if errors.Is(err, jetstream.ErrNoHeartbeat) {
			// The iterator asks again by itself.
			continue
		} else if err != nil {
			return err
		}
		// Keep first, acknowledge second: a crash between them gives a repeat, never a loss.
		if err := events.keep(m.Data()); errors.Is(err, errNoEvent) {
			// It would come again at every start, and hold up all that follow.
			log.Printf("skipped a message on %q: %v", m.Subject(), err)
		} else if err != nil {
			return err
		}
		if err := m.Ack(); err != nil {
			log.Print("the event will come again: ", err)
		}
	}
}
