//go:build pods

package pods

import (
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
)

// loseEachNode keeps the last one away until Kubernetes has moved its pods.
func (p *plant) loseEachNode(t *testing.T) {
	for i, n := range p.nodes {
		p.loseNode(t, n, i == len(p.nodes)-1)
	}
}

func (p *plant) loseNode(t *testing.T, n *node, untilMoved bool) {
	var lost, spared []string
	for _, name := range units {
		if active(t, name).Spec.NodeName == n.name() {
			lost = append(lost, name)
		} else {
			spared = append(spared, name)
		}
	}
	t.Logf("%s loses its power, with %v; the active gateway is on %s", n.name(), lost, active(t, "gateway").Spec.NodeName)
	began := time.Now()
	after := func(what string) {
		t.Helper()
		t.Logf("after %v, %s", time.Since(began).Round(time.Second), what)
	}
	n.powerOff(t)
	// Kubernetes still leads callers to the node's pods.
	var slowest time.Duration
	for range 8 {
		called := time.Now()
		run(t, p.takt("status"))
		slowest = max(slowest, time.Since(called))
	}
	t.Logf("the slowest of 8 calls took %v", slowest.Round(100*time.Millisecond))

	until(t, "the standbys to take over", func() error {
		acquired := p.events(t, "controller.acquired", began)
		if len(acquired) < len(lost) {
			return fmt.Errorf("only %+v", acquired)
		}
		for _, e := range acquired {
			t.Logf("after %.1f s, %s was taken over", e.Time.Sub(began).Seconds(), e.unit())
		}
		return nil
	})
	p.attend(t)
	p.awaitParts(t)
	after("every machine had made a part again")
	insist(t, "kubectl wait node "+n.name()+" --for condition=Ready=Unknown")
	after("Kubernetes took the node out of its Services")
	if untilMoved {
		awaitStandbys(t, n)
		after("every unit and the gateway had a standby again")
	}
	p.lostPower = append(p.lostPower, period{began, time.Now()})

	back := time.Now()
	n.powerOn(t)
	insist(t, "kubectl wait node "+n.name()+" --for condition=Ready")
	settle(t)
	t.Logf("%v after its power was back, every pod was Ready", time.Since(back).Round(time.Second))
	p.awaitParts(t)
	p.wantOnly(t, began, spared, waiting...)
	p.wantOnly(t, back, lost, waiting...)
	if spared != nil {
		t.Logf("the longest gap of %v was %v", spared, longestGap(t, began, spared))
	}
}

func awaitStandbys(t *testing.T, away *node) {
	until(t, "new standbys", func() error {
		for _, name := range append([]string{"gateway"}, units...) {
			if len(slices.DeleteFunc(pods(t, name), func(p corev1.Pod) bool { return !isReady(p) || p.Spec.NodeName == away.name() })) < 2 {
				return errors.New(name + " has none")
			}
		}
		return nil
	})
}

// loseVolume gives a bus node an empty volume, as the page on backups says.
func (p *plant) loseVolume(t *testing.T) {
	node := pods(t, "nats")[0].Spec.NodeName
	run(t, fmt.Sprintf(volume, node, "spare", "100Gi"))
	run(t, "kubectl -n takt delete pvc data-nats-0 --wait=false && kubectl -n takt delete pod nats-0")
	insist(t, "grep -rq RESULT_GOOD "+node+"/lib/volumes/spare/jetstream/*/streams/TAKT_EVENTS/msgs")
}
