package edge

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

type metrics struct {
	connected, armed  *prometheus.GaugeVec
	failures, refused *prometheus.CounterVec
	scans             *prometheus.HistogramVec
}

// gauges are one module's.
type gauges struct {
	connected, armed prometheus.Gauge
	failures         prometheus.Counter
	scans            prometheus.Observer
}

func newMetrics(r prometheus.Registerer) metrics {
	factory, labels := promauto.With(r), []string{"module"}
	return metrics{
		connected: factory.NewGaugeVec(prometheus.GaugeOpts{Name: "takt_edge_connected", Help: "1 while connected to the Modbus device."}, labels),
		armed:     factory.NewGaugeVec(prometheus.GaugeOpts{Name: "takt_edge_armed", Help: "1 while obeying the controller."}, labels),
		failures:  factory.NewCounterVec(prometheus.CounterOpts{Name: "takt_edge_failures_total", Help: "Scans and connections that failed."}, labels),
		refused:   factory.NewCounterVec(prometheus.CounterOpts{Name: "takt_edge_refused_total", Help: "Commands not acted on."}, []string{"module", "reason"}),
		scans: factory.NewHistogramVec(prometheus.HistogramOpts{
			Name: "takt_edge_scan_seconds", Help: "The time to read and write the device once.", Buckets: prometheus.ExponentialBuckets(0.0005, 2, 10),
		}, labels),
	}
}

func (m metrics) of(module string) gauges {
	return gauges{m.connected.WithLabelValues(module), m.armed.WithLabelValues(module), m.failures.WithLabelValues(module), m.scans.WithLabelValues(module)}
}
