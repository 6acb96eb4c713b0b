package simtest

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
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
		want, got := s.trace(t, byHand, true, shift), s.trace(t, byHand, false, shift)
		for i := range min(len(want), len(got)) {
			if got[i] != want[i] {
				t.Fatalf("by hand %t: a standby does not do as its predecessor would have.\nafter %q\n got %s\nwant %s", byHand, want[max(0, i-8):i], got[i], want[i])
			}
		}
		if len(got) != len(want) {
			t.Errorf("by hand %t: %d things happened with standbys, and %d without", byHand, len(got), len(want))
		}
	}
}

// trace returns every event and every change of outputs in a shift.
func (s Spec) trace(t *testing.T, byHand, rehearse bool, shift sim.Shift) (lines []string) {
	r := NewRig(t, s.Kinds, byHand)
	outputs := make([][]float64, len(r.Units))
	for _, u := range r.Units {
		u.KeepController = rehearse
		u.OnStored = func(event proto.Message) {
			if event = withoutEpochs(event); event != nil {
				lines = append(lines, fmt.Sprint(r.Now, " ", u.Name, " ", event))
			}
		}
	}
	r.OnTick = func() {
		for i, u := range r.Units {
			// Not a round number, so that it falls in every step in time.
			if r.Now%(1730*time.Millisecond) == 0 {
				u.SwitchOver()
			}
			if now := u.Twin.Out.Values; !slices.Equal(now, outputs[i]) {
				outputs[i] = slices.Clone(now)
				lines = append(lines, fmt.Sprint(r.Now, " ", u.Name, " outputs ", now))
			}
		}
	}
	_, err := r.Work(t.Context(), shift)
	r.Must(err)
	r.Sound()
	for _, u := range r.Units {
		if u.Switchovers < 10 {
			t.Errorf("%s was handed over %d times: give its Program a Retain", u.Name, u.Switchovers)
		}
	}
	return lines
}

func withoutEpochs(event proto.Message) proto.Message {
	switch e := proto.Clone(event).(type) {
	case *taktv1.ControllerAcquired:
		return nil
	case *taktv1.PartStarted:
		e.Transfer = 0
		return e
	case *taktv1.MaterialReleased:
		e.Transfer = 0
		return e
	}
	return event
}
