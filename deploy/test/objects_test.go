package test

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"strings"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	policyv1 "k8s.io/api/policy/v1"
	schedulingv1 "k8s.io/api/scheduling/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/serializer"
	"k8s.io/apimachinery/pkg/util/intstr"
	"k8s.io/apimachinery/pkg/util/yaml"
	"sigs.k8s.io/kustomize/api/krusty"
	"sigs.k8s.io/kustomize/kyaml/filesys"
)

const overlays = "../k8s/overlays"

// objects are the manifests of one installation.
type objects []metav1.Object

// install builds an overlay, and adds the Secrets that takt access init writes into access.
func install(t *testing.T, overlay, access string, initFlags ...string) objects {
	t.Helper()
	built, err := krusty.MakeKustomizer(krusty.MakeDefaultOptions()).Run(filesys.MakeFsOnDisk(), overlay)
	check(t, err)
	text, err := built.AsYaml()
	check(t, err)
	takt(t, append([]string{"access", "init", "--out", access}, initFlags...)...)
	return append(decode(t, string(text)), decode(t, read(t, filepath.Join(access, "secrets.yaml")))...)
}

// decode refuses unknown and repeated fields, and values of the wrong type.
func decode(t *testing.T, text string) (all objects) {
	t.Helper()
	scheme := runtime.NewScheme()
	groups := runtime.NewSchemeBuilder(corev1.AddToScheme, appsv1.AddToScheme, batchv1.AddToScheme, networkingv1.AddToScheme, policyv1.AddToScheme, schedulingv1.AddToScheme)
	check(t, groups.AddToScheme(scheme))
	decoder := serializer.NewCodecFactory(scheme, serializer.EnableStrict).UniversalDeserializer()
	documents := yaml.NewYAMLReader(bufio.NewReader(strings.NewReader(text)))
	for {
		document, err := documents.Read()
		if errors.Is(err, io.EOF) {
			return all
		}
		check(t, err)
		if plain, err := yaml.ToJSON(document); err == nil && string(plain) == "null" {
			continue // Only a comment.
		}
		if bytes.Contains(document, []byte("\nkind: IngressRouteTCP\n")) {
			route := new(ingressRouteTCP)
			check(t, yaml.UnmarshalStrict(document, route))
			all = append(all, route)
			continue
		}
		object, _, err := decoder.Decode(document, nil, nil)
		if err != nil {
			t.Fatalf("%v, in:\n%s", err, document)
		}
		all = append(all, object.(metav1.Object))
	}
}

func every[T metav1.Object](all objects) (some []T) {
	for _, o := range all {
		if typed, ok := o.(T); ok {
			some = append(some, typed)
		}
	}
	return some
}

func named[T metav1.Object](t *testing.T, all objects, name string) (found T) {
	t.Helper()
	for _, o := range every[T](all) {
		if o.GetName() == name {
			return o
		}
	}
	t.Fatalf("there is no %T called %q", found, name)
	return found
}

// workload is a Deployment or a StatefulSet.
type workload struct {
	corev1.PodTemplateSpec

	name     string
	replicas int
	selector *metav1.LabelSelector
	claims   []corev1.PersistentVolumeClaim
	// domain is the Service that gives a StatefulSet's pods their names.
	domain string
}

func (all objects) workloads() (found []workload) {
	for _, s := range every[*appsv1.StatefulSet](all) {
		found = append(found, workload{s.Spec.Template, s.Name, int(*s.Spec.Replicas), s.Spec.Selector, s.Spec.VolumeClaimTemplates, s.Spec.ServiceName})
	}
	for _, d := range every[*appsv1.Deployment](all) {
		found = append(found, workload{d.Spec.Template, d.Name, int(*d.Spec.Replicas), d.Spec.Selector, nil, ""})
	}
	return found
}

func (w workload) component() string { return w.Labels["app.kubernetes.io/component"] }

// port returns the number of one of the pod's ports, or 0.
func (w workload) port(p intstr.IntOrString) int {
	for _, c := range w.Spec.Containers {
		for _, port := range c.Ports {
			if p.Type == intstr.String && port.Name == p.StrVal || p.Type == intstr.Int && port.ContainerPort == p.IntVal {
				return int(port.ContainerPort)
			}
		}
	}
	return 0
}

func selects(t *testing.T, selector *metav1.LabelSelector, set map[string]string) bool {
	t.Helper()
	s, err := metav1.LabelSelectorAsSelector(selector)
	check(t, err)
	return s.Matches(labels.Set(set))
}

// program returns the name of the program in an image of Takt's.
func program(c corev1.Container) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(c.Image, "localhost/"), ":")
	return name
}
