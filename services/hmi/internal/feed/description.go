package feed

import (
	"context"
	"time"

	"github.com/taktworks/takt/internal/report/lang"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// describeTime is how often a description is asked for again. Its charts have times that follow from the settings.
const describeTime = 10 * time.Second

// Description is what a unit declares. It is never changed. Its zero value is that of a unit that has not answered.
type Description struct {
	*taktv1.DescribeUnitResponse

	spoken map[*lang.Language]*lang.Language
}

// In returns a language with the unit's own words.
func (d Description) In(l *lang.Language) *lang.Language {
	if spoken := d.spoken[l]; spoken != nil {
		return spoken
	}
	return l
}

// Description returns that of one of the plant's units. The last one stays while the unit does not answer.
func (f *Feeds) Description(unit string) Description {
	f.mu.Lock()
	one := f.descriptions[unit]
	if one == nil {
		one = &feed[Description]{owner: f, source: func(ctx context.Context, publish func(Description)) { f.watchDescription(ctx, unit, publish) }}
		f.descriptions[unit] = one
	}
	f.mu.Unlock()
	return one.get()
}

// watchDescription asks at once when the unit has another controller or another machine file.
func (f *Feeds) watchDescription(ctx context.Context, unit string, publish func(Description)) {
	var last Description
	var asked *taktv1.UnitStatus
	var due time.Time
	for more := true; more; more = pause(ctx, retryTime, nil) {
		now := f.Plant().Unit(unit)
		changed := now.GetEpoch() != asked.GetEpoch() || now.GetDefinition() != asked.GetDefinition()
		if now.GetState() != taktv1.State_STATE_UNSPECIFIED && (changed || time.Now().After(due)) {
			asked, due = now, time.Now().Add(time.Second)
			if fresh, err := f.describe(ctx, unit); err == nil {
				last, due = fresh, time.Now().Add(describeTime)
			}
		}
		publish(last)
	}
}

func (f *Feeds) describe(ctx context.Context, unit string) (Description, error) {
	ctx, cancel := context.WithTimeout(ctx, pollTime)
	defer cancel()
	res, err := f.API.Units.DescribeUnit(ctx, &taktv1.DescribeUnitRequest{Unit: unit})
	d := Description{res, map[*lang.Language]*lang.Language{}}
	for _, l := range lang.All() {
		d.spoken[l] = l.With(res)
	}
	return d, err
}
