package page

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// shownRows is the most that a report's table shows.
const shownRows = 200

func (v *view) period() *taktv1.Period {
	p := &taktv1.Period{From: v.query("from"), To: v.query("to"), Shift: v.query("shift")}
	if at, err := time.Parse(time.RFC3339Nano, v.query("as_of")); err == nil {
		p.AsOf = timestamppb.New(at)
	}
	return p
}

// inPeriod returns a link that keeps the page's period, shift and unit, unless pairs has another unit.
func (v *view) inPeriod(path string, pairs ...string) string {
	return link(path, slices.Concat(with("from", v.query("from"), "to", v.query("to"), "shift", v.query("shift"), "unit", v.query("unit")), pairs)...)
}

// machine returns the page's unit or, for a feeder that another tab chose, its machine.
func (v *view) machine() string {
	return cmp.Or(v.feeds.Plant().Cell(v.query("unit")).GetMachine(), v.query("unit"))
}

// report is a page's period form and what draw makes of that period. The download is of the moment that draw saw.
func (v *view) report(units []string, download string, draw func() (*taktv1.Window, g.Node, error), more ...g.Node) g.Node {
	return v.still(func() (g.Node, error) {
		window, body, err := draw()
		if err == nil || errors.Is(err, errTooLong) {
			more = append(more, v.downloads(download, "from", v.query("from"), "to", v.query("to"), "shift", v.query("shift"), "unit", v.query("unit"),
				"by", v.query("by"), "as_of", asOf(window)))
		}
		return g.Group{v.periodForm(units, more...), v.orTrouble(body, err)}, nil
	})
}

// asOf is empty if there is no window, as for a list that is too long to show.
func asOf(w *taktv1.Window) string {
	if w.GetAsOf() == nil {
		return ""
	}
	return w.GetAsOf().AsTime().Format(time.RFC3339Nano)
}

// periodForm chooses days and one of some units.
func (v *view) periodForm(units []string, more ...g.Node) g.Node {
	// After midnight, a night shift is still in the day before.
	began := v.feeds.DayBegan()
	day := func(english, name string) g.Node {
		return v.input(english, name, h.Type("date"), g.If(began != nil, h.Max(v.formatTime(began, time.DateOnly))), h.Value(v.query(name)))
	}
	all, unit := []option{{"", v.t("All")}}, v.query("unit")
	if !slices.Contains(units, unit) {
		unit = v.machine()
	}
	return h.Form(h.Class("bar"), h.Action(v.url.Path), h.Data("at-once", ""), day("From", "from"), day("To", "to"),
		g.If(len(v.site.GetShifts()) > 0 && strings.HasPrefix(v.url.Path, "/reports"), v.choice("Shift", "shift", v.query("shift"), append([]option{{"", v.t("All shifts")}}, options(v.site.GetShifts())...))),
		g.If(units != nil, v.choice("Unit", "unit", unit, append(all, options(units)...))),
		g.Group(more), h.Button(h.Class("main show"), v.text("Show")))
}

// reportPanel is headed by the time that it covers, since a report is not live.
func (v *view) reportPanel(w *taktv1.Window, children ...g.Node) g.Node {
	return panel(v.f("From %s to %s", v.minute(w.GetFrom()), v.minute(w.GetTo())), children...)
}

func first[T any](items []T) (item T) {
	if len(items) > 0 {
		item = items[0]
	}
	return item
}

// newest returns the last shownRows, the last first.
func newest[T any](items []T) []T {
	items = slices.Clone(items[max(0, len(items)-shownRows):])
	slices.Reverse(items)
	return items
}
