package chart

import (
	"math"
	"strings"
	"testing"
	"time"
)

func TestTicks(t *testing.T) {
	madrid, err := time.LoadLocation("Europe/Madrid")
	if err != nil {
		t.Fatal(err)
	}
	at := func(day, hour, minute int) time.Time { return time.Date(2027, 3, day, hour, minute, 0, 0, madrid) }
	for want, s := range map[string]Scale{
		"0 s|1 s|2 s|3 s|4 s|5 s|6 s":         Linear(0, 6.84, " s"),
		"-30|-25|-20|-15|-10|-5|0":            Linear(-30, 0, ""),
		"0.00|0.02|0.04|0.06|0.08|0.10":       Linear(0, 0.1, ""),
		"0.0|0.2|0.4|0.6|0.8|1.0":             Around([]float64{math.NaN()}, ""),
		"540|550|560|570|580":                 Around([]float64{560, 560}, ""),
		"1|2|3|4|5|6|7":                       Counting(3),
		"06:10|06:20|06:30|06:40|06:50|07:00": Clock(at(1, 6, 3), at(1, 7, 0)),
		// The clocks go forward on the 28th.
		"03-27|12:00|03-28|12:00|03-29|12:00": Clock(at(27, 0, 0), at(29, 13, 0)),
		"":                                    Linear(1, math.Inf(1), ""),
	} {
		var labels []string
		for _, tick := range s.Ticks {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
