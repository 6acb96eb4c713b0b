package history

import (
	"context"
	"fmt"
	"strings"
	"time"

	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/follow"
)

// checkTime is how often a running history looks whether the log has lost anything.
const checkTime = 5 * time.Second

// basis is the state of the log that a database was made from.
type basis struct {
	// missing is the log's count of missing messages, and resumeAt is the ResumeAt of its latest loss.
	missing, resumeAt uint64
}

// comparison is the result of comparing the log with a database.
type comparison struct {
	journal.Losses

	// wentBack is whether the log lacks the database's last event, and thinned whether it lacks earlier ones.
	wentBack, thinned bool
}

func (h *History) compare(ctx context.Context, db *database, at journal.Position) (c comparison, err error) {
	ctx, cancel := context.WithTimeout(ctx, follow.LogTime)
	defer cancel()
	held := true
	c.Losses, err = h.Journal.Losses(ctx)
	if err == nil && at.Stream > 0 {
		held, err = h.Journal.Holds(ctx, at)
	}
	if err != nil {
		return c, logError{err}
	}
	c.wentBack, c.thinned = !held, at.Stream > 0 && c.Missing > db.missing
	return c, nil
}

// outdated reports whether the database holds events that the log does not.
func (c comparison) outdated() bool { return c.wentBack || c.thinned }

// unrecorded returns the loss that the line service has yet to put on record, or nil.
func (c comparison) unrecorded(db *database, at journal.Position, now time.Time) *taktv1.RecordsLost {
	missing := func(format string, n uint64) *taktv1.RecordsLost {
		return journal.NewLoss(taktv1.LossCause_LOSS_CAUSE_MISSING, time.Time{}, now, fmt.Sprintf(format, n))
	}
	switch recorded := c.Recorded; {
	case c.Marked.GetResumeAt() > recorded.GetResumeAt():
		return proto.CloneOf(c.Marked)
	case c.Missing > recorded.GetMissing():
		return missing("messages were removed from the log, which now lacks %d", c.Missing)
	case c.wentBack && recorded.GetResumeAt() <= db.resumeAt:
		return missing("the log has gone back, and no longer holds its event %d", at.Stream)
	}
	return nil
}

// watchLog returns when the log no longer holds all that it did.
func (h *History) watchLog(ctx context.Context, db *database) error {
	tick := time.NewTicker(checkTime)
	defer tick.Stop()
	for {
		select {
		case <-tick.C:
		case <-ctx.Done():
			return nil
		}
		at := h.Position()
		if c, err := h.compare(ctx, db, at); err == nil && (c.outdated() || c.unrecorded(db, at, time.Now()) != nil) {
			return journal.ErrReplaced
		}
	}
}

// reconcile records a new loss, if there is one. It returns the file name under which to keep the database, if that
// holds events which the log has lost, and the basis of the database that is used from now on.
func (h *History) reconcile(ctx context.Context, db *database, at journal.Position) (keepAs string, now basis, err error) {
	c, err := h.compare(ctx, db, at)
	if err != nil {
		return "", now, err
	}
	if c.outdated() {
		keepAs = time.Now().UTC().Format("history-20060102T150405.000Z.db")
	}
	loss := c.unrecorded(db, at, time.Now())
	if loss == nil {
		return keepAs, basis{c.Missing, c.Latest().GetResumeAt()}, nil
	}
	// A later loss has the higher number, even within one second.
	loss.Missing, loss.ResumeAt = c.Missing, max(loss.GetResumeAt(), c.Recorded.GetResumeAt()+1)
	if keepAs != "" {
		loss.Detail += "; the history from before is kept as " + keepAs + h.lastSerials(ctx, db)
	}
	h.Log.Error("records are lost", "detail", loss.GetDetail())
	return keepAs, basis{c.Missing, loss.GetResumeAt()}, h.recordLoss(ctx, loss)
}

// lastSerials returns a text that names each machine's last part in a database, or "" if it cannot.
func (h *History) lastSerials(ctx context.Context, db *database) string {
	var serials []string
	if h.LastSerials != nil {
		// The tables may be those of another release. The loss is recorded all the same.
		_ = transact(ctx, db.reader, func(tx *Tx) error {
			serials = h.LastSerials(tx, h.Plant.MachineNames())
			return nil
		})
	}
	if len(serials) == 0 {
		return ""
	}
	return ", with the parts up to " + strings.Join(serials, ", ")
}

// recordLoss reads its fence from the log, since the event that the database has as its fence may be lost.
func (h *History) recordLoss(ctx context.Context, loss *taktv1.RecordsLost) error {
	ctx, cancel := context.WithTimeout(ctx, follow.LogTime)
	defer cancel()
	last, err := h.Journal.LastOf(ctx, plant.LineName, journal.AnyType)
	if err == nil {
		_, err = h.Journal.Append(ctx, plant.LineName, last.Position, h.Now(), loss)
	}
	if err != nil {
		return logError{err}
	}
	return nil
}

// logError is a failure of the event log, and not of the database.
type logError struct{ error }

// GRPCStatus keeps gRPC from putting its own prefix before a wrapped status.
func (e logError) GRPCStatus() *status.Status { return status.Convert(e.error) }

func (e logError) Unwrap() error { return e.error }
