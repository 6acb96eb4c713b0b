package oee

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// maxRows keeps an answer under the 4 MiB that a gRPC client takes.
const maxRows = 10_000

// rowKey tells the rows of one unit apart.
type rowKey struct{ day, shift, order string }

// row adds up one unit's time and parts.
type row struct {
	rowKey
	history.Window
	tally

	time     [planned + 1]history.Moment
	failures uint32
	// straddling is the most parts that may have been counted whole though they were made here only in part:
	// the first of each slice, and each that was interrupted.
	straddling int64
}

// GetOee implements the OeeService.
func (s *Service) GetOee(ctx context.Context, req *taktv1.GetOeeRequest) (*taktv1.GetOeeResponse, error) {
	units, err := s.History.Units(req.Unit)
	if err != nil {
		return nil, err
	}
	if taktv1.Grouping_name[int32(req.By)] == "" {
		return nil, status.Error(codes.InvalidArgument, "there is no such grouping: use shift, day or order, or none")
	}
	period, window, err := s.History.Period(req.Period)
	if err != nil {
		return nil, err
	}
	res, shifts := &taktv1.GetOeeResponse{Window: window}, newRota(s.History.Plant.Calendar, period)
	stalled := stalls(s.History.Stalled(ctx))
	err = s.History.Read(ctx, func(tx *history.Tx) error {
		for _, unit := range units {
			machine := s.History.Plant.Unit(unit).Feeds == ""
			if !machine && req.By == taktv1.Grouping_GROUPING_ORDER {
				continue
			}
			for _, r := range addUp(tx, unit, period.Whole(), shifts, stalled, req.By) {
				res.Rows = append(res.Rows, r.figures(unit, machine))
			}
			if len(res.Rows) > maxRows {
				return request.Errorf(codes.OutOfRange, "the report has over %d rows: choose a shorter period, or one unit", maxRows)
			}
		}
		return nil
	})
	if req.By != taktv1.Grouping_GROUPING_UNSPECIFIED {
		slices.SortStableFunc(res.Rows, func(a, b *taktv1.Oee) int { return a.From.AsTime().Compare(b.From.AsTime()) })
	}
	return res, err
}

// selectTallies sums a unit's parts by order: whole minutes from ?2 to ?3, and single parts from then to ?4.
const selectTallies = `SELECT order_id, max(minute), sum(good), sum(reject), sum(suspect), sum(rework), sum(ideal), max(cycle) FROM (
	SELECT order_id, minute, good, reject, suspect, rework, ideal, cycle FROM tallies WHERE unit = ?1 AND minute >= ?2 AND minute < ?3
	UNION ALL
	SELECT order_id, ?3, good, reject, suspect, rework, ideal, ideal FROM finishes WHERE unit = ?1 AND at >= ?3 AND at < ?4
) GROUP BY order_id`

func addUp(tx *history.Tx, unit string, w history.Window, shifts rota, stalled stalls, by taktv1.Grouping) []*row {
	rows := map[rowKey]*row{}
	find := func(within slice, order string, covers history.Window) *row {
		var key rowKey
		switch by {
		case taktv1.Grouping_GROUPING_SHIFT:
			key, covers = rowKey{day: within.day, shift: within.shift}, within.Window
		case taktv1.Grouping_GROUPING_DAY:
			key, covers = rowKey{day: within.day}, within.Window
		case taktv1.Grouping_GROUPING_ORDER:
			key = rowKey{order: order}
		default:
			covers = w
		}
		if rows[key] == nil {
			rows[key] = &row{rowKey: key, Window: covers}
		}
		r := rows[key]
		r.From, r.To = min(r.From, covers.From), max(r.To, covers.To)
		return r
	}
	for within, piece := range shifts.counted(stalled.spans(tx, unit, w)) {
		r := find(within, piece.order, piece.Window)
		r.time[min(max(piece.activity, 0), planned)] += piece.To - piece.From
		if piece.From == piece.failed {
			r.failures++
		}
	}
	// Summed in SQLite, a slice at a time: a year has half a million minutes.
	for _, within := range shifts {
		lastMinute := history.At(within.To.Time().Truncate(time.Minute))
		for found := range tx.Rows(selectTallies, unit, within.From, lastMinute, within.To) {
			var order string
			var last history.Moment
			var t tally
			found.Scan(&order, &last, &t.Good, &t.Reject, &t.Suspect, &t.Rework, &t.ideal, &t.cycle)
			// If the order has spans in the report, they give its time more exactly than the minute of its parts.
			covers := history.Window{From: last, To: min(last+history.Moment(time.Minute.Microseconds()), within.To)}
			if r := rows[rowKey{order: order}]; r != nil {
				covers = r.Window
			}
			r := find(within, order, covers)
			r.add(t)
			r.straddling += 1 + t.Suspect
		}
	}
	return slices.SortedFunc(maps.Values(rows), func(a, b *row) int { return cmp.Or(cmp.Compare(a.From, b.From), strings.Compare(a.order, b.order)) })
}

func (r *row) figures(unit string, machine bool) *taktv1.Oee {
	var busy history.Moment
	for _, t := range r.time[:planned] {
		busy += t
	}
	o := &taktv1.Oee{
		Unit: unit, Day: r.day, Shift: r.shift, OrderId: r.order, From: r.From.Stamp(), To: r.To.Stamp(),
		PlannedS: busy.Seconds(), RunningS: r.time[taktv1.Activity_ACTIVITY_RUNNING].Seconds(), FaultS: r.time[fault].Seconds(),
		StarvedS: r.time[starved].Seconds(), BlockedS: r.time[blocked].Seconds(), SetupS: r.time[setup].Seconds(),
		StoppedS: r.time[stopped].Seconds(), IdleS: r.time[idle].Seconds(), PlannedStopS: r.time[planned].Seconds(),
		Good: uint64(r.Good), Reject: uint64(r.Reject), Suspect: uint64(r.Suspect), Rework: uint64(r.Rework), IdealS: r.ideal.Seconds(), Failures: r.failures,
	}
	made := float64(r.Usable() + r.Reject + r.Suspect)
	o.Availability, o.Quality = ratio(o.RunningS, o.PlannedS), ratio(float64(r.Good), made)
	o.MtbfS, o.MttrS = ratio(o.RunningS, float64(r.failures)), ratio(o.FaultS, float64(r.failures))
	// Parts with no cycle time say nothing of speed.
	if machine && (made == 0 || r.ideal > 0) {
		earnedS := r.earned().Seconds()
		o.Performance, o.Oee = ratio(earnedS, o.RunningS), ratio(earnedS*o.GetQuality(), o.PlannedS)
	}
	return o
}

// earned returns the parts' ideal time. It is capped at the running time if the straddling parts explain the excess.
func (r *row) earned() history.Moment {
	running := r.time[taktv1.Activity_ACTIVITY_RUNNING]
	if r.ideal <= running+history.Moment(r.straddling)*r.cycle {
		return min(r.ideal, running)
	}
	return r.ideal
}

func ratio(part, whole float64) *float64 {
	if whole == 0 {
		return nil
	}
	return new(part / whole)
}
