// Package alarms keeps the plant's alarms.
package alarms

import (
	"context"
	"time"

	"github.com/taktworks/takt/internal/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Projection is the package's part of the history.
var Projection = history.Projection{Name: "alarms", Begin: history.Each(func(*history.Tx, journal.Entry) {})}

// Service is the AlarmService.
type Service struct {
	taktv1.UnimplementedAlarmServiceServer

	History *history.History
}

// Source returns the alarms that the line service should have active now, each with its unit.
type Source func(tx *history.Tx, now time.Time) []*taktv1.AlarmRaised

// Watch raises and clears the line service's own alarms until ctx ends.
func (s *Service) Watch(ctx context.Context, sources ...Source) {}

// During returns the alarms of some units that were active between two moments.
func During(tx *history.Tx, units []string, from, to, now history.Moment) []*taktv1.Occurrence {
	return nil
}
