// Package trace traces parts.
package trace

import (
	"github.com/taktworks/takt/internal/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Projection is the package's part of the history.
var Projection = history.Projection{Name: "trace", Begin: history.Each(func(*history.Tx, journal.Entry) {})}

// Service is the TraceService.
type Service struct {
	taktv1.UnimplementedTraceServiceServer

	History *history.History
}
