package main

import (
	"fmt"
	"math"
	"slices"
	"time"
)

const spreadHeader = "SAMPLES\tP50 MS\tP99 MS\tMAX MS"

// spread sums up some times.
type spread struct {
	Samples int     `json:"samples"`
	P50     float64 `json:"p50_ms"`
	P99     float64 `json:"p99_ms"`
	Max     float64 `json:"max_ms"`
}

// spreadOf takes percentiles by nearest rank, so each is a time that was measured.
func spreadOf(times []time.Duration) spread {
	if len(times) == 0 {
		return spread{}
	}
	sorted := slices.Sorted(slices.Values(times))
	at := func(percent int) float64 {
		return round(sorted[(len(sorted)*percent+99)/100-1].Seconds()*1000, 3)
	}
	return spread{Samples: len(sorted), P50: at(50), P99: at(99), Max: at(100)}
}

func (s spread) cells() string {
	return fmt.Sprintf("%d\t%.3f\t%.3f\t%.3f", s.Samples, s.P50, s.P99, s.Max)
}

func round(v float64, places int) float64 {
	return math.Round(v*math.Pow10(places)) / math.Pow10(places)
}
