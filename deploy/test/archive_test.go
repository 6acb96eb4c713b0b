package test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
)

func TestTheArchiveComponent(t *testing.T) {
	dir, access := t.TempDir(), t.TempDir()
	check(t, os.CopyFS(dir, os.DirFS("../k8s")))
	overlay := filepath.Join(dir, "overlays/plant")
	file := filepath.Join(overlay, "kustomization.yaml")
	check(t, os.WriteFile(file, []byte(strings.ReplaceAll(read(t, file), "\n# components:", "\ncomponents:")), 0o600))
	all := install(t, overlay, access, "--plant", overlay+"/plant.yaml")
	checkInstallation(t, all)

	job := named[*batchv1.CronJob](t, all, "takt-archive").Spec.JobTemplate.Spec.Template
	checkPodSecurity(t, all, workload{PodTemplateSpec: job})
	named[*corev1.Secret](t, all, job.Spec.Volumes[1].Secret.SecretName)
	// archiveIn returns where a pod has the claim.
	archiveIn := func(pod corev1.PodSpec) corev1.VolumeMount {
		v := pod.Volumes[slices.IndexFunc(pod.Volumes, func(v corev1.Volume) bool { return v.PersistentVolumeClaim != nil })]
		named[*corev1.PersistentVolumeClaim](t, all, v.PersistentVolumeClaim.ClaimName)
		mounts := pod.Containers[0].VolumeMounts
		return mounts[slices.IndexFunc(mounts, func(m corev1.VolumeMount) bool { return m.Name == v.Name })]
	}
	line := named[*appsv1.StatefulSet](t, all, "takt-line").Spec.Template.Spec
	if m := archiveIn(line); !m.ReadOnly || !slices.Contains(line.Containers[0].Env, corev1.EnvVar{Name: "TAKT_ARCHIVE", Value: m.MountPath}) {
		t.Errorf("the line service has the archive as %v, with %v", m, line.Containers[0].Env)
	}
	c := job.Spec.Containers[0]
	if m := archiveIn(job.Spec); m.ReadOnly || !slices.Contains(c.Args, m.MountPath) || program(c) != "takt" {
		t.Errorf("%s runs %v, with the archive as %v", c.Image, c.Args, m)
	}
	// The command line is parsed before the credentials are read.
	if out, err := tryTakt(t, c.Args...); err == nil || !strings.Contains(out+err.Error(), "/etc/takt/credentials") {
		t.Errorf("takt %v says %s (%v)", c.Args, out, err)
	}
}
