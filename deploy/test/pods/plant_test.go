//go:build pods

package pods

import (
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
)

const (
	punch  = "punch-1"
	feeder = "punch-1-feeder"
	// drill is of a kind from files, which its pods mount.
	drill   = "drill-1"
	overlay = "k8s/overlays/plant"
)

var (
	units    = []string{punch, feeder, drill}
	machines = []string{punch, drill}
	// brokers are those that the modules are given.
	brokers = []string{"10.0.0.11", "10.0.0.12"}
)

// plant is the installation, with its twin outside the cluster, where the machines would be.
type plant struct {
	nodes []*node
	twin  *exec.Cmd
	// lostPower are the times between which the records may have suspect parts.
	lostPower []period
}

type period struct{ from, to time.Time }

// entrance is the address of a node that has power.
func (p *plant) entrance() string {
	return p.nodes[slices.IndexFunc(p.nodes, func(n *node) bool { return n.process != nil })].ip()
}

// takt returns the command line that calls the plant as an engineer.
func (p *plant) takt(args string) string {
	return fmt.Sprintf("takt --server %s:7400 --credentials credentials/engineer %s", p.entrance(), args)
}

// onBus returns the command line of backup or restore.
func (p *plant) onBus(args string) string {
	return fmt.Sprintf("TAKT_NATS=tls://%s:4222 TAKT_CREDENTIALS=credentials/backup takt %s", p.entrance(), args)
}

// apply renders the services with an image tag, and applies the overlay.
func apply(t *testing.T, tag string) {
	run(t, "cd "+overlay+" && takt deploy render --plant plant.yaml --tag "+tag+" > services.yaml && kubectl apply -k .")
}

type unitStatus struct {
	Name, State           string
	Good, Reject, Suspect int
	Alarms                []struct{ Code string }
}

func (p *plant) status(t *testing.T) []unitStatus {
	return fromJSON[struct{ Units []unitStatus }](t, insist(t, p.takt("status --json"))).Units
}

func (p *plant) unit(t *testing.T, name string) unitStatus {
	all := p.status(t)
	return all[slices.IndexFunc(all, func(u unitStatus) bool { return u.Name == name })]
}

// attend does what an operator would, until every unit is in Execute.
func (p *plant) attend(t *testing.T) {
	until(t, "every unit to run", func() (err error) {
		for _, u := range p.status(t) {
			if u.State != "Execute" {
				err = errors.Join(err, fmt.Errorf("%+v", u))
			}
			if command := forward(u.State); command != "" {
				_, refusal := try(t, p.takt("unit "+command+" "+u.Name+" --no-wait"))
				err = errors.Join(err, refusal)
			}
		}
		return err
	})
}

func forward(state string) string {
	switch state {
	case "Aborted":
		return "clear"
	case "Stopped":
		return "reset"
	case "Idle":
		return "start"
	}
	return ""
}

// awaitParts waits until each machine has made another good part.
func (p *plant) awaitParts(t *testing.T) {
	before := p.status(t)
	until(t, "good parts", func() error {
		for i, u := range p.status(t) {
			if u.State == "Aborted" {
				t.Fatalf("%+v", u)
			} else if slices.Contains(machines, u.Name) && u.Good <= before[i].Good {
				return fmt.Errorf("%+v", u)
			}
		}
		return nil
	})
}

// settle waits until the plant can bear a fault: every service is on its own node's bus, and every module has two brokers.
func settle(t *testing.T) {
	awaitRollouts(t)
	until(t, "the plant to settle", func() error {
		for _, name := range append([]string{"gateway", "line"}, units...) {
			wanted := []string{"takt_bus_local 1"}
			if name == "gateway" {
				for _, unit := range units {
					wanted = append(wanted, fmt.Sprintf("takt_gateway_module_brokers{module=\"%s-io\"} 2", unit))
				}
			}
			for _, pod := range pods(t, name) {
				text, err := metrics(t, pod)
				if i := slices.IndexFunc(wanted, func(line string) bool { return !strings.Contains(text, "\n"+line) }); i >= 0 {
					return errors.Join(err, fmt.Errorf("%s lacks %s", pod.Name, wanted[i]))
				}
			}
		}
		return nil
	})
}

// active returns the pod that is in charge of a unit or the gateway.
func active(t *testing.T, name string) (found corev1.Pod) {
	until(t, "an active replica of "+name, func() error {
		for _, found = range pods(t, name) {
			text, _ := metrics(t, found)
			for line := range strings.Lines(text) {
				if strings.HasPrefix(line, "takt_replica_active{") && strings.HasSuffix(line, " 1\n") {
					return nil
				}
			}
		}
		return errors.New("there is none")
	})
	return found
}
