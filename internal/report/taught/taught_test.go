package taught_test

import (
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/report/taught"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestTheBlockHasWhatWasMeasuredAndKeepsWhatWasGiven(t *testing.T) {
	res := &taktv1.GetSettingsResponse{Cycles: 5, Settings: []*taktv1.Setting{
		{Name: "axis.offset", Value: -2.5, Unit: "mm", Given: true},
		{Name: "flap.open.travel", Value: 0.2, Unit: "s", Max: 120, Measurable: true},
		{Name: "ram.down.timeout", Value: 2, Unit: "s"},
		{Name: "ram.down.travel", Value: 0.5, Unit: "s", Max: 120, Given: true, Measurable: true, Measured: 0.342, Measurements: 5},
	}}
	const want = `    settings:
      axis.offset: -2.5 mm    # kept
      ram.down.travel: 0.35s  # was 0.5s
      # flap.open.travel was not measured: the cycles did not need it, or no sensor sees it end
`
	if got := taught.From(res, false).String(); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if got := taught.From(res, true).String(); !strings.Contains(got, "a dry cycle leaves it out") {
		t.Errorf("after dry cycles, got\n%s", got)
	}
	fresh := &taktv1.GetSettingsResponse{Settings: res.GetSettings()[1:3]}
	if got := taught.From(fresh, true).String(); got != "    settings: {}\n      # flap.open.travel was not measured: no cycle has ended\n" {
		t.Errorf("before any cycle, got\n%s", got)
	}
}
