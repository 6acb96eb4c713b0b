package gateway

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"github.com/taktworks/takt/sdk/signal"
)

type metrics struct {
	connected                                     prometheus.Gauge
	brokers, moduleBrokers                        *prometheus.GaugeVec
	inputs, outputs, refused, anomalies, rebirths *prometheus.CounterVec
}

func newMetrics(r prometheus.Registerer) *metrics {
	factory := promauto.With(r)
	counter := func(name, help string, labels ...string) *prometheus.CounterVec {
		return factory.NewCounterVec(prometheus.CounterOpts{Name: name, Help: help}, labels)
	}
	return &metrics{
		connected: factory.NewGauge(prometheus.GaugeOpts{
			Name: "takt_gateway_connected", Help: "1 while connected to an MQTT broker.",
		}),
		brokers: factory.NewGaugeVec(prometheus.GaugeOpts{
			Name: "takt_gateway_broker_connected", Help: "1 while connected to this MQTT broker.",
		}, []string{"broker"}),
		moduleBrokers: factory.NewGaugeVec(prometheus.GaugeOpts{
			Name: "takt_gateway_module_brokers", Help: "How many brokers a module is heard through.",
		}, []string{"module"}),
		inputs:    counter("takt_gateway_input_frames_total", "Input frames published.", "unit"),
		outputs:   counter("takt_gateway_output_frames_total", "Output frames accepted.", "unit"),
		refused:   counter("takt_gateway_refused_total", "Messages not acted on, by unit or module.", "source", "reason"),
		anomalies: counter("takt_gateway_anomalies_total", "Messages that were odd and acted on, and births that did not come.", "source", "reason"),
		rebirths:  counter("takt_gateway_rebirth_requests_total", "Requests for a module's birth.", "module"),
	}
}

func (m *metrics) setConnected(up bool) { m.connected.Set(signal.Level(up)) }
