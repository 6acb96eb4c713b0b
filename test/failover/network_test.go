//go:build long

package failover

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

const (
	nodes = 3
	// hall is the address of the test and the twin: the shop floor, outside the three nodes.
	hall = "10.0.0.1"
	// confined is set in the environment of the test's own namespace.
	confined = "TAKT_TEST_CONFINED"
)

// confine runs the test again in a network namespace of its own, so that nothing that it changes is the computer's.
func confine() (exitCode int) {
	cmd := exec.Command("/proc/self/exe", os.Args[1:]...) //nolint:noctx // It ends with this process.
	cmd.Env, cmd.Stdout, cmd.Stderr = append(os.Environ(), confined+"=1", "PATH="+os.Getenv("PATH")+":/usr/sbin"), os.Stdout, os.Stderr
	cmd.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWNET, Pdeathsig: syscall.SIGKILL}
	if a := cmd.SysProcAttr; os.Geteuid() != 0 {
		a.Cloneflags |= syscall.CLONE_NEWUSER
		a.UidMappings = []syscall.SysProcIDMap{{HostID: os.Geteuid(), Size: 1}}
		a.GidMappings = []syscall.SysProcIDMap{{HostID: os.Getegid(), Size: 1}}
	}
	if err := cmd.Run(); cmd.ProcessState == nil {
		fmt.Println("cannot make a network namespace:", err)
		if os.Getenv("TAKT_FIELD") != "required" {
			return 0
		}
		return 1
	}
	return cmd.ProcessState.ExitCode()
}

// network is three nodes, each a bridge with one link to the hall's. Node n has the addresses 10.(n+1).0.0/16.
type network struct {
	t     *testing.T
	hosts []*host
}

// host is a network namespace on a node, with one address, as a pod has.
type host struct {
	node int
	ip   string
	// pid is that of a process that keeps the namespace.
	pid string
	// process is the last that was started there, or nil.
	process *proc.Process
}

func newNetwork(t *testing.T) *network {
	if os.Getenv(confined) == "" {
		t.Fatal("the test is not in a network namespace of its own")
	}
	for _, tool := range []string{"ip", "nft", "nsenter", "dpipe", "vde_plug", "wirefilter"} {
		if _, err := exec.LookPath(tool); err != nil {
			proc.Absent(t, err.Error()+": install iproute2, nftables, vdeplug and vde-wirefilter")
		}
	}
	n := &network{t: t}
	n.link("link set lo up", "link add hall address 02:00:00:00:00:01 type bridge", "address add "+hall+"/8 dev hall", "link set hall up")
	for i := range nodes {
		n.link(strings.ReplaceAll(`link add nodeN type bridge
			link add upN type veth peer name downN
			link set upN master nodeN up
			link set downN master hall up
			link set nodeN up`, "N", strconv.Itoa(i)))
	}
	n.command("add table bridge faults\nadd chain bridge faults links { type filter hook prerouting priority 0; }", "nft", "-f", "-")
	return n
}

func (n *network) command(input string, words ...string) {
	n.t.Helper()
	cmd := exec.CommandContext(n.t.Context(), words[0], words[1:]...)
	cmd.Stdin = strings.NewReader(input + "\n")
	if out, err := cmd.CombinedOutput(); err != nil {
		n.t.Fatalf("%s: %v\n%s\n%s", words, err, input, out)
	}
}

func (n *network) link(lines ...string) {
	n.t.Helper()
	n.command(strings.Join(lines, "\n"), "ip", "-batch", "-")
}

// freeHost returns a host whose process has ended, or else a new one.
func (n *network) freeHost(node int, among []*pod) *host {
	for _, p := range among {
		if p.host != nil && p.node == node && p.process.HasEnded() {
			return p.host
		}
	}
	return n.newHost(node)
}

func (n *network) newHost(node int) *host {
	// cat ends when the test does, however that ends.
	keeper := exec.CommandContext(n.t.Context(), "cat")
	keeper.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWNET}
	_, err := keeper.StdinPipe()
	must.Do(n.t, errors.Join(err, keeper.Start()))
	n.t.Cleanup(func() { _ = keeper.Wait() })
	number := len(n.hosts) + 1
	h := &host{node: node, ip: fmt.Sprintf("10.%d.0.%d", node+1, number), pid: strconv.Itoa(keeper.Process.Pid)}
	n.link(fmt.Sprintf("link add host%d type veth peer name eth0 netns %s", number, h.pid), fmt.Sprintf("link set host%d master node%d up", number, node))
	n.command("link set lo up\naddress add "+h.ip+"/8 dev eth0\nlink set eth0 up", "nsenter", "--net", "--target", h.pid, "ip", "-batch", "-")
	n.hosts = append(n.hosts, h)
	return h
}

// startOn runs one of the built programs on a host.
func (n *network) startOn(h *host, program string, args ...string) *proc.Process {
	nsenter, err := exec.LookPath("nsenter")
	must.Do(n.t, err)
	h.process = proc.Start(n.t, nsenter, append([]string{"--net", "--target", h.pid, proc.Command(n.t.Context(), program).Path}, args...)...)
	return h.process
}

// drop discards the packets that match any of some nftables expressions, until heal. No connection is closed.
func (n *network) drop(matches ...string) {
	n.command("add rule bridge faults links "+strings.Join(matches, " drop\nadd rule bridge faults links ")+" drop", "nft", "-f", "-")
}

func (n *network) heal() { n.command("flush chain bridge faults links", "nft", "-f", "-") }

// from matches the packets that a node sends over its link, and to those that it receives.
func from(node int) string { return fmt.Sprintf(`iifname "down%d" ether type ip`, node) }
func to(node int) string   { return fmt.Sprintf(`iifname "up%d" ether type ip`, node) }

// delay leads a node's link through wirefilter, which takes a delay such as 10+5, in milliseconds each way.
func (n *network) delay(node int, delay string) (restore func()) {
	n.link("tuntap add slow-up mode tap", "tuntap add slow-down mode tap")
	wire := exec.CommandContext(n.t.Context(), "dpipe", "vde_plug", "tap://slow-up", "=", "wirefilter", "-d", delay, "=", "vde_plug", "tap://slow-down")
	// dpipe signals its whole process group when it ends.
	wire.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	wire.Cancel = func() error { return syscall.Kill(-wire.Process.Pid, syscall.SIGKILL) }
	must.Do(n.t, wire.Start())
	n.link("link set slow-up up", "link set slow-down up")
	await.Every(n.t, await.Slowly, "wirefilter to connect", func() bool {
		links, err := exec.CommandContext(n.t.Context(), "ip", "-brief", "link", "show", "type", "tun").Output()
		return err == nil && strings.Count(string(links), "LOWER_UP") == 2
	})
	// The old link goes first, since two at once would be a loop.
	swap := func(oldUp, oldDown, up, down string) {
		n.link("link set "+oldUp+" nomaster", "link set "+oldDown+" nomaster", fmt.Sprintf("link set %s master node%d", up, node), "link set "+down+" master hall")
	}
	up, down := fmt.Sprint("up", node), fmt.Sprint("down", node)
	swap(up, down, "slow-up", "slow-down")
	return func() {
		swap("slow-up", "slow-down", up, down)
		must.Do(n.t, wire.Cancel())
		_ = wire.Wait()
		n.link("link delete slow-up", "link delete slow-down")
	}
}
