//go:build long

package failover

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/test/proc"
)

// pod is one replica of a service.
type pod struct {
	*proc.Process
	// host is nil for the twin, which is in the hall.
	*host

	name, address, metrics string
}

// site is a whole plant as separate processes, with two replicas of everything but the twin.
type site struct {
	*cluster
	*witness

	t     *testing.T
	plant *plant.Plant
	rand  *rand.Rand
	pods  []*pod
	// orders are those that a line service has acknowledged.
	orders []*taktv1.Order
}

func startSite(t *testing.T, file string, seed uint64) *site {
	p, err := plant.LoadChecked(file, catalog.Kinds.Infos())
	if err != nil {
		t.Fatal(err)
	}
	s := &site{t: t, plant: p, rand: rand.New(rand.NewPCG(seed, 0)), cluster: startCluster(t)}
	s.witness = newWitness(t, s.cluster, p)
	s.run(plant.TwinName)
	for _, name := range append(p.UnitNames(), plant.GatewayName, plant.LineName) {
		s.run(name, name)
	}
	return s
}

// run starts replicas at the same moment, and waits until they are ready.
func (s *site) run(names ...string) {
	first := len(s.pods)
	for _, name := range names {
		program, args := name, []string{"--nats", s.natsURL}
		if u := s.plant.Unit(name); u != nil {
			if program, args = u.Kind, append(args, "--unit", name); u.Feeds != "" {
				program = "feeder"
			}
		} else if name != plant.LineName {
			args = append(args, "--mqtt", s.mqttURL)
		}
		if *plantFile != "" {
			args = append(args, "--plant", *plantFile)
		}
		p := &pod{name: name}
		if name == plant.TwinName {
			p.Process = proc.Start(s.t, "takt-twin", append(args, "--insecure", "--listen", hall+":0")...)
		} else {
			p.host = s.freeHost(s.nodeFor(name), s.pods)
			p.Process = s.startOn(p.host, "takt-"+program,
				append(args, "--insecure", "--listen", p.ip+":0", "--http", p.ip+":0", "--nats-local", "nats://"+s.nodes[p.node].Client)...)
		}
		s.pods = append(s.pods, p)
	}
	for _, p := range s.pods[first:] {
		ready := p.Logged("ready")
		p.address, p.metrics = ready.GRPC, "http://"+ready.HTTP+"/metrics"
	}
}

// nodeFor returns a node that has no replica of a service.
func (s *site) nodeFor(name string) int {
	free := slices.DeleteFunc(s.rand.Perm(nodes), func(node int) bool {
		return slices.ContainsFunc(s.replicas(name), func(p *pod) bool { return p.node == node })
	})
	return free[0]
}

// settle waits until the plant can bear another fault: every service is on its own node's bus server, every module has
// both brokers, and the log has its three copies.
func (s *site) settle() {
	for _, p := range s.pods {
		if p.host == nil || p.HasEnded() {
			continue
		}
		wanted := []string{"takt_bus_local 1"}
		if p.name == plant.GatewayName {
			for _, m := range s.plant.Modules {
				wanted = append(wanted, fmt.Sprintf("takt_gateway_module_brokers{module=%q} 2", m.Name))
			}
		}
		await.Every(s.t, await.Slowly, fmt.Sprint(p.name, " to have ", wanted), func() bool {
			text := s.scrape(p)
			return !slices.ContainsFunc(wanted, func(line string) bool { return !strings.Contains(text, "\n"+line+"\n") })
		})
	}
	s.stream(s.js)
	for _, name := range append(s.plant.UnitNames(), plant.GatewayName) {
		s.duties(name)
	}
}

// scrape returns a replica's metrics, or nothing.
func (s *site) scrape(p *pod) string {
	request, err := http.NewRequestWithContext(s.t.Context(), http.MethodGet, p.metrics, nil)
	must.Do(s.t, err)
	answer, err := (&http.Transport{DisableKeepAlives: true}).RoundTrip(request)
	if err != nil {
		return ""
	}
	defer answer.Body.Close() //nolint:errcheck // It was only read.
	text, _ := io.ReadAll(answer.Body)
	return string(text)
}

func (s *site) replicas(name string) []*pod {
	return slices.DeleteFunc(slices.Clone(s.pods), func(p *pod) bool { return p.name != name || p.HasEnded() })
}

// duties waits until one replica is heard to be active and the other to stand by.
func (s *site) duties(name string) (active, standby *pod) {
	await.Until(s.t, name+" to have an active and a standby replica", func() bool {
		both := s.replicas(name)
		if active, standby = both[0], both[1]; s.duty(active) != taktv1.Duty_DUTY_ACTIVE {
			active, standby = standby, active
		}
		return s.duty(active) == taktv1.Duty_DUTY_ACTIVE && s.duty(standby) == taktv1.Duty_DUTY_STANDBY
	})
	return active, standby
}

func pick[T any](s *site, from []T) T { return from[s.rand.IntN(len(from))] }

func call[Client, Req, Res any](s *site, to *pod, client func(grpc.ClientConnInterface) Client,
	method func(Client, context.Context, *Req, ...grpc.CallOption) (*Res, error), req *Req,
) (*Res, error) {
	conn, err := rpc.Dial(to.address)
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	ctx, cancel := context.WithTimeout(s.t.Context(), 10*time.Second)
	defer cancel()
	return method(client(conn), ctx, req)
}

func (s *site) status(via *pod, unit string) (*taktv1.UnitStatus, error) {
	answer, err := call(s, via, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.GetStatus, &taktv1.GetStatusRequest{Unit: unit})
	return answer.GetStatus(), err
}

func (s *site) twin(unit string) *taktv1.TwinStatus {
	answer, err := call(s, s.replicas(plant.TwinName)[0], taktv1.NewSimServiceClient, taktv1.SimServiceClient.ListTwins, new(taktv1.ListTwinsRequest))
	if err != nil {
		s.t.Fatal(err)
	}
	return answer.GetUnits()[slices.IndexFunc(answer.GetUnits(), func(u *taktv1.TwinStatus) bool { return u.GetName() == unit })]
}

// stockOrders keeps small orders queued, so that the line services are always dispatching.
func (s *site) stockOrders() {
	const queued = 12
	for _, m := range s.plant.Machines() {
		for open := s.openOrders(m.Name); open < queued; open++ {
			req := &taktv1.AddOrderRequest{
				Id: fmt.Sprint("o-", len(s.orders)), Machine: m.Name, Recipe: catalog.Kinds.Named(m.Kind).Control.Recipes[0].Name(), Quantity: 1 + s.rand.Uint32N(4),
			}
			await.Every(s.t, await.Slowly, "an order to be added", func() bool {
				answer, err := call(s, s.replicas(plant.LineName)[len(s.orders)%2], taktv1.NewLineServiceClient, taktv1.LineServiceClient.AddOrder, req)
				if err == nil {
					s.orders = append(s.orders, answer.GetOrder())
				}
				return err == nil
			})
		}
	}
}

func (s *site) openOrders(machine string) (open int) {
	for _, o := range s.orders {
		if o.GetMachine() == machine {
			open++
		}
	}
	return open - len(since[*taktv1.OrderCompleted](s.witness, 0, machine))
}

// attend does what an operator would, until the log says that every unit is in Execute.
// Commands go through any replica, so standbys forward some.
func (s *site) attend() {
	await.Every(s.t, 4*await.Slowly, "every unit to be in Execute", func() bool {
		running := true
		for _, u := range s.plant.Units {
			via := pick(s, slices.Concat(s.replicas(u.Name), s.replicas(plant.LineName)))
			status, err := s.status(via, u.Name)
			state := packml.State(status.GetState())
			running = running && state == packml.Execute && s.state(u.Name) == state
			if err == nil && state != packml.Suspended && state.Forward() != 0 {
				// One that is refused is sent again.
				_, _ = call(s, via, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.SendCommand,
					&taktv1.SendCommandRequest{Unit: u.Name, Command: taktv1.Command(state.Forward())})
			}
		}
		return running
	})
}

// cell returns the names of a unit's machine and feeder.
func (s *site) cell(u *plant.Unit) []string {
	return slices.DeleteFunc([]string{u.Name, u.Feeder, u.Feeds}, func(name string) bool { return name == "" })
}
