package replica

import (
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

type metrics struct {
	active    prometheus.Gauge
	takeovers *prometheus.CounterVec
}

func newMetrics(cfg Config) metrics {
	factory, name := promauto.With(cfg.Metrics), prometheus.Labels{"name": cfg.Name}
	m := metrics{
		active: factory.NewGauge(prometheus.GaugeOpts{
			Name: "takt_replica_active", Help: "1 while this replica is in charge.", ConstLabels: name,
		}),
		takeovers: factory.NewCounterVec(prometheus.CounterOpts{
			Name: "takt_replica_takeovers_total", Help: "Times that this replica was handed the duty, or claimed it.", ConstLabels: name,
		}, []string{"how"}),
	}
	// Start both counters at 0: Prometheus sees no increase in one that first appears at 1.
	m.takeovers.WithLabelValues(string(Handed))
	m.takeovers.WithLabelValues(string(Claimed))
	return m
}
