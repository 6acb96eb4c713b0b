package sim_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/watchdog"
)

func firstAlarm(u *sim.Unit) string {
	if alarms := u.Log.GetAlarms(); len(alarms) > 0 {
		return alarms[0].GetCode()
	}
	return ""
}

func TestACellSurvivesOnlyLinkTroubleThatIsShorterThanTheWatchdog(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		inputs, outputs sim.Trouble
		alarm           string
	}{
		"short delays":  {inputs: sim.Trouble{Delay: 200 * time.Millisecond}, outputs: sim.Trouble{Delay: 200 * time.Millisecond}},
		"a little loss": {outputs: sim.Trouble{Loss: 0.1}},
		"repeats":       {inputs: sim.Trouble{Repeat: 1}, outputs: sim.Trouble{Repeat: 1}},
		"late inputs":   {inputs: sim.Trouble{Delay: time.Second}, alarm: alarm.CodeInputsLost},
		"no inputs":     {inputs: sim.Trouble{Loss: 1}, alarm: alarm.CodeInputsLost},
		"late outputs":  {outputs: sim.Trouble{Delay: time.Second}, alarm: alarm.CodeTripped},
		"no outputs":    {outputs: sim.Trouble{Loss: 1}, alarm: alarm.CodeTripped},
	} {
		cell, m := pressing(t)
		m.Inputs.Trouble, m.Outputs.Trouble = c.inputs, c.outputs
		cell.Run(20 * time.Second)
		if firstAlarm(m) != c.alarm || (m.Log.GetGood() == 3) != (c.alarm == "") || cell.Problems() != nil {
			t.Errorf("%s: %d good parts, the alarm %q and the problems %q", name, m.Log.GetGood(), firstAlarm(m), cell.Problems())
		}
	}
}

func TestADelayedOutputArrivesThatMuchLater(t *testing.T) {
	t.Parallel()
	const delay = 200 * time.Millisecond
	cell, m := pressing(t)
	m.Outputs.Delay = delay
	must.Do(t, m.Command(packml.Abort))
	began := cell.Now
	cell.RunUntil(time.Second, m.Twin.Out.Safe)
	if took := cell.Now - began; took != delay+control.Tick {
		t.Errorf("the valve went off after %s, want one scan and %s", took, delay)
	}
}

func TestTheWatchdogStopsAKilledControllersMachineAndARestartRecovers(t *testing.T) {
	t.Parallel()
	cell, m := pressing(t)
	m.Kill()
	if cell.Run(watchdog.DefaultTimeout - control.Tick); m.Twin.Out.Safe() {
		t.Error("the watchdog tripped early")
	}
	if cell.Run(control.Tick); !m.Twin.Out.Safe() {
		t.Error("the watchdog did not trip")
	}
	if m.Restart(); m.State() != packml.Aborted || firstAlarm(m) != alarm.CodeRestarted || m.Log.GetSuspect() != 1 {
		t.Fatalf("after the restart the log gives %v", m.Log)
	}
	if !cell.RunUntil(time.Minute, func() bool { cell.Attend(); return m.Log.GetGood() == 3 }) || cell.Problems() != nil {
		t.Errorf("got the problems %q after %q", cell.Problems(), cell.History())
	}
}

func TestASwitchoverLosesNoPart(t *testing.T) {
	t.Parallel()
	cell, m := pressing(t)
	m.SwitchOver()
	if cell.Run(20 * time.Second); m.Switchovers != 1 || m.Log.GetEpoch() != 2 || m.Log.GetGood() != 3 || cell.Problems() != nil {
		t.Errorf("after %d switchovers the log gives %v, with the problems %q", m.Switchovers, m.Log, cell.Problems())
	}
}
