package monitor

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
	sig "github.com/taktworks/takt/services/monitor/signals"
)

func TestTheStateFollowsTheInputs(t *testing.T) {
	r := newRig(t, registers)
	r.Run(time.Second)
	r.set(sig.Running, true, time.Second)
	r.want(packml.Execute)

	// The three signals of one fault come in three polls.
	r.set(sig.Running, false, 2*control.Tick)
	r.set(sig.Fault, true, 2*control.Tick)
	r.m.Twin.In[sig.FaultCode] = 17
	r.Run(time.Second)
	r.want(packml.Aborted, "plc_fault.17")
	if cause := simtest.Alarm(r.m, "plc_fault.17").GetCause(); cause != "Jam at <b>100%s</b> (fault 17)." {
		t.Errorf("its cause is %q", cause)
	}
	r.m.Twin.In[sig.FaultCode] = 18
	r.Run(time.Second)
	r.want(packml.Aborted, "plc_fault.18")
	// Many a PLC keeps its last code.
	r.set(sig.Fault, false, time.Second)
	r.want(packml.Stopped)

	var changes []string
	for _, e := range eventsOf[*taktv1.StateChanged](r) {
		changes = append(changes, packml.State(e.GetState()).String()+" "+e.GetReason())
	}
	if want := []string{"Stopped not_running", "Execute ", "Aborted plc_fault.17", "Stopped not_running"}; !slices.Equal(changes, want) {
		t.Errorf("the states were %q, want %q", changes, want)
	}
}

func TestEitherFaultInputIsEnough(t *testing.T) {
	r := newRig(t, []string{"running", "count", "fault_code"})
	r.m.Twin.In[sig.FaultCode] = 4
	r.set(sig.Running, true, time.Second)
	r.want(packml.Aborted, "plc_fault.4")
	r.m.Twin.In[sig.FaultCode] = 0
	r.Run(time.Second)
	r.want(packml.Execute)

	r = newRig(t, []string{"running", "count", "fault"})
	r.set(sig.Fault, true, time.Second)
	r.want(packml.Aborted, "plc_fault")
}

func TestLostInputsNeverCountAsRunning(t *testing.T) {
	r := newRig(t, registers)
	r.set(sig.Running, true, time.Second)
	r.m.Inputs.Loss = 1
	r.Run(time.Second)
	r.want(packml.Suspended, "inputs_lost")
	r.m.Restart()
	r.Run(time.Second)
	r.want(packml.Suspended, "inputs_lost")
	r.m.Inputs.Loss = 0
	r.Run(time.Second)
	r.want(packml.Execute)

	r.m.Inputs.Loss = 1
	r.m.Restart()
	r.want(packml.Suspended)
	r.Run(6 * time.Second)
	r.want(packml.Suspended, "inputs_lost")
}

func TestAFaultIsRaisedOnceThroughASwitchoverAndACrash(t *testing.T) {
	r := newRig(t, registers)
	r.set(sig.Fault, true, time.Second)
	before := len(r.stored)
	r.switchOver()
	r.Run(time.Second)
	if since := r.stored[before:]; len(since) != 1 {
		t.Errorf("the switchover gave %v, want only the new controller's claim", since)
	}
	r.m.Restart()
	r.Run(time.Second)
	r.want(packml.Aborted, "plc_fault")
	if raised := eventsOf[*taktv1.AlarmRaised](r); len(raised) != 1 {
		t.Errorf("it raised %v", raised)
	}
	r.m.Kill()
	r.set(sig.Fault, false, time.Second)
	r.m.Restart()
	r.Run(time.Second)
	r.want(packml.Stopped)
}

func TestAChatteringPLCCannotOverfillTheBacklog(t *testing.T) {
	r := newRig(t, registers)
	r.Run(time.Second)
	r.m.LogDown = true
	for n := range 5000 {
		r.m.Twin.In[sig.FaultCode], r.m.Twin.In[sig.Count] = float64(n), float64(n*n%9973)
		r.set(sig.Fault, n%2 == 0, 100*time.Millisecond)
	}
	if n := r.m.Controller.Unstored(); n < 1000 || n >= controller.MaxUnstored || r.m.State() != packml.Suspended {
		t.Errorf("it is %s, and %d events wait", r.m.State(), n)
	}
	r.m.LogDown = false
	r.set(sig.Running, true, 2*time.Minute)
	r.want(packml.Execute)
}

func TestNothingCanDriveIt(t *testing.T) {
	r := newRig(t, registers)
	r.set(sig.Running, true, time.Second)
	c, now := r.m.Controller, r.m.Now()
	refusals := []error{
		c.SetMode(now, sim.Operator, packml.Manual), c.Jog(now, sim.Operator, "ram.extend"), c.RunOnce(now, sim.Operator, taktv1.Run_RUN_CYCLE),
	}
	for cmd := packml.Reset; cmd.Valid(); cmd++ {
		refusals = append(refusals, r.m.Command(cmd))
	}
	for _, err := range refusals {
		if err == nil || !strings.Contains(err.Error(), "use the machine's own controls") {
			t.Errorf("got %v, want a refusal", err)
		}
	}
	if s := c.Status(); s.GetAllowed() != nil || s.GetState() != taktv1.State_STATE_EXECUTE || s.GetMode() != taktv1.Mode_MODE_PRODUCTION {
		t.Errorf("its status is %v", s)
	}
	if e := c.Scan(now + 200*time.Millisecond); e.Outputs != nil || e.Demand != nil {
		t.Errorf("it sends %+v", e)
	}
}

func TestASteadyScanAllocatesNothing(t *testing.T) {
	must.NotAllocate(t, "a second of scans", func() (n float64) {
		r := newRig(t, registers)
		for _, fault := range []bool{false, true} {
			r.count(5, 5000)
			r.set(sig.Fault, fault, time.Second)
			n += testing.AllocsPerRun(1, func() { r.Run(time.Second) })
		}
		return n
	})
}

func TestAMonitorSkipsOnlyScansThatDoNothing(t *testing.T) {
	for _, wired := range [][]string{registers, pulses} {
		simtest.SkippedScans(t, catalog.Kinds.Cell("monitor"), func(spec *sim.CellSpec) { spec.Machine.Fitting.Wired = wired })
	}
}
