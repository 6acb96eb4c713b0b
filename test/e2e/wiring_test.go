//go:build long

package e2e

import (
	"net"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/simonvetter/modbus"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
)

// upFitted runs testdata/fitted.yaml, with its coupler on a free port.
func upFitted(t *testing.T) (p *plant, file, coupler string) {
	t.Helper()
	text, err := os.ReadFile("testdata/fitted.yaml")
	must.Do(t, err)
	l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must.Do(t, err)
	coupler = l.Addr().String()
	must.Do(t, l.Close())
	file = must.File(t, "plant.yaml", strings.Replace(string(text), "127.0.0.1:5020", coupler, 1))
	return up(t, t.TempDir(), "--idle", "--plant", file), file, coupler
}

// Addresses in testdata/fitted.yaml.
const (
	pusherExtend, blowOff, lube = 2, 10, 11
	rimSeated                   = 3
)

// watchCoupler reads the coupler as another Modbus client would, until done holds. It returns how long the blow-off and
// the lube pump were on each time, and how long each rim took to reach its seat.
func watchCoupler(t *testing.T, coupler string, done func() bool) (blows, lubes, pushes []time.Duration) {
	t.Helper()
	client, err := modbus.NewClient(&modbus.ClientConfiguration{URL: "tcp://" + coupler, Timeout: await.Patience})
	must.Do(t, err)
	must.Do(t, client.Open())
	defer func() { _ = client.Close() }()
	var pulses [3][]time.Duration
	var since [3]time.Time
	await.Every(t, 20*time.Millisecond, "the order to be made", func() bool {
		coils, err := client.ReadCoils(0, lube+1)
		must.Do(t, err)
		seated, err := client.ReadDiscreteInput(rimSeated)
		must.Do(t, err)
		for i, on := range []bool{coils[blowOff], coils[lube], coils[pusherExtend] && !seated} {
			if on && since[i].IsZero() {
				since[i] = time.Now()
			} else if !on && !since[i].IsZero() {
				pulses[i], since[i] = append(pulses[i], time.Since(since[i])), time.Time{}
			}
		}
		return done()
	})
	return pulses[0], pulses[1], pulses[2]
}

func TestAPunchIsFittedFromThePlantFileAlone(t *testing.T) {
	t.Parallel()
	p, file, coupler := upFitted(t)
	finished := p.listen("takt.events.v1.demo.punch-1.part.finished")
	p.run(3)
	blows, lubes, pushes := watchCoupler(t, coupler, func() bool { return len(finished()) == 3 })
	p.wantCounts(3, 0)
	if len(blows) != 3 || len(lubes) != 1 {
		t.Errorf("the blow-off gave %v and the lube pump %v, want three pulses and one", blows, lubes)
	}
	// The twin's usual pusher takes 1.2 s.
	if len(pushes) != 3 || slices.Max(pushes) < 1500*time.Millisecond {
		t.Errorf("the pushes took %v, want three of a slow pusher", pushes)
	}
	p.says("io watch punch-1 --once", "1 (no sensor)", "blow_off", "coil 11")
	p.says("doctor --plant "+file+" --nats "+p.NATS+" --mqtt "+p.MQTT, `"ejector_retracted" of "punch-1" has no sensor`, "25 are known")
}

func TestAnInvertedSparkplugInputIsRawOnTheWire(t *testing.T) {
	t.Parallel()
	const births, commands = "spBv1.0/demo/NBIRTH/punch-1-feeder-io", "spBv1.0/demo/NCMD/punch-1-feeder-io"
	p, _, _ := upFitted(t)
	node := sparkplugtest.Connect(t, p.MQTT, births)
	want := func(raw bool, signal string) {
		t.Helper()
		await.Every(t, await.Slowly, "air_ok to be "+signal, func() bool {
			return strings.Contains(p.Takt("io watch punch-1-feeder air_ok --once --json"), `"value":`+signal)
		})
		node.Publish(commands, sparkplug.Encode(&sparkplug.Payload{Metrics: []*sparkplug.Metric{sparkplugtest.Metric(sparkplug.Rebirth, sparkplug.Boolean, 1)}}))
		if got := sparkplug.Find(node.Decode(node.Next(births)), "I4"); got == nil || got.GetBooleanValue() != raw {
			t.Errorf("while air_ok is %s the node has %v, want %t", signal, got, raw)
		}
	}
	want(false, "1")
	p.Takt("sim fault punch-1-feeder air-loss")
	want(true, "0")
}
