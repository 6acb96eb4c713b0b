package simtest

import (
	"fmt"
	"slices"
	"testing"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// record returns the lines that will hold every event and every change of outputs.
func record(r *Rig) *[]string {
	lines, outputs := new([]string), make([][]float64, len(r.Units))
	for _, u := range r.Units {
		u.OnStored = func(event proto.Message) {
			if event = withoutEpochs(event); event != nil {
				*lines = append(*lines, fmt.Sprint(r.Now, " ", u.Name, " ", event))
			}
		}
	}
	r.OnTick = func() {
		for i, u := range r.Units {
			if now := u.Twin.Out.Values; !slices.Equal(now, outputs[i]) {
				outputs[i] = slices.Clone(now)
				*lines = append(*lines, fmt.Sprint(r.Now, " ", u.Name, " outputs ", now))
			}
		}
	}
	return lines
}

func wantSame(t *testing.T, otherwise string, got, want []string) {
	t.Helper()
	for i := range min(len(want), len(got)) {
		if got[i] != want[i] {
			t.Fatalf("%s.\nafter %.200q\n got %.200q\nwant %.200q", otherwise, want[max(0, i-6):i], got[i:min(i+4, len(got))], want[i:min(i+4, len(want))])
		}
	}
	if len(got) != len(want) {
		t.Errorf("%s: %d things happened, want %d", otherwise, len(got), len(want))
	}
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
