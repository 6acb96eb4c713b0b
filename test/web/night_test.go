//go:build long

package web

import (
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// nightShift returns a punch cell where it is now past 02:00, in a shift that began the evening before, and that evening's date.
func nightShift(t *testing.T) (file, workingDay string) {
	now := time.Now().UTC()
	ahead := (2-now.Hour()+36)%24 - 12
	cell, err := os.ReadFile(punchCell)
	must.Do(t, err)
	// These zones' names have the opposite sign to their offsets.
	file = must.File(t, "night.yaml", fmt.Sprintf("%s\ntime_zone: Etc/GMT%+d\nshifts: [{name: night, from: '22:00', to: '06:00'}]\n", cell, -ahead))
	return file, now.Add(time.Duration(ahead-24) * time.Hour).Format(time.DateOnly)
}

func TestAStopIsExplainedAfterMidnight(t *testing.T) {
	b := newBrowser(t)
	file, workingDay := nightShift(t)
	data := t.TempDir()
	proc.Simulate(t, "history", "--data", data, "--for", "1m", "--plant", file)
	b.site = up(t, data, "--idle", "--plant", file).Web
	// The list has a feeder's stops only when that unit is chosen.
	list := "/reports/downtime?to=" + workingDay + "&unit=punch-1-feeder"
	b.open(list)
	b.see("main td", "punch-1-feeder")
	if last := evaluate[string](b, `document.querySelector("[name=from]").max`); last != workingDay {
		t.Errorf("the last day to choose is %q; want %s", last, workingDay)
	}
	b.press("main td a", "Give a reason")
	b.see("main button", "Record")
	b.fill("reason", evaluate[string](b, `document.querySelector("[name=reason]").options[1].value`), "note", "told by the night shift")
	b.press("main button", "Record")
	b.see("main td", "told by the night shift")
	if back := evaluate[string](b, `location.pathname + location.search`); back != list {
		t.Errorf("it led to %s; want %s", back, list)
	}
}
