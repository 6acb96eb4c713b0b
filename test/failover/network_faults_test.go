//go:build long

package failover

import (
	"fmt"
	"net"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/watchdog"
	"github.com/taktworks/takt/test/natsd"
)

// nodeLoss is what a node was doing when it was cut off.
type nodeLoss struct {
	node int
	// standbys are those of the units that were active on it. spared are the other units.
	standbys []*pod
	spared   []string
}

// chooseNode picks the node to lose. Only the units that are active on it may abort.
func (t *trial) chooseNode() nodeLoss {
	loss := nodeLoss{node: t.rand.IntN(nodes)}
	gateway, _ := t.duties(plant.GatewayName)
	for _, name := range t.plant.UnitNames() {
		if active, standby := t.duties(name); active.node == loss.node {
			loss.standbys, t.allowed[name] = append(loss.standbys, standby), aborts
			if machine := t.plant.Unit(name).Feeds; machine != "" {
				t.allowed[machine] = max(t.allowed[machine], starves)
			}
		} else if loss.spared = append(loss.spared, name); gateway.node == loss.node {
			t.allowed[name] = stumbles
		}
	}
	t.t.Logf("node %d, which spares %v; the active gateway is on node %d", loss.node, loss.spared, gateway.node)
	t.listenAt(t.t, t.nodes[(loss.node+1)%nodes])
	t.began = time.Now()
	return loss
}

// outlast checks that the other nodes go on without the lost one, and keeps it away for up to 12 s more.
// That is sometimes longer than it takes NATS, MQTT and TCP to give a connection up, and sometimes not.
func (t *trial) outlast(what string, loss nodeLoss) {
	for _, standby := range loss.standbys {
		t.awaitFailover(standby)
	}
	if loss.standbys != nil {
		t.measure(what+": its units are taken over", time.Since(t.began), 0)
	}
	for _, standby := range loss.standbys {
		t.wantStill(standby.name)
	}
	t.awaitStore(what + ": an event is stored")
	t.awaitImages(t.t, t.unit.Name, t.rand.IntN(t.longest))
}

// rejoin checks that what was active on a node moves nothing when the node is back.
func (t *trial) rejoin(what string, loss nodeLoss) {
	t.heal()
	t.settle()
	for _, standby := range loss.standbys {
		if active, _ := t.duties(standby.name); active != standby {
			t.t.Fatalf("the replica of %s that was cut off is in charge again", standby.name)
		}
		t.wantStill(standby.name)
	}
	if loss.spared != nil {
		t.measure(what+": longest gap between the other units' images", t.longestGap(t.began, loss.spared...), watchdog.DefaultTimeout)
	}
}

func (t *trial) awaitFailover(standby *pod) {
	await.Until(t.t, "the standby of "+standby.name+" to take over, and to store its abort", func() bool {
		return t.duty(standby) == taktv1.Duty_DUTY_ACTIVE && t.state(standby.name) == packml.Aborted && t.inWork(standby.name) == 0
	})
}

// losePower ends a node's processes behind a dead link, so that nothing closes their connections.
func (t *trial) losePower() {
	const what = "node without power"
	loss := t.chooseNode()
	t.drop(from(loss.node), to(loss.node))
	var names []string
	var servers []*server
	for _, p := range t.pods {
		if p.host != nil && p.node == loss.node && !p.HasEnded() {
			p.Signal(syscall.SIGKILL)
			names = append(names, p.name)
		}
	}
	for _, s := range slices.Concat(t.nodes, t.brokers) {
		if s.node == loss.node {
			s.Kill()
			servers = append(servers, s)
		}
	}
	t.outlast(what, loss)
	t.heal()
	t.start(servers...)
	t.run(names...)
	t.rejoin(what, loss)
}

func (t *trial) cutNode(what string, matches func(node int) []string) {
	loss := t.chooseNode()
	t.drop(matches(loss.node)...)
	t.outlast(what, loss)
	t.rejoin(what, loss)
}

func (t *trial) silenceNode() {
	t.cutNode("node silent", func(node int) []string { return []string{from(node), to(node)} })
}

func (t *trial) cutOneWay() {
	direction := pick(t.site, []func(int) string{from, to})
	t.cutNode("one-way cut", func(node int) []string { return []string{direction(node)} })
}

// split leaves both sides able to reach the modules.
func (t *trial) split() {
	t.cutNode("split", func(node int) []string {
		return []string{from(node) + " ip daddr != " + hall, to(node) + " ip saddr != " + hall}
	})
}

func (t *trial) losePackets() {
	node := t.rand.IntN(nodes)
	const onePerCent = " numgen random mod 100 < 1"
	t.drop(from(node)+onePerCent, to(node)+onePerCent)
	t.awaitImages(t.t, t.unit.Name, t.longest)
	t.heal()
	t.measure("1% loss: longest gap between images", t.longestGap(t.began, t.plant.UnitNames()...), 0)
}

func (t *trial) delayPackets() {
	node := t.rand.IntN(nodes)
	restore := t.delay(node, "10+8")
	began := time.Now()
	conn, err := new(net.Dialer).DialContext(t.t.Context(), "tcp", t.nodes[node].Client)
	must.Do(t.t, err)
	if took := time.Since(began); conn.Close() != nil || took < 4*time.Millisecond {
		t.t.Fatalf("a round trip took %v, so the link has no delay", took)
	}
	t.awaitImages(t.t, t.unit.Name, t.longest)
	restore()
	t.measure("delay of 2 to 18 ms: longest gap between images", t.longestGap(t.began, t.plant.UnitNames()...), watchdog.DefaultTimeout)
}

// cutOff silences a replica's connections to one port of every server.
func (t *trial) cutOff(p *pod, port int) {
	t.drop(fmt.Sprintf("ip saddr %s tcp dport %d", p.ip, port), fmt.Sprintf("ip daddr %s tcp sport %d", p.ip, port))
}

func (t *trial) cutUnitFromBus() {
	active, standby := t.duties(t.unit.Name)
	t.cutOff(active, natsd.ClientPort)
	t.awaitFailover(standby)
	t.measure("unit cut off from the bus: standby takes over", time.Since(t.began), answerLimit)
	t.wantStill(t.unit.Name)
	t.awaitImages(t.t, t.unit.Name, t.rand.IntN(t.longest))
	t.rejoin("", nodeLoss{standbys: []*pod{standby}})
}

func (t *trial) cutGateway(what string, port int) {
	active, standby := t.duties(plant.GatewayName)
	logged := len(active.Stderr.String())
	t.cutOff(active, port)
	await.Until(t.t, "the standby gateway to take over", func() bool { return t.duty(standby) == taktv1.Duty_DUTY_ACTIVE })
	await.Until(t.t, "the gateway that is cut off to give way", func() bool {
		return strings.Contains(active.Stderr.String()[logged:], "another gateway has taken over")
	})
	t.awaitImages(t.t, t.unit.Name, t.rand.IntN(t.longest))
	t.heal()
	t.settle()
	t.measure(what+": longest gap between images", t.longestGap(t.began, t.plant.UnitNames()...), watchdog.DefaultTimeout)
}

func (t *trial) cutGatewayFromBus() { t.cutGateway("gateway cut off from the bus", natsd.ClientPort) }

func (t *trial) cutGatewayFromBrokers() {
	t.cutGateway("gateway cut off from the brokers", natsd.MQTTPort)
}
