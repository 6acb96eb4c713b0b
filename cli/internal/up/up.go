// Package up runs a whole plant in one process: the brokers, every service and the twin.
// They talk over real sockets on loopback, just as separate processes would.
package up

import (
	"cmp"
	"context"
	"fmt"
	"log/slog"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/nats-io/nats.go"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/report/progress"
	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/runtime/simulation"
	"github.com/taktworks/takt/internal/runtime/twinhost"
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/services/edge"
	"github.com/taktworks/takt/services/gateway"
	"github.com/taktworks/takt/services/hmi"
	"github.com/taktworks/takt/services/line"
)

// Config says what to run, and where.
type Config struct {
	Plant *plant.Plant
	// Kinds are those written in Go. Plant has been given the others by simulation.Loader.
	Kinds sim.Catalog
	Data  string
	// Archive, if set, is the folder of the archived events, in place of the one that takt archive put them in.
	Archive string
	// PortBase is the first of 50 ports, or 0 for any free ones.
	PortBase int
	// Except names units or connectors, or the gateway, the line, the web interface or the cabinet agent, to leave out.
	Except []string
	// Wired names the machines whose cells are real, and so have no twin.
	Wired []string
	// NATS and MQTT, if set, are the URLs of servers to use instead of the embedded ones.
	NATS, MQTT string
	// Credentials, if set, is the folder from takt access init. Every connection then has TLS, and Host is the IP address on
	// which the line service, the web interface and the brokers listen.
	Credentials, Host string
	// Progress shows a start that takes long. It may be nil.
	Progress *progress.Printer
}

// Plant is a running plant.
type Plant struct {
	Endpoints Endpoints
	LogFile   string

	// cfg has the plant as it was at the start, and plants the latest.
	cfg     Config
	plants  *serve.Plants
	log     *slog.Logger
	metrics *prometheus.Registry
	bus     *nats.Conn
	journal *journal.Journal
	// reader is the journal as the one identity that may see how far each service has read.
	reader     *journal.Journal
	identities identities
	// before is the last event from before this run.
	before uint64
	// units stop first, while what they need to finish a part is still there.
	units, support *tier
	// started has every unit that has run here. One that leaves the plant file waits for its return.
	started map[string]startedUnit
	// unitPorts counts the ports that have gone to units.
	unitPorts int
	failed    chan struct{}
	fail      func()
	// undo holds what Stop has to release, in the order in which it was taken.
	undo []func()
}

type startedUnit struct{ kind, address string }

// Start returns when the plant can be used, with its endpoints written to the data directory.
func Start(ctx context.Context, cfg Config) (*Plant, error) {
	cfg.Plant = cfg.played(cfg.Plant)
	if err := cfg.check(); err != nil {
		return nil, err
	}
	p := newPlant(cfg)
	for _, step := range []func(context.Context) error{
		p.openData, p.loadCredentials, p.checkRestored, p.repairLog, p.startBroker, p.openJournal, p.markLoss, p.mendCheckpoint, p.keepApart,
		p.startSupport, p.offerHistory, p.startUnits, p.writeEndpoints,
	} {
		if err := step(ctx); err != nil {
			// Prefer a service's own error to that of the wait which it ended.
			return nil, cmp.Or(p.Stop(func() {}), err)
		}
	}
	return p, nil
}

func newPlant(cfg Config) *Plant {
	p := &Plant{cfg: cfg, metrics: serve.NewRegistry(), plants: serve.NewPlants(cfg.Plant), started: map[string]startedUnit{}, failed: make(chan struct{})}
	p.plants.WithKinds(simulation.Loader(cfg.Kinds))
	p.fail = sync.OnceFunc(func() { close(p.failed) })
	p.units, p.support = newTier(p), newTier(p)
	return p
}

// played returns a plant as it runs here, with the twin in place of the cells that are not wired.
func (c Config) played(p *plant.Plant) *plant.Plant {
	p = p.Marked(c.Wired)
	if slices.Contains(c.Except, plant.GatewayName) {
		return p
	}
	return p.Simulated(c.Wired)
}

func (c Config) check() error {
	if c.PortBase < 0 || c.PortBase+portCount > 1<<16 {
		return fmt.Errorf("--port-base %d leaves no room for %d ports: use 1024 to %d, or 0", c.PortBase, portCount, 1<<16-portCount)
	}
	if c.Credentials != "" && net.ParseIP(c.Host) == nil {
		return fmt.Errorf("--listen %q is not an IP address: give one of this computer's, or 0.0.0.0 for all", c.Host)
	}
	names := append(c.Plant.UnitNames(), plant.GatewayName, plant.LineName, plant.HMIName, plant.EdgeName)
	names = append(names, c.Plant.Connectors.Names()...)
	for _, name := range c.Except {
		if !slices.Contains(names, name) {
			return fmt.Errorf("--except %q is not in the plant: use any of %s", name, strings.Join(names, ", "))
		}
	}
	return c.twin().Check(c.Plant)
}

func (c Config) twin() twinhost.Config {
	return twinhost.Config{Kinds: c.Kinds, MQTT: c.MQTT, Wired: c.Wired}
}

func (p *Plant) includes(name string) bool { return !slices.Contains(p.cfg.Except, name) }

func (p *Plant) startBroker(ctx context.Context) error {
	if p.cfg.NATS == "" || p.cfg.MQTT == "" {
		// The broker's own message would not name the flag.
		for _, offset := range []int{natsPort, mqttPort, monitorPort} {
			l, err := p.listen(ctx, offset)
			if err != nil {
				return err
			}
			l.Close()
		}
		b, err := broker.Start(broker.Config{
			Secure: p.cfg.secure(),
			Dir:    filepath.Join(p.cfg.Data, "nats"), NATSPort: p.port(natsPort), MQTTPort: p.port(mqttPort), Log: p.log,
			Monitor: p.cfg.NATS == "", MonitorPort: p.port(monitorPort), Protected: []string{journal.StreamName, journal.SnapshotStream},
		})
		if err != nil {
			return err
		}
		p.undo = append(p.undo, b.Stop)
		p.Endpoints.Monitor = b.MonitorURL()
		p.cfg.NATS, p.cfg.MQTT = cmp.Or(p.cfg.NATS, b.NATSURL()), cmp.Or(p.cfg.MQTT, b.MQTTURL())
	}
	p.Endpoints.NATS, p.Endpoints.MQTT = bus.Redact(p.cfg.NATS), bus.Redact(p.cfg.MQTT)
	return nil
}

func (p *Plant) openJournal(ctx context.Context) (err error) {
	if p.bus, p.journal, err = p.join(ctx, access.Line); err != nil {
		return err
	}
	if p.reader = p.journal; p.cfg.Credentials != "" {
		if _, p.reader, err = p.join(ctx, access.Backup); err != nil {
			return err
		}
	}
	p.before, err = p.journal.Last(ctx, "")
	return err
}

func (p *Plant) join(ctx context.Context, as access.Role) (*nats.Conn, *journal.Journal, error) {
	credentials, err := p.identities.of(string(as))
	if err != nil {
		return nil, nil, err
	}
	nc, err := bus.Connect(p.cfg.NATS, "takt-up", p.log, bus.As(credentials)...)
	if err != nil {
		return nil, nil, err
	}
	p.undo = append(p.undo, nc.Close)
	j, err := journal.Open(ctx, nc, p.cfg.Plant.Site)
	return nc, j, err
}

func (p *Plant) startSupport(ctx context.Context) (err error) {
	if p.includes(plant.LineName) {
		p.Endpoints.GRPC, err = p.support.start(ctx, plant.LineName, linePort, line.Service(line.Config{Data: p.cfg.Data, Archive: p.cfg.Archive}))
	}
	if err == nil {
		err = p.startWeb(ctx)
	}
	if err == nil {
		_, err = p.support.start(ctx, plant.TwinName, twinPort, twinhost.Service(p.cfg.twin()))
	}
	if err == nil && p.includes(plant.EdgeName) {
		_, err = p.support.start(ctx, plant.EdgeName, edgePort, edge.Service(edge.Config{MQTT: p.cfg.MQTT, Choose: p.polledHere, Signals: p.cfg.Kinds.Signals()}))
	}
	if err == nil && p.includes(plant.GatewayName) {
		config := gateway.Config{MQTT: p.cfg.MQTT, All: true, Signals: p.cfg.Kinds.Signals()}
		if !slices.Equal(p.cfg.Plant.Gateways(), []string{""}) {
			// One gateway serves every unit here, even if the plant file names several.
			config.Units = p.cfg.Plant.UnitNames()
		}
		_, err = p.support.start(ctx, plant.GatewayName, gatewayPort, gateway.Service(config))
	}
	return err
}

// polledHere reports whether a module is one that the twin serves as Modbus, or a wired machine's.
// Without credentials, a real device that has outputs is never polled from here: only a PLC that is read.
func (p *Plant) polledHere(m *plant.Module, u *plant.Unit) bool {
	if u.Wired {
		return u.Monitored() || p.cfg.Credentials != ""
	}
	return m.Modbus.OnLoopback()
}

// startWeb serves the metrics, and beside them the web interface if there is a line service for it to call.
func (p *Plant) startWeb(ctx context.Context) error {
	pages := p.includes(plant.HMIName) && p.includes(plant.LineName)
	if p.cfg.Credentials != "" {
		return p.startSecureWeb(ctx, pages)
	}
	probes := serve.Env{}.Probes(p.metrics, p.storing)
	web, err := p.support.start(ctx, plant.HMIName, httpPort, func(ctx context.Context, env serve.Env) error {
		if pages {
			return hmi.Service(hmi.Config{Server: p.Endpoints.GRPC, Probes: probes})(ctx, env)
		}
		env.Ready()
		return env.Web(ctx, env.Listener, nil, probes)
	})
	p.Endpoints.HTTP = "http://" + web
	if pages {
		p.Endpoints.Web = p.Endpoints.HTTP
	}
	return err
}

// startSecureWeb gives the metrics a port of their own, because it asks for a certificate and a browser has none.
func (p *Plant) startSecureWeb(ctx context.Context, pages bool) error {
	probes, err := p.support.start(ctx, probesName, probesPort, func(ctx context.Context, env serve.Env) error {
		env.Ready()
		return env.HTTP(ctx, env.Listener, p.metrics, p.storing)
	})
	if p.Endpoints.HTTP = "https://" + probes; err != nil || !pages {
		return err
	}
	web, err := p.support.start(ctx, plant.HMIName, httpPort, hmi.Service(hmi.Config{Server: p.Endpoints.GRPC}))
	p.Endpoints.Web = "https://" + web
	return err
}

// storing reports whether the event log answers, and takes every unit's events.
func (p *Plant) storing() bool {
	ctx := context.Background()
	_, err := p.journal.Last(ctx, "")
	return err == nil && len(bus.Stalls(ctx, p.bus, p.cfg.Plant.Site, p.plants.Latest().UnitNames())) == 0
}

// startUnits starts those that have yet to run here.
func (p *Plant) startUnits(ctx context.Context) error {
	latest := p.plants.Latest()
	kinds := simulation.Kinds(p.cfg.Kinds, latest)
	var units []member
	for i, u := range latest.Units {
		if _, has := p.started[u.Name]; has || !p.includes(u.Name) {
			continue
		}
		i = max(i, p.unitPorts)
		p.unitPorts = i + 1
		units = append(units, member{u.Name, firstUnitPort + i, unit.Service(kinds.Named(u.Kind).Control, u.Name)})
	}
	addresses, err := p.units.startAll(ctx, units)
	p.Endpoints.Units = map[string]string{}
	for _, u := range latest.Units {
		if address := addresses[u.Name]; address != "" {
			p.started[u.Name] = startedUnit{u.Kind, address}
		}
		if started, has := p.started[u.Name]; has {
			p.Endpoints.Units[u.Name] = started.address
		}
	}
	return err
}

// Follow calls each with every event of this run, until ctx ends.
func (p *Plant) Follow(ctx context.Context, each func(journal.Entry)) error {
	return p.journal.Follow(ctx, "", p.before, func(e journal.Entry) error {
		if e.Unreadable == "" {
			each(e)
		}
		return nil
	})
}

// Failed is closed when a service has ended by itself. Stop then says why.
func (p *Plant) Failed() <-chan struct{} { return p.failed }

// Stop lets the units finish their parts, calls atRest, and then ends everything else.
func (p *Plant) Stop(atRest func()) error {
	err := p.units.stop()
	atRest()
	err = cmp.Or(p.support.stop(), err)
	p.release()
	return err
}

func (p *Plant) release() {
	for _, undo := range slices.Backward(p.undo) {
		undo()
	}
}
