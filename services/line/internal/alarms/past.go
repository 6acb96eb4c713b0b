package alarms

import (
	"cmp"
	"context"
	"maps"
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// During returns the alarms of some units that were active between two moments, oldest first. It has no plant file, so
// it does not look for a machine's root cause in its feeder.
func During(tx *history.Tx, units []string, from, to, now history.Moment) []*taktv1.Occurrence {
	var found []*occurrence
	for _, unit := range slices.Compact(slices.Sorted(slices.Values(units))) {
		found = slices.Concat(found, activeAt(tx, unit, from), collect(tx, columns+`
			FROM alarm_codes c CROSS JOIN alarms a INDEXED BY alarms_by_code ON a.unit = c.unit AND a.code = c.code
			WHERE c.unit = ? AND a.raised BETWEEN ? AND ?`, unit, from, to))
	}
	slices.SortFunc(found, func(a, b *occurrence) int { return cmp.Or(cmp.Compare(a.raised, b.raised), cmp.Compare(a.id, b.id)) })
	var list []*taktv1.Occurrence
	for _, o := range found {
		list = append(list, o.message(tx, now))
	}
	return list
}

// activeAt returns a unit's alarms that were raised before a moment, and were still active after it. A code's last
// stored occurrence may not be its last by time, if the clock has stepped back.
func activeAt(tx *history.Tx, unit string, at history.Moment) []*occurrence {
	return collect(tx, columns+` FROM alarm_codes c CROSS JOIN alarms a ON a.id IN (c.latest, (`+lastBefore+`))
		WHERE c.unit = ?2 AND a.raised < ?1 AND a.cleared > ?1`, at, unit)
}

// window checks the period and the unit of a request. The unit may be empty.
func (s *Service) window(p *taktv1.Period, unit string) (history.Window, *taktv1.Window, error) {
	if _, err := s.units(unit); err != nil {
		return history.Window{}, nil, err
	}
	return s.History.Window(p)
}

// ListAlarmHistory lists the alarms that were raised in a period, oldest first.
func (s *Service) ListAlarmHistory(ctx context.Context, req *taktv1.ListAlarmHistoryRequest) (*taktv1.ListAlarmHistoryResponse, error) {
	w, window, err := s.window(req.GetPeriod(), req.GetUnit())
	if err != nil {
		return nil, err
	}
	after, err := history.After(req.GetPageToken())
	if err != nil {
		return nil, err
	}
	answer := &taktv1.ListAlarmHistoryResponse{Window: window}
	return answer, s.History.Read(ctx, func(tx *history.Tx) error {
		from := w.From
		if after != 0 {
			o := byID(tx, after)
			if o == nil {
				return history.ErrPageToken
			}
			from = max(from, o.raised)
		}
		page := collect(tx, every+`WHERE a.raised >= ?1 AND a.raised < ?2 AND (a.raised > ?1 OR a.id > ?3) AND ?4 IN ('', a.unit)
			ORDER BY a.raised, a.id LIMIT ?5`, from, w.To, after, req.GetUnit(), history.PageSize+1)
		if len(page) > history.PageSize {
			page = page[:history.PageSize]
			answer.NextPageToken = history.Token(page[len(page)-1].id)
		}
		now := history.At(window.GetAsOf().AsTime())
		for _, o := range page {
			if req.GetPeriod().GetAsOf() != nil {
				o.forgetAfter(now)
			}
			blameFeeder(tx, s.History.Plant, o)
			answer.Alarms = append(answer.Alarms, o.message(tx, now))
		}
		return nil
	})
}

// forgetAfter undoes a clearing and an acknowledgement that came after a moment.
func (o *occurrence) forgetAfter(at history.Moment) {
	if o.cleared > at {
		o.cleared = history.Never
	}
	if o.acknowledged > at && o.acknowledged != history.Never {
		o.acknowledged, o.acknowledgedBy = history.Never, ""
		o.needsAck = true
	}
}

// GetAlarmReport counts the alarms of a period.
func (s *Service) GetAlarmReport(ctx context.Context, req *taktv1.GetAlarmReportRequest) (*taktv1.GetAlarmReportResponse, error) {
	w, window, err := s.window(req.GetPeriod(), req.GetUnit())
	if err != nil {
		return nil, err
	}
	answer := &taktv1.GetAlarmReportResponse{Window: window}
	return answer, s.History.Read(ctx, func(tx *history.Tx) error {
		answer.Counts = slices.SortedFunc(maps.Values(s.count(tx, w, req.GetUnit())), func(a, b *taktv1.AlarmCount) int {
			return cmp.Or(cmp.Compare(b.GetRaised(), a.GetRaised()), cmp.Compare(a.GetUnit(), b.GetUnit()), cmp.Compare(a.GetCode(), b.GetCode()))
		})
		return nil
	})
}

func (s *Service) count(tx *history.Tx, w history.Window, unit string) map[key]*taktv1.AlarmCount {
	counts, until := map[key]*taktv1.AlarmCount{}, min(w.To, s.now())
	for row := range tx.Rows(`SELECT c.unit, c.code, c.priority, count(*), sum(a.cause = 0), total(max(0, min(a.cleared, ?4) - a.raised)) / 1e6
		FROM alarm_codes c CROSS JOIN alarms a INDEXED BY alarms_by_code ON a.unit = c.unit AND a.code = c.code
		WHERE ?1 IN ('', c.unit) AND a.raised >= ?2 AND a.raised < ?3 GROUP BY c.unit, c.code`, unit, w.From, w.To, until) {
		c := new(taktv1.AlarmCount)
		if row.Scan(&c.Unit, &c.Code, &c.Priority, &c.Raised, &c.AsRoot, &c.ActiveS) {
			counts[key{c.GetUnit(), c.GetCode()}] = c
		}
	}
	for k, c := range counts {
		if _, _, ok := feederReactions(k.code); ok {
			c.AsRoot -= s.causedByFeeder(tx, k, w)
		}
	}
	for row := range tx.Rows(`SELECT DISTINCT unit FROM alarm_codes WHERE ? IN ('', unit) AND ?`, unit, w.From < until) {
		var name string
		row.Scan(&name)
		for _, o := range activeAt(tx, name, w.From) {
			counts[o.key] = cmp.Or(counts[o.key], &taktv1.AlarmCount{Unit: o.unit, Code: o.code, Priority: o.alarm.GetPriority()})
			counts[o.key].ActiveS += (min(o.cleared, until) - w.From).Seconds()
		}
	}
	return counts
}

func (s *Service) causedByFeeder(tx *history.Tx, k key, w history.Window) (n uint32) {
	for row := range tx.Rows(`SELECT raised, cleared FROM alarms WHERE unit = ? AND code = ? AND raised >= ? AND raised < ? AND cause = 0`, k.unit, k.code, w.From, w.To) {
		o := occurrence{key: k}
		row.Scan(&o.raised, &o.cleared)
		blameFeeder(tx, s.History.Plant, &o)
		if o.cause != 0 {
			n++
		}
	}
	return n
}
