package test

import (
	"slices"
	"testing"

	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	"k8s.io/apimachinery/pkg/util/intstr"
)

// caller is a pod, or with no namespace anything outside the cluster.
type caller struct {
	workload

	namespace string
}

// checkNetwork works out from the policies who reaches each port, and compares that with who has to.
func checkNetwork(t *testing.T, all objects) {
	callers := []caller{{workload{name: "outside"}, ""}, {workload{name: "prometheus"}, "monitoring"}, {workload{name: "stranger"}, "default"}}
	for _, name := range []string{"traefik", "coredns"} {
		system := caller{workload{name: name}, "kube-system"}
		system.Labels = map[string]string{"app.kubernetes.io/name": name}
		callers = append(callers, system)
	}
	for _, w := range all.workloads() {
		callers = append(callers, caller{w, "takt"})
	}
	for _, to := range all.workloads() {
		for _, port := range []string{"grpc", "metrics", "nats", "routes", "mqtt", "web", "opcua"} {
			number := to.port(intstr.FromString(port))
			for _, from := range callers {
				if got := admits(t, all, from, to, number); number != 0 && got != needs(from, to, port) {
					t.Errorf("%s reaches the %s port of %s: %v", from.name, port, to.name, got)
				}
			}
		}
	}
}

func needs(from caller, to workload, port string) bool {
	switch {
	case port == "metrics":
		return from.namespace == "monitoring"
	case port == "web":
		return from.name == "traefik"
	case port == "routes":
		return from.name == to.name
	case port == "grpc" && to.component() == "unit":
		return from.component() == "line" || from.name == to.name
	case port == "grpc" && to.component() == "twin":
		return from.component() == "line"
	}
	return to.component() != "gateway"
}

func admits(t *testing.T, all objects, from caller, to workload, port int) bool {
	isolated := false
	for _, p := range every[*networkingv1.NetworkPolicy](all) {
		if !selects(t, &p.Spec.PodSelector, to.Labels) || !slices.Contains(p.Spec.PolicyTypes, networkingv1.PolicyTypeIngress) {
			continue
		}
		isolated = true
		for _, rule := range p.Spec.Ingress {
			open := len(rule.Ports) == 0 || slices.ContainsFunc(rule.Ports, func(p networkingv1.NetworkPolicyPort) bool { return p.Port.IntValue() == port })
			if open && (len(rule.From) == 0 || slices.ContainsFunc(rule.From, func(p networkingv1.NetworkPolicyPeer) bool { return from.is(t, p) })) {
				return true
			}
		}
	}
	return !isolated
}

func (c caller) is(t *testing.T, peer networkingv1.NetworkPolicyPeer) bool {
	inNamespace := c.namespace == "takt"
	if peer.NamespaceSelector != nil {
		inNamespace = c.namespace != "" && selects(t, peer.NamespaceSelector, map[string]string{corev1.LabelMetadataName: c.namespace})
	}
	return inNamespace && (peer.PodSelector == nil || selects(t, peer.PodSelector, c.Labels))
}
