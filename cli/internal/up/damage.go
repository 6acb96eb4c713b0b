package up

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"google.golang.org/protobuf/encoding/protojson"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/broker"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// namedGaps is how many gaps in the log a loss names.
const namedGaps = 5

// lossFile records a loss. It is written before the log's files are repaired and removed once the loss is marked on the
// log, so that a crash in between cannot hide the loss.
func (p *Plant) lossFile() string { return filepath.Join(p.cfg.Data, "loss.json") }

// repairLog saves the whole records of a damaged log before NATS opens it, and keeps the damaged files.
func (p *Plant) repairLog(context.Context) error {
	if p.cfg.NATS != "" {
		return nil
	}
	damage, err := broker.FindDamage(filepath.Join(p.cfg.Data, "nats"), journal.StreamName)
	if err != nil {
		return fmt.Errorf("cannot read the event log's files (%w): check the disk, or restore a backup with takt restore", err)
	}
	if len(damage.Gaps) == 0 {
		return nil
	}
	now := time.Now()
	keep := now.UTC().Format("damaged-20060102T150405.000Z")
	detail := fmt.Sprintf("damaged files have lost %s; they are kept in %s", describeGaps(damage.Gaps), keep)
	text, err := protojson.Marshal(journal.NewLoss(taktv1.LossCause_LOSS_CAUSE_DAMAGED, damage.Gaps[0].After.Time, now, detail))
	if err == nil {
		err = broker.WriteSynced(p.lossFile(), text)
	}
	if err == nil {
		err = damage.Repair(filepath.Join(p.cfg.Data, keep))
	}
	if err != nil {
		return fmt.Errorf("the event log is damaged, and cannot be repaired (%w): free some space, or restore a backup with takt restore", err)
	}
	return nil
}

func describeGaps(gaps []broker.Gap) string {
	var names []string
	for _, g := range gaps[:min(len(gaps), namedGaps)] {
		name := fmt.Sprintf("events %d to %d", g.After.Sequence+1, g.Before.Sequence-1)
		switch {
		case g.Before.Sequence == 0:
			name = fmt.Sprintf("all that came after event %d", g.After.Sequence)
		case g.Before.Sequence <= g.After.Sequence+2:
			name = fmt.Sprintf("event %d", g.After.Sequence+1)
		}
		if g.After.Sequence > 0 {
			name += " (from " + g.After.Time.UTC().Format(time.RFC3339) + ")"
		}
		names = append(names, name)
	}
	if more := len(gaps) - namedGaps; more > 0 {
		names = append(names, fmt.Sprintf("%d more stretches", more))
	}
	return strings.Join(names, ", ")
}

// markLoss tells the services of what repairLog has found, in this run or in one that was cut short.
func (p *Plant) markLoss(ctx context.Context) error {
	text, err := os.ReadFile(p.lossFile())
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	loss := new(taktv1.RecordsLost)
	err = cmp.Or(err, protojson.Unmarshal(text, loss))
	if err == nil {
		err = p.journal.ReportLoss(ctx, loss)
	}
	if err != nil {
		return fmt.Errorf("cannot record the loss in %s (%w): check that the disk has room", p.lossFile(), err)
	}
	return os.Remove(p.lossFile())
}
