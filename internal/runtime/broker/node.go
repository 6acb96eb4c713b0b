package broker

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/nats-io/nats-server/v2/server"
)

const (
	// noLimit stands for no limit on the store. The server's own would be fixed at the disk's free space at start.
	noLimit = 1 << 60
	// roomBytes is the free space that a store needs before it is opened again.
	roomBytes = 4 << 20
	// recheckTime is how often a store that has failed is tried again.
	recheckTime = time.Second
)

// node is one NATS server, with JetStream.
type node struct {
	server *server.Server
	// options have the ports that the server was given.
	options *server.Options
	log     *logger
	dir     string

	ctx      context.Context
	cancel   context.CancelFunc
	watching sync.WaitGroup
}

func startNode(opts *server.Options, log *slog.Logger) (*node, error) {
	s, err := server.NewServer(opts)
	if err != nil {
		return nil, fmt.Errorf("configure it: %w", err)
	}
	ctx, cancel := context.WithCancel(context.Background())
	n := &node{server: s, options: opts, log: newLogger(log), dir: opts.StoreDir, ctx: ctx, cancel: cancel}
	s.SetLogger(n.log, false, false)
	// Start returns with the listeners open, or having reported why not to the logger.
	s.Start()
	if err := n.log.started(); err != nil {
		n.stop()
		return nil, err
	}
	config := *s.JetStreamConfig()
	config.StoreDir = opts.StoreDir
	n.run(func(ctx context.Context) { n.keepStoring(ctx, config) })
	return n, nil
}

// run does some work until the node stops.
func (n *node) run(work func(context.Context)) { n.watching.Go(func() { work(n.ctx) }) }

func (n *node) stop() {
	n.cancel()
	n.watching.Wait()
	n.server.Shutdown()
	n.server.WaitForShutdown()
}

// keepStoring opens the store again once the disk has room. After one failed write NATS stores nothing more by itself,
// and restarting the whole server would cut the machines' I/O.
func (n *node) keepStoring(ctx context.Context, config server.JetStreamConfig) {
	for failed := false; ; failed = n.storeFailed() {
		if !failed {
			select {
			case <-n.log.erred:
			case <-ctx.Done():
				return
			}
		}
		select {
		case <-time.After(recheckTime):
		case <-ctx.Done():
			return
		}
		if n.storeFailed() && n.hasRoom() {
			n.log.Warnf("opening the store in %s again", n.dir)
			if err := cmp.Or(n.server.ShutdownJetStream(), n.server.EnableJetStream(new(config))); err != nil {
				n.log.Errorf("cannot open the store: %v", err)
			}
		}
	}
}

func (n *node) storeFailed() bool {
	return !n.server.JetStreamEnabled() || n.server.Healthz(nil).Error != ""
}

// hasRoom writes a test file, since a quota or a read-only mount does not show in the disk's free space.
func (n *node) hasRoom() bool {
	name := filepath.Join(n.dir, "room.tmp")
	defer func() { _ = os.Remove(name) }()
	return WriteSynced(name, make([]byte, roomBytes)) == nil
}

// WriteSynced writes a file, and waits until the disk has it.
func WriteSynced(name string, content []byte) error {
	file, err := os.OpenFile(name, os.O_CREATE|os.O_WRONLY|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = file.Write(content)
	return cmp.Or(err, file.Sync(), file.Close())
}
