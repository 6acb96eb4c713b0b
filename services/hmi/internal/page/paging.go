package page

import (
	"errors"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// The API gives 1,000 rows to a page, or 10,000 of a timeline.
const (
	shownPages    = 20
	downloadPages = 100
)

var errTooLong = errors.New("there are too many rows for the web interface: choose a shorter period, or use the takt command")

type paged interface{ GetNextPageToken() string }

// collect returns every page of a list. It refuses a list of more than most pages, so that no report is cut short silently.
func collect[P paged](most int, next func(token string) (P, error)) (pages []P, err error) {
	for token := ""; len(pages) < most; {
		page, err := next(token)
		if err != nil {
			return nil, err
		}
		pages = append(pages, page)
		token = page.GetNextPageToken()
		if token == "" {
			return pages, nil
		}
	}
	return nil, errTooLong
}

func rowsOf[P, R any](pages []P, rows func(P) []R) (all []R) {
	for _, p := range pages {
		all = append(all, rows(p)...)
	}
	return all
}

func (v *view) alarmPages(most int, period *taktv1.Period) ([]*taktv1.ListAlarmHistoryResponse, error) {
	return collect(most, func(token string) (*taktv1.ListAlarmHistoryResponse, error) {
		return v.api.Alarms.ListAlarmHistory(v.ctx, &taktv1.ListAlarmHistoryRequest{Period: period, Unit: v.query("unit"), PageToken: token})
	})
}

func (v *view) tasksDone(most int) (*taktv1.Window, []*taktv1.TaskDone, error) {
	pages, err := collect(most, func(token string) (*taktv1.ListTasksDoneResponse, error) {
		return v.api.Maintenance.ListTasksDone(v.ctx, &taktv1.ListTasksDoneRequest{Period: v.period(), Unit: v.query("unit"), PageToken: token})
	})
	return first(pages).GetWindow(), rowsOf(pages, (*taktv1.ListTasksDoneResponse).GetDone), err
}

func (v *view) spans(unit string) (*taktv1.Window, []*taktv1.Span, error) {
	pages, err := collect(shownPages/10, func(token string) (*taktv1.GetTimelineResponse, error) {
		return v.api.OEE.GetTimeline(v.ctx, &taktv1.GetTimelineRequest{Period: v.period(), Unit: unit, PageToken: token})
	})
	return first(pages).GetWindow(), rowsOf(pages, (*taktv1.GetTimelineResponse).GetSpans), err
}
