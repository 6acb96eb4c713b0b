//go:build pods

package pods

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

// edit changes a file of the overlay with sed, and applies the overlay.
func edit(t *testing.T, file, script string) {
	run(t, fmt.Sprintf("cd %s && sed -i.old '%s' %s && ! cmp %[3]s %[3]s.old && kubectl apply -k .", overlay, script, file))
}

// wantImage checks that every pod of some workloads has an image tag.
func wantImage(t *testing.T, tag string, names ...string) {
	awaitRollouts(t)
	for _, name := range names {
		for _, pod := range pods(t, name) {
			if image := pod.Spec.Containers[0].Image; !strings.HasSuffix(image, ":"+tag) {
				t.Errorf("%s runs %s", pod.Name, image)
			}
		}
	}
}

// wantSwitchovers checks that each of some units has been handed to another replica since a time, and never claimed.
func (p *plant) wantSwitchovers(t *testing.T, from time.Time, names ...string) {
	acquired := p.events(t, "controller.acquired", from)
	for _, name := range names {
		if !slices.ContainsFunc(acquired, func(e event) bool { return e.unit() == name }) {
			t.Errorf("no other replica took %s", name)
		}
	}
	if slices.ContainsFunc(acquired, func(e event) bool { return !e.Data.Inherited }) {
		t.Errorf("a replica took charge with no switchover: %+v", acquired)
	}
}

func (p *plant) updateOne(t *testing.T) {
	began := time.Now()
	edit(t, "kustomization.yaml", `$a\  - {name: localhost/takt-punch, newTag: 1.0.1}`)
	wantImage(t, "1.0.1", punch)
	p.wantSwitchovers(t, began, punch)

	began = time.Now()
	run(t, "kubectl -n takt rollout undo deployment/takt-punch-1")
	edit(t, "kustomization.yaml", "/takt-punch/d")
	wantImage(t, "1.0.0", punch)
	p.wantSwitchovers(t, began, punch)
}

func (p *plant) updateAll(t *testing.T) {
	began := time.Now()
	apply(t, "1.0.1")
	wantImage(t, "1.0.1", append([]string{"gateway", "line", "hmi"}, units...)...)
	p.wantSwitchovers(t, began, units...)
}

func (p *plant) updateBrokers(t *testing.T) {
	edit(t, "kustomization.yaml", "/mqtt-server/s/1.0.0/1.0.1/")
	wantImage(t, "1.0.1", "mqtt")
}

func (p *plant) updateBus(t *testing.T) {
	edit(t, "kustomization.yaml", "/bus-/s/1.0.0/1.0.1/")
	wantImage(t, "1.0.1", "nats")
}

func (p *plant) scale(t *testing.T) {
	want := func(count int) {
		awaitRollouts(t)
		if line, unit := len(pods(t, "line")), len(pods(t, punch)); line != count || unit != count {
			t.Errorf("there are %d line services and %d replicas of the punch, want %d", line, unit, count)
		}
	}
	edit(t, "kustomization.yaml", "1i replicas: [{name: takt-line, count: 3}, {name: takt-punch-1, count: 3}]")
	want(3)
	edit(t, "kustomization.yaml", "1d")
	want(2)
}

func (p *plant) changeSetting(t *testing.T) {
	before, began := active(t, punch), time.Now()
	tag := before.Spec.Containers[0].Image
	run(t, `sed -i 's/^    kind: punch$/&\n    settings: {air.timeout: 4s}/' `+overlay+"/plant.yaml")
	apply(t, tag[strings.LastIndex(tag, ":")+1:])
	until(t, "the punch to take the setting", func() error {
		if p.events(t, "settings.changed", began) == nil {
			return errors.New("it has logged no change")
		}
		return nil
	})
	if now := active(t, punch); now.UID != before.UID {
		t.Errorf("%s has replaced %s", now.Name, before.Name)
	}
}

// changeCredentials renews every certificate, and lets a new person in.
func (p *plant) changeCredentials(t *testing.T) {
	run(t, "takt access add night-shift --role operator --out credentials && takt access renew --out credentials")
	run(t, "kubectl apply -f credentials/secrets.yaml")
	for _, server := range []string{"nats", "mqtt"} {
		for _, pod := range pods(t, server) {
			// Only its own node sees a pod's secrets, and its image has no program that could show them.
			n := p.nodes[slices.IndexFunc(p.nodes, func(n *node) bool { return n.name() == pod.Spec.NodeName })]
			insist(t, fmt.Sprintf("cmp credentials/%s/tls.crt /proc/%d/root/var/lib/kubelet/pods/%s/volumes/*secret/credentials/tls.crt", server, n.process.Process.Pid, pod.UID))
			run(t, "kubectl -n takt exec "+pod.Name+" -- /nats-server --signal reload=/var/lib/nats/pid")
			insist(t, "kubectl -n takt logs "+pod.Name+" | grep 'Reloaded server configuration'")
		}
	}
	insist(t, "takt --server "+p.entrance()+":7400 --credentials credentials/night-shift status")
}

// drain empties the node on which the punch is active.
func (p *plant) drain(t *testing.T) {
	name, began := active(t, punch).Spec.NodeName, time.Now()
	run(t, "kubectl drain "+name+" --ignore-daemonsets --delete-emptydir-data --timeout 8m")
	t.Logf("%s was empty after %v", name, time.Since(began).Round(time.Second))
	p.wantSwitchovers(t, began, punch)
	p.awaitParts(t)
	run(t, "kubectl uncordon "+name)
}
