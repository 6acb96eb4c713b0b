//go:build long

package oee_test

import (
	"testing"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
)

func TestAMonitoredMachinesStopsNeedNoOrder(t *testing.T) {
	r := newRig(t, "")
	acquire := func() {
		r.Emit(punch, &taktv1.ControllerAcquired{Kind: "monitor", Recipes: []string{"counted-part"}, CycleS: []float64{60}})
		r.enter("not_monitored", packml.Suspended)
	}
	r.at("06:00")
	acquire()
	r.at("06:01").enter("not_running", packml.Stopped)
	r.at("06:10").enter("", packml.Execute)
	r.at("07:00").finish(40, good).raise("plc_fault.17", taktv1.Reaction_REACTION_ABORT, fault).enter("plc_fault.17", packml.Aborted)
	r.at("07:05").clear("plc_fault.17").enter("not_running", packml.Stopped)
	r.at("07:10").enter("", packml.Execute)
	r.at("07:20").raise("inputs_lost", suspend, stopped).enter("inputs_lost", packml.Suspended)
	r.at("07:25").clear("inputs_lost").enter("not_running", packml.Stopped)
	r.at("07:30").enter("", packml.Execute)
	r.Emit(punch, &taktv1.SettingsChanged{CycleS: []float64{30}})
	r.at("07:40").finish(20, good)
	// The controller has crashed, some time after its last event.
	r.at("07:50")
	acquire()
	r.at("07:51").enter("", packml.Execute)
	r.at("08:00")
	for _, disturb := range []func(){func() {}, r.Restart, r.Rebuild} {
		disturb()
		r.wantStops("06:00-06:01 STOPPED not_monitored", "06:01-06:10 STOPPED not_running", "07:00-07:10 FAULT plc_fault.17",
			"07:20-07:25 STOPPED inputs_lost", "07:25-07:30 STOPPED not_running", "07:40-07:51 STOPPED not_monitored")
		// 40 parts of 60 s and 20 of 30 s earn 50 minutes. It ran for 50 + 10 + 10 + 9.
		if o := r.oee(byShift, "", "")[0]; o.IdealS != 50*60 || o.RunningS != 79*60 || o.Failures != 1 {
			t.Errorf("the report has %v", o)
		}
	}
}
