//go:build long

// Package access tests a plant that has credentials: real servers on loopback, with the files that takt access writes.
package access

import (
	"fmt"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"testing"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/authority"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
)

const (
	site      = "demo"
	punchCell = "../e2e/testdata/punch.yaml"
)

var quiet = slog.New(slog.DiscardHandler)

// rig is a plant's folder of credentials.
type rig struct {
	t     *testing.T
	dir   string
	plant *plant.Plant
}

// newRig takes the built-in plant if file is empty.
func newRig(t *testing.T, file string) *rig {
	t.Helper()
	p, err := plant.Load(file)
	must.Do(t, err)
	r := &rig{t: t, dir: t.TempDir(), plant: p}
	_, err = authority.Init(r.dir, p, authority.Site{})
	must.Do(t, err)
	return r
}

func (r *rig) folder(name string) string { return filepath.Join(r.dir, name) }

func (r *rig) add(name string, role access.Role) {
	r.t.Helper()
	_, err := authority.Add(r.dir, access.Identity{Role: role, Name: name})
	must.Do(r.t, err)
}

func (r *rig) withdraw(name string) {
	r.t.Helper()
	_, err := authority.Withdraw(r.dir, name)
	must.Do(r.t, err)
}

func (r *rig) credentials(name string) *access.Credentials {
	r.t.Helper()
	c, err := access.Load(r.folder(name), quiet)
	must.Do(r.t, err)
	return c
}

// kept returns credentials from a copy of a folder, which later changes do not reach.
func (r *rig) kept(name string) *access.Credentials {
	r.t.Helper()
	dir := r.t.TempDir()
	must.Do(r.t, os.CopyFS(dir, os.DirFS(r.folder(name))))
	c, err := access.Load(dir, quiet)
	must.Do(r.t, err)
	return c
}

func (r *rig) tlsBlock(name string) string {
	return fmt.Sprintf("tls { cert_file: %q, key_file: %q, ca_file: %q, verify_and_map: true, timeout: 30 }\n",
		filepath.Join(r.folder(name), access.CertificateFile), filepath.Join(r.folder(name), access.KeyFile), filepath.Join(r.folder(name), access.CAFile))
}

// serve starts a NATS server from a configuration file in an identity's folder.
func (r *rig) serve(name, config string) (*server.Server, *server.Options) {
	r.t.Helper()
	path := filepath.Join(r.folder(name), "server.conf")
	must.Do(r.t, os.WriteFile(path, []byte("listen: \"127.0.0.1:-1\"\n"+r.tlsBlock(name)+config), 0o600))
	options, err := server.ProcessConfigFile(path)
	must.Do(r.t, err)
	options.NoSigs = true
	s, err := server.NewServer(options)
	must.Do(r.t, err)
	s.Start()
	r.t.Cleanup(func() {
		s.Shutdown()
		s.WaitForShutdown()
	})
	if !s.ReadyForConnections(await.Patience) {
		r.t.Fatal("NATS did not start")
	}
	return s, options
}

func (r *rig) withUsers(name string) string {
	return fmt.Sprintf("server_name: %s\njetstream { store_dir: %q }\ninclude %s\n", name, r.t.TempDir(), access.UsersFile)
}

func (r *rig) startBus() *server.Server {
	r.t.Helper()
	s, _ := r.serve("nats", r.withUsers("nats"))
	return s
}

// startBroker returns the broker's MQTT address, and the URL of its NATS port.
func (r *rig) startBroker() (address, natsURL string) {
	r.t.Helper()
	s, options := r.serve("mqtt", r.withUsers("mqtt")+"mqtt {\nlisten: \"127.0.0.1:-1\"\n"+r.tlsBlock("mqtt")+"}\n")
	return fmt.Sprintf("127.0.0.1:%d", options.MQTT.Port), s.ClientURL()
}

func (r *rig) connect(s *server.Server, name string) *nats.Conn {
	r.t.Helper()
	ignore := nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {})
	nc, err := nats.Connect(s.ClientURL(), append(bus.As(r.credentials(name)), ignore, nats.Timeout(await.Patience))...)
	must.Do(r.t, err)
	r.t.Cleanup(nc.Close)
	return nc
}

func listen(t testing.TB) net.Listener {
	t.Helper()
	l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must.Do(t, err)
	t.Cleanup(func() { l.Close() })
	return l
}
