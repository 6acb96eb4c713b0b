//go:build long

package failover

import (
	"slices"
	"syscall"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/await"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/watchdog"
)

func (t *trial) updateGateway() {
	active, standby := t.duties(plant.GatewayName)
	t.roll(standby)
	t.roll(active)
	active.Logged("handed over")
	t.measure("gateway switchover: longest gap between images", t.longestGap(t.began, t.plant.UnitNames()...), pauseLimit)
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
	t.measure("gateway killed or frozen: longest gap between images", t.longestGap(t.began, t.plant.UnitNames()...), watchdog.DefaultTimeout)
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
	began, last := time.Now(), time.Duration(0)
	for i := range t.plant.Units {
		last = max(last, t.awaitTrip(&t.plant.Units[i]).Sub(began))
	}
	t.measure("whole bus killed: outputs safe", last, safeLimit)
	for _, node := range t.nodes {
		node.Wait()
	}
	t.start(t.nodes...)
	t.awaitAllAborted()
}

func (t *trial) updateBroker() { t.endBroker(syscall.SIGTERM) }

func (t *trial) killBroker() { t.endBroker(syscall.SIGKILL) }

func (t *trial) endBroker(how syscall.Signal) {
	broker := pick(t.site, t.brokers)
	broker.Signal(how)
	broker.Wait()
	t.awaitImages(t.t, t.unit.Name, 10)
	t.start(broker)
	t.settle()
	t.measure("one broker stopped or killed: longest gap between images", t.longestGap(t.began, t.plant.UnitNames()...), pauseLimit)
}

func (t *trial) killBrokers() {
	for _, broker := range t.brokers {
		broker.Signal(syscall.SIGKILL)
	}
	for _, name := range t.plant.UnitNames() {
		await.Until(t.t, name+" to be safe", func() bool { return t.twin(name).GetSafe() })
	}
	t.measure("both brokers killed: outputs seen to be safe", time.Since(t.began), safeLimit)
	t.awaitAllAborted()
	for _, broker := range t.brokers {
		broker.Wait()
	}
	t.start(t.brokers...)
}

func (t *trial) awaitAllAborted() {
	for _, name := range t.plant.UnitNames() {
		await.Until(t.t, name+" to abort", func() bool { return t.state(name) == packml.Aborted })
	}
}

// awaitStore names a lot, which is answered only once it is stored.
func (t *trial) awaitStore(what string) {
	u := &t.plant.Units[1]
	req := &taktv1.LoadLotRequest{Lot: &taktv1.Lot{Material: t.material(u), Lot: t.began.Format("L-150405.000")}}
	await.Until(t.t, "a lot to be stored", func() bool {
		replicas := t.replicas(u.Name)
		active := slices.IndexFunc(replicas, func(p *pod) bool { return t.duty(p) == taktv1.Duty_DUTY_ACTIVE })
		if active < 0 {
			return false
		}
		_, err := call(t.site, replicas[active], taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.LoadLot, req)
		return err == nil
	})
	t.measure(what, time.Since(t.began), 0)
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
