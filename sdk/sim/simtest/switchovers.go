package simtest

import (
	"fmt"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/sim"
)

// switchovers finds what a Program's Retain leaves out. It works one shift twice, faults and all. In one
// the controllers are replaced whenever they can be; in the other they only go through the motions.
func (s Spec) switchovers(t *testing.T) {
	shift := sim.Shift{Recipe: s.rig(t).Machine.Kind.Recipes[0].Name(), For: *faultTime / 2, Faults: true}
	if Sampling() {
		shift.For = 5 * time.Minute
	}
	for _, byHand := range s.feedings(t) {
		wantSame(t, fmt.Sprintf("by hand %t: a standby does not do as its predecessor would have", byHand), s.trace(t, byHand, false, shift), s.trace(t, byHand, true, shift))
	}
}

// trace returns every event and every change of outputs in a shift.
func (s Spec) trace(t *testing.T, byHand, rehearse bool, shift sim.Shift) []string {
	r := NewRig(t, s.Kinds, byHand)
	lines := record(r)
	note := r.OnTick
	r.OnTick = func() {
		for _, u := range r.Units {
			// Not a round number, so that it falls in every step in time.
			if u.KeepController = rehearse; r.Now%(1730*time.Millisecond) == 0 {
				u.SwitchOver()
			}
		}
		note()
	}
	_, err := r.Work(t.Context(), shift)
	r.Must(err)
	r.Sound()
	for _, u := range r.Units {
		if u.Switchovers < 10 {
			t.Errorf("%s was handed over %d times: give its Program a Retain", u.Name, u.Switchovers)
		}
	}
	return *lines
}
