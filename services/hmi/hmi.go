// Package hmi is the operator's web interface, with the HTTP API. It is a client of the line service's public API, and keeps nothing.
package hmi

import (
	"context"
	"crypto/tls"
	"net/http"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/services/hmi/internal/api"
	"github.com/taktworks/takt/services/hmi/internal/auth"
	"github.com/taktworks/takt/services/hmi/internal/feed"
	"github.com/taktworks/takt/services/hmi/internal/page"
)

// Config says where the plant is, and what the interface is called.
type Config struct {
	// Server is the line service's gRPC address.
	Server string
	// Hosts are the names that browsers may use, beside loopback and those in the certificate.
	Hosts []string
	// Probes, if set, serves /metrics, /healthz and /readyz on the same port.
	Probes http.Handler
}

// Service serves the interface on its Env's listener.
func Service(c Config) serve.Service {
	return func(ctx context.Context, env serve.Env) error {
		if err := rpc.CheckServer(c.Server); err != nil {
			return err
		}
		conn, err := env.Dial(plant.LineName, c.Server)
		if err != nil {
			return err
		}
		defer conn.Close()
		ctx, cancel := context.WithCancel(ctx)
		feeds := feed.New(ctx, conn)
		defer feeds.Wait()
		defer cancel()

		guard := auth.New(env.Credentials, c.Hosts, env.Log)
		// The API has its own connection, so that its callers cannot fill the pages' one.
		apiConn, err := env.Dial(plant.LineName, c.Server)
		if err != nil {
			return err
		}
		defer apiConn.Close()
		calls, err := api.Handler(ctx, apiConn, guard, rpc.NewRefusals(env.Log, env.Metrics))
		if err != nil {
			return err
		}
		mux := http.NewServeMux()
		mux.Handle(api.Prefix, calls)
		mux.Handle("/", guard.Guard(page.Handler(feeds, guard, env.Metrics)))
		if c.Probes != nil {
			for _, path := range []string{"/metrics", "/healthz", "/readyz"} {
				mux.Handle(path, c.Probes)
			}
		}
		scheme, secure := "http://", (*tls.Config)(nil)
		if env.Credentials != nil {
			scheme, secure = "https://", env.Credentials.BrowserTLS()
		}
		env.Log.Info("serving pages", "http", scheme+env.Listener.Addr().String())
		env.Ready()
		return env.Web(ctx, env.Listener, secure, mux)
	}
}
