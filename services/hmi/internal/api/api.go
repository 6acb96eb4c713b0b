// Package api serves the gRPC API as JSON over HTTP. The routes are generated from the .proto files and http.yaml, and
// the line service applies the roles and the limits.
package api

import (
	"context"
	_ "embed" // for the OpenAPI document
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/grpc-ecosystem/grpc-gateway/v2/runtime"
	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/grpclog"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/encoding/protojson"

	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	routes "github.com/taktworks/takt/services/hmi/internal/api/routes"
	"github.com/taktworks/takt/services/hmi/internal/auth"
)

// Prefix begins the path of every call.
const Prefix = "/api/"

const (
	documentPath = "/api/v1/openapi.json"
	eventsPath   = "/api/v1/events"
	importsPath  = "/api/v1/imports"
	// recheckTime is how long a stream may outlast its token.
	recheckTime = time.Second
)

//go:embed openapi.json
var document []byte

// Both of these settings are global in their libraries.
func init() {
	runtime.SetQueryParameterParser(queryParser{})(nil)
	// The generated routes would print a line on the terminal for each bad request.
	if os.Getenv("GRPC_GO_LOG_SEVERITY_LEVEL") == "" {
		grpclog.SetLoggerV2(grpclog.NewLoggerV2(io.Discard, io.Discard, io.Discard))
	}
}

type server struct {
	routes   *runtime.ServeMux
	guard    *auth.Guard
	refusals *rpc.Refusals
}

// Handler serves the API by calling the line service.
func Handler(ctx context.Context, line grpc.ClientConnInterface, guard *auth.Guard, refusals *rpc.Refusals) (http.Handler, error) {
	noHeader := func(string) (string, bool) { return "", false }
	mux := runtime.NewServeMux(
		runtime.WithMarshalerOption(runtime.MIMEWildcard, &runtime.JSONPb{MarshalOptions: protojson.MarshalOptions{UseProtoNames: true, EmitDefaultValues: true}}),
		// A header that became metadata could name another caller.
		runtime.WithIncomingHeaderMatcher(noHeader), runtime.WithOutgoingHeaderMatcher(noHeader), runtime.WithOutgoingTrailerMatcher(noHeader),
		runtime.WithUnescapingMode(runtime.UnescapingModeAllExceptReserved), runtime.WithDisablePathLengthFallback(),
		runtime.WithErrorHandler(refuseCall), runtime.WithRoutingErrorHandler(refuseRoute))
	return &server{mux, guard, refusals}, errors.Join(
		routes.RegisterAlarmServiceHandlerClient(ctx, mux, taktv1.NewAlarmServiceClient(line)),
		routes.RegisterDecisionServiceHandlerClient(ctx, mux, taktv1.NewDecisionServiceClient(line)),
		routes.RegisterLineServiceHandlerClient(ctx, mux, taktv1.NewLineServiceClient(line)),
		routes.RegisterMaintenanceServiceHandlerClient(ctx, mux, taktv1.NewMaintenanceServiceClient(line)),
		routes.RegisterOeeServiceHandlerClient(ctx, mux, taktv1.NewOeeServiceClient(line)),
		routes.RegisterQualityServiceHandlerClient(ctx, mux, taktv1.NewQualityServiceClient(line)),
		routes.RegisterRecipeServiceHandlerClient(ctx, mux, taktv1.NewRecipeServiceClient(line)),
		routes.RegisterShiftServiceHandlerClient(ctx, mux, taktv1.NewShiftServiceClient(line)),
		routes.RegisterSimServiceHandlerClient(ctx, mux, taktv1.NewSimServiceClient(line)),
		routes.RegisterTraceServiceHandlerClient(ctx, mux, taktv1.NewTraceServiceClient(line)),
		routes.RegisterUnitServiceHandlerClient(ctx, mux, taktv1.NewUnitServiceClient(line)),
		// The last route for a path is the one in force.
		mux.HandlePath(http.MethodGet, eventsPath, events{taktv1.NewLineServiceClient(line)}.serve))
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if code, refusal := s.guard.CheckSite(w, r, false); refusal != "" {
		refuse(w, code, status.New(codes.PermissionDenied, refusal))
		return
	}
	if r.URL.Path == documentPath && r.Method == http.MethodGet {
		w.Header().Set("Content-Type", "application/json")
		_, _ = w.Write(document)
		return
	}
	// A browser sends no Origin with the GET of an image or a script. The page could not read the answer, but could use up limits.
	if site := r.Header.Get("Sec-Fetch-Site"); site == "cross-site" || site == "same-site" {
		refuse(w, http.StatusForbidden, status.New(codes.PermissionDenied, "the request comes from another site: call the API from a program, or type its address"))
		return
	}
	authorization := r.Header.Get("Authorization")
	id, ok := s.guard.Bearer(authorization)
	if !ok {
		refusal := status.New(codes.Unauthenticated, "the request has no token, or one that is revoked: send Authorization: Bearer TOKEN, from takt access token")
		host, _, _ := net.SplitHostPort(r.RemoteAddr)
		s.refusals.Add(host, Prefix, refusal.Err())
		w.Header().Set("WWW-Authenticate", "Bearer")
		refuse(w, http.StatusUnauthorized, refusal)
		return
	}
	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()
	if s.guard.Locked() {
		ctx = rpc.InNameOf(ctx, id)
		go s.whileValid(ctx, authorization, cancel)
	}
	r = r.Clone(ctx)
	if refusal := prepare(w, r); refusal != nil {
		refuse(w, httpCode(refusal), refusal)
		return
	}
	s.routes.ServeHTTP(patientWriter{w}, r)
}

// whileValid ends a call whose token is revoked.
func (s *server) whileValid(ctx context.Context, authorization string, end func()) {
	defer end()
	tick := time.NewTicker(recheckTime)
	defer tick.Stop()
	for valid := true; valid; _, valid = s.guard.Bearer(authorization) {
		select {
		case <-tick.C:
		case <-ctx.Done():
			return
		}
	}
}

// writeTime is how long a caller may leave an answer unread.
const writeTime = 30 * time.Second

// patientWriter gives each write its own deadline, since a stream or a command that waits outlasts the server's.
type patientWriter struct{ http.ResponseWriter }

func (w patientWriter) Write(p []byte) (int, error) {
	deadlines := http.NewResponseController(w.ResponseWriter)
	if err := deadlines.SetWriteDeadline(time.Now().Add(writeTime)); err != nil {
		return 0, err
	}
	return w.ResponseWriter.Write(p)
}

func (w patientWriter) Unwrap() http.ResponseWriter { return w.ResponseWriter }
