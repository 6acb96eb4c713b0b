//go:build long

package access

import (
	"context"
	"crypto/tls"
	"log/slog"
	"slices"
	"strings"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/metadata"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"
	"google.golang.org/protobuf/types/known/emptypb"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/runtime/authority"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// hop is a service behind the real server. It answers a command with its sender's name, or passes it on.
type hop struct {
	taktv1.UnimplementedUnitServiceServer
	taktv1.UnimplementedLineServiceServer
	taktv1.UnimplementedSimServiceServer

	env    serve.Env
	server *rpc.Server
	next   *hop
	log    proc.Output
}

func (h *hop) SendCommand(ctx context.Context, req *taktv1.SendCommandRequest) (*taktv1.SendCommandResponse, error) {
	if h.next != nil {
		return rpc.Call(ctx, h.env, req.GetUnit(), h.next.env.Address(), taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.SendCommand, req)
	}
	return &taktv1.SendCommandResponse{Status: &taktv1.UnitStatus{Name: rpc.Sender(ctx, req.GetSender())}}, nil
}

// StreamEvents sends one event, or goes on for as long as it can.
func (h *hop) StreamEvents(req *taktv1.StreamEventsRequest, stream taktv1.LineService_StreamEventsServer) error {
	for {
		if err := stream.Send(&taktv1.StreamEventsResponse{Json: strings.Repeat(" ", 1<<20)}); err != nil || !req.GetFollow() {
			return err
		}
	}
}

// hop runs with no credentials if name is empty.
func (r *rig) hop(name string, next *hop) *hop {
	h := &hop{next: next}
	h.env = serve.Env{Plant: r.plant, Listener: listen(r.t), Log: slog.New(slog.NewTextHandler(&h.log, nil))}
	if name != "" {
		h.env.Credentials = r.credentials(name)
	}
	h.server = h.env.NewServer()
	taktv1.RegisterUnitServiceServer(h.server, h)
	taktv1.RegisterLineServiceServer(h.server, h)
	taktv1.RegisterSimServiceServer(h.server, h)
	taktv1.RegisterRecipeServiceServer(h.server, taktv1.UnimplementedRecipeServiceServer{})
	taktv1.RegisterTraceServiceServer(h.server, taktv1.UnimplementedTraceServiceServer{})
	taktv1.RegisterOeeServiceServer(h.server, taktv1.UnimplementedOeeServiceServer{})
	taktv1.RegisterAlarmServiceServer(h.server, taktv1.UnimplementedAlarmServiceServer{})
	taktv1.RegisterQualityServiceServer(h.server, taktv1.UnimplementedQualityServiceServer{})
	taktv1.RegisterMaintenanceServiceServer(h.server, taktv1.UnimplementedMaintenanceServiceServer{})
	taktv1.RegisterDecisionServiceServer(h.server, taktv1.UnimplementedDecisionServiceServer{})
	taktv1.RegisterShiftServiceServer(h.server, taktv1.UnimplementedShiftServiceServer{})
	taktv1.RegisterNotificationServiceServer(h.server, taktv1.UnimplementedNotificationServiceServer{})
	h.server.RegisterService(&grpc.ServiceDesc{ServiceName: "new.Service", Streams: []grpc.StreamDesc{{
		StreamName: "Method", ServerStreams: true, Handler: func(any, grpc.ServerStream) error { return nil },
	}}}, nil)
	ended := make(chan error)
	go func() { ended <- h.server.Run(r.t.Context(), h.env.Listener) }()
	r.t.Cleanup(func() { must.Do(r.t, <-ended) })
	return h
}

func dial(t *testing.T, c *access.Credentials, address string) *grpc.ClientConn {
	t.Helper()
	conn, err := rpc.DialAs(c, address)
	must.Do(t, err)
	t.Cleanup(func() { conn.Close() })
	return conn
}

// send returns the sender that the last hop saw.
func send(ctx context.Context, conn *grpc.ClientConn, command taktv1.Command) (string, error) {
	res, err := taktv1.NewUnitServiceClient(conn).SendCommand(ctx, &taktv1.SendCommandRequest{Unit: "punch-1", Sender: "somebody-else", Command: command})
	return res.GetStatus().GetName(), err
}

func wantCode(t *testing.T, err error, code codes.Code, words string) {
	t.Helper()
	if s := status.Convert(err); s.Code() != code || !strings.Contains(s.Message(), words) {
		t.Errorf("got %v, want %v with %q", err, code, words)
	}
}

// try calls any method with an empty request.
func try(t *testing.T, conn *grpc.ClientConn, method string) error {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stream, err := conn.NewStream(ctx, &grpc.StreamDesc{ServerStreams: true}, method)
	must.Do(t, err)
	// A refusal shows in the answer.
	_ = stream.SendMsg(&emptypb.Empty{})
	return stream.RecvMsg(&emptypb.Empty{})
}

func TestEveryMethodHasARule(t *testing.T) {
	found := 0
	protoregistry.GlobalFiles.RangeFilesByPackage("takt.v1", func(file protoreflect.FileDescriptor) bool {
		for i := range file.Services().Len() {
			service := file.Services().Get(i)
			for j := range service.Methods().Len() {
				method := "/" + string(service.FullName()) + "/" + string(service.Methods().Get(j).Name())
				if _, ok := access.RuleFor(method); !ok {
					t.Errorf("%s has no rule", method)
				}
				found++
			}
		}
		return true
	})
	if found == 0 {
		t.Error("no method was found")
	}
}

func TestWhoMayCallEachMethod(t *testing.T) {
	t.Parallel()
	r := newRig(t, proc.Extended(t, punchCell, "connectors: {opcua: {listen: '127.0.0.1:4840'}}\n"))
	h := r.hop("punch-1", nil)
	const (
		readers   = "viewer operator engineer quality mes"
		watchers  = readers + " hmi"
		planners  = "operator engineer mes"
		recorders = planners + " quality"
		probers   = readers + " line gateway twin punch-1 punch-1-feeder metrics"
	)
	allowed := map[string]string{
		"GetStatus": readers + " line", "ListUnits": readers, "ListOrders": readers, "ListImports": readers, "StreamEvents": readers, "ListTwins": watchers,
		"WatchUnit": watchers + " line", "WatchPlant": watchers, "GetPlant": watchers, "DescribeUnit": watchers, "GetLastCycle": readers, "GetFaultTrace": readers,
		"SendCommand": "operator engineer", "LoadLot": "operator engineer",
		"AddOrder": planners, "ImportOrders": planners, "ChangeOrder": planners, "MoveOrder": planners, "SetRulings": "line",
		"ListParts": readers, "ListBoxes": readers, "ListHolds": readers, "GetShiftReport": readers, "ListSamples": readers,
		"PlaceHold": recorders, "AddNote": recorders, "ReleaseHold": "quality engineer", "DecideParts": "quality engineer", "SplitStop": "operator engineer",
		"SetMode": "engineer", "Jog": "engineer", "RunOnce": "engineer", "SetFault": "engineer", "AssignOrder": "line", "WithdrawOrder": "line",
		"ListRecipes": readers, "GetRecipe": readers, "CheckRecipe": readers, "StoreRecipe": "engineer",
		"TracePart": readers, "TraceLot": readers, "SetOperator": "operator engineer",
		"GetOee": watchers, "GetPareto": readers, "ListStops": readers, "GetTimeline": readers, "ListReasons": readers, "ExplainStop": "operator engineer",
		"ListAlarms": watchers, "ListAlarmHistory": readers, "GetAlarmReport": readers,
		"AcknowledgeAlarms": "operator engineer", "ShelveAlarm": "operator engineer", "UnshelveAlarm": "operator engineer",
		"GetCapability": readers, "GetControlChart": readers, "ListSampleLimits": readers, "EnterSample": recorders,
		"VoidSample": "operator quality engineer", "RestartChart": "quality engineer",
		"ListTasks": readers, "ListTasksDone": readers, "CompleteTask": planners, "RelearnStrokes": "engineer", "GetSettings": watchers,
		"Check": probers, "List": probers, "Watch": probers, "ServerReflectionInfo": readers, "GetOrder": readers,
	}
	for method := range strings.FieldsSeq("GetOrder ListOrders StreamEvents ListHolds ListStops ListAlarmHistory DescribeUnit WatchPlant GetOee ListAlarms RecordNotification") {
		allowed[method] += " opcua"
	}
	// First, since the log takes only so many refusals at a time.
	wantCode(t, try(t, dial(t, r.credentials("operator"), h.env.Address()), taktv1.UnitService_Jog_FullMethodName),
		codes.PermissionDenied, "operator may not call Jog: it needs the role engineer")
	if !strings.Contains(h.log.String(), "caller=operator method=/takt.v1.UnitService/Jog code=PermissionDenied") {
		t.Error("the refusal is not in the log")
	}
	entries, err := authority.List(r.dir)
	must.Do(t, err)
	for _, e := range entries {
		conn := dial(t, r.credentials(e.Folder), h.env.Address())
		for service, info := range h.server.GetServiceInfo() {
			for _, m := range info.Methods {
				err := try(t, conn, "/"+service+"/"+m.Name)
				if may := status.Code(err) != codes.PermissionDenied; may != slices.Contains(strings.Fields(allowed[m.Name]), e.Name) {
					t.Errorf("%s calling %s/%s: %v", e.Name, service, m.Name, err)
				}
			}
		}
	}
	wantCode(t, try(t, dial(t, nil, r.hop("", nil).env.Address()), "/new.Service/Method"), codes.PermissionDenied, "has no access rule")
}

func TestTheCallerSurvivesForwarding(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	r.add("night-shift", access.Operator)
	active := r.hop("punch-1", nil)
	standby := r.hop("punch-1", active)
	for _, first := range []*hop{active, standby, r.hop("line", active), r.hop("line", standby)} {
		if sender, err := send(t.Context(), dial(t, r.credentials("night-shift"), first.env.Address()), taktv1.Command_COMMAND_START); sender != "night-shift" {
			t.Errorf("the sender is %q (%v), want night-shift", sender, err)
		}
	}

	for _, c := range []struct{ peer, claim, refusal string }{
		{"viewer", "takt://engineer/x", "in another's name"},
		{"engineer", "takt://engineer/x", "in another's name"},
		{"punch-1-feeder", "takt://operator/x", "in another's name"},
		{"twin", "takt://operator/x", "in another's name"},
		{"line", "takt://viewer/x", "x (viewer) may not call SendCommand"},
		{"punch-1", "takt://viewer/x", "x (viewer) may not call SendCommand"},
		{"line", "operator", "does not name one identity"},
	} {
		ctx := metadata.AppendToOutgoingContext(t.Context(), rpc.CallerHeader, c.claim)
		_, err := send(ctx, dial(t, r.credentials(c.peer), active.env.Address()), taktv1.Command_COMMAND_START)
		must.Refuse(t, err, c.refusal)
	}

	line := r.hop("line", active)
	for _, c := range []struct {
		to            *hop
		claim, answer string
	}{
		{line, "takt://operator/night-shift", "night-shift"}, {line, "takt://viewer/x", "may not call SendCommand"},
		{line, "takt://mes/x", "x (mes) may not call SendCommand"}, {line, "takt://unit/punch-1", "in another's name"},
		{line, "takt://line/line", "in another's name"}, {active, "takt://operator/x", "in another's name"},
	} {
		ctx := metadata.AppendToOutgoingContext(t.Context(), rpc.CallerHeader, c.claim)
		if sender, err := send(ctx, dial(t, r.credentials("hmi"), c.to.env.Address()), taktv1.Command_COMMAND_START); sender != c.answer {
			must.Refuse(t, err, c.answer)
		}
	}
}

func TestAServiceIsKnownByItsCertificate(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	conn, err := serve.Env{Credentials: r.credentials("line")}.Dial("punch-1", r.hop("punch-1-feeder", nil).env.Address())
	must.Do(t, err)
	defer conn.Close()
	must.Refuse(t, start(t.Context(), conn), "the server is punch-1-feeder (unit), not punch-1 (unit)")
	must.Refuse(t, start(t.Context(), dial(t, r.credentials("operator"), r.hop("mqtt", nil).env.Address())), "not a Takt service")
	must.Refuse(t, start(t.Context(), dial(t, r.credentials("operator"), r.hop("engineer", nil).env.Address())), "issued for the purpose")
}

func start(ctx context.Context, conn *grpc.ClientConn) error {
	_, err := send(ctx, conn, taktv1.Command_COMMAND_START)
	return err
}

func TestStrangersAreTurnedAway(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	h := r.hop("line", nil)
	// These trust the server, so it is the server that refuses.
	anonymous, foreign := r.credentials("operator").TLSToService(), r.credentials("operator").TLSToService()
	anonymous.GetClientCertificate = nil
	foreign.GetClientCertificate = newRig(t, punchCell).credentials("operator").TLSToService().GetClientCertificate
	for _, config := range []*tls.Config{foreign, anonymous} {
		conn, err := grpc.NewClient(h.env.Address(), grpc.WithTransportCredentials(credentials.NewTLS(config)), grpc.WithNoProxy())
		must.Do(t, err)
		wantCode(t, start(t.Context(), conn), codes.Unavailable, "")
		conn.Close()
	}
	wantCode(t, start(t.Context(), dial(t, nil, h.env.Address())), codes.Unavailable, "")
	await.Until(t, "the refusal to be logged", func() bool { return strings.Contains(h.log.String(), "method=TLS") })
}

func TestWithdrawalReachesOpenConnections(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	h := r.hop("line", nil)
	conn := dial(t, r.kept("operator"), h.env.Address())
	stream, err := taktv1.NewLineServiceClient(conn).StreamEvents(t.Context(), &taktv1.StreamEventsRequest{Follow: true})
	must.Do(t, err)
	_, err = stream.Recv()
	must.Do(t, err)

	_, err = authority.Renew(r.dir)
	must.Do(t, err)
	r.withdraw("operator")
	r.add("operator", access.Operator)
	await.Every(t, await.Slowly, "the stream to end", func() bool {
		_, err = stream.Recv()
		return err != nil
	})
	wantCode(t, err, codes.Unauthenticated, "has been withdrawn")
	wantCode(t, start(t.Context(), conn), codes.Unauthenticated, "has been withdrawn")
	must.Do(t, start(t.Context(), dial(t, r.credentials("operator"), h.env.Address())))
}

func TestAServerTakesUpItsNewKey(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	h, impostor := r.hop("line", nil), r.kept("line")
	r.withdraw("line")
	operator := r.credentials("operator")
	await.Every(t, await.Slowly, "the server to show its new key", func() bool { return start(t.Context(), dial(t, operator, h.env.Address())) == nil })
	wantCode(t, start(t.Context(), dial(t, impostor, r.hop("punch-1", nil).env.Address())), codes.Unauthenticated, "has been withdrawn")
}
