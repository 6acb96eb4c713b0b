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
)

const (
	maxScrapes  = 4
	requestTime = 30 * time.Second
)

// HTTP serves /metrics, /healthz and /readyz on l, without TLS, until ctx ends.
func HTTP(ctx context.Context, l net.Listener, metrics prometheus.Gatherer, ready func() bool) error {
	return Env{}.HTTP(ctx, l, metrics, ready)
}

// HTTP serves the same, with TLS if there are credentials.
func (e Env) HTTP(ctx context.Context, l net.Listener, metrics prometheus.Gatherer, ready func() bool) error {
	l = bounded(l)
	scrape := promhttp.HandlerFor(metrics, promhttp.HandlerOpts{MaxRequestsInFlight: maxScrapes})
	if e.Credentials != nil {
		// The kubelet has no certificate to probe with.
		l, scrape = tls.NewListener(l, e.Credentials.ServerTLS(false)), e.guardMetrics(scrape)
	}
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", scrape)
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { fmt.Fprintln(w, "ok") })
	mux.HandleFunc("GET /readyz", func(w http.ResponseWriter, _ *http.Request) {
		if !ready() {
			http.Error(w, "starting", http.StatusServiceUnavailable)
			return
		}
		fmt.Fprintln(w, "ok")
	})
	server := &http.Server{
		Handler: mux, MaxHeaderBytes: maxHeaderBytes,
		ReadTimeout: handshakeTime, WriteTimeout: requestTime, IdleTimeout: idleTime,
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
	refusals := newRefusals(e.Log, e.Metrics)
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
			refusals.add(caller, "/metrics", status.Error(code, err.Error()))
			http.Error(w, err.Error(), http.StatusForbidden)
			return
		}
		scrape.ServeHTTP(w, r)
	})
}
