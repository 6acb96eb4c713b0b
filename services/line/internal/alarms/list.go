package alarms

import (
	"cmp"
	"context"
	"slices"

	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// ListAlarms lists the alarms that are active or unacknowledged, most urgent first.
func (s *Service) ListAlarms(ctx context.Context, req *taktv1.ListAlarmsRequest) (*taktv1.ListAlarmsResponse, error) {
	units, err := s.units(req.GetUnit())
	if err != nil {
		return nil, err
	}
	answer := &taktv1.ListAlarmsResponse{TimeZone: s.History.Zone(), Alarms: unstored(units, s.History.Stalled(ctx))}
	read := s.History.Read
	if len(answer.Alarms) > 0 {
		// The log or the history may not answer now, and these alarms say why.
		read = func(ctx context.Context, look func(*history.Tx) error) error {
			_ = s.History.Peek(ctx, look)
			return nil
		}
	}
	return answer, read(ctx, func(tx *history.Tx) error {
		now := s.now()
		for _, o := range s.list(tx, units, now) {
			if req.GetAll() || o.GetListedUnder() == 0 && o.GetState() != taktv1.AlarmState_ALARM_STATE_SHELVED {
				answer.Alarms = append(answer.Alarms, o)
			} else {
				answer.Hidden++
			}
		}
		answer.Shelves = shelves(tx, units, now)
		return nil
	})
}

// sources returns all that an alarm can be about: the units, and the line service for its alarms about the log.
func (s *Service) sources() []string { return append(s.History.Plant.UnitNames(), plant.LineName) }

// units returns the named source, or all of them.
func (s *Service) units(name string) ([]string, error) {
	switch name {
	case "":
		return s.sources(), nil
	case plant.LineName:
		return []string{name}, nil
	}
	return s.History.Units(name)
}

func (s *Service) now() history.Moment { return history.At(s.History.Now()) }

// list returns every alarm of some units that is active or unacknowledged, in the order of ListAlarms.
func (s *Service) list(tx *history.Tx, units []string, now history.Moment) []*taktv1.Occurrence {
	var list []*taktv1.Occurrence
	open, messages := map[uint64]*occurrence{}, map[uint64]*taktv1.Occurrence{}
	for _, o := range collect(tx, latest+`WHERE a.owed OR`+active+`ORDER BY a.id`) {
		blameFeeder(tx, s.History.Plant, o)
		if slices.Contains(units, o.unit) && o.state(now) != taktv1.AlarmState_ALARM_STATE_NORMAL {
			open[o.id], messages[o.id] = o, o.message(tx, now)
			list = append(list, messages[o.id])
		}
	}
	// Alarms are grouped under their cause only while both are active and not shelved.
	visible := func(o *occurrence) bool { return o != nil && o.active() && !o.shelved(now) }
	head := func(m *taktv1.Occurrence) *taktv1.Occurrence { return messages[cmp.Or(m.GetListedUnder(), m.GetId())] }
	for _, m := range list {
		for o := open[m.GetId()]; visible(o) && visible(open[o.cause]); o = open[o.cause] {
			m.ListedUnder = o.cause
		}
		if h := head(m); h != m {
			h.Followers++
			if m.GetUnit() != h.GetUnit() && !slices.Contains(h.GetOtherUnits(), m.GetUnit()) {
				h.OtherUnits = append(h.OtherUnits, m.GetUnit())
			}
		}
	}
	slices.SortStableFunc(list, func(a, b *taktv1.Occurrence) int {
		return cmp.Or(byUrgency(head(a), head(b)), cmp.Compare(a.GetListedUnder(), b.GetListedUnder()))
	})
	return list
}

func byUrgency(a, b *taktv1.Occurrence) int {
	// The states' numbers are in their order of urgency.
	return cmp.Or(cmp.Compare(b.GetAlarm().GetPriority(), a.GetAlarm().GetPriority()), cmp.Compare(a.GetState(), b.GetState()), cmp.Compare(b.GetId(), a.GetId()))
}

func shelves(tx *history.Tx, units []string, now history.Moment) (list []*taktv1.Shelf) {
	for row := range tx.Rows(`SELECT unit, code, shelved_until, shelved_for, shelved_by FROM alarm_codes WHERE shelved_until > ? ORDER BY shelved_until, unit, code`, now) {
		shelf := new(taktv1.Shelf)
		var until history.Moment
		if row.Scan(&shelf.Unit, &shelf.Code, &until, &shelf.Reason, &shelf.Sender) && slices.Contains(units, shelf.GetUnit()) {
			shelf.Until = until.Stamp()
			list = append(list, shelf)
		}
	}
	return list
}
