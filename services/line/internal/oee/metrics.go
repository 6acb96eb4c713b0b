package oee

import (
	"context"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func ratioMetric(name, what string) *prometheus.Desc {
	return prometheus.NewDesc(name, what+" of a machine in this working day, from 0 to 1.", []string{"machine"}, nil)
}

var ratioMetrics = [...]*prometheus.Desc{
	ratioMetric("takt_oee_ratio", "OEE"), ratioMetric("takt_oee_availability_ratio", "Availability"),
	ratioMetric("takt_oee_performance_ratio", "Performance"), ratioMetric("takt_oee_quality_ratio", "Quality"),
}

// Describe implements prometheus.Collector.
func (*Service) Describe(to chan<- *prometheus.Desc) {
	for _, desc := range ratioMetrics {
		to <- desc
	}
}

// Collect implements prometheus.Collector. It reports nothing while the history does not answer.
func (s *Service) Collect(to chan<- prometheus.Metric) {
	ctx, cancel := context.WithTimeout(context.Background(), time.Second)
	defer cancel()
	today, err := s.GetOee(ctx, &taktv1.GetOeeRequest{})
	if err != nil {
		return
	}
	for _, r := range today.GetRows() {
		for i, ratio := range [...]*float64{r.Oee, r.Availability, r.Performance, r.Quality} {
			if ratio != nil && s.History.Plant.Unit(r.GetUnit()).Feeds == "" {
				to <- prometheus.MustNewConstMetric(ratioMetrics[i], prometheus.GaugeValue, *ratio, r.GetUnit())
			}
		}
	}
}
