package alarms

import (
	"context"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/services/line/internal/history"
)

var (
	unreadableMetric = prometheus.NewDesc("takt_line_unreadable_messages", "Messages in the event log that are skipped.", nil, nil)
	logAlarmMetric   = prometheus.NewDesc("takt_line_alarm_active", "1 while an alarm about the event log is active.", []string{"code"}, nil)
)

// Metrics reports on the event log. It reports nothing while the history does not answer.
type Metrics struct{ History *history.History }

// Describe implements prometheus.Collector.
func (Metrics) Describe(to chan<- *prometheus.Desc) {
	to <- unreadableMetric
	to <- logAlarmMetric
}

// Collect implements prometheus.Collector.
func (m Metrics) Collect(to chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	var metrics []prometheus.Metric
	if m.History.Peek(ctx, func(tx *history.Tx) error {
		metrics = append(metrics, prometheus.MustNewConstMetric(unreadableMetric, prometheus.GaugeValue, float64(tx.Unreadable().Count)))
		for _, def := range []*alarm.Def{alarm.RecordsLost, alarm.RecordUnreadable} {
			level := 0.0
			if o := last(tx, key{plant.LineName, def.Code}); o != nil && o.active() {
				level = 1
			}
			metrics = append(metrics, prometheus.MustNewConstMetric(logAlarmMetric, prometheus.GaugeValue, level, def.Code))
		}
		return nil
	}) != nil {
		return
	}
	for _, metric := range metrics {
		to <- metric
	}
}
