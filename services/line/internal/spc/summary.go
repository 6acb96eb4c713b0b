// Package spc is statistical process control: capability, the individuals and moving-range chart, and a watch for drift.
// It is arithmetic only, on finite values.
package spc

import "math"

// d2 is the mean range of two normal values, in standard deviations.
const d2 = 1.128

// Summary stands for a run of values. Its zero value is none.
type Summary struct {
	Count uint64
	Mean  float64
	// Squares is the sum of squared deviations from the mean, which keeps its digits where a sum of squares would not.
	Squares float64
	// Ranges is the sum of the distances from each value to the next.
	Ranges      float64
	First, Last float64
}

// Add puts a value at the end of the run.
func (s *Summary) Add(v float64) { s.Append(Summary{Count: 1, Mean: v, First: v, Last: v}) }

// Append puts another run at the end of this one.
func (s *Summary) Append(next Summary) {
	switch {
	case next.Count == 0:
	case s.Count == 0:
		*s = next
	default:
		gap, share := next.Mean-s.Mean, float64(next.Count)/float64(s.Count+next.Count)
		s.Squares += next.Squares + gap*gap*float64(s.Count)*share
		s.Mean += gap * share
		s.Ranges += next.Ranges + math.Abs(next.First-s.Last)
		s.Count, s.Last = s.Count+next.Count, next.Last
	}
}

// within is the short-term standard deviation, of two values or more.
func (s Summary) within() float64 { return s.Ranges / float64(s.Count-1) / d2 }

// Capability says how well values keep to a specification. A figure that has no meaning is nil.
type Capability struct {
	SigmaWithin, SigmaOverall *float64
	Cp, Cpk, Ppk              *float64
}

// Capability works out the run's indices.
func (s Summary) Capability(spec Spec) Capability {
	if s.Count < 2 {
		return Capability{}
	}
	within, overall := spec.spread(s.within()), spec.spread(math.Sqrt(s.Squares/float64(s.Count-1)))
	index := func(room, sigma float64) *float64 {
		if sigma == 0 || math.IsInf(room, 0) {
			return nil
		}
		return new(room / (3 * sigma))
	}
	room := min(spec.Upper-s.Mean, s.Mean-spec.Lower)
	return Capability{
		SigmaWithin: &within, SigmaOverall: &overall,
		Cp: index((spec.Upper-spec.Lower)/2, within), Cpk: index(room, within), Ppk: index(room, overall),
	}
}
