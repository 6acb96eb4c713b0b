package backup

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/nats-io/nats.go"
)

// Save writes the log as it is at one moment to a new file. The plant may be running.
func Save(ctx context.Context, nc *nats.Conn, path string) (Stream, error) {
	if _, stream, err := present(ctx, nc); err != nil {
		return Stream{}, err
	} else if stream == nil {
		return Stream{}, errors.New("this NATS has no event log: correct --nats")
	}
	return create(path, func(w io.Writer) (Stream, error) { return snapshot(ctx, nc, w) })
}

func snapshot(ctx context.Context, nc *nats.Conn, w io.Writer) (Stream, error) {
	chunks, err := nc.SubscribeSync(nc.NewInbox())
	if err != nil {
		return Stream{}, err
	}
	defer func() { _ = chunks.Unsubscribe() }()
	request, err := json.Marshal(struct {
		DeliverSubject string `json:"deliver_subject"`
		ChunkSize      int    `json:"chunk_size"`
		// A small window leaves room on the bus for I/O frames.
		WindowSize int `json:"window_size"`
	}{chunks.Subject, chunkBytes, 4 * chunkBytes})
	if err != nil {
		return Stream{}, err
	}
	stream, err := ask[Stream](ctx, nc, snapshotSubject, request, answerTime)
	if err != nil {
		return Stream{}, fmt.Errorf("cannot begin the backup (%w): %s", err, checkBus)
	}
	for {
		chunk, err := nextChunk(ctx, chunks)
		if err != nil {
			return Stream{}, fmt.Errorf("the backup was cut short (%w): run it again", err)
		}
		if len(chunk) == 0 {
			return stream, nil
		}
		if _, err := w.Write(chunk); err != nil {
			return Stream{}, unwritten(err)
		}
	}
}

// nextChunk returns an empty chunk at the end.
func nextChunk(ctx context.Context, chunks *nats.Subscription) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, answerTime)
	defer cancel()
	m, err := chunks.NextMsgWithContext(ctx)
	if err != nil {
		return nil, err
	}
	if status := m.Header.Get("Status"); status != "" && status != "204" {
		return nil, fmt.Errorf("NATS says %s %s", status, m.Header.Get("Description"))
	}
	// The last piece and the end need no acknowledgement.
	if m.Reply == "" {
		return m.Data, nil
	}
	return m.Data, m.Respond(nil)
}
