package test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	policyv1 "k8s.io/api/policy/v1"
	schedulingv1 "k8s.io/api/scheduling/v1"
	"k8s.io/apimachinery/pkg/api/validation"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	metavalidation "k8s.io/apimachinery/pkg/apis/meta/v1/validation"
	"k8s.io/apimachinery/pkg/util/validation/field"
	"k8s.io/pod-security-admission/api"
	"k8s.io/pod-security-admission/policy"

	"github.com/taktworks/takt/deploy/image"
)

func TestOverlays(t *testing.T) {
	t.Run("demo", func(t *testing.T) {
		all := install(t, overlays+"/demo", t.TempDir())
		checkInstallation(t, all)
		for _, w := range all.workloads() {
			if a := w.Spec.Affinity; a != nil && a.PodAntiAffinity.RequiredDuringSchedulingIgnoredDuringExecution != nil {
				t.Errorf("%s does not fit on one node", w.name)
			}
		}
		named[*appsv1.Deployment](t, all, "takt-twin")
	})
	t.Run("plant", func(t *testing.T) {
		all := install(t, overlays+"/plant", t.TempDir(), "--plant", overlays+"/plant/plant.yaml")
		checkInstallation(t, all)
		if slices.ContainsFunc(all.workloads(), func(w workload) bool { return w.component() == "twin" }) {
			t.Error("a real plant has a twin")
		}
		for _, s := range every[*appsv1.StatefulSet](all) {
			apart := s.Spec.Template.Spec.Affinity.PodAntiAffinity.RequiredDuringSchedulingIgnoredDuringExecution
			if len(apart) == 0 || !selects(t, apart[0].LabelSelector, s.Spec.Template.Labels) {
				t.Errorf("two pods of %s may share a node", s.Name)
			}
		}
	})
}

func checkInstallation(t *testing.T, all objects) {
	checkMetadata(t, all)
	checkServices(t, all)
	checkNetwork(t, all)
	checkRoute(t, all)
	checkHistory(t, named[*appsv1.StatefulSet](t, all, "takt-line"))
	for _, w := range all.workloads() {
		t.Run(w.name, func(t *testing.T) {
			checkPodSecurity(t, all, w)
			checkReferences(t, all, w)
			checkContainers(t, w)
			checkDisruption(t, all, w)
		})
	}
}

func checkMetadata(t *testing.T, all objects) {
	for _, o := range all {
		namespaced, validName := true, validation.NameIsDNSSubdomain
		switch o.(type) {
		case *corev1.Namespace, *schedulingv1.PriorityClass:
			namespaced = false
		case *corev1.Service:
			validName = validation.NameIsDNS1035Label
		}
		if faults := validation.ValidateObjectMetaAccessor(o, namespaced, validName, field.NewPath(o.GetName())); len(faults) > 0 {
			t.Error(faults)
		}
		if namespaced && o.GetNamespace() != "takt" {
			t.Errorf("%T %s is in the namespace %q", o, o.GetName(), o.GetNamespace())
		}
	}
	for _, w := range all.workloads() {
		if faults := metavalidation.ValidateLabels(w.Labels, field.NewPath(w.name)); len(faults) > 0 {
			t.Error(faults)
		}
		for _, other := range all.workloads() {
			if got := selects(t, w.selector, other.Labels); got != (other.name == w.name) {
				t.Errorf("%s selects the pods of %s: %v", w.name, other.name, got)
			}
		}
	}
}

func checkServices(t *testing.T, all objects) {
	for _, s := range every[*corev1.Service](all) {
		behind := slices.DeleteFunc(all.workloads(), func(w workload) bool {
			return !selects(t, &metav1.LabelSelector{MatchLabels: s.Spec.Selector}, w.Labels)
		})
		if len(behind) != 1 {
			t.Fatalf("the Service %s selects %d workloads", s.Name, len(behind))
		}
		for _, p := range s.Spec.Ports {
			if behind[0].port(p.TargetPort) != int(p.Port) {
				t.Errorf("port %d of the Service %s is not that of %s", p.Port, s.Name, behind[0].name)
			}
		}
		if s.Name == behind[0].domain && (s.Spec.ClusterIP != corev1.ClusterIPNone || !s.Spec.PublishNotReadyAddresses) {
			t.Errorf("the pods of %s cannot find each other before they are ready", s.Name)
		}
	}
}

// checkHistory checks that each line service keeps its history on a claim of its own.
func checkHistory(t *testing.T, line *appsv1.StatefulSet) {
	c := line.Spec.Template.Spec.Containers[0]
	if !slices.ContainsFunc(c.VolumeMounts, func(m corev1.VolumeMount) bool {
		return m.Name == line.Spec.VolumeClaimTemplates[0].Name && !m.ReadOnly && slices.Contains(c.Args, "--data="+m.MountPath)
	}) {
		t.Errorf("%v keeps no history in %v", c.Args, c.VolumeMounts)
	}
}

func checkPodSecurity(t *testing.T, all objects, w workload) {
	if level := named[*corev1.Namespace](t, all, "takt").Labels[api.EnforceLevelLabel]; level != string(api.LevelRestricted) {
		t.Errorf("the namespace enforces %q", level)
	}
	evaluator, err := policy.NewEvaluator(policy.DefaultChecks(), nil)
	check(t, err)
	restricted := api.LevelVersion{Level: api.LevelRestricted, Version: api.LatestVersion()}
	if result := policy.AggregateCheckResults(evaluator.EvaluatePod(restricted, &w.ObjectMeta, &w.Spec)); !result.Allowed {
		t.Error(result.ForbiddenDetail())
	}
}

func checkReferences(t *testing.T, all objects, w workload) {
	if w.component() != "connector" {
		named[*schedulingv1.PriorityClass](t, all, w.Spec.PriorityClassName)
	} else if w.Spec.PriorityClassName != "" {
		t.Error("a connector could take a controller's place on a node")
	}
	if w.domain != "" {
		named[*corev1.Service](t, all, w.domain)
	}
	var volumes []string
	for _, c := range w.claims {
		volumes = append(volumes, c.Name)
	}
	for _, v := range w.Spec.Volumes {
		volumes = append(volumes, v.Name)
		if v.ConfigMap != nil {
			named[*corev1.ConfigMap](t, all, v.ConfigMap.Name)
		}
		if v.Secret != nil {
			named[*corev1.Secret](t, all, v.Secret.SecretName)
		}
	}
	for _, c := range w.Spec.Containers {
		for _, m := range c.VolumeMounts {
			if !slices.Contains(volumes, m.Name) || m.SubPath != "" {
				t.Errorf("%s mounts %s, which is missing or would not follow its Secret", c.Name, m.Name)
			}
		}
		if _, err := os.Stat(filepath.Join(bin, program(c))); err != nil || !strings.HasPrefix(c.Image, image.Repository+program(c)+":") {
			t.Errorf("nothing builds the image %s", c.Image)
		}
	}
}

func checkContainers(t *testing.T, w workload) {
	for _, c := range w.Spec.Containers {
		if r := c.Resources; r.Requests.Cpu().IsZero() || r.Requests.Memory().IsZero() || r.Limits.Memory().IsZero() || !r.Limits.Cpu().IsZero() {
			t.Errorf("%s must request CPU and memory, and limit only memory: %v", c.Name, r)
		}
		if program(c) == "nats-server" && c.StartupProbe == nil || program(c) != "nats-server" && (c.ReadinessProbe == nil || c.LivenessProbe == nil) {
			t.Errorf("%s lacks a probe", c.Name)
		}
		if slices.Contains(c.Args, "--insecure") {
			t.Errorf("%s is insecure", c.Name)
		}
	}
}

// checkDisruption checks that an update or a drain can go ahead, and leaves enough running.
func checkDisruption(t *testing.T, all objects, w workload) {
	needed := 1
	kind := w.component()
	if kind == "connector" {
		kind = w.Labels["app.kubernetes.io/name"]
	}
	switch kind {
	case "twin", "uns", "sql", "notify":
		if w.replicas != 1 || named[*appsv1.Deployment](t, all, w.name).Spec.Strategy.Type != appsv1.RecreateDeploymentStrategyType {
			t.Error("two of it may run at once")
		}
		return
	case "nats", "mqtt":
		needed = 2
		if named[*appsv1.StatefulSet](t, all, w.name).Spec.MinReadySeconds == 0 {
			t.Error("an update would stop the next before the clients are back at the last")
		}
	case "line":
		s := named[*appsv1.StatefulSet](t, all, w.name).Spec
		if s.UpdateStrategy.Type != appsv1.RollingUpdateStatefulSetStrategyType || s.UpdateStrategy.RollingUpdate != nil || s.MinReadySeconds == 0 {
			t.Errorf("it does not roll one settled pod at a time: %v", s.UpdateStrategy)
		}
		if s.PodManagementPolicy != appsv1.ParallelPodManagement {
			t.Error("a replica on a lost node would keep the next from starting")
		}
	default:
		if roll := named[*appsv1.Deployment](t, all, w.name).Spec.Strategy.RollingUpdate; roll.MaxSurge.IntValue() != 1 || roll.MaxUnavailable.IntValue() != 0 {
			t.Errorf("it rolls by %v", roll)
		}
		if grace := *w.Spec.TerminationGracePeriodSeconds; grace < 180 {
			t.Errorf("%d s is too short to wait for a standby and then finish a cycle", grace)
		}
		if w.Spec.Affinity.PodAntiAffinity.RequiredDuringSchedulingIgnoredDuringExecution != nil {
			t.Error("the extra pod of an update may find no node")
		}
	}
	if apart := w.Spec.Affinity.PodAntiAffinity.PreferredDuringSchedulingIgnoredDuringExecution; len(apart) == 0 || !selects(t, apart[0].PodAffinityTerm.LabelSelector, w.Labels) {
		t.Error("its replicas do not keep apart")
	}
	budgets := slices.DeleteFunc(every[*policyv1.PodDisruptionBudget](all), func(b *policyv1.PodDisruptionBudget) bool {
		return !selects(t, b.Spec.Selector, w.Labels)
	})
	if len(budgets) != 1 || budgets[0].Spec.MinAvailable.IntValue() != needed || w.replicas != needed+1 {
		t.Errorf("it needs %d of %d replicas, and has the budgets %v", needed, w.replicas, budgets)
	}
}
