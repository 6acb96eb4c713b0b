//go:build linux || darwin

package buswatch

import (
	"context"
	"errors"
	"log/slog"
	"maps"
	"math"
	"strconv"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/journal"
)

const (
	// logShare is how much of a node's store the event log may fill. The rest is for the snapshots.
	logShare = 0.95
	// limitKey, with a node's name, is the key in the stream's metadata for the size that the node has room for.
	limitKey = "takt.limit."
	// limitTime is how often the limit is looked at.
	limitTime = 2 * time.Second
)

// KeepLimit holds the event log's size limit below that of every node's store, until ctx ends. A log at its own limit
// only refuses new events. One that fills the store loses its leader, and can be neither read nor backed up.
func (n Node) KeepLimit(ctx context.Context, connect func() (*nats.Conn, error), log *slog.Logger) {
	var nc *nats.Conn
	defer func() { nc.Close() }()
	for told := ""; ; {
		var err error
		if nc == nil {
			nc, err = connect()
		}
		if err == nil {
			err = n.setLimit(ctx, nc)
		}
		if err != nil && ctx.Err() == nil && err.Error() != told {
			told = err.Error()
			log.Warn("cannot set the event log's size limit", "error", err)
		}
		select {
		case <-time.After(limitTime):
		case <-ctx.Done():
			return
		}
	}
}

func (n Node) setLimit(ctx context.Context, nc *nats.Conn) error {
	store, err := get[storeReport](n, "/jsz")
	if err != nil || store.Config.Limit == 0 {
		return err
	}
	js, err := jetstream.New(nc, jetstream.WithDefaultTimeout(answerTime))
	if err != nil {
		return err
	}
	stream, err := js.Stream(ctx, journal.StreamName)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		return nil
	} else if err != nil {
		return err
	}
	info := stream.CachedInfo()
	config := info.Config
	config.Metadata = map[string]string{}
	maps.Copy(config.Metadata, info.Config.Metadata)
	config.Metadata[limitKey+nc.ConnectedServerName()] = strconv.FormatInt(int64(store.Config.Limit*logShare), 10)
	config.MaxBytes = nextLimit(info, config.Metadata, nc.ConnectedServerName())
	if config.MaxBytes != info.Config.MaxBytes || !maps.Equal(config.Metadata, info.Config.Metadata) {
		_, err = js.UpdateStream(ctx, config)
	}
	return err
}

// nextLimit returns the least that any of the stream's nodes has room for, once each has said so.
func nextLimit(info *jetstream.StreamInfo, metadata map[string]string, own string) int64 {
	nodes := []string{own}
	if c := info.Cluster; c != nil && len(c.Replicas) > 0 {
		nodes = []string{c.Leader}
		for _, peer := range c.Replicas {
			nodes = append(nodes, peer.Name)
		}
	}
	limit, present := int64(math.MaxInt64), info.Config.MaxBytes
	for _, node := range nodes {
		room, err := strconv.ParseInt(metadata[limitKey+node], 10, 64)
		if err != nil {
			return present
		}
		limit = min(limit, room)
	}
	// Never lower the limit to near the log's size: NATS would delete the oldest events to meet it.
	if lowers := present <= 0 || limit < present; lowers && float64(info.State.Bytes) > float64(limit)*logShare {
		return present
	}
	return limit
}
