package setting_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/setting"
)

// read declares one setting of each sort, and returns their values.
func read(s *setting.Sheet) [4]float64 {
	return [...]float64{
		s.Time("travel", time.Second, 0, 10*time.Second, "").Seconds(),
		s.Number("stroke", "mm", 50, 10, 200, ""),
		s.Number("friction", "", 0.7, 0.1, 1.5, ""),
		float64(s.Count("prints", 500, 1, 1000, "")),
	}
}

var usual = [...]float64{1, 50, 0.7, 500}

func TestGivenValuesReplaceTheDefaults(t *testing.T) {
	if got := read(setting.NewSheet()); got != usual {
		t.Errorf("the defaults are %v", got)
	}
	s := setting.NewSheet(
		setting.Given{Name: "travel", Value: 1.7004, Unit: "s"}, setting.Given{Name: "stroke", Value: 200},
		setting.Given{Name: "friction", Value: 0.1}, setting.Given{Name: "prints", Value: 3},
	)
	if got, want := read(s), [...]float64{1.7, 200, 0.1, 3}; got != want || s.Faults() != nil || len(s.Unknown()) > 0 {
		t.Errorf("got %v with faults %v and unknown %v, want %v", got, s.Faults(), s.Unknown(), want)
	}
}

func TestAnUnusableValueLeavesTheDefaultAndOneFault(t *testing.T) {
	for _, c := range []struct {
		name                string
		value               float64
		unit, cause, remedy string
	}{
		{"travel", 300, "", "travel has no unit", "write 300s or 300ms"},
		{"travel", 10.001, "s", "travel is out of range at 10.001s", "use 0s to 10s"},
		{"travel", 2, "mm", "travel is in s", "write it in that unit, such as 1s"},
		{"stroke", 2, "in", "stroke is in mm", "write it in that unit, such as 50 mm"},
		{"stroke", 9.9, "mm", "stroke is out of range at 9.9 mm", "use 10 mm to 200 mm"},
		{"stroke", math.NaN(), "", "stroke is out of range at NaN mm", "use 10 mm to 200 mm"},
		{"friction", 1, "%", "friction is a plain number", "write it with no unit, such as 0.7"},
		{"prints", 2.5, "", "prints is not a whole number", "use 1 to 1000"},
	} {
		s := setting.NewSheet(setting.Given{Name: c.name, Value: c.value, Unit: c.unit, Line: 7})
		read(s)
		if got, want := read(s), []setting.Fault{{Line: 7, Cause: c.cause, Remedy: c.remedy}}; got != usual || !slices.Equal(s.Faults(), want) {
			t.Errorf("got %v and %v, want the defaults and %v", got, s.Faults(), want)
		}
	}
}

func TestTheSheetListsWhatWasReadAndWhatWasNot(t *testing.T) {
	stray := setting.Given{Name: "strok", Value: 60, Line: 3}
	s := setting.NewSheet(stray, setting.Given{Name: "stroke", Value: 60})
	read(s)
	var names []string
	for _, d := range s.All() {
		names = append(names, d.Name)
	}
	if !slices.Equal(names, []string{"friction", "prints", "stroke", "travel"}) || !slices.Equal(s.Unknown(), []setting.Given{stray}) {
		t.Errorf("it lists %v, and does not know %v", names, s.Unknown())
	}
	if got, _ := s.Find("stroke"); got != (setting.Setting{Name: "stroke", Unit: "mm", Value: 60, Default: 50, Min: 10, Max: 200}) {
		t.Errorf("the stroke is %+v", got)
	}
}

func TestADefaultStaysInsideADerivedRange(t *testing.T) {
	s := setting.NewSheet(setting.Given{Name: "travel", Value: 5, Unit: "s"})
	travel := s.Time("travel", time.Second, 0, time.Minute, "")
	if got := s.Time("timeout", 2*time.Second, travel, time.Minute, ""); got != 5*time.Second {
		t.Errorf("the timeout is %v, want the travel", got)
	}
}

func TestARuleIsRefusedOnceAtTheSettingsLine(t *testing.T) {
	s := setting.NewSheet(setting.Given{Name: "stroke", Value: 60, Line: 4})
	s.Refuse("stroke", "is above limit", "lower it")
	s.Refuse("stroke", "is above limit", "lower it")
	s.Refuse("limit", "is below stroke", "raise it")
	want := []setting.Fault{{Line: 4, Cause: "stroke is above limit", Remedy: "lower it"}, {Cause: "limit is below stroke", Remedy: "raise it"}}
	if !slices.Equal(s.Faults(), want) {
		t.Errorf("got %v, want %v", s.Faults(), want)
	}
}
