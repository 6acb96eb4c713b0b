package backup

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/journal"
)

const maxConsumers = 1000

var errTooManyConsumers = fmt.Errorf("it has over %d durable consumers", maxConsumers)

// readerName matches the random names that package journal gives its own consumers, none of which is durable.
var readerName = regexp.MustCompile(`^[A-Z2-7]{26}$`)

// consumer is a durable consumer, such as an MES's, in the form that a JetStream snapshot has.
type consumer struct {
	Config jetstream.ConsumerConfig `json:"config"`
	State  struct {
		Delivered place `json:"delivered"`
		AckFloor  place `json:"ack_floor"`
	} `json:"state"`
}

type place struct {
	Consumer uint64 `json:"consumer_seq"`
	Stream   uint64 `json:"stream_seq"`
}

// within returns the consumer as it is restored to a log that ends at last. It resumes after its ack floor, and has
// as many replicas as the log.
func (c consumer) within(last uint64) consumer {
	c.State.AckFloor.Stream = min(c.State.AckFloor.Stream, last)
	c.State.Delivered.Stream = min(c.State.Delivered.Stream, last)
	if c.State.Delivered.Consumer != c.State.AckFloor.Consumer {
		c.State.Delivered = c.State.AckFloor
	}
	c.Config.OptStartSeq = min(c.Config.OptStartSeq, last+1)
	c.Config.Replicas = 0
	return c
}

// readConsumers counts the consumers before it decodes them, since each takes far more memory than its text.
func (f *File) readConsumers() ([]consumer, error) {
	var counted []struct{}
	if err := readJSON(f, consumersEntry, &counted); err != nil {
		return nil, err
	}
	if len(counted) > maxConsumers {
		return nil, errTooManyConsumers
	}
	var consumers []consumer
	err := readJSON(f, consumersEntry, &consumers)
	return consumers, err
}

func checkConsumers(consumers []consumer) error {
	for _, c := range consumers {
		// NATS makes a folder of the name.
		if name := c.Config.Durable; name == "" || strings.ContainsAny(name, "./\\*> \t\r\n") || c.Config.Name != "" && c.Config.Name != name {
			return fmt.Errorf("it has a consumer named %.80q", name)
		}
	}
	return nil
}

// listConsumers returns the log's durable consumers, and the names of those whose place cannot be learnt.
// JetStream's own snapshot of consumers fails if any is on a node that is down, or ends meanwhile.
func listConsumers(ctx context.Context, nc *nats.Conn) (durable []consumer, missing []string, err error) {
	for range journal.ListTries {
		durable, missing, err = listOnce(ctx, nc)
		if err != nil || len(missing) == 0 {
			break
		}
	}
	return durable, missing, err
}

func listOnce(ctx context.Context, nc *nats.Conn) (durable []consumer, missing []string, err error) {
	all, missing, err := journal.ListConsumers(ctx, nc)
	for _, info := range all {
		if info.Config.Durable == "" || slices.Contains(missing, info.Config.Durable) {
			continue
		}
		c := consumer{Config: info.Config}
		c.State.Delivered = place{info.Delivered.Consumer, info.Delivered.Stream}
		c.State.AckFloor = place{info.AckFloor.Consumer, info.AckFloor.Stream}
		durable = append(durable, c)
	}
	return durable, slices.DeleteFunc(missing, readerName.MatchString), err
}
