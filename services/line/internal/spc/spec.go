package spc

import (
	"math"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	// largest keeps every sum of squares finite.
	largest = 1e15
	// roundOff is the share of the tolerance under which a spread is floating-point error, and not measured.
	roundOff = 1e-7
	// slipFactor is how many times a limit a value may be, and still be believed. A misplaced decimal mark makes it ten.
	slipFactor = 3
)

// Usable reports whether a value is a number that can be charted.
func Usable(v float64) bool { return math.Abs(v) < largest }

// Spec is a specification. A limit that it does not have is infinite.
type Spec struct {
	Lower, Upper float64
	// Sampled is whether a person measures a few parts, and not the machine all of them.
	Sampled bool
}

// SpecOf returns a characteristic's specification.
func SpecOf(c *taktv1.Characteristic) Spec {
	s := Spec{Lower: math.Inf(-1), Upper: math.Inf(1), Sampled: c.GetEntered()}
	if c.GetHasLower() && Usable(c.GetLower()) {
		s.Lower = c.GetLower()
	}
	if c.GetHasUpper() && Usable(c.GetUpper()) {
		s.Upper = c.GetUpper()
	}
	return s
}

// Holds reports whether a value is in specification. One on a limit is.
func (s Spec) Holds(v float64) bool { return v >= s.Lower && v <= s.Upper }

// Gross reports whether a value is more than a whole tolerance beyond a limit. That is no
// scatter of the process: something was missing or broke.
func (s Spec) Gross(v float64) bool { return v < s.Lower-s.tolerance() || v > s.Upper+s.tolerance() }

// Believable reports whether a value could have been measured, and is not a slip in typing it.
func (s Spec) Believable(v float64) bool {
	beyond := func(limit float64) float64 { return (slipFactor - 1) * max(math.Abs(limit), s.tolerance()) }
	least, most := s.Lower-beyond(s.Lower), s.Upper+beyond(s.Upper)
	if s.Lower > 0 {
		least = s.Lower / slipFactor
	}
	return Usable(v) && v >= least && v <= most
}

// tolerance is the distance between the limits, or from zero to the only one, or else 1.
func (s Spec) tolerance() float64 {
	for _, t := range []float64{s.Upper - s.Lower, math.Abs(s.Upper), math.Abs(s.Lower)} {
		if t > 0 && !math.IsInf(t, 0) {
			return t
		}
	}
	return 1
}

// spread returns a standard deviation, or 0 if it is only round-off.
func (s Spec) spread(sigma float64) float64 {
	if sigma < roundOff*s.tolerance() {
		return 0
	}
	return sigma
}
