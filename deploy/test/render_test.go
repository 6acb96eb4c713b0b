package test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
)

const example = overlays + "/plant/plant.yaml"

func TestCommittedManifestsAreRendered(t *testing.T) {
	for overlay, flag := range map[string]string{"demo": "--twin", "plant": "--plant=" + example} {
		file := filepath.Join(overlays, overlay, "services.yaml")
		if diff := cmp.Diff(takt(t, "deploy", "render", flag), read(t, file)); diff != "" {
			t.Errorf("run takt deploy render %s > %s\n%s", flag, file, diff)
		}
	}
}

// ownPlant copies the plant overlay for another plant file, as a user would.
func ownPlant(t *testing.T, text string, flags ...string) (overlay, file string) {
	t.Helper()
	dir := t.TempDir()
	check(t, os.CopyFS(dir, os.DirFS("../k8s")))
	overlay = filepath.Join(dir, "overlays", "plant")
	file = filepath.Join(overlay, "plant.yaml")
	check(t, os.WriteFile(file, []byte(text), 0o600))
	rendered := takt(t, append([]string{"deploy", "render", "--plant", file}, flags...)...)
	check(t, os.WriteFile(filepath.Join(overlay, "services.yaml"), []byte(rendered), 0o600))
	return overlay, file
}

func TestAnyUnitNameGivesValidManifests(t *testing.T) {
	for _, names := range [][2]string{{strings.Repeat("9", 48), "1e3"}, {"null", "no"}, {"0x1f", "2026-01-01"}, {"plant", "unit"}} {
		t.Run(names[1], func(t *testing.T) {
			rename := strings.NewReplacer(": punch-1\n", `: "`+names[0]+"\"\n", ": punch-1-feeder\n", `: "`+names[1]+"\"\n")
			overlay, file := ownPlant(t, rename.Replace(read(t, example)), "--tag", "1.10")
			all := install(t, overlay, t.TempDir(), "--plant", file)
			checkInstallation(t, all)
			for i, want := range []string{"localhost/takt-punch:1.10", "localhost/takt-feeder:1.10"} {
				if c := named[*appsv1.Deployment](t, all, "takt-"+names[i]).Spec.Template.Spec.Containers[0]; c.Image != want || c.Args[0] != "--unit="+names[i] {
					t.Errorf("%s runs %s %v", names[i], c.Image, c.Args)
				}
			}
		})
	}
}

func TestThePlantFileArrivesUnchanged(t *testing.T) {
	plain := read(t, example)
	var first *corev1.PodTemplateSpec
	for name, text := range map[string]string{
		"plain":            plain,
		"markers":          "  # {{.Tag}} $(POD_IP) größe \n---\n" + plain + "\n  \n\n",
		"windows":          "\uFEFF" + strings.ReplaceAll(plain, "\n", "\r\n"),
		"no final newline": strings.TrimSpace(plain),
	} {
		overlay, file := ownPlant(t, text)
		all := install(t, overlay, t.TempDir(), "--plant", file)
		mounted := named[*corev1.ConfigMap](t, all, named[*appsv1.Deployment](t, all, "takt-punch-1").Spec.Template.Spec.Volumes[0].ConfigMap.Name)
		if diff := cmp.Diff(text, mounted.Data["plant.yaml"]+string(mounted.BinaryData["plant.yaml"])); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
		pod := named[*appsv1.Deployment](t, all, "takt-punch-1").Spec.Template
		if first == nil {
			first = &pod
		}
		if diff := cmp.Diff(*first, pod); diff != "" || mounted.Immutable != nil {
			t.Errorf("%s: a changed file would roll the pods, or could not be applied: %s", name, diff)
		}
	}
}

func TestRenderRefusesBadInput(t *testing.T) {
	plain := read(t, example)
	for _, c := range []struct{ text, flag, want string }{
		{plain, "--tag=1.0\nx", "is not an image tag"},
		{plain, "--json", "leave out --json"},
		{plain, "--plant=missing.yaml", "correct --plant"},
		{strings.Replace(plain, "kind: punch", "kind: lathe", 1), "--twin", "lathe"},
		{plain + strings.Repeat("# padding\n", 14000), "--twin", "is over 128 KiB"},
	} {
		file := filepath.Join(t.TempDir(), "plant.yaml")
		check(t, os.WriteFile(file, []byte(c.text), 0o600))
		if out, err := tryTakt(t, "deploy", "render", "--plant", file, c.flag); err == nil || !strings.Contains(err.Error(), c.want) || out != "" {
			t.Errorf("got %v and %d bytes, want only %q", err, len(out), c.want)
		}
	}
}

func TestAKindsFilesAreMountedWhereThePlantFileNamesThem(t *testing.T) {
	overlay, file := ownPlant(t, read(t, example))
	check(t, os.CopyFS(filepath.Join(overlay, "machines", "drill"), os.DirFS("../../examples/drill")))
	text := regexp.MustCompile(`(?m)^kinds: .*`).ReplaceAllString(read(t, "../../examples/drill/plant.yaml"), "kinds: [./machines/drill/]")
	check(t, os.WriteFile(file, []byte(text), 0o600))
	check(t, os.WriteFile(filepath.Join(overlay, "services.yaml"), []byte(takt(t, "deploy", "render", "--twin", "--plant", file)), 0o600))
	all := install(t, overlay, t.TempDir(), "--plant", file)
	checkInstallation(t, all)
	for name, image := range map[string]string{"takt-drill-1": "takt-machine", "takt-gateway": "takt-gateway", "takt-twin": "takt-twin"} {
		pod := named[*appsv1.Deployment](t, all, name).Spec.Template.Spec
		if got := pod.Containers[0].Image; got != "localhost/"+image+":dev" {
			t.Errorf("%s runs %s", name, got)
		}
		// Write the volume as the kubelet would.
		volume, source := t.TempDir(), pod.Volumes[0].ConfigMap
		mounted := named[*corev1.ConfigMap](t, all, source.Name)
		for _, item := range source.Items {
			path, content := filepath.Join(volume, item.Path), mounted.Data[item.Key]+string(mounted.BinaryData[item.Key])
			check(t, os.MkdirAll(filepath.Dir(path), 0o750))
			check(t, os.WriteFile(path, []byte(content), 0o600))
			if content != read(t, filepath.Join(overlay, item.Path)) {
				t.Errorf("%s gets another %s", name, item.Path)
			}
		}
		takt(t, "sim", "run", "drill-1", "--for", "1m", "--plant", filepath.Join(volume, "plant.yaml"))
	}
}

func TestEachConnectorHasItsOwnDeploymentSecretAndWayOut(t *testing.T) {
	const connectors = `connectors:
  opcua: {listen: "0.0.0.0:4840", allow: [10.0.5.20]}
  uns: {server: broker, area: shop}
  sql: {server: "db:5433", database: takt, user: takt, password: TAKT_SECRET_SQL}
  notify: {recipients: {a: {webhook: "https://andon", key: TAKT_SECRET_A}}, rules: [{when: down, tell: {a: 1m}}]}
`
	overlay, file := ownPlant(t, read(t, example)+connectors)
	all := install(t, overlay, t.TempDir(), "--plant", file)
	checkInstallation(t, all)
	for name, port := range map[string]string{"uns": "8883", "sql": "5433", "notify": "<nil>"} {
		c := named[*appsv1.Deployment](t, all, "takt-"+name).Spec.Template.Spec.Containers[0]
		if c.Args[0] != "--name="+name || c.EnvFrom[0].SecretRef.Name != "takt-"+name+"-secrets" {
			t.Errorf("%s runs %v with %v", name, c.Args, c.EnvFrom)
		}
		if got := named[*networkingv1.NetworkPolicy](t, all, "takt-"+name).Spec.Egress[0].Ports[0].Port.String(); got != port {
			t.Errorf("%s may call the port %s", name, got)
		}
	}
	check(t, os.WriteFile(file, []byte(read(t, example)+"connectors: {opcua: {listen: '127.0.0.1:4840'}}"), 0o600))
	if out, err := tryTakt(t, "deploy", "render", "--plant", file); err == nil || !strings.Contains(out+err.Error(), "0.0.0.0:4840") {
		t.Errorf("a server that nobody can reach gave %v", err)
	}
}
