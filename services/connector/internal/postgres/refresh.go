package postgres

import (
	"context"
	"slices"
	"time"

	"github.com/jackc/pgx/v5"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/timestamppb"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/connector/internal/client"
)

const (
	// daysAtOnce lets new events in between the days of a long history.
	daysAtOnce = 10
	// ordersOneByOne is how many stale orders are asked for by id. For more, the whole list is read.
	ordersOneByOne = 200
)

// refresh copies stale rows from the API, the latest days first. It reports whether none is left.
func (w *writer) refresh(ctx context.Context) (done bool, err error) {
	var orders, days []string
	err = w.transact(ctx, func(ctx context.Context, tx pgx.Tx) (err error) {
		now := time.Now()
		if err := w.markDays(ctx, tx, now); err != nil {
			return err
		}
		rows, _ := tx.Query(ctx, `SELECT id FROM takt.stale_orders ORDER BY id LIMIT $1`, ordersOneByOne+1)
		if orders, err = pgx.CollectRows(rows, pgx.RowTo[string]); err != nil {
			return err
		}
		rows, _ = tx.Query(ctx, `SELECT to_char(day, 'YYYY-MM-DD') FROM takt.stale_days WHERE day <= $1 ORDER BY day DESC LIMIT $2`, w.Plant.Calendar.WorkingDay(now), daysAtOnce)
		days, err = pgx.CollectRows(rows, pgx.RowTo[string])
		return err
	})
	if err == nil {
		err = w.refreshOrders(ctx, orders)
	}
	for i := 0; err == nil && i < len(days); i++ {
		err = w.refreshDay(ctx, days[i])
	}
	return err == nil && len(days) < daysAtOnce, err
}

// markDays turns the stale times, and the time since the last refresh, into the plant's working days.
func (w *writer) markDays(ctx context.Context, tx pgx.Tx, now time.Time) error {
	// The margin completes a day that ended by the line service's clock just after the last refresh.
	rows, _ := tx.Query(ctx, `WITH taken AS (DELETE FROM takt.stale_times RETURNING since, until)
		SELECT since, until FROM taken UNION SELECT refreshed_at - interval '1 minute', $1 FROM takt.progress WHERE refreshed_at IS NOT NULL`, now)
	var since, until time.Time
	s, days := new(statements), w.Plant.Calendar
	if _, err := pgx.ForEachRow(rows, []any{&since, &until}, func() error {
		s.Queue(`INSERT INTO takt.stale_days SELECT $1::date + n FROM generate_series(0, $2::date - $1::date) n ON CONFLICT DO NOTHING`, days.WorkingDay(since), days.WorkingDay(until))
		return nil
	}); err != nil {
		return err
	}
	s.Queue(`UPDATE takt.progress SET refreshed_at = $1 WHERE refreshed_at IS NOT NULL`, now)
	return tx.SendBatch(ctx, &s.Batch).Close()
}

func (w *writer) refreshOrders(ctx context.Context, ids []string) error {
	if len(ids) > ordersOneByOne || slices.Contains(ids, everyOrder) {
		return w.refreshEveryOrder(ctx)
	}
	s := new(statements)
	for _, id := range ids {
		switch res, err := w.Line.GetOrder(ctx, &taktv1.GetOrderRequest{Id: id}); {
		case err == nil:
			s.putOrder(res.GetOrder())
		case status.Code(err) != codes.NotFound:
			return err
		}
	}
	if s.Queue(`DELETE FROM takt.stale_orders WHERE id = ANY($1)`, ids); len(ids) == 0 {
		return nil
	}
	return w.commit(ctx, &s.Batch)
}

func (w *writer) refreshEveryOrder(ctx context.Context) error {
	for req := new(taktv1.ListOrdersRequest); ; {
		page, err := w.Line.ListOrders(ctx, req)
		if err != nil {
			return err
		}
		s := new(statements)
		for _, o := range page.GetOrders() {
			s.putOrder(o)
		}
		if req.PageToken = page.GetNextPageToken(); req.GetPageToken() == "" {
			s.Queue(`DELETE FROM takt.stale_orders`)
		}
		if err := w.commit(ctx, &s.Batch); err != nil || req.GetPageToken() == "" {
			return err
		}
	}
}

// moment gives null for a time that is not set.
func moment(t *timestamppb.Timestamp) *time.Time {
	if t == nil {
		return nil
	}
	return new(t.AsTime())
}

// putOrder, like the other upserts, leaves a row that has not changed, so that the table does not swell.
func (s *statements) putOrder(o *taktv1.Order) {
	s.Queue(`INSERT INTO takt.orders AS old (id, machine, recipe, customer, state, quantity, good, reject, suspect, priority, due, added_at, ended_at)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, nullif($11, '')::date, $12, $13)
		ON CONFLICT (id) DO UPDATE SET (id, machine, recipe, customer, state, quantity, good, reject, suspect, priority, due, added_at, ended_at) =
			($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, excluded.due, $12, $13) WHERE old IS DISTINCT FROM excluded`,
		o.GetId(), o.GetMachine(), o.GetRecipe(), o.GetCustomer(), client.Word(o.GetState()), o.GetQuantity(), o.GetGood(), o.GetReject(), o.GetSuspect(),
		o.GetPriority(), o.GetDue(), moment(o.GetAddedAt()), moment(o.GetEndedAt()))
}

// refreshDay replaces one working day's OEE, stops and alarms.
func (w *writer) refreshDay(ctx context.Context, day string) error {
	s, period := new(statements), &taktv1.Period{From: day, To: day}
	oee, err := w.OEE.GetOee(ctx, &taktv1.GetOeeRequest{Period: period, By: taktv1.Grouping_GROUPING_SHIFT})
	if err != nil {
		return err
	}
	// A unit that has left the plant file keeps its rows.
	s.Queue(`DELETE FROM takt.oee_by_shift WHERE day = $1 AND unit = ANY($2)`, day, w.Plant.UnitNames())
	for _, r := range oee.GetRows() {
		if u := w.Plant.Unit(r.GetUnit()); u != nil {
			s.putOEE(day, r, u.Feeds == "")
		}
	}
	stops, window, err := w.ListStops(ctx, period)
	if err != nil {
		return err
	}
	s.putStops(window, stops)
	var alarms []*taktv1.Occurrence
	for req, more := (&taktv1.ListAlarmHistoryRequest{Period: period}), true; more; more = req.GetPageToken() != "" {
		page, err := w.Alarms.ListAlarmHistory(ctx, req)
		if err != nil {
			return err
		}
		alarms, window, req.PageToken = append(alarms, page.GetAlarms()...), page.GetWindow(), page.GetNextPageToken()
	}
	s.putAlarms(window, alarms)
	s.Queue(`DELETE FROM takt.stale_days WHERE day = $1`, day)
	return w.commit(ctx, &s.Batch)
}

func (s *statements) putOEE(day string, r *taktv1.Oee, isMachine bool) {
	s.Queue(`INSERT INTO takt.oee_by_shift (unit, day, shift, is_machine, started_at, ended_at, planned_s, running_s, fault_s, starved_s, blocked_s,
			setup_s, stopped_s, idle_s, ideal_s, good, rework, reject, suspect, failures, availability, performance, quality, oee)
		VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15, $16, $17, $18, $19, $20, $21, $22, $23, $24)`,
		r.GetUnit(), day, r.GetShift(), isMachine, moment(r.GetFrom()), moment(r.GetTo()), r.GetPlannedS(), r.GetRunningS(), r.GetFaultS(), r.GetStarvedS(), r.GetBlockedS(),
		r.GetSetupS(), r.GetStoppedS(), r.GetIdleS(), r.GetIdealS(), r.GetGood(), r.GetRework(), r.GetReject(), r.GetSuspect(), r.GetFailures(),
		r.Availability, r.Performance, r.Quality, r.Oee)
}

func (s *statements) putStops(w *taktv1.Window, stops []*taktv1.Stop) {
	ids := []uint64{}
	for _, stop := range stops {
		ids = append(ids, stop.GetId())
		s.Queue(`INSERT INTO takt.stops AS old (id, unit, started_at, ended_at, activity, cause, reason, note, explained_by)
			VALUES ($1, $2, $3, $4, $5, $6, nullif($7, ''), nullif($8, ''), nullif($9, ''))
			ON CONFLICT (id) DO UPDATE SET (unit, started_at, ended_at, activity, cause, reason, note, explained_by) =
				($2, $3, $4, $5, $6, excluded.reason, excluded.note, excluded.explained_by) WHERE old IS DISTINCT FROM excluded`,
			stop.GetId(), stop.GetUnit(), moment(stop.GetFrom()), moment(stop.GetTo()), client.Word(stop.GetActivity()), stop.GetCause(),
			stop.GetReason(), stop.GetNote(), stop.GetExplainedBy())
	}
	s.Queue(`DELETE FROM takt.stops WHERE started_at >= $1 AND started_at < $2 AND id <> ALL($3)`, moment(w.GetFrom()), moment(w.GetTo()), ids)
}

func (s *statements) putAlarms(w *taktv1.Window, alarms []*taktv1.Occurrence) {
	ids := []uint64{}
	for _, o := range alarms {
		a := o.GetAlarm()
		ids = append(ids, o.GetId())
		s.Queue(`INSERT INTO takt.alarms AS old (id, unit, code, priority, cause, detail, raised_at, cleared_at, acknowledged_at, acknowledged_by, root)
			VALUES ($1, $2, $3, nullif($4, ''), $5, $6, $7, $8, $9, nullif($10, ''), nullif($11::bigint, 0))
			ON CONFLICT (id) DO UPDATE SET (unit, code, priority, cause, detail, raised_at, cleared_at, acknowledged_at, acknowledged_by, root) =
				($2, $3, excluded.priority, $5, $6, $7, $8, $9, excluded.acknowledged_by, excluded.root) WHERE old IS DISTINCT FROM excluded`,
			o.GetId(), o.GetUnit(), a.GetCode(), client.Word(a.GetPriority()), text(a.GetCause()), text(a.GetDetail()),
			moment(o.GetRaisedAt()), moment(o.GetClearedAt()), moment(o.GetAcknowledgedAt()), o.GetAcknowledgedBy(), o.GetRoot())
	}
	s.Queue(`DELETE FROM takt.alarms WHERE raised_at >= $1 AND raised_at < $2 AND id <> ALL($3)`, moment(w.GetFrom()), moment(w.GetTo()), ids)
}
