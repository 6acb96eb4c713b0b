package journal

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/eventlog/archive"
)

const (
	// requestTime bounds the wait for one answer, which a restarted server never sends.
	requestTime  = 2 * time.Second
	firstBackoff = 10 * time.Millisecond
	maxBackoff   = 250 * time.Millisecond
)

var errDisconnected = errors.New("not connected to NATS")

// finalError is a failure that trying again cannot mend.
type finalError struct{ error }

// retry repeats try until it succeeds or fails for good, or ctx or the connection ends.
func (j *Journal) retry(ctx context.Context, try func() error) error {
	var cause error
	for backoff := firstBackoff; ctx.Err() == nil; backoff = min(2*backoff, maxBackoff) {
		err := try()
		if err == nil {
			return nil
		}
		if final, ok := errors.AsType[finalError](err); ok {
			return final.error
		}
		if _, ofArchive := errors.AsType[archive.Error](err); ofArchive {
			return err
		}
		if j.nc.IsClosed() {
			return nats.ErrConnectionClosed
		}
		if ctx.Err() == nil {
			cause = explain(err)
		}
		select {
		case <-ctx.Done():
		case <-time.After(backoff):
		}
	}
	if cause == nil {
		return ctx.Err()
	}
	return fmt.Errorf("%w, after: %w", ctx.Err(), cause)
}

// explain replaces the NATS client's error for an outage, which speaks only of its reconnect buffer.
func explain(err error) error {
	if errors.Is(err, nats.ErrReconnectBufExceeded) {
		return errDisconnected
	}
	return err
}
