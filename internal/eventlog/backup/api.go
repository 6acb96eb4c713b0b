package backup

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/journal"
)

// The client library has no calls for snapshots. A stream's name follows each subject.
const (
	snapshotSubject = "$JS.API.STREAM.SNAPSHOT."
	restoreSubject  = "$JS.API.STREAM.RESTORE."
	chunkBytes      = 128 << 10
	// answerTime bounds the wait for one answer or chunk. It outlasts the election of a leader.
	answerTime = 30 * time.Second
	// lookTime bounds one question that can be asked again, since none is answered during an election.
	lookTime = 2 * time.Second
	pollTime = 100 * time.Millisecond
)

const (
	checkBus = "check that NATS has JetStream, and that two of its three nodes are up"
	// codeUnavailable is JetStream's answer while it has no leader.
	codeUnavailable jetstream.ErrorCode = 10008
)

// ask makes a request of JetStream, and returns its refusal as an error. An empty answer is the zero Answer.
func ask[Answer any](ctx context.Context, nc *nats.Conn, subject string, request []byte, timeout time.Duration) (answer Answer, err error) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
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

// chunkWriter returns a writer that sends what it is given in chunks that each fit a message.
func chunkWriter(nc *nats.Conn, send func(chunk []byte) error) io.Writer {
	return writerFunc(func(p []byte) (int, error) {
		for chunk := range slices.Chunk(p, int(min(chunkBytes, nc.MaxPayload()))) {
			if err := send(chunk); err != nil {
				return 0, err
			}
		}
		return len(p), nil
	})
}

type writerFunc func([]byte) (int, error)

func (write writerFunc) Write(p []byte) (int, error) { return write(p) }

// present returns the server's current event log, or nil if it has none.
func present(ctx context.Context, nc *nats.Conn) (jetstream.JetStream, jetstream.Stream, error) {
	js, err := jetstream.New(nc)
	if err != nil {
		return nil, nil, err
	}
	log, err := lookUp(ctx, js, journal.StreamName)
	if err != nil {
		return nil, nil, fmt.Errorf("cannot look at the event log (%w): %s", err, checkBus)
	}
	return js, log, nil
}

// lookUp returns a stream once it has a leader, or nil if there is no such stream.
func lookUp(ctx context.Context, js jetstream.JetStream, name string) (jetstream.Stream, error) {
	for deadline := time.Now().Add(answerTime); ; {
		look, cancel := context.WithTimeout(ctx, lookTime)
		stream, err := js.Stream(look, name)
		cancel()
		if errors.Is(err, jetstream.ErrStreamNotFound) {
			return nil, nil
		}
		refusal, refused := errors.AsType[*jetstream.APIError](err)
		electing := errors.Is(err, context.DeadlineExceeded) || refused && refusal.ErrorCode == codeUnavailable ||
			err == nil && stream.CachedInfo().Cluster != nil && stream.CachedInfo().Cluster.Leader == ""
		if !electing || time.Now().After(deadline) {
			return stream, err
		}
		if err := pause(ctx); err != nil {
			return nil, err
		}
	}
}

// pause waits before a question is asked again.
func pause(ctx context.Context) error {
	select {
	case <-time.After(pollTime):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
