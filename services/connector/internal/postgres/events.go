package postgres

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/connector/internal/client"
)

// statements are those of one transaction.
type statements struct{ pgx.Batch }

func (w *writer) store(ctx context.Context, batch []client.Event) error {
	s, first, last := new(statements), batch[0], batch[len(batch)-1]
	if w.firstID == "" {
		s.Queue(`UPDATE takt.progress SET first_event_id = $1, first_event_time = $2, refreshed_at = $2`, first.ID, first.Time)
	}
	for _, e := range batch {
		s.record(e)
		s.markStale(e)
	}
	// An event that waited through an outage may be of a day that has been refreshed.
	oldest := slices.MinFunc(batch, func(a, b client.Event) int { return a.Time.Compare(b.Time) })
	s.Queue(`UPDATE takt.progress SET stream_sequence = $1, event_id = $2, event_time = $3, refreshed_at = least(refreshed_at, $4)`,
		last.Stream, last.ID, last.Time, oldest.Time)
	if err := w.commit(ctx, &s.Batch); err != nil {
		return err
	}
	w.position, w.firstID = last.Position(), cmp.Or(w.firstID, first.ID)
	return nil
}

// part is what part.started and part.finished share.
type part interface {
	GetSerial() string
	GetOrderId() string
	GetRecipe() string
	GetRecipeVersion() uint32
	GetLots() []*taktv1.Lot
}

// record writes what comes straight from an event.
func (s *statements) record(e client.Event) {
	switch data := e.Data.(type) {
	case *taktv1.PartStarted:
		s.addPart(e, data, &e.Time)
	case *taktv1.PartFinished:
		s.addPart(e, data, nil)
		s.Queue(`UPDATE takt.parts SET finished_at = $2, result = $3, reason = nullif($4, '') WHERE serial = $1`,
			data.GetSerial(), e.Time, client.Word(data.GetResult()), text(data.GetReason()))
		s.addMeasurements(e, e.Unit, data, 0, "")
	case *taktv1.PartDecided:
		for _, r := range data.GetParts() {
			s.Queue(`WITH decided AS (
					UPDATE takt.parts SET decision = $4, decision_reason = $5, decided_by = $6, decided_at = $7
					WHERE unit = $1 AND number BETWEEN $2 AND $3 RETURNING finished_at)
				INSERT INTO takt.stale_times SELECT min(finished_at), max(finished_at) FROM decided HAVING count(finished_at) > 0`,
				r.GetUnit(), serial.Number(r.GetUnit(), r.GetFirstSerial()), serial.Number(r.GetUnit(), r.GetLastSerial()),
				client.Word(cmp.Or(r.GetDecision(), data.GetDecision())), data.GetReason(), data.GetSender(), e.Time)
		}
	case *taktv1.BoxClosed:
		s.Queue(`UPDATE takt.parts SET box = $1 WHERE serial = ANY($2)`, data.GetBox(), data.GetSerials())
	case *taktv1.SampleEntered:
		s.addMeasurements(e, data.GetUnit(), data, e.Stream, data.GetSender())
	case *taktv1.SampleVoided:
		// After a restore, a lost sample may have had the same number.
		s.Queue(`UPDATE takt.measurements SET voided = true
			WHERE sample = $1 AND measured_at = (SELECT max(measured_at) FROM takt.measurements WHERE sample = $1)`, data.GetSample())
	}
}

func (s *statements) addPart(e client.Event, p part, startedAt *time.Time) {
	var simulated *bool
	if e.Origin != event.UnknownOrigin {
		simulated = new(e.Origin == event.Simulated)
	}
	s.Queue(`INSERT INTO takt.parts (serial, unit, number, order_id, recipe, recipe_version, started_at, simulated)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT DO NOTHING`,
		p.GetSerial(), e.Unit, serial.Number(e.Unit, p.GetSerial()), p.GetOrderId(), p.GetRecipe(), p.GetRecipeVersion(), startedAt, simulated)
	for _, lot := range p.GetLots() {
		s.Queue(`INSERT INTO takt.part_lots VALUES ($1, $2, $3) ON CONFLICT DO NOTHING`, p.GetSerial(), lot.GetMaterial(), lot.GetLot())
	}
}

// measured is what part.finished and sample.entered share.
type measured interface {
	GetSerial() string
	GetOrderId() string
	GetRecipe() string
	GetMeasurements() []*taktv1.Measurement
}

func (s *statements) addMeasurements(e client.Event, unit string, of measured, sample uint64, sender string) {
	for i, m := range of.GetMeasurements() {
		s.Queue(`INSERT INTO takt.measurements (event_id, position, unit, serial, order_id, recipe, name, value, value_unit, measured_at, sample, entered_by)
			VALUES ($1, $2, $3, nullif($4, ''), $5, $6, $7, $8, $9, $10, nullif($11::bigint, 0), nullif($12, '')) ON CONFLICT DO NOTHING`,
			e.ID, i+1, unit, of.GetSerial(), of.GetOrderId(), of.GetRecipe(), m.GetName(), m.GetValue(), m.GetUnit(), e.Time, sample, sender)
	}
}

// text drops the one character that PostgreSQL cannot store. The API refuses it in people's text, but a machine file may have it.
func text(s string) string { return strings.ReplaceAll(s, "\x00", "") }

// markStale notes the orders that an event changes, and the earlier times. Each refresh covers the time since the last.
func (s *statements) markStale(e client.Event) {
	const ofStop = `INSERT INTO takt.stale_times SELECT started_at, coalesce(ended_at, now()) FROM takt.stops WHERE id = $1`
	const ofAlarms = `INSERT INTO takt.stale_times SELECT raised_at, raised_at FROM takt.alarms WHERE `
	switch data := e.Data.(type) {
	case *taktv1.OrderAdded:
		if data.GetImportId() == "" {
			s.markOrder(data.GetOrderId())
		}
	case *taktv1.OrderImported:
		s.markOrder(everyOrder)
	case *taktv1.PartDecided:
		for _, r := range data.GetParts() {
			if r.GetOrderId() != "" {
				s.markOrder(r.GetOrderId())
			}
		}
	case interface{ GetOrderId() string }:
		if data.GetOrderId() != "" {
			s.markOrder(data.GetOrderId())
		}
	case *taktv1.DowntimeExplained:
		s.Queue(ofStop, data.GetStop())
	case *taktv1.DowntimeSplit:
		s.Queue(ofStop, data.GetStop())
	case *taktv1.AlarmAcknowledged:
		s.Queue(ofAlarms+`id = ANY($1)`, data.GetIds())
	case *taktv1.AlarmCleared:
		s.Queue(ofAlarms+`cleared_at IS NULL AND unit = $1 AND code = $2`, cmp.Or(data.GetUnit(), e.Unit), data.GetCode())
	case *taktv1.ControllerAcquired:
		s.Queue(ofAlarms+`cleared_at IS NULL AND unit = $1`, e.Unit)
	case *taktv1.RecordsLost:
		s.markAll()
	case *taktv1.PlantLoaded:
		if slices.ContainsFunc(data.GetChanges(), changesReports) {
			s.markAll()
		}
	}
}

// changesReports reports whether a change of the plant file may change the figures of past days. A long list of
// changes ends with "and".
func changesReports(change string) bool {
	return slices.ContainsFunc([]string{"time_zone", "shifts", "holidays", "downtime_reasons", "and "}, func(key string) bool { return strings.HasPrefix(change, key) })
}

const everyOrder = ""

func (s *statements) markOrder(id string) {
	s.Queue(`INSERT INTO takt.stale_orders VALUES ($1) ON CONFLICT DO NOTHING`, id)
}

func (s *statements) markAll() {
	s.markOrder(everyOrder)
	s.Queue(`UPDATE takt.progress SET refreshed_at = first_event_time`)
}
