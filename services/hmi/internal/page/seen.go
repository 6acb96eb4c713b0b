package page

import (
	"strconv"
	"strings"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/hmi/internal/feed"
)

// sinceKey is the part of an address that says when the check of the inputs began, in milliseconds of Unix time.
const sinceKey = "since"

func (v *view) since() time.Time {
	ms, _ := strconv.ParseInt(v.query(sinceKey), 10, 64)
	return time.UnixMilli(ms)
}

func checkAgain(v *view) (outcome, error) {
	return outcome{Go: link(commissionTabs[1].href, "name", v.field("unit"), sinceKey, strconv.FormatInt(time.Now().UnixMilli(), 10))}, nil
}

// switches reports whether an input is a real on/off sensor. The controller makes up the value of one that is not wired.
func switches(s *taktv1.Signal) bool {
	return s.GetType() == taktv1.SignalType_SIGNAL_TYPE_DIGITAL && s.GetChannel() != ""
}

// seen says which of its two levels an input has had.
func (v *view) seen(signals feed.Signals, i int) cell {
	s := signals.List[i]
	off, on := signals.Seen(i, v.since())
	mark := span("quiet", none)
	switch {
	case s.GetChannel() == "":
		mark = span("quiet", v.t("Not wired"))
	case !switches(s):
		mark = span("quiet", v.t("Check its reading"))
	case off && on:
		mark = h.Span(h.Class("checked"), tickIcon.draw(), v.text("On and off"))
	case on:
		mark = span("quiet", v.t("Only on"))
	case off:
		mark = span("quiet", v.t("Only off"))
	}
	return item("Seen", h.Span(h.ID("seen-"+s.GetName()), mark)).tight()
}

// unseenInputs lists the inputs that have yet to be seen both on and off.
func (v *view) unseenInputs(unit string) g.Node {
	return v.live("unseen", eachFrame, func() g.Node {
		signals := v.feeds.Signals(unit)
		var tags []string
		for _, i := range inputSide.places(signals) {
			if off, on := signals.Seen(i, v.since()); switches(signals.List[i]) && (!off || !on) {
				tags = append(tags, signals.List[i].GetLabel())
			}
		}
		switch {
		case signals.List == nil:
			return nil
		case tags == nil:
			return hint(v.t("Every input has been seen both on and off."))
		}
		return hint(v.f("Inputs not yet seen both on and off: %s", strings.Join(tags, ", ")))
	})
}
