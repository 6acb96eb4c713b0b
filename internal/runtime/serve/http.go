package serve

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promhttp"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/runtime/rpc"
)

const (
	maxScrapes     = 4
	maxHeaderBytes = 16 << 10
	readTime       = 5 * time.Second
	requestTime    = 30 * time.Second
	idleTime       = 5 * time.Minute
)

// HTTP serves /metrics, /healthz and /readyz on l until ctx ends, with TLS if there are credentials.
func (e Env) HTTP(ctx context.Context, l net.Listener, metrics prometheus.Gatherer, ready func() bool) error {
	var secure *tls.Config
	if e.Credentials != nil {
		// The kubelet has no certificate to probe with.
		secure = e.Credentials.ServerTLS(false)
	}
	return e.Web(ctx, l, secure, e.Probes(metrics, ready))
}

// Probes returns the handler of /metrics, /healthz and /readyz.
func (e Env) Probes(metrics prometheus.Gatherer, ready func() bool) http.Handler {
	scrape := promhttp.HandlerFor(metrics, promhttp.HandlerOpts{MaxRequestsInFlight: maxScrapes})
	if e.Credentials != nil {
		scrape = e.guardMetrics(scrape)
	}
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", scrape)
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprintln(w, "ok") })
	mux.HandleFunc("GET /readyz", func(w http.ResponseWriter, _ *http.Request) {
		if !ready() {
			http.Error(w, "not ready", http.StatusServiceUnavailable)
			return
		}
		fmt.Fprintln(w, "ok")
	})
	return mux
}

// Web serves a handler on l until ctx ends, with TLS unless secure is nil.
func (e Env) Web(ctx context.Context, l net.Listener, secure *tls.Config, handler http.Handler) error {
	l = rpc.Bounded(l)
	if secure != nil {
		l = tls.NewListener(l, secure)
	}
	server := &http.Server{
		Handler: handler, MaxHeaderBytes: maxHeaderBytes, BaseContext: func(net.Listener) context.Context { return ctx },
		ReadTimeout: readTime, WriteTimeout: requestTime, IdleTimeout: idleTime,
	}
	if e.Log != nil {
		// Anyone can make a handshake fail, as often as they like.
		server.ErrorLog = slog.NewLogLogger(e.Log.Handler(), slog.LevelDebug)
	}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(l); !errors.Is(err, http.ErrServerClosed) {
		return fmt.Errorf("serve HTTP on %s: %w", l.Addr(), err)
	}
	return nil
}

func (e Env) guardMetrics(scrape http.Handler) http.Handler {
	refusals := rpc.NewRefusals(e.Log, e.Metrics)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		id, err := e.Credentials.Peer(*r.TLS)
		caller, code := id.Name, codes.Unauthenticated
		if caller == "" {
			caller, _, _ = net.SplitHostPort(r.RemoteAddr)
		}
		if err == nil && !access.MayReadMetrics(id) {
			code, err = codes.PermissionDenied, fmt.Errorf("%s may not read /metrics: it needs the role metrics or engineer", id)
		}
		if err != nil {
			refusals.Add(caller, "/metrics", status.Error(code, err.Error()))
			http.Error(w, err.Error(), http.StatusForbidden)
			return
		}
		scrape.ServeHTTP(w, r)
	})
}
