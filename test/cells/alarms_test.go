package cells

import (
	"slices"
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

func TestWhatProtectsPeopleOrToolingCannotBeShelved(t *testing.T) {
	unmet := []string{"button_stuck", "change_moulds", "changeover", "hand_over_open", "off_path", "wash_due", "wrong_cam", "wrong_wire"}
	protective := slices.Clone(unmet)
	for _, k := range catalog.Kinds {
		d := controller.Declare(k.Control)
		for _, def := range slices.Concat(d.Own, d.Common) {
			if (def.Reaction == alarm.Abort || slices.Contains(protective, def.Code)) && !def.Protects() {
				t.Errorf("%s's %s can be shelved", k.Control.Name, def.Code)
			}
			unmet = slices.DeleteFunc(unmet, func(code string) bool { return code == def.Code })
		}
	}
	if len(unmet) > 0 {
		t.Errorf("no kind declares %v", unmet)
	}
}

func TestARaisedAlarmCarriesItsPriorityAndProtection(t *testing.T) {
	r := punchRig(t)
	r.Produce()
	r.Fault(r.Feeder, "empty", true)
	r.Until("the machine to starve", func() bool {
		return r.Machine.State() == packml.Suspended && simtest.Alarm(r.Machine, "starved") != nil
	})
	if a := simtest.Alarm(r.Machine, "starved"); a.GetPriority() != taktv1.Priority_PRIORITY_LOW || a.GetProtective() {
		t.Errorf("got %v, want it low and not protective", a)
	}
	r.Fault(r.Machine, "estop", true)
	r.Until("the e-stop", func() bool { return simtest.Alarm(r.Machine, "estop") != nil })
	if a := simtest.Alarm(r.Machine, "estop"); a.GetPriority() != taktv1.Priority_PRIORITY_HIGH || !a.GetProtective() {
		t.Errorf("got %v, want it high and protective", a)
	}
}

func TestATrippedWatchdogIsFirstOutAndNotTheAirThatItDumps(t *testing.T) {
	for _, kind := range []string{"assembler", "coiler", "flanger", "printer", "punch"} {
		r := simtest.NewRig(t, catalog.Kinds.Cell(kind), false)
		r.Produce()
		for _, u := range r.Units {
			u.Outputs.Loss = 1
		}
		r.Run(2 * time.Second)
		for _, u := range r.Units {
			if !simtest.Alarm(u, "watchdog_tripped").GetFirstOut() {
				t.Errorf("%s has %v", u.Name, u.Log.GetAlarms())
			}
		}
	}
}
