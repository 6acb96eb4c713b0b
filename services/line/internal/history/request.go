package history

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// PageSize is how many items a list has on one page.
const PageSize = 1000

// Window is the time from one moment up to another, which is not in it.
type Window struct{ From, To Moment }

// Period is a request's time. It is one window, or with a shift one for each of its days. It is never empty.
type Period []Window

// Whole returns the time from the first window to the last.
func (p Period) Whole() Window { return Window{p[0].From, p[len(p)-1].To} }

// Touches reports whether some of a window's time is in the period.
func (p Period) Touches(w Window) bool {
	return slices.ContainsFunc(p, func(own Window) bool { return w.From < own.To && w.To > own.From })
}

// Period works out a request's period, and returns it for the answer too.
func (h *History) Period(p *taktv1.Period) (period Period, _ *taktv1.Window, _ error) {
	if err := cmp.Or(request.CheckText("from", p.GetFrom()), request.CheckText("to", p.GetTo()), request.CheckText("shift", p.GetShift())); err != nil {
		return nil, nil, err
	}
	now := h.Now()
	if asOf := p.GetAsOf(); asOf != nil && !asOf.IsValid() {
		return nil, nil, status.Error(codes.InvalidArgument, "as_of is not a time: give that of an earlier answer's window, or none")
	} else if asOf != nil && asOf.AsTime().Before(now) {
		now = asOf.AsTime()
	}
	from, to, err := h.Plant.Calendar.Between(p.GetFrom(), p.GetTo(), now)
	if err := cmp.Or(err, h.Plant.Calendar.CheckShift(p.GetShift())); err != nil {
		return nil, nil, request.Error(codes.InvalidArgument, phrase.Of(err))
	}
	period = Period{{At(from), At(to)}}
	if p.GetShift() != "" {
		period = h.shifts(p.GetShift(), period[0])
		from, to = period.Whole().From.Time(), period.Whole().To.Time()
	}
	return period, &taktv1.Window{From: timestamppb.New(from), To: timestamppb.New(to), TimeZone: h.Zone(), AsOf: timestamppb.New(now)}, nil
}

// shifts returns the time in a window that the shifts of one name have.
func (h *History) shifts(name string, w Window) (period Period) {
	for s := range h.Plant.Calendar.Periods(w.From.Time()) {
		if At(s.From) >= w.To {
			break
		} else if s.Shift == name {
			period = append(period, Window{max(w.From, At(s.From)), min(w.To, At(s.To))})
		}
	}
	if period == nil {
		return Period{{w.To, w.To}}
	}
	return period
}

// Window is Period for a report that needs its time in one piece.
func (h *History) Window(p *taktv1.Period) (Window, *taktv1.Window, error) {
	period, window, err := h.Period(p)
	if err != nil {
		return Window{}, nil, err
	} else if len(period) > 1 {
		return Window{}, nil, status.Error(codes.InvalidArgument, "this report takes a shift for one day only: choose one day, or leave the shift out")
	}
	return period[0], window, nil
}

// Zone returns the name of the plant's time zone.
func (h *History) Zone() string { return h.Plant.Calendar.Zone().String() }

// CheckUnit refuses a name that is none of the plant's units.
func (h *History) CheckUnit(name string) error {
	return request.CheckUnit(h.Plant, name)
}

// CheckMachine refuses a name that is none of the plant's machines.
func (h *History) CheckMachine(name string) error {
	return request.CheckMachine(h.Plant, name)
}

// Units returns the named unit, or every unit if the name is empty.
func (h *History) Units(name string) ([]string, error) {
	if name == "" {
		return h.Plant.UnitNames(), nil
	}
	return []string{name}, h.CheckUnit(name)
}

// ErrPageToken refuses a page token.
var ErrPageToken = status.Error(codes.InvalidArgument, "page_token is not one that this call gave: leave it empty to start again")

// After reads a page token: the id of the last item on the page before, or 0.
func After(token string) (uint64, error) {
	id, err := strconv.ParseUint(cmp.Or(token, "0"), 10, 63)
	if err != nil {
		return 0, ErrPageToken
	}
	return id, nil
}

// Token returns the page token for what follows the item with an id.
func Token(id uint64) string { return strconv.FormatUint(id, 10) }

// Limit returns how many items a page is to have, given what was asked for.
func Limit(asked uint32) int { return int(min(cmp.Or(asked, PageSize), PageSize)) }

// CheckReason refuses a reason that is missing or does not fit the records. what says what it is to tell.
func CheckReason(reason string, what phrase.Text) error {
	if strings.TrimSpace(reason) == "" {
		return request.Errorf(codes.InvalidArgument, "there is no reason: say %s, for the record", what)
	}
	return request.CheckText("reason", reason)
}
