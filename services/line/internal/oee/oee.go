// Package oee keeps OEE.
package oee

import (
	"github.com/taktworks/takt/internal/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Projection is the package's part of the history.
var Projection = history.Projection{Name: "oee", Begin: history.Each(func(*history.Tx, journal.Entry) {})}

// Service is the OeeService.
type Service struct {
	taktv1.UnimplementedOeeServiceServer

	History *history.History
}
