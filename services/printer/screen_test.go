package printer

import (
	"testing"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	sig "github.com/taktworks/takt/services/printer/signals"
)

// morning is a controller whose last print, with no wash since, was the evening before.
type morning struct {
	control.Production
	control.Recorder
}

func (morning) Since(string) (time.Duration, bool) { return 14 * time.Hour, true }
func (morning) Alarm(*alarm.Def) logic.Action      { return logic.Action{} }
func (morning) Counter(string) *taktv1.Counter     { return &taktv1.Counter{Total: 1} }

func TestALongStopCountsFromTheFirstScanWhateverTheClockReads(t *testing.T) {
	for _, first := range []time.Duration{0, time.Hour} {
		u := control.NewUnit(device.NewRack(sig.List), morning{}, morning{})
		s := newScreen(u, readSettings(u.Settings))
		for _, after := range []time.Duration{0, 9 * time.Minute, 10 * time.Minute} {
			u.Now = first + after
			s.watch().Run()
			if got := s.stoodWatched().Holds(); got != (after == 10*time.Minute) {
				t.Errorf("%s after a first scan at %s, a wash is asked for: %t", after, first, got)
			}
		}
	}
}
