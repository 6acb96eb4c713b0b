//go:build pods

package pods

import (
	"fmt"
	"os/exec"
	"strconv"
	"testing"

	corev1 "k8s.io/api/core/v1"
)

// node is one of the three computers.
type node struct {
	number int
	// process is nil while the node has no power.
	process *exec.Cmd
}

func (n *node) name() string { return fmt.Sprint("node", n.number) }
func (n *node) ip() string   { return fmt.Sprint("10.0.0.1", n.number) }

func (n *node) powerOn(t *testing.T) {
	n.process = start(t, n.name(), "cluster/node", strconv.Itoa(n.number))
}

// powerOff takes the link away first, so that nothing closes the node's connections.
func (n *node) powerOff(t *testing.T) {
	run(t, "ip link delete "+n.name())
	check(t, n.process.Process.Kill())
	_ = n.process.Wait()
	n.process = nil
}

// volume stands for one that local-path would make on demand.
const volume = `kubectl apply -f - <<END
apiVersion: v1
kind: PersistentVolume
metadata: {name: %[1]s-%[2]s}
spec:
  storageClassName: local
  accessModes: [ReadWriteOnce]
  capacity: {storage: %[3]s}
  local: {path: /var/lib/volumes/%[2]s}
  nodeAffinity: {required: {nodeSelectorTerms: [{matchExpressions: [{key: kubernetes.io/hostname, operator: In, values: [%[1]s]}]}]}}
END`

func startCluster(t *testing.T) []*node {
	start(t, "control-plane", "cluster/control-plane")
	insist(t, "test -s /run/control/apiserver.crt && kubectl get --raw /readyz")
	nodes := []*node{{number: 1}, {number: 2}, {number: 3}}
	for _, n := range nodes {
		n.powerOn(t)
		run(t, fmt.Sprintf(volume, n.name(), "bus", "100Gi"))
		run(t, fmt.Sprintf(volume, n.name(), "history", "10Gi"))
	}
	insist(t, "kubectl wait node node1 node2 node3 --for condition=Ready")
	run(t, "kubectl apply -f cluster/addons.yaml && kubectl -n kube-system rollout status deployment/coredns --timeout 3m")
	return nodes
}

// publishServices does what ServiceLB would: each node's address leads to every Service of the type LoadBalancer.
func publishServices(t *testing.T) {
	run(t, `for service in line mqtt nats-clients; do kubectl -n takt patch service $service --subresource status --patch \
		'{"status": {"loadBalancer": {"ingress": [{"ip": "10.0.0.11"}, {"ip": "10.0.0.12"}, {"ip": "10.0.0.13"}]}}}'; done`)
}

// pods lists Takt's pods that have a name as their label, or all of them.
func pods(t *testing.T, name string) []corev1.Pod {
	selector := "app.kubernetes.io/component!=archive"
	if name != "" {
		selector = "app.kubernetes.io/name=" + name
	}
	return fromJSON[corev1.PodList](t, run(t, "kubectl -n takt get pods -o json -l "+selector)).Items
}

func isReady(p corev1.Pod) bool {
	for _, c := range p.Status.Conditions {
		if c.Type == corev1.PodReady {
			return c.Status == corev1.ConditionTrue && p.DeletionTimestamp == nil
		}
	}
	return false
}

// awaitRollouts waits until every workload is up to date, and every pod that it replaced has gone.
func awaitRollouts(t *testing.T) {
	run(t, "kubectl -n takt rollout status deployment,statefulset --timeout 8m")
	until(t, "every pod to be Ready", func() error {
		for _, p := range pods(t, "") {
			if !isReady(p) {
				return fmt.Errorf("%s is not", p.Name)
			}
		}
		return nil
	})
}

// metrics reads a pod's metrics from its own node, which the network policies admit.
func metrics(t *testing.T, p corev1.Pod) (string, error) {
	return try(t, fmt.Sprintf(`cd credentials/metrics && nsenter --net=/run/netns/%s curl --silent --show-error --fail --max-time 5 \
		--cacert ca.crt --cert tls.crt --key tls.key --connect-to ::%s: https://localhost:7401/metrics`, p.Spec.NodeName, p.Status.PodIP))
}
