package up

import (
	"context"
	"fmt"
	"math"
	"net"
	"strconv"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/serve"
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

	firstUnitPort = 10
	portCount     = 50
)

const (
	// startTime is how long a service gets to become ready.
	startTime = 2 * time.Minute
	// slowTime is how long the line service may read the log before that is mentioned.
	slowTime = 5 * time.Second
)

// port is 0, meaning any, with no base or once the range is used up.
func (p *Plant) port(offset int) int {
	if p.cfg.PortBase == 0 || offset >= portCount {
		return 0
	}
	return p.cfg.PortBase + offset
}

func (p *Plant) listen(ctx context.Context, offset int) (net.Listener, error) {
	return serve.Listen(ctx, "127.0.0.1:"+strconv.Itoa(p.port(offset)), "--port-base")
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
	l, err := p.listen(ctx, offset)
	if err != nil {
		return "", err
	}
	ready := make(chan struct{})
	env := serve.Env{
		Plant: p.cfg.Plant, NATS: p.cfg.NATS, Listener: l, Log: p.log.With("service", name), Metrics: p.metrics,
		Ready: func() { close(ready) },
	}
	t.group.Go(func() error {
		defer l.Close()
		err := service(t.ctx, env)
		select {
		case p.failed <- struct{}{}:
		default:
		}
		return err
	})
	wait, hint := startTime, "see "+p.LogFile
	switch {
	case name == plant.GatewayName:
		wait, hint = 10*time.Second, "check that an MQTT broker is at "+p.Endpoints.MQTT
	case name == plant.LineName:
		// With no history it reads the whole log, however long that is.
		wait = math.MaxInt64
		defer time.AfterFunc(slowTime, p.cfg.Slow).Stop()
	case t == p.units:
		wait, hint = 30*time.Second, "if it runs as its own process, name it in --except; otherwise "+hint
	}
	select {
	case <-ready:
		return l.Addr().String(), nil
	case <-p.failed:
		return "", fmt.Errorf("a service ended while %s was starting: see %s", name, p.LogFile)
	case <-time.After(wait):
		return "", fmt.Errorf("%s did not start within %s: %s", name, wait, hint)
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

func (t *tier) stop() error {
	t.cancel()
	return t.group.Wait()
}
