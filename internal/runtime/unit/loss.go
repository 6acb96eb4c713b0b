package unit

import (
	"context"
	"time"

	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// unrecordedLoss returns the records.lost that a recovered log needs before anything else is added to it, or nil.
// reached is the highest sequence that this process has seen stored.
func (l *eventLog) unrecordedLoss(ctx context.Context, reached uint64) (*taktv1.RecordsLost, error) {
	losses, err := l.journal.Losses(ctx)
	if err != nil {
		return nil, err
	}
	snapshot, err := l.journal.SnapshotSequence(ctx, l.unit)
	if err != nil {
		return nil, err
	}
	known, last := losses.Latest(), l.memory.GetSequence()
	loss := journal.NewLoss(taktv1.LossCause_LOSS_CAUSE_MISSING, time.Time{}, time.Now(), l.gap)
	reached = max(reached, snapshot)
	switch {
	case known.GetResumeAt() > l.memory.GetResumedAt():
		loss.Cause = known.GetCause()
		loss.Since = known.GetSince()
		loss.Detail = known.GetDetail()
		loss.ResumeAt = max(loss.GetResumeAt(), known.GetResumeAt())
	case reached > last:
		loss.Detail = journal.MissingEvents(l.unit, last, reached+1)
	case l.gap == "":
		return nil, nil
	}
	return loss, nil
}
