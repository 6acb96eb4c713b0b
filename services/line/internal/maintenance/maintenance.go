// Package maintenance keeps maintenance tasks.
package maintenance

import (
	"time"

	"github.com/taktworks/takt/internal/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Projection is the package's part of the history.
var Projection = history.Projection{Name: "maintenance", Begin: history.Each(func(*history.Tx, journal.Entry) {})}

// Service is the MaintenanceService.
type Service struct {
	taktv1.UnimplementedMaintenanceServiceServer

	History *history.History
}

// Alarms returns the alarms that should be active now.
func (s *Service) Alarms(tx *history.Tx, now time.Time) []*taktv1.AlarmRaised { return nil }
