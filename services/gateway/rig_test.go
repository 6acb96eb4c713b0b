//go:build long

package gateway_test

import (
	"context"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/prometheus/client_golang/prometheus"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/gateway"
	"github.com/taktworks/takt/test/proc"
)

// never is a watchdog time that a slow test cannot run into.
const never = time.Hour

// rig is a gateway, with the test as the controller of the plant's first unit.
// NATS and MQTT are on separate brokers, so that one can fail without the other.
type rig struct {
	t       *testing.T
	plant   *plant.Plant
	config  gateway.Config
	natsURL string
	mqtt    *brokertest.Server
	nc      *nats.Conn
	frames  *nats.Subscription
	// brokersOf has, by name, the modules that do not use the gateway's brokers.
	brokersOf map[string]string

	// These belong to the gateway that was started last.
	address string
	metrics *prometheus.Registry
	stop    func()
	log     proc.Output
	// whileStarting, if set, is called again and again until a gateway is ready.
	whileStarting func()
}

// TestMain runs many tests together, since they mostly wait. With -short, as under the race detector, they do not.
func TestMain(m *testing.M) {
	flag.Parse()
	if !testing.Short() {
		await.AtOnce(8)
	}
	m.Run()
}

func newRig(t *testing.T, p *plant.Plant) *rig {
	t.Helper()
	t.Parallel()
	r := &rig{t: t, plant: p, natsURL: brokertest.Start(t).NATSURL(), mqtt: brokertest.Start(t)}
	r.config.MQTT = r.mqtt.MQTTURL()
	var err error
	r.nc, err = nats.Connect(r.natsURL)
	must.Do(r.t, err)
	t.Cleanup(r.nc.Close)
	r.frames, err = r.nc.SubscribeSync(bus.Inputs(p.Site, p.Units[0].Name))
	must.Do(r.t, err)
	must.Do(r.t, r.nc.Flush())
	return r
}

// background runs f until the test ends or stop is called.
func (r *rig) background(f func(context.Context) error) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- f(ctx) }()
	stop = sync.OnceFunc(func() {
		cancel()
		if err := <-done; err != nil {
			r.t.Error(err)
		}
	})
	r.t.Cleanup(stop)
	return stop
}

func (r *rig) start() {
	r.t.Helper()
	l, err := serve.Listen(r.t.Context(), "127.0.0.1:0", "--listen")
	must.Do(r.t, err)
	r.address, r.metrics = l.Addr().String(), prometheus.NewRegistry()
	var ready atomic.Bool
	env := serve.Env{
		Plant: r.plant, NATS: r.natsURL, Listener: l, Metrics: r.metrics,
		Log: slog.New(slog.NewTextHandler(io.MultiWriter(r.t.Output(), &r.log), nil)),
		Ready: func() {
			if ready.Swap(true) {
				r.t.Error("Ready was called twice")
			}
		},
	}
	service := gateway.Service(r.config)
	r.stop = r.background(func(ctx context.Context) error { return service(ctx, env) })
	await.Until(r.t, "the gateway to be ready", func() bool {
		if r.whileStarting != nil {
			r.whileStarting()
		}
		return ready.Load()
	})
}

func (r *rig) serving() bool {
	r.t.Helper()
	conn, err := grpc.NewClient(r.address, grpc.WithTransportCredentials(insecure.NewCredentials()))
	must.Do(r.t, err)
	defer conn.Close()
	answer, err := healthpb.NewHealthClient(conn).Check(r.t.Context(), new(healthpb.HealthCheckRequest))
	must.Do(r.t, err)
	return answer.GetStatus() == healthpb.HealthCheckResponse_SERVING
}

// count adds up a metric's series that have a label of this value.
func (r *rig) count(name, label string) (sum int) {
	r.t.Helper()
	families, err := r.metrics.Gather()
	must.Do(r.t, err)
	for _, f := range families {
		for _, m := range f.GetMetric() {
			for _, l := range m.GetLabel() {
				if f.GetName() == name && l.GetValue() == label {
					sum += int(m.GetCounter().GetValue() + m.GetGauge().GetValue())
				}
			}
		}
	}
	return sum
}

func (r *rig) wantRefused(reason string, want int) {
	r.t.Helper()
	if got := r.count("takt_gateway_refused_total", reason); got != want {
		r.t.Errorf("%d messages were refused as %s, want %d", got, reason, want)
	}
}

func (r *rig) send(f *taktv1.OutputFrame) {
	r.t.Helper()
	data, err := proto.Marshal(f)
	must.Do(r.t, err)
	r.sendBytes(data)
}

func (r *rig) sendBytes(data []byte) {
	r.t.Helper()
	must.Do(r.t, r.nc.Publish(bus.Outputs(r.plant.Site, r.plant.Units[0].Name), data))
}

// next returns the next input frame as text, such as "present=1 force=bad armed".
func (r *rig) next() string {
	r.t.Helper()
	m, err := r.frames.NextMsg(await.Patience)
	must.Do(r.t, err)
	var frame taktv1.InputFrame
	must.Do(r.t, proto.Unmarshal(m.Data, &frame))
	var words []string
	for _, v := range frame.GetValues() {
		if v.GetBad() {
			words = append(words, v.GetName()+"=bad")
		} else {
			words = append(words, fmt.Sprintf("%s=%g", v.GetName(), v.GetValue()))
		}
	}
	if frame.GetArmed() {
		words = append(words, "armed")
	}
	if frame.GetSimulated() {
		words = append(words, "simulated")
	}
	return strings.Join(words, " ")
}

func (r *rig) wantNext(after, want string) {
	r.t.Helper()
	if got := r.next(); got != want {
		r.t.Fatalf("after %s the next frame is %q, want %q", after, got, want)
	}
}

func (r *rig) skipTo(want string) {
	r.t.Helper()
	for deadline := time.Now().Add(await.Patience); ; {
		if got := r.next(); got == want {
			return
		} else if time.Now().After(deadline) {
			r.t.Fatalf("the frames say %q, want %q", got, want)
		}
	}
}
