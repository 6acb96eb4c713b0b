package backup

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/journal"
)

// The client library has no calls for snapshots.
const (
	snapshotSubject = "$JS.API.STREAM.SNAPSHOT." + journal.StreamName
	restoreSubject  = "$JS.API.STREAM.RESTORE." + journal.StreamName
	chunkBytes      = 128 << 10
	// answerTime bounds the wait for one answer or chunk.
	answerTime = 30 * time.Second
)

// ask makes a request of JetStream, and returns its refusal as an error. An empty answer is the zero Answer.
func ask[Answer any](ctx context.Context, nc *nats.Conn, subject string, request []byte, patience time.Duration) (answer Answer, err error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	m, err := nc.RequestWithContext(ctx, subject, request)
	if err != nil || len(m.Data) == 0 {
		return answer, err
	}
	var refusal struct {
		Error *jetstream.APIError `json:"error"`
	}
	if err := errors.Join(json.Unmarshal(m.Data, &refusal), json.Unmarshal(m.Data, &answer)); err != nil {
		return answer, err
	}
	if refusal.Error != nil {
		return answer, refusal.Error
	}
	return answer, nil
}

// present returns the log that the server has now, or nil.
func present(ctx context.Context, nc *nats.Conn) (jetstream.JetStream, jetstream.Stream, error) {
	js, err := jetstream.New(nc)
	if err != nil {
		return nil, nil, err
	}
	stream, err := js.Stream(ctx, journal.StreamName)
	switch {
	case errors.Is(err, jetstream.ErrStreamNotFound):
		return js, nil, nil
	case err != nil:
		return nil, nil, fmt.Errorf("cannot look at the event log (%w): %s", err, checkBus)
	}
	return js, stream, nil
}

const checkBus = "check that NATS has JetStream, and that two of its three nodes are up"
