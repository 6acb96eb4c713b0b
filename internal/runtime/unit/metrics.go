package unit

import "github.com/prometheus/client_golang/prometheus"

// metrics reads most of its figures from the controller when it is scraped. A standby reports none.
type metrics struct {
	inbox                              *inbox
	scans                              prometheus.Histogram
	malformed, unsent                  prometheus.Counter
	state, mode, parts, alarm, backlog *prometheus.Desc
}

func newMetrics(name string, inbox *inbox) *metrics {
	unit := prometheus.Labels{"unit": name}
	desc := func(name, help string, labels ...string) *prometheus.Desc {
		return prometheus.NewDesc(name, help, labels, unit)
	}
	counter := func(name, help string) prometheus.Counter {
		return prometheus.NewCounter(prometheus.CounterOpts{Name: name, Help: help, ConstLabels: unit})
	}
	return &metrics{
		inbox: inbox,
		scans: prometheus.NewHistogram(prometheus.HistogramOpts{
			Name: "takt_unit_scan_seconds", Help: "Time taken by a scan, with its publishing.", ConstLabels: unit,
			Buckets: prometheus.ExponentialBuckets(1e-5, 4, 8),
		}),
		malformed: counter("takt_unit_malformed_messages_total", "Input frames and transfer messages that could not be decoded."),
		unsent:    counter("takt_unit_unsent_messages_total", "Output frames and transfer messages dropped while NATS was away."),
		state:     desc("takt_unit_state", "The PackML state's id."),
		mode:      desc("takt_unit_mode", "The PackML mode's id."),
		parts:     desc("takt_unit_parts_total", "Parts finished since the unit's log began.", "result"),
		alarm:     desc("takt_unit_alarm_active", "1 for each active alarm.", "code"),
		backlog:   desc("takt_unit_unstored_events", "Events waiting to be stored."),
	}
}

func (m *metrics) Describe(to chan<- *prometheus.Desc) {
	for _, d := range []*prometheus.Desc{m.scans.Desc(), m.malformed.Desc(), m.unsent.Desc(), m.state, m.mode, m.parts, m.alarm, m.backlog} {
		to <- d
	}
}

func (m *metrics) Collect(to chan<- prometheus.Metric) {
	r := m.inbox.current()
	if r == nil {
		return
	}
	r.mu.Lock()
	status, unstored := r.controller.Status(), r.controller.Unstored()
	r.mu.Unlock()

	to <- m.scans
	to <- m.malformed
	to <- m.unsent
	to <- prometheus.MustNewConstMetric(m.state, prometheus.GaugeValue, float64(status.GetState()))
	to <- prometheus.MustNewConstMetric(m.mode, prometheus.GaugeValue, float64(status.GetMode()))
	to <- prometheus.MustNewConstMetric(m.backlog, prometheus.GaugeValue, float64(unstored))
	to <- prometheus.MustNewConstMetric(m.parts, prometheus.CounterValue, float64(status.GetGood()), "good")
	to <- prometheus.MustNewConstMetric(m.parts, prometheus.CounterValue, float64(status.GetReject()), "reject")
	to <- prometheus.MustNewConstMetric(m.parts, prometheus.CounterValue, float64(status.GetSuspect()), "suspect")
	for _, a := range status.GetAlarms() {
		to <- prometheus.MustNewConstMetric(m.alarm, prometheus.GaugeValue, 1, a.GetCode())
	}
}
