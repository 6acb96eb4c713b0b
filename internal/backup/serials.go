package backup

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// LastSerials returns the last serial that each machine has given out, by the server's log.
// After a restore, those that follow them are given out a second time.
func LastSerials(ctx context.Context, nc *nats.Conn) ([]string, error) {
	_, log, err := present(ctx, nc)
	if err != nil || log == nil {
		return nil, err
	}
	starts := event.Event{Site: "*", Unit: "*", Data: &taktv1.PartStarted{}}.Subject()
	info, err := log.Info(ctx, jetstream.WithSubjectFilter(starts))
	if err != nil {
		return nil, fmt.Errorf("list the machines: %w", err)
	}
	var serials []string
	for _, subject := range slices.Sorted(maps.Keys(info.State.Subjects)) {
		m, err := log.GetLastMsgForSubject(ctx, subject)
		if err != nil {
			return nil, fmt.Errorf("read the last of %s: %w", subject, err)
		}
		e, err := event.Unmarshal(m.Data)
		if err != nil {
			return nil, fmt.Errorf("read the last of %s: %w", subject, err)
		}
		if started, ok := e.Data.(*taktv1.PartStarted); ok {
			serials = append(serials, started.GetSerial())
		}
	}
	return serials, nil
}
