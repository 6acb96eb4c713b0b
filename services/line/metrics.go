package line

import (
	"fmt"
	"strings"

	"github.com/prometheus/client_golang/prometheus"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/alarms"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/oee"
)

type metrics struct {
	offers, forwarded *prometheus.CounterVec
	unreadArchive     prometheus.Gauge
}

func newMetrics(registry prometheus.Registerer, sr *scheduler, h *history.History) (*metrics, error) {
	m := &metrics{
		offers: prometheus.NewCounterVec(prometheus.CounterOpts{
			Name: "takt_line_offers_total", Help: "Offers of an order to a machine, by the gRPC code of the answer.",
		}, []string{"machine", "code"}),
		forwarded: prometheus.NewCounterVec(prometheus.CounterOpts{
			Name: "takt_line_forwarded_total", Help: "Calls forwarded to a unit or the twin, by the gRPC code of the answer.",
		}, []string{"target", "code"}),
		unreadArchive: prometheus.NewGauge(prometheus.GaugeOpts{
			Name: "takt_line_archive_unreadable", Help: "1 while the orders need archived events that cannot be read.",
		}),
	}
	collectors := []prometheus.Collector{m.offers, m.forwarded, m.unreadArchive, alarms.Metrics{History: h}, &oee.Service{History: h}, orderProgress{sr, h.Plant.MachineNames()}, scheduleGauge(sr, prometheus.GaugeOpts{
		Name: "takt_line_stream_sequence", Help: "The stream sequence of the last event read.",
	}, func(sc *schedule) float64 { return float64(sc.read) }), prometheus.NewGaugeFunc(prometheus.GaugeOpts{
		Name: "takt_line_history_sequence", Help: "The stream sequence of the last event in the history.",
	}, func() float64 { return float64(h.Position().Stream) })}
	for number, name := range taktv1.OrderState_name {
		if state := taktv1.OrderState(number); state != taktv1.OrderState_ORDER_STATE_UNSPECIFIED {
			collectors = append(collectors, scheduleGauge(sr, prometheus.GaugeOpts{
				Name: "takt_line_orders", Help: "Orders in each state.",
				ConstLabels: prometheus.Labels{"state": strings.ToLower(strings.TrimPrefix(name, "ORDER_STATE_"))},
			}, func(sc *schedule) float64 { return float64(sc.InState[state]) }))
		}
	}
	for _, c := range collectors {
		if err := registry.Register(c); err != nil {
			return nil, fmt.Errorf("register the line service's metrics: %w", err)
		}
	}
	return m, nil
}

func scheduleGauge(sr *scheduler, opts prometheus.GaugeOpts, measure func(*schedule) float64) prometheus.Collector {
	return prometheus.NewGaugeFunc(opts, func() (value float64) {
		sr.view(func(sc *schedule) { value = measure(sc) })
		return value
	})
}

var (
	quantityMetric = prometheus.NewDesc("takt_order_quantity_parts", "The good parts that a machine's order needs.", []string{"machine", "order"}, nil)
	goodMetric     = prometheus.NewDesc("takt_order_good_parts", "The good parts that a machine's order has.", []string{"machine", "order"}, nil)
)

// orderProgress reports on the order that each machine has.
type orderProgress struct {
	scheduler *scheduler
	machines  []string
}

func (orderProgress) Describe(to chan<- *prometheus.Desc) {
	to <- quantityMetric
	to <- goodMetric
}

func (p orderProgress) Collect(to chan<- prometheus.Metric) {
	var metrics []prometheus.Metric
	p.scheduler.view(func(sc *schedule) {
		for _, machine := range p.machines {
			if o := sc.inHand(machine); o != nil {
				metrics = append(metrics, prometheus.MustNewConstMetric(quantityMetric, prometheus.GaugeValue, float64(o.quantity), machine, o.id),
					prometheus.MustNewConstMetric(goodMetric, prometheus.GaugeValue, float64(o.good), machine, o.id))
			}
		}
	})
	for _, m := range metrics {
		to <- m
	}
}
