package sequence_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
)

func TestWhileFinishesEachPassThatItBegins(t *testing.T) {
	for _, dwell := range []time.Duration{0, 3 * time.Second} {
		for want := range 3 {
			begun, ended := 0, 0
			chart := sequence.New(sequence.While{
				Cond: logic.State("", "", func() bool { return begun < want }), Most: 2, Alarm: late,
				Do: sequence.Step{Dwell: dwell, Enter: logic.Do("", func() { begun++ }), Exit: logic.Do("", func() { ended++ })},
			})
			chart.Begin()
			for scan := range 20 {
				if chart.Advance(time.Duration(scan) * time.Second); begun > scan+1 {
					t.Fatalf("%d passes in %d scans", begun, scan+1)
				}
			}
			if chart.Running() || begun != want || ended != want {
				t.Errorf("dwell %s: want %d passes; %d begun, %d ended, running %t", dwell, want, begun, ended, chart.Running())
			}
		}
	}
}
