//go:build long

package gateway_test

import (
	"testing"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
)

func TestAStandbyPassesNothingOnUntilItIsHandedTheDuty(t *testing.T) {
	r, c := startPress(t)
	stopFirst := r.stop
	r.start()
	r.send(run(2, false))
	c.setForce(7)
	r.skipTo("present=1 motor=1 force=7 speed=0.25 profile=bad armed")
	if in, out := r.count("takt_gateway_input_frames_total", "press"), r.count("takt_gateway_output_frames_total", "press"); in+out != 0 {
		t.Errorf("the standby passed on %d input and %d output frames", in, out)
	}

	stopFirst()
	if r.count("takt_replica_takeovers_total", "handed") != 1 {
		t.Error("the standby was not handed the duty")
	}
	// A controller would send its image again; this test sends it once, when both modules are born.
	await.Until(t, "the standby's input frames", func() bool { return r.count("takt_gateway_input_frames_total", "press") > 4 })
	stale, slower := run(1, false), run(3, false)
	slower.Values[1].Value = 0.125
	r.send(stale)
	r.send(slower)
	r.skipTo("present=1 motor=1 force=7 speed=0.125 profile=bad armed")
	r.wantRefused("stale", 1)
}

func TestTheHostStaysOnlineThroughASwitchover(t *testing.T) {
	r := newRig(t, oven())
	watcher := sparkplugtest.Connect(t, r.mqtt.MQTTURL(), state)
	wantOnline := func(what string) {
		if s, err := sparkplug.DecodeState(watcher.Next(state).Payload()); err != nil || !s.Online {
			t.Fatalf("%s is %+v, %v", what, s, err)
		}
	}
	r.start()
	wantOnline("the first gateway's birth")
	stopFirst := r.stop
	r.start()
	r.stop()
	r.start()
	stopFirst()
	wantOnline("what follows a standby's end and a switchover")
}
