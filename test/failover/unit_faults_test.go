//go:build long

package failover

import (
	"slices"
	"syscall"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/replica"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
)

func (t *trial) updateUnit() {
	active, standby := t.duties(t.unit.Name)
	t.run(t.unit.Name)
	active.Signal(syscall.SIGTERM)
	await.Every(t.t, 20*time.Millisecond, "the switchover, with every call answered", func() bool {
		for _, via := range []*pod{standby, t.replicas(plant.LineName)[0]} {
			if _, err := t.status(via, t.unit.Name); err != nil && !t.stalledSince(t.began) {
				t.t.Fatalf("a call through %s failed: %v", via.name, err)
			}
		}
		return active.HasEnded()
	})
	t.measure("unit switchover: pause", time.Duration(active.Logged("handed over").PauseMS*float64(time.Millisecond)), pauseLimit)
	t.measure("unit switchover: longest gap between images", t.longestGap(t.began, t.unit.Name), pauseLimit)
	await.Until(t.t, "the standby's record", func() bool {
		return slices.ContainsFunc(since[*taktv1.ControllerAcquired](t.witness, t.mark, t.unit.Name), (*taktv1.ControllerAcquired).GetInherited)
	})
}

func (t *trial) stopUnitAlone() {
	active, standby := t.duties(t.unit.Name)
	standby.Stop()
	active.Stop()
	t.restartStopped()
}

func (t *trial) stopBoth() {
	active, standby := t.duties(t.unit.Name)
	active.Signal(syscall.SIGTERM)
	standby.Stop()
	if code := active.Wait(); code != 0 {
		t.t.Fatal("the active replica ended with code ", code)
	}
	t.restartStopped()
}

func (t *trial) restartStopped() {
	await.Until(t.t, "the record of a clean end", func() bool { return since[*taktv1.ControllerReleased](t.witness, t.mark, t.unit.Name) != nil })
	if state, open := t.state(t.unit.Name), t.inWork(t.unit.Name); state != packml.Stopped || open != 0 {
		t.t.Fatalf("it ended %s, with %d parts in work", state, open)
	}
	t.run(t.unit.Name, t.unit.Name)
}

func (t *trial) killStandby() {
	_, standby := t.duties(t.unit.Name)
	standby.Kill()
	t.run(t.unit.Name)
}

func (t *trial) killUnit() {
	active, standby := t.duties(t.unit.Name)
	t.silence(active, syscall.SIGKILL, standby)
	active.Wait()
	t.run(t.unit.Name)
	t.wantStill(t.unit.Name)
}

func (t *trial) freezeUnit() {
	active, standby := t.duties(t.unit.Name)
	conn, err := rpc.Dial(active.address)
	must.Do(t.t, err)
	defer conn.Close()
	frozen := taktv1.NewUnitServiceClient(conn)
	_, err = frozen.GetStatus(t.t.Context(), new(taktv1.GetStatusRequest))
	must.Do(t.t, err)
	epoch := t.silence(active, syscall.SIGSTOP, standby)

	// An Abort that waits for the frozen replica has to reach the one that has the unit.
	_, err = call(t.site, standby, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.SendCommand,
		&taktv1.SendCommandRequest{Command: taktv1.Command_COMMAND_CLEAR, Wait: true})
	must.Do(t.t, err)
	await.Until(t.t, "Clear to be stored", func() bool { return t.state(t.unit.Name) == packml.Stopped })
	woken := time.Now()
	time.AfterFunc(replica.BeatEvery, func() { active.Signal(syscall.SIGCONT) })
	_, err = frozen.SendCommand(t.t.Context(), &taktv1.SendCommandRequest{Command: taktv1.Command_COMMAND_ABORT})
	must.Do(t.t, err)
	await.Until(t.t, "Abort to be stored", func() bool { return t.state(t.unit.Name) == packml.Aborted })
	if now, _ := t.duties(t.unit.Name); now != standby {
		t.t.Fatal("the replica that was frozen has the unit again")
	}
	t.wantStill(t.unit.Name)
	for _, m := range t.imagesSince(t.unit.Name, woken)[1:] {
		if m.epoch != uint64(epoch) {
			t.t.Fatalf("an image of epoch %d reached the module in epoch %d", m.epoch, epoch)
		}
	}
	// Had its events been accepted, they would say that its inputs were lost.
	for _, e := range since[*taktv1.AlarmRaised](t.witness, t.mark, t.unit.Name) {
		if code := e.GetAlarm().GetCode(); code == "inputs_lost" || code == "watchdog_tripped" {
			t.t.Fatalf("the log has the alarm %s", code)
		}
	}
}

// silence ends an active replica's scans, checks what its standby makes of that, and returns the new epoch.
func (t *trial) silence(active *pod, how syscall.Signal, standby *pod) uint32 {
	name, began := t.unit.Name, time.Now()
	active.Signal(how)
	t.measure("unit killed or frozen: outputs safe", t.awaitTrip(t.unit).Sub(began), safeLimit)

	// While it forwards to a frozen replica a call would hang, so the calls begin once it has the duty.
	await.Until(t.t, "the standby to take over", func() bool { return t.duty(standby) == taktv1.Duty_DUTY_ACTIVE })
	var status *taktv1.UnitStatus
	await.Until(t.t, "the standby to answer", func() bool {
		status, _ = t.status(pick(t.site, t.replicas(plant.LineName)), name)
		return status != nil
	})
	t.measure("unit killed or frozen: standby answers", time.Since(began), answerLimit)
	if status.GetState() != taktv1.State_STATE_ABORTED {
		t.t.Fatalf("the standby came up %s", status.GetState())
	}
	await.Until(t.t, "the abort to be stored", func() bool { return t.state(name) == packml.Aborted && t.inWork(name) == 0 })
	// Whatever was finished after the claim had been in work at the crash.
	claimed := false
	for _, e := range t.heard()[t.mark:] {
		if _, ok := e.Event.Data.(*taktv1.ControllerAcquired); ok && e.Event.Unit == name {
			claimed = true
		} else if f, ok := e.Event.Data.(*taktv1.PartFinished); ok && claimed && e.Event.Unit == name && f.GetResult() != taktv1.Result_RESULT_SUSPECT {
			t.t.Fatalf("%s was interrupted, and is recorded as %s", f.GetSerial(), f.GetResult())
		}
	}
	return status.GetEpoch()
}

// wantStill checks that an aborted unit stays so, and safe, for as long as nobody restarts it.
func (t *trial) wantStill(unit string) {
	for range 10 {
		t.awaitImages(t.t, unit, 1)
		if state := t.state(unit); state != packml.Aborted || !t.twin(unit).GetSafe() {
			t.t.Fatalf("with nobody to restart it, %s is %s, or its outputs are not safe", unit, state)
		}
	}
}
