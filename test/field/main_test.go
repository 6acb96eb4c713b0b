//go:build long

// Package field tests Takt against programs that it did not write: Mosquitto and its clients, mbpoll, curl,
// PostgreSQL, and npm's sparkplug-client and node-opcua-client.
package field

import (
	"fmt"
	"net"
	"os"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

func TestMain(m *testing.M) {
	await.AtOnce(6)
	proc.Main(m)
}

// firstPort is below those that the kernel lends to outgoing connections, which could take one before its server starts.
var (
	firstPort  = 20000 + os.Getpid()%100*100
	portsTried atomic.Int32
)

func freePort(t *testing.T) string {
	t.Helper()
	for range 1000 {
		nextPort := firstPort + int(portsTried.Add(1))
		if l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", fmt.Sprint("127.0.0.1:", nextPort)); err == nil {
			must.Do(t, l.Close())
			return fmt.Sprint(nextPort)
		}
	}
	t.Fatal("no port is free")
	return ""
}

// modbusPlant returns the path of what takt plant init writes, on free ports.
func modbusPlant(t *testing.T, args ...string) string {
	t.Helper()
	text := proc.Succeed(t, "takt", append([]string{"plant", "init", "-", "--site", "works", "--io", "modbus"}, args...)...)
	return must.File(t, "file", regexp.MustCompile(`127\.0\.0\.1:\d+`).ReplaceAllStringFunc(text, func(string) string { return "127.0.0.1:" + freePort(t) }))
}

type mosquitto struct {
	*proc.Process

	port, url, config string
}

func startMosquitto(t *testing.T, noDelay bool) *mosquitto {
	t.Helper()
	m := &mosquitto{port: freePort(t)}
	m.url = "tcp://127.0.0.1:" + m.port
	m.config = must.File(t, "file", fmt.Sprintf("listener %s 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay %t\n", m.port, noDelay))
	m.start(t)
	return m
}

func (m *mosquitto) start(t *testing.T) {
	t.Helper()
	m.Process = proc.Start(t, proc.Program(t, "mosquitto"), "-c", m.config)
	m.AwaitText(&m.Stderr, " running")
}

// client starts mosquitto_pub or mosquitto_sub.
func (m *mosquitto) client(name string, args ...string) *proc.Process {
	m.T.Helper()
	return proc.Start(m.T, proc.Program(m.T, name), append([]string{"-h", "127.0.0.1", "-p", m.port}, args...)...)
}

// works is a running takt up.
type works struct {
	*proc.Plant

	file string
}

func up(t *testing.T, file string, args ...string) *works {
	t.Helper()
	return &works{file: file, Plant: proc.Up(t, t.TempDir(), append([]string{"--plant", file}, args...)...)}
}

func (w *works) start(program string, args ...string) *proc.Process {
	w.T.Helper()
	p := proc.Start(w.T, program, append(args, "--plant", w.file)...)
	p.Logged("ready")
	return p
}

func (w *works) edge() *proc.Process { return w.start("takt-edge", "--mqtt", w.MQTT) }

func (w *works) controller(program, unit string) *proc.Process {
	p := w.start(program, "--nats", w.NATS, "--unit", unit)
	w.Until(unit, "to answer", func(*taktv1.UnitStatus) bool { return true })
	return p
}

// sees waits until takt io watch gives a signal a value.
func (w *works) sees(unit, signal, value string) {
	w.T.Helper()
	await.Every(w.T, await.Slowly, signal+" to be "+value, func() bool {
		return strings.Contains(w.Takt("io watch --once --json "+unit+" "+signal), `"value":`+value+"}")
	})
}

// hold keeps jogging until something has happened.
func (w *works) hold(unit, motion, what string, done func() bool) {
	w.T.Helper()
	await.Every(w.T, await.Slowly, what, func() bool {
		_, err := w.UnitAPI.Jog(w.T.Context(), &taktv1.JogRequest{Unit: unit, Motion: motion})
		must.Do(w.T, err)
		return done()
	})
}

// doctor returns what takt doctor prints, with single spaces, and whether it found no fault.
func (w *works) doctor(more ...string) (string, bool) {
	w.T.Helper()
	p := proc.Start(w.T, "takt", append([]string{"doctor", "--plant", w.file, "--nats", w.NATS, "--mqtt", w.MQTT, "--monitor", w.Monitor}, more...)...)
	healthy := p.Wait() == 0
	return regexp.MustCompile(" +").ReplaceAllString(p.Stdout.String(), " "), healthy
}

func (w *works) awaitDoctor(healthy bool, lines ...string) {
	w.T.Helper()
	await.Until(w.T, fmt.Sprintf("takt doctor to say %q", lines), func() bool {
		text, ok := w.doctor()
		for _, line := range lines {
			if !strings.Contains(text, line) {
				return false
			}
		}
		return ok == healthy
	})
}
