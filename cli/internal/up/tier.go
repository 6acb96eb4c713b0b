package up

import (
	"context"
	"fmt"
	"math"
	"net"
	"slices"
	"strconv"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/serve"
)

// Ports, as offsets from the base.
const (
	linePort = iota
	httpPort
	natsPort
	mqttPort
	twinPort
	gatewayPort
	monitorPort
	// edgePort is only held: the cabinet agent serves nothing.
	edgePort
	// probesPort is used only with credentials.
	probesPort

	firstUnitPort = 10
	portCount     = 50
)

const (
	// startTime is how long a service gets to become ready, after it was last seen reading the event log.
	startTime = 2 * time.Minute
	// unitStartTime is that for a unit.
	unitStartTime = 30 * time.Second
	// lookEvery is how often a service that is starting is looked at.
	lookEvery = time.Second
)

// port is 0, meaning any, with no base or once the range is used up.
func (p *Plant) port(offset int) int {
	if p.cfg.PortBase == 0 || offset >= portCount {
		return 0
	}
	return p.cfg.PortBase + offset
}

func (p *Plant) listen(ctx context.Context, offset int) (net.Listener, error) {
	host, flags := loopback, "--port-base"
	if p.cfg.Credentials != "" && slices.Contains([]int{linePort, httpPort, natsPort, mqttPort, probesPort}, offset) {
		host, flags = p.cfg.Host, "--listen or --port-base"
	}
	return serve.Listen(ctx, net.JoinHostPort(host, strconv.Itoa(p.port(offset))), flags)
}

const loopback = "127.0.0.1"

// reachable returns the address at which this computer reaches a listener.
func reachable(l net.Listener) string {
	if address := l.Addr().(*net.TCPAddr); address.IP.IsUnspecified() {
		return net.JoinHostPort(loopback, strconv.Itoa(address.Port))
	}
	return l.Addr().String()
}

// tier is a set of services that stop together.
type tier struct {
	plant  *Plant
	group  errgroup.Group
	ctx    context.Context
	cancel context.CancelFunc
}

func newTier(p *Plant) *tier {
	t := &tier{plant: p}
	t.ctx, t.cancel = context.WithCancel(context.Background())
	return t
}

// start runs a service, and returns its address once it is ready.
func (t *tier) start(ctx context.Context, name string, offset int, service serve.Service) (string, error) {
	p := t.plant
	credentials, err := p.identities.of(name)
	if err != nil {
		return "", err
	}
	l, err := p.listen(ctx, offset)
	if err != nil {
		return "", err
	}
	ready := make(chan struct{})
	env := serve.Env{
		Plant: p.plants.Latest(), Plants: p.plants, NATS: p.cfg.NATS, Listener: l, Log: p.log.With("service", name), Metrics: p.metrics,
		Credentials: credentials, Advertise: reachable(l), Ready: func() { close(ready) },
	}
	t.group.Go(func() error {
		defer l.Close()
		defer p.fail()
		return service(t.ctx, env)
	})
	return reachable(l), p.await(ctx, t.startOf(name), ready)
}

// starting says how to wait for one service.
type starting struct {
	name string
	// limit is how long it may go without being ready or reading further. The hint follows if it does.
	limit time.Duration
	hint  string
	// reading returns the stream sequence that it has read up to, or 0 if it is not reading.
	reading func(context.Context) uint64
}

func (t *tier) startOf(name string) starting {
	p := t.plant
	s := starting{name: name, limit: startTime, hint: "see " + p.LogFile, reading: func(context.Context) uint64 { return 0 }}
	switch {
	case name == plant.GatewayName:
		s.limit, s.hint = 10*time.Second, "check that an MQTT broker is at "+p.Endpoints.MQTT
	case name == plant.LineName:
		// It also reads its history, which cannot be seen from here.
		s.limit = math.MaxInt64
		s.reading = func(ctx context.Context) uint64 { return p.reader.Reading(ctx, "") }
	case t == p.units:
		s.limit, s.hint = unitStartTime, "if it runs as its own process, name it in --except; otherwise "+s.hint
		s.reading = func(ctx context.Context) uint64 { return p.reader.Reading(ctx, name) }
	}
	return s
}

// await returns when a service is ready. One that has no snapshot reads all its events first, however long that takes.
func (p *Plant) await(ctx context.Context, s starting, ready <-chan struct{}) error {
	look := time.NewTicker(lookEvery)
	defer look.Stop()
	var read uint64
	for moved := time.Now(); time.Since(moved) < s.limit; {
		select {
		case <-ready:
			return nil
		case <-p.failed:
			return fmt.Errorf("a service ended while %s was starting: see %s", s.name, p.LogFile)
		case <-ctx.Done():
			return ctx.Err()
		case <-look.C:
		}
		at := s.reading(ctx)
		if at == 0 {
			p.cfg.Progress.Report("Starting "+s.name, 0, 0)
			continue
		}
		if at != read {
			read, moved = at, time.Now()
		}
		p.cfg.Progress.Report("Reading the event log for "+s.name, at, p.before)
	}
	return fmt.Errorf("%s did not start within %s: %s", s.name, s.limit, s.hint)
}

// member is a service of a tier, with the offset of its port.
type member struct {
	name    string
	offset  int
	service serve.Service
}

// startAll starts services side by side, and returns their addresses by name once all are ready.
// After a crash each unit waits to be sure that its last controller has gone, and those waits must not add up.
func (t *tier) startAll(ctx context.Context, members []member) (map[string]string, error) {
	addresses := map[string]string{}
	var mu sync.Mutex
	group, ctx := errgroup.WithContext(ctx)
	for _, m := range members {
		group.Go(func() error {
			address, err := t.start(ctx, m.name, m.offset, m.service)
			mu.Lock()
			defer mu.Unlock()
			addresses[m.name] = address
			return err
		})
	}
	return addresses, group.Wait()
}

func (t *tier) stop() error {
	t.cancel()
	return t.group.Wait()
}
