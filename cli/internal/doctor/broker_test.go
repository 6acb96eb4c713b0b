package doctor

import (
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
)

func TestAModuleAtOnlyOneOfTwoBrokersIsNamed(t *testing.T) {
	await.Long(t)
	p, err := plant.Parse("p.yaml", []byte(`{version: 1, site: s, modules: [{name: both, watchdog: 10s}, {name: one, watchdog: 10s}],
  units: [{name: u, kind: k, module: both, wiring: {a: I1, b: {module: one, channel: I1}}}]}`))
	must.Do(t, err)
	first, second := brokertest.Start(t).MQTTURL(), brokertest.Start(t).MQTTURL()
	atFirst, atSecond := sparkplugtest.Connect(t, first), sparkplugtest.Connect(t, second)
	done := make(chan map[string]*moduleTraffic, 1)
	go func() {
		_, traffic := Config{Plant: p, MQTT: first + "," + second}.examineBrokers(t.Context(), time.Second)
		done <- traffic
	}()
	await.Every(t, await.Slowly, "the doctor", func() bool {
		atFirst.Publish("spBv1.0/s/NDATA/both", nil)
		atSecond.Publish("spBv1.0/s/NDATA/both", nil)
		atSecond.Publish("spBv1.0/s/NDATA/one", nil)
		return len(done) > 0
	})
	traffic := <-done
	for name, want := range map[string]Result{"both": OK, "one": Warning} {
		if f := judgeModule(*p.Module(name), traffic[name]); f.Result != want {
			t.Errorf("%s: %+v", name, f)
		}
	}
}
