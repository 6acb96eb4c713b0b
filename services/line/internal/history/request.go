package history

import (
	"cmp"
	"strconv"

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

// Window works out a request's period, and returns it for the answer too.
func (h *History) Window(p *taktv1.Period) (Window, *taktv1.Window, error) {
	if err := cmp.Or(request.CheckText("from", p.GetFrom()), request.CheckText("to", p.GetTo())); err != nil {
		return Window{}, nil, err
	}
	now := h.Now()
	if asOf := p.GetAsOf(); asOf != nil && !asOf.IsValid() {
		return Window{}, nil, status.Error(codes.InvalidArgument, "as_of is not a time: give that of an earlier answer's window, or none")
	} else if asOf != nil && asOf.AsTime().Before(now) {
		now = asOf.AsTime()
	}
	from, to, err := h.Plant.Calendar.Between(p.GetFrom(), p.GetTo(), now)
	if err != nil {
		return Window{}, nil, request.Error(codes.InvalidArgument, phrase.Of(err))
	}
	return Window{At(from), At(to)}, &taktv1.Window{From: timestamppb.New(from), To: timestamppb.New(to), TimeZone: h.Zone(), AsOf: timestamppb.New(now)}, nil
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
