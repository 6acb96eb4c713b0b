package line

import (
	"context"

	"google.golang.org/grpc"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/alarms"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/maintenance"
	"github.com/taktworks/takt/services/line/internal/notifications"
	"github.com/taktworks/takt/services/line/internal/oee"
	"github.com/taktworks/takt/services/line/internal/quality"
	"github.com/taktworks/takt/services/line/internal/shift"
	"github.com/taktworks/takt/services/line/internal/trace"
)

var projections = []history.Projection{orderTables, trace.Projection, oee.Projection, alarms.Projection, quality.Projection, maintenance.Projection, shift.Projection}

// serveHistory registers the services that answer from the history. It returns what raises their alarms.
func serveHistory(server grpc.ServiceRegistrar, h *history.History, tellUnits func(context.Context) []string) (watch func(context.Context)) {
	alarmed, charts, tasks := &alarms.Service{History: h}, &quality.Service{History: h}, &maintenance.Service{History: h}
	taktv1.RegisterAlarmServiceServer(server, alarmed)
	taktv1.RegisterQualityServiceServer(server, charts)
	taktv1.RegisterMaintenanceServiceServer(server, tasks)
	times := &oee.Service{History: h}
	taktv1.RegisterOeeServiceServer(server, times)
	taktv1.RegisterNotificationServiceServer(server, &notifications.Service{History: h})
	taktv1.RegisterShiftServiceServer(server, &shift.Service{History: h})
	taktv1.RegisterTraceServiceServer(server, &trace.Service{History: h, Orders: orderBook{}})
	taktv1.RegisterDecisionServiceServer(server, &trace.Decisions{History: h, Orders: orderBook{}, TellUnits: tellUnits})
	return func(ctx context.Context) {
		alarmed.Watch(ctx, alarms.OfTheLog, charts.Alarms, tasks.Alarms, times.Alarms)
	}
}
