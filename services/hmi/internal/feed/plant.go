package feed

import (
	"context"
	"slices"

	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// Plant is the plant at one moment. It is never changed.
type Plant struct {
	// Site is nil until the line service has answered.
	Site *taktv1.GetPlantResponse
	// Units have only their names and kinds unless Live is set.
	Units []*taktv1.UnitStatus
	Live  bool
}

// Unit returns a unit's status, or nil if there is none of that name.
func (p Plant) Unit(name string) *taktv1.UnitStatus {
	if i := p.index(name); i >= 0 {
		return p.Units[i]
	}
	return nil
}

func (p Plant) index(name string) int {
	return slices.IndexFunc(p.Units, func(u *taktv1.UnitStatus) bool { return u.GetName() == name })
}

// Cell returns the cell that a machine or feeder belongs to, or nil.
func (p Plant) Cell(unit string) *taktv1.Cell {
	for _, c := range p.Site.GetCells() {
		if unit != "" && (c.GetMachine() == unit || c.GetFeeder() == unit) {
			return c
		}
	}
	return nil
}

// with returns the plant after an update, and whether that changes the number of any unit's alarms.
func (p Plant) with(update []*taktv1.UnitStatus) (next Plant, alarmed bool) {
	p.Units, p.Live = slices.Clone(p.Units), true
	for _, u := range update {
		alarmed = alarmed || len(u.GetAlarms()) != len(p.Unit(u.GetName()).GetAlarms())
		if i := p.index(u.GetName()); i >= 0 {
			p.Units[i] = u
		} else {
			p.Units = append(p.Units, u)
		}
	}
	return p, alarmed
}

func (p Plant) lost() Plant {
	blank := Plant{Site: p.Site}
	for _, u := range p.Units {
		blank.Units = append(blank.Units, &taktv1.UnitStatus{Name: u.GetName(), Kind: u.GetKind()})
	}
	return blank
}

func (f *Feeds) watchPlant(ctx context.Context, publish func(Plant)) {
	var shown Plant
	show := func(p Plant) {
		shown = p
		publish(p)
		f.Changed.Notify()
	}
	for more := true; more; more = pause(ctx, retryTime, nil) {
		// The plant file may have changed while the line service was away.
		if site, err := f.API.Line.GetPlant(ctx, &taktv1.GetPlantRequest{}); err == nil {
			now := Plant{Site: site}
			_ = rpc.Follow(ctx, "line", f.API.Line, taktv1.LineServiceClient.WatchPlant, &taktv1.WatchPlantRequest{}, func(update *taktv1.WatchPlantResponse) error {
				if len(update.GetUnits()) > 0 {
					var alarmed bool
					now, alarmed = now.with(update.GetUnits())
					if alarmed {
						f.alarmed.Notify()
					}
					show(now)
				}
				return nil
			})
		}
		show(shown.lost())
	}
}
