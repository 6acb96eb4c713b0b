package transfer_test

import (
	"testing"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/transfer"
)

func TestAPartThatWasGivenIsNoLongerNeeded(t *testing.T) {
	in, out := transfer.NewIntake(true, 1, 0), transfer.NewOutlet(1, nil)
	now := tick
	exchange := func() {
		now += tick
		out.Begin(now)
		in.Hear(now, out.End(taktv1.Availability_AVAILABILITY_READY))
		in.Begin(now)
		in.Ask()
		out.Hear(now, in.End(nil, 2))
	}
	expect := func(when string, want uint32) {
		if got := out.Needed(); got != want {
			t.Errorf("%s, %d are needed; want %d", when, got, want)
		}
	}
	exchange()
	exchange()
	out.Release(new(taktv1.MaterialReleased))
	expect("during the transfer", 2)
	out.Close(true)
	expect("before the machine has heard", 1)
	exchange()
	expect("with the part waiting in the machine", 1)
}
