//go:build pods

package pods

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

// TestPods goes through the pages in docs/deploy. With -run Pods/NAME it installs the plant, and takes only that step.
func TestPods(t *testing.T) {
	p := &plant{nodes: startCluster(t)}
	p.install(t)
	for _, step := range []struct {
		name string
		do   func(*testing.T)
	}{
		{"policies", p.checkPolicies},
		{"update one", p.undisturbed(p.updateOne)},
		{"update all", p.undisturbed(p.updateAll)},
		{"update the brokers", p.undisturbed(p.updateBrokers)},
		{"update the bus", p.undisturbed(p.updateBus, waiting...)},
		{"scale", p.undisturbed(p.scale)},
		{"change a setting", p.undisturbed(p.changeSetting)},
		{"change credentials", p.undisturbed(p.changeCredentials)},
		{"drain", p.undisturbed(p.drain, waiting...)},
		{"lose a node", p.loseEachNode},
		{"lose a volume", p.undisturbed(p.loseVolume, waiting...)},
		{"fill the store", p.fillStore},
		{"archive", p.undisturbed(p.archive)},
		{"audit", p.audit},
		{"restore", p.restore},
	} {
		if !t.Run(step.name, step.do) {
			t.Log(run(t, "kubectl get pods --all-namespaces -o wide"))
			return
		}
	}
}

// install follows the page of that name, with a drill added to the overlay's punch cell, and a small store.
func (p *plant) install(t *testing.T) {
	run(t, `mv drill `+overlay+` && cd `+overlay+`
		sed -i 's/^modules:$/kinds: [drill]\n\n&\n  - name: drill-1-io/' plant.yaml
		sed '1,/^units:$/d' drill/plant.yaml >> plant.yaml
		sed -i 's/newTag: dev/newTag: 1.0.0/' kustomization.yaml
		sed -i 's/80GB/`+smallStore+`/' nats.yaml`)
	run(t, "takt access init --plant "+overlay+"/plant.yaml --out credentials --host 10.0.0.11 --host 10.0.0.12 --host 10.0.0.13")
	began := time.Now()
	apply(t, "1.0.0")
	run(t, "kubectl apply -f credentials/secrets.yaml")
	publishServices(t)
	awaitRollouts(t)
	t.Logf("%d pods were Ready after %v", len(pods(t, "")), time.Since(began).Round(time.Second))

	p.startTwin(t)
	listen(t)
	settle(t)
	run(t, p.takt("order add --machine punch-1 --recipe rim-15 --quantity 5000"))
	run(t, p.takt("order add --machine drill-1 --recipe block-12 --quantity 5000"))
	p.attend(t)
	p.awaitParts(t)
}

func (p *plant) startTwin(t *testing.T) {
	p.twin = start(t, "twin", "takt-twin", "--plant", overlay+"/plant.yaml", "--credentials", "credentials/twin", "--listen", "127.0.0.1:7400",
		"--nats", "tls://10.0.0.11:4222,tls://10.0.0.12:4222", "--mqtt", fmt.Sprintf("tls://%s:8883", strings.Join(brokers, ":8883,tls://")))
}

// undisturbed wants the machines to make parts through a change, and to be in no other states than some.
func (p *plant) undisturbed(change func(*testing.T), states ...string) func(*testing.T) {
	return func(t *testing.T) {
		began := time.Now()
		change(t)
		settle(t)
		took := time.Since(began)
		p.awaitParts(t)
		p.wantOnly(t, began, units, states...)
		t.Logf("it took %v; the longest gap was %v", took.Round(time.Second), longestGap(t, began, units))
	}
}

// checkPolicies calls pods' own addresses from outside the cluster.
func (p *plant) checkPolicies(t *testing.T) {
	for _, c := range []struct {
		name string
		port int
		open bool
	}{
		{"line", 7400, true}, {"nats", 4222, true}, {"mqtt", 8883, true},
		{punch, 7400, false}, {"gateway", 7400, false}, {"line", 7401, false}, {"nats", 6222, false}, {"hmi", 7408, false},
	} {
		if _, err := try(t, fmt.Sprintf("timeout 3 bash -c ': </dev/tcp/%s/%d'", pods(t, c.name)[0].Status.PodIP, c.port)); (err == nil) != c.open {
			t.Errorf("port %d of %s should be open: %v; got %v", c.port, c.name, c.open, err)
		}
	}
}
