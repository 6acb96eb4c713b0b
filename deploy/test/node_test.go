//go:build linux

package test

import (
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// node stands in for a kubelet. It runs each container's own arguments, environment and mounted files as a
// process, and rewrites two things in them:
//   - An absolute path gets the container's folder in front of it.
//   - In HOST:PORT, the host becomes a loopback address: the pod's own for 0.0.0.0, a second one of the
//     pod's for 127.0.0.1, and for a Service's name that of the pod behind it. Any other host fails the test.
//
// If the test is root, each process has its pod's user, and can write only to its writable volumes.
type node struct {
	t       *testing.T
	all     objects
	dir     string
	network string
	pods    []*pod
}

type pod struct {
	workload

	podName, ip, loopback string
	containers            []*container
}

type container struct {
	corev1.Container

	pod      *pod
	dir      string
	cmd      *exec.Cmd
	ended    chan struct{}
	stopping atomic.Bool
}

// newNode picks addresses that no other run of the test is likely to have.
func newNode(t *testing.T) *node {
	dir, err := os.MkdirTemp("", "takt-node") //nolint:usetesting // Another user cannot enter a test's own folder.
	check(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	check(t, os.Chmod(dir, 0o755))
	return &node{t: t, dir: dir, network: fmt.Sprintf("127.%d.%d.", 1+rand.N(254), rand.N(256))}
}

// address returns the address of the pod that is scheduled in a place. The StatefulSet's come first.
func (n *node) address(place int) string { return n.network + strconv.Itoa(1+place) }

func (n *node) schedule(all objects) {
	n.all = all
	for _, w := range all.workloads() {
		for i := range w.replicas {
			place := len(n.pods)
			p := &pod{workload: w, podName: fmt.Sprintf("%s-%d", w.name, i), ip: n.address(place), loopback: n.address(128 + place)}
			n.pods = append(n.pods, p)
			for _, c := range w.Spec.Containers {
				p.containers = append(p.containers, &container{Container: c, pod: p, dir: filepath.Join(n.dir, p.podName, c.Name)})
				// Nobody else may be listening where the pods will call.
				for _, port := range c.Ports {
					l, err := new(net.ListenConfig).Listen(n.t.Context(), "tcp", fmt.Sprintf("%s:%d", p.ip, port.ContainerPort))
					check(n.t, err)
					check(n.t, l.Close())
				}
			}
		}
	}
}

func (n *node) podsOf(components ...string) []*pod {
	return slices.DeleteFunc(slices.Clone(n.pods), func(p *pod) bool { return !slices.Contains(components, p.component()) })
}

// resolve does the work of the cluster's DNS, from the Services.
func (n *node) resolve(host string) string {
	for _, s := range every[*corev1.Service](n.all) {
		for _, p := range n.pods {
			if selects(n.t, &metav1.LabelSelector{MatchLabels: s.Spec.Selector}, p.Labels) && (host == s.Name || p.domain == s.Name && host == p.podName+"."+s.Name) {
				return p.ip
			}
		}
	}
	n.t.Fatalf("no Service gives the name %q", host)
	return ""
}

var (
	hostAndPort  = regexp.MustCompile(`[\w.-]*:\d+\b`)
	absolutePath = regexp.MustCompile(`([="])/`)
)

func (n *node) rewrite(c *container, text string) string {
	text = hostAndPort.ReplaceAllStringFunc(text, func(address string) string {
		switch host, port, _ := strings.Cut(address, ":"); host {
		case "0.0.0.0", c.pod.ip:
			return c.pod.ip + ":" + port
		case "127.0.0.1":
			return c.pod.loopback + ":" + port
		default:
			return n.resolve(host) + ":" + port
		}
	})
	return absolutePath.ReplaceAllString(text, "${1}"+c.dir+"/")
}

// mount writes a container's volumes. On a running container it is the update of a Secret.
func (n *node) mount(c *container) {
	for _, m := range c.VolumeMounts {
		at := filepath.Join(c.dir, m.MountPath)
		check(n.t, os.MkdirAll(filepath.Dir(at), 0o755))
		var source corev1.Volume
		if i := slices.IndexFunc(c.pod.Spec.Volumes, func(v corev1.Volume) bool { return v.Name == m.Name }); i >= 0 {
			source = c.pod.Spec.Volumes[i]
		}
		switch {
		case source.ConfigMap != nil:
			for name, text := range named[*corev1.ConfigMap](n.t, n.all, source.ConfigMap.Name).Data {
				if filepath.Ext(name) == ".conf" {
					text = n.rewrite(c, text)
				}
				n.put(c, filepath.Join(at, name), []byte(text), 0o644)
			}
		case source.Secret != nil:
			for name, data := range named[*corev1.Secret](n.t, n.all, source.Secret.SecretName).Data {
				n.put(c, filepath.Join(at, name), data, os.FileMode(*source.Secret.DefaultMode))
			}
		default:
			shared := n.volume(c.pod, m.Name)
			check(n.t, os.MkdirAll(shared, 0o770))
			n.share(c, shared, 0o770)
			if err := os.Symlink(shared, at); !errors.Is(err, os.ErrExist) {
				check(n.t, err)
			}
		}
	}
}

// volume returns the folder of a claim or an emptyDir.
func (n *node) volume(p *pod, name string) string {
	return filepath.Join(n.dir, p.podName, name+".volume")
}

func (n *node) put(c *container, file string, data []byte, mode os.FileMode) {
	check(n.t, os.MkdirAll(filepath.Dir(file), 0o755))
	check(n.t, os.WriteFile(file+".new", data, 0o600))
	n.share(c, file+".new", mode)
	check(n.t, os.Rename(file+".new", file))
}

func (n *node) share(c *container, path string, mode os.FileMode) {
	check(n.t, os.Chmod(path, mode))
	if os.Geteuid() == 0 {
		check(n.t, os.Chown(path, 0, int(*c.pod.Spec.SecurityContext.FSGroup)))
	}
}

// command prepares the image's one program to run in a container.
func (n *node) command(c *container, words []string) *exec.Cmd {
	if words[0] != "/"+program(c.Container) {
		n.t.Fatalf("the image %s has no %s", c.Image, words[0])
	}
	cmd := exec.CommandContext(n.t.Context(), filepath.Join(bin, words[0]))
	cmd.Dir, cmd.Env = c.dir, []string{}
	var variables []string
	expand := func(text string) string { return n.rewrite(c, strings.NewReplacer(variables...).Replace(text)) }
	for _, e := range c.Env {
		value := expand(e.Value)
		if e.ValueFrom != nil {
			value = map[string]string{"status.podIP": c.pod.ip, "metadata.name": c.pod.podName}[e.ValueFrom.FieldRef.FieldPath]
		}
		variables, cmd.Env = append(variables, "$("+e.Name+")", value), append(cmd.Env, e.Name+"="+value)
	}
	for _, word := range words[1:] {
		cmd.Args = append(cmd.Args, expand(word))
	}
	cmd.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	if s := c.pod.Spec.SecurityContext; os.Geteuid() == 0 {
		cmd.SysProcAttr.Credential = &syscall.Credential{Uid: uint32(*s.RunAsUser), Gid: uint32(*s.RunAsGroup), Groups: []uint32{uint32(*s.FSGroup)}}
	}
	return cmd
}

// exec is kubectl exec.
func (n *node) exec(c *container, words ...string) {
	if out, err := n.command(c, words).CombinedOutput(); err != nil {
		n.t.Fatalf("%v in %s: %v\n%s", words, c.pod.podName, err, out)
	}
}

// start starts pods, and returns when every probe of theirs passes.
func (n *node) start(pods ...*pod) {
	for _, p := range pods {
		for _, c := range p.containers {
			n.run(c)
		}
	}
	for _, p := range pods {
		for _, c := range p.containers {
			for _, probe := range []*corev1.Probe{c.StartupProbe, c.LivenessProbe, c.ReadinessProbe} {
				if probe != nil {
					until(n.t, "a probe of "+p.podName, func() error { return n.probe(p, probe) })
				}
			}
		}
	}
}

func (n *node) run(c *container) {
	n.mount(c)
	log, err := os.Create(c.dir + ".log")
	check(n.t, err)
	cmd, ended := n.command(c, append([]string{"/" + program(c.Container)}, c.Args...)), make(chan struct{})
	cmd.Stdout, cmd.Stderr = log, log
	check(n.t, cmd.Start())
	check(n.t, log.Close())
	c.cmd, c.ended = cmd, ended
	c.stopping.Store(false)
	go func() {
		defer close(ended)
		if err := cmd.Wait(); !c.stopping.Load() && n.t.Context().Err() == nil {
			n.t.Errorf("%s of %s ended by itself: %v", c.Name, c.pod.podName, err)
		}
	}()
	n.t.Cleanup(func() {
		<-ended
		if n.t.Failed() && c.cmd == cmd {
			text := c.log(n.t)
			n.t.Logf("%s of %s ended with:\n%s", c.Name, c.pod.podName, text[max(0, len(text)-2000):])
		}
	})
}

func (c *container) log(t *testing.T) string { return read(t, c.dir+".log") }

// evict stops a pod as the kubelet does: its hooks, SIGTERM, and its grace period.
func (n *node) evict(p *pod) {
	for _, c := range p.containers {
		c.stopping.Store(true)
		if c.Lifecycle != nil && c.Lifecycle.PreStop.Exec != nil {
			n.exec(c, c.Lifecycle.PreStop.Exec.Command...)
		}
		check(n.t, c.cmd.Process.Signal(syscall.SIGTERM))
	}
	grace := time.After(time.Duration(*p.Spec.TerminationGracePeriodSeconds) * time.Second)
	for _, c := range p.containers {
		select {
		case <-c.ended:
		case <-grace:
			n.t.Fatalf("%s outlived its grace period", p.podName)
		}
	}
}

func (n *node) kill(pods ...*pod) {
	for _, p := range pods {
		for _, c := range p.containers {
			c.stopping.Store(true)
			check(n.t, c.cmd.Process.Kill())
			<-c.ended
		}
	}
}

func (n *node) probe(p *pod, probe *corev1.Probe) error {
	if probe.TCPSocket != nil {
		conn, err := new(net.Dialer).DialContext(n.t.Context(), "tcp", fmt.Sprintf("%s:%d", p.ip, p.port(probe.TCPSocket.Port)))
		if err != nil {
			return err
		}
		return conn.Close()
	}
	// The kubelet has no certificate, and checks none.
	get := probe.HTTPGet
	_, err := n.get(fmt.Sprintf("%s://%s:%d%s", strings.ToLower(string(get.Scheme)), p.ip, p.port(get.Port), get.Path), &tls.Config{InsecureSkipVerify: true})
	return err
}

func (n *node) get(url string, config *tls.Config) (string, error) {
	request, err := http.NewRequestWithContext(n.t.Context(), http.MethodGet, url, nil)
	check(n.t, err)
	client := http.Client{Timeout: 10 * time.Second, Transport: &http.Transport{TLSClientConfig: config, DisableKeepAlives: true}}
	response, err := client.Do(request)
	if err != nil {
		return "", err
	}
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(response.Body)
	if response.StatusCode != http.StatusOK {
		return "", fmt.Errorf("%s: %s", url, response.Status)
	}
	return string(body), err
}
