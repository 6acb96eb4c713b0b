// Package chart draws lanes and plots that stretch to any screen. It is given its texts already translated.
package chart

import (
	"math"
	"strconv"
	"time"
)

const mostTicks = 7

// Tick is a labelled place on a scale.
type Tick struct {
	At    float64
	Label string
}

// Scale is an axis.
type Scale struct {
	From, To float64
	Ticks    []Tick
}

func (s Scale) share(v float64) float64 {
	if s.To <= s.From {
		return 0.5
	}
	return min(1, max(0, (v-s.From)/(s.To-s.From)))
}

// Linear returns a scale with ticks at round numbers.
func Linear(from, to float64, unit string) Scale {
	s := Scale{From: from, To: to}
	least := (to - from) / mostTicks
	if !(least > 0) || math.IsInf(least, 0) {
		return s
	}
	power := math.Floor(math.Log10(least))
	step, decimals := math.Pow(10, power+1), -power-1
	for _, factor := range []float64{5, 2, 1} {
		if smaller := factor * math.Pow(10, power); smaller >= least {
			step, decimals = smaller, -power
		}
	}
	for i := range mostTicks + 1 {
		// Adding 0 turns -0 into 0.
		if at := (math.Ceil(from/step-1e-9)+float64(i))*step + 0; at <= to+step*1e-9 {
			s.Ticks = append(s.Ticks, Tick{at, strconv.FormatFloat(at, 'f', int(max(0, decimals)), 64) + unit})
		}
	}
	return s
}

// Counting returns a scale from 1 to n, with ticks at whole numbers.
func Counting(n int) Scale {
	s := Linear(0, float64(max(n+1, mostTicks)), "")
	s.Ticks = s.Ticks[1:]
	return s
}

// Around returns a scale with some room on both sides of the known values.
func Around(values []float64, unit string) Scale {
	least, most := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if !math.IsNaN(v) {
			least, most = min(least, v), max(most, v)
		}
	}
	if least > most {
		return Linear(0, 1, unit)
	}
	room := (most - least) / 12
	if room == 0 {
		room = max(math.Abs(most)/20, 0.05)
	}
	return Linear(least-room, most+room, unit)
}

// Clock returns a scale of Unix seconds, with ticks at round times in from's zone.
func Clock(from, to time.Time) Scale {
	const day = 24 * time.Hour
	s := Scale{From: float64(from.Unix()), To: float64(to.Unix())}
	least := to.Sub(from) / mostTicks
	step := least.Truncate(day) + day
	for _, minutes := range []int{720, 360, 240, 120, 60, 30, 15, 10, 5, 2, 1} {
		if d := time.Duration(minutes) * time.Minute; d >= least {
			step = d
		}
	}
	// Counting on the wall clock keeps ticks round through a change of the clocks.
	for minute := 0; ; minute += int(step.Minutes()) {
		at, layout := time.Date(from.Year(), from.Month(), from.Day(), 0, minute, 0, 0, from.Location()), "15:04"
		if at.After(to) {
			return s
		}
		if at.Hour()+at.Minute() == 0 && to.Sub(from) > day/2 {
			layout = "01-02"
		}
		if !at.Before(from) {
			s.Ticks = append(s.Ticks, Tick{float64(at.Unix()), at.Format(layout)})
		}
	}
}
