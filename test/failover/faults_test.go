package failover

import (
	"slices"
	"syscall"
	"time"

	"github.com/taktworks/takt/internal/await"
	"github.com/taktworks/takt/internal/packml"
	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/watchdog"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// harm is the most that a fault may do to a unit.
type harm int

const (
	// unnoticed leaves it in Execute.
	unnoticed harm = iota
	// waits lets it go Suspended, and come back by itself.
	waits
	// stops lets it be stopped, with no part suspect.
	stops
	aborts
)

type fault struct {
	name string
	// toCell is the harm allowed to the cell of the trial's unit, and toOthers to every other.
	toCell, toOthers harm
	do               func(*trial)
}

var faults = []fault{
	{"update a unit", unnoticed, unnoticed, (*trial).updateUnit},
	{"update a unit again", unnoticed, unnoticed, (*trial).updateUnit},
	{"stop a unit that has no standby", stops, unnoticed, (*trial).stopUnitAlone},
	{"kill a unit's active replica", aborts, unnoticed, (*trial).killUnit},
	{"kill a unit's standby", unnoticed, unnoticed, (*trial).killStandby},
	{"freeze a unit's active replica", aborts, unnoticed, (*trial).freezeUnit},
	{"update the gateway", unnoticed, unnoticed, (*trial).updateGateway},
	{"kill the active gateway", aborts, aborts, (*trial).killGateway},
	{"freeze the active gateway", aborts, aborts, (*trial).freezeGateway},
	{"update the line service", unnoticed, unnoticed, (*trial).updateLine},
	{"kill a line service", unnoticed, unnoticed, (*trial).killLine},
	{"update a NATS node", waits, waits, (*trial).updateNode},
	{"kill the stream's leader", waits, waits, (*trial).killLeader},
	{"kill the whole bus", aborts, aborts, (*trial).killBus},
	{"kill the MQTT broker", aborts, aborts, (*trial).killBroker},
	{"fill the stream", waits, waits, (*trial).fillStream},
}

// The limits that -timed enforces.
const (
	pauseLimit  = 250 * time.Millisecond
	answerLimit = 2 * time.Second
	// safeLimit allows the module one scan, and the test one look, after the watchdog's time.
	safeLimit = watchdog.DefaultTimeout + 30*time.Millisecond
)

// roll replaces a replica as Kubernetes does: the old one goes once the new one is ready.
func (t *trial) roll(old *pod) {
	t.run(old.name)
	old.Stop()
}

func (t *trial) updateUnit() {
	active, standby := t.duties(t.unit.Name)
	if _, err := t.status(standby, ""); err != nil {
		t.t.Fatal("the standby does not forward: ", err)
	}
	t.roll(active)
	t.measure("unit hand-over: pause", time.Duration(active.Logged("handed over").PauseMS*float64(time.Millisecond)), pauseLimit)
	t.measure("unit hand-over: longest gap between images", t.longestGap(t.began, t.unit.Name), pauseLimit)
	await.Until(t.t, "the heir's record", func() bool {
		return slices.ContainsFunc(since[*taktv1.ControllerAcquired](t.witness, t.mark, t.unit.Name), (*taktv1.ControllerAcquired).GetInherited)
	})
}

func (t *trial) stopUnitAlone() {
	active, standby := t.duties(t.unit.Name)
	standby.Stop()
	active.Stop()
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
	t.wantStill()
}

func (t *trial) freezeUnit() {
	active, standby := t.duties(t.unit.Name)
	epoch := t.silence(active, syscall.SIGSTOP, standby)
	woken := time.Now()
	active.Signal(syscall.SIGCONT)
	if now, _ := t.duties(t.unit.Name); now != standby {
		t.t.Fatal("the replica that was frozen has the unit again")
	}
	t.wantStill()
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
	await.Until(t.t, "the outputs to be safe", func() bool { return t.twin(name).GetSafe() })
	t.measure("unit killed or frozen: outputs safe", time.Since(began), safeLimit)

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
func (t *trial) wantStill() {
	for range 10 {
		t.awaitImages(t.t, t.unit.Name, 1)
		if state := t.state(t.unit.Name); state != packml.Aborted || !t.twin(t.unit.Name).GetSafe() {
			t.t.Fatalf("with nobody to restart it, the unit is %s, or its outputs are not safe", state)
		}
	}
}

func (t *trial) updateGateway() {
	active, standby := t.duties(plant.GatewayName)
	t.roll(standby)
	t.roll(active)
	active.Logged("handed over")
	t.measure("gateway hand-over: longest gap between images", t.longestGap(t.began, t.plant.UnitNames()...), pauseLimit)
}

func (t *trial) killGateway() {
	active, _ := t.duties(plant.GatewayName)
	active.Kill()
	t.awaitOtherGateway()
	t.run(plant.GatewayName)
}

func (t *trial) freezeGateway() {
	active, standby := t.duties(plant.GatewayName)
	active.Signal(syscall.SIGSTOP)
	t.awaitOtherGateway()
	active.Signal(syscall.SIGCONT)
	if now, _ := t.duties(plant.GatewayName); now != standby {
		t.t.Fatal("the gateway that was frozen is in charge again")
	}
}

func (t *trial) awaitOtherGateway() {
	t.awaitImages(t.t, t.unit.Name, 10)
	t.measure("gateway killed or frozen: longest gap between images", t.longestGap(t.began, t.plant.UnitNames()...), answerLimit)
}

func (t *trial) updateLine() {
	for _, old := range t.replicas(plant.LineName) {
		t.roll(old)
	}
}

func (t *trial) killLine() {
	pick(t.site, t.replicas(plant.LineName)).Kill()
	t.run(plant.LineName)
}

func (t *trial) updateNode() {
	t.stream(t.js)
	node := pick(t.site, t.nodes)
	node.Signal(syscall.SIGTERM)
	node.Wait()
	t.awaitStore("NATS node stopped: next event stored")
	t.start(node)
	t.measure("NATS node stopped: longest gap between images", t.longestGap(t.began, t.plant.UnitNames()...), pauseLimit)
}

func (t *trial) killLeader() {
	node := t.leader(t.js)
	node.Kill()
	t.awaitStore("stream's leader killed: next event stored")
	t.start(node)
}

func (t *trial) killBus() {
	for _, node := range t.nodes {
		node.Signal(syscall.SIGKILL)
	}
	t.awaitAllSafe("whole bus killed: outputs safe")
	for _, node := range t.nodes {
		node.Wait()
	}
	t.start(t.nodes...)
	t.awaitAllAborted()
}

func (t *trial) killBroker() {
	t.broker.Signal(syscall.SIGKILL)
	t.awaitAllSafe("MQTT broker killed: outputs safe")
	t.awaitAllAborted()
	t.broker.Wait()
	t.start(t.broker)
}

func (t *trial) awaitAllSafe(what string) {
	began := time.Now()
	for _, name := range t.plant.UnitNames() {
		await.Until(t.t, name+" to be safe", func() bool { return t.twin(name).GetSafe() })
	}
	t.measure(what, time.Since(began), safeLimit+time.Duration(len(t.plant.Units))*5*time.Millisecond)
}

func (t *trial) awaitAllAborted() {
	for _, name := range t.plant.UnitNames() {
		await.Until(t.t, name+" to abort", func() bool { return t.state(name) == packml.Aborted })
	}
}

// awaitStore names a lot, which is answered only once it is stored.
func (t *trial) awaitStore(what string) {
	began, u := time.Now(), &t.plant.Units[1]
	req := &taktv1.LoadLotRequest{Lot: &taktv1.Lot{Material: t.material(u), Lot: t.began.Format("L-150405.000")}}
	await.Until(t.t, "a lot to be stored", func() bool {
		_, err := call(t.site, t.replicas(u.Name)[0], taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.LoadLot, req)
		return err == nil
	})
	t.measure(what, time.Since(began), 0)
	t.lots = append(t.lots, req.GetLot().GetLot())
}

func (t *trial) fillStream() {
	config := t.stream(t.js).Config
	limit := func(bytes int64) {
		config.MaxBytes = bytes
		await.Every(t.t, await.Slowly, "the stream's limit to change", func() bool {
			_, err := t.js.UpdateStream(t.t.Context(), config)
			return err == nil
		})
	}
	// A limit below what is stored would discard events, so this leaves room for those on their way.
	limit(int64(t.stream(t.js).State.Bytes) + 4096)
	await.Every(t.t, await.Slowly, "a unit to wait for the log", func() bool {
		return slices.ContainsFunc(t.plant.UnitNames(), func(name string) bool {
			status, _ := t.status(t.replicas(name)[0], name)
			return status.GetState() == taktv1.State_STATE_SUSPENDED &&
				slices.ContainsFunc(status.GetAlarms(), func(a *taktv1.Alarm) bool { return a.GetCode() == "log_down" })
		})
	})
	limit(-1)
}
