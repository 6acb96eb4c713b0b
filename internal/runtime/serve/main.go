package serve

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"os"
	"os/signal"
	"runtime/debug"
	"sync/atomic"
	"syscall"

	"github.com/alecthomas/kong"
	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/version"
)

// Flags are the options of every service. A service embeds them beside its own.
type Flags struct {
	NATS        string           `name:"nats" default:"nats://127.0.0.1:7402" placeholder:"URL" help:"The NATS server, or several with commas between (default ${default})."`
	LocalNATS   string           `name:"nats-local" placeholder:"URL" help:"The NATS server on this computer, to use whenever it works. The loss of another computer then does not cut this service off."`
	Listen      string           `default:"127.0.0.1:0" placeholder:"ADDR" help:"Where to serve gRPC (default: a free port on loopback)."`
	Advertise   string           `placeholder:"ADDR" help:"The gRPC address that other services should call (default: the one listened on)."`
	HTTP        string           `name:"http" placeholder:"ADDR" help:"Where to serve /metrics, /healthz and /readyz (default: nowhere)."`
	Plant       string           `placeholder:"FILE" help:"The plant file (default: the built-in plant)."`
	Credentials string           `placeholder:"DIR" help:"The folder of this service's credentials, from takt access init. With it, every connection has mutual TLS."`
	Insecure    bool             `help:"Allow listening beyond loopback without --credentials: anyone who can connect may command the machines."`
	LogLevel    slog.Level       `default:"info" placeholder:"LEVEL" help:"debug, info, warn or error (default ${default})."`
	Version     kong.VersionFlag `env:"-" help:"Print the version."`
	// ClientOnly marks a program with no gRPC server. Its --http has no TLS.
	ClientOnly bool `kong:"-"`
	// OnlyMetrics marks a connector: it has no gRPC server, but its --http has TLS.
	OnlyMetrics bool `kong:"-"`
	// LoadKinds is nil in a program that needs none of the kinds that are files.
	LoadKinds Loader `kong:"-"`
}

// Common returns the flags themselves, from the struct that embeds them.
func (f *Flags) Common() *Flags { return f }

// Program is a service's command line: a pointer to a struct that embeds Flags.
type Program interface {
	Serve(ctx context.Context, env Env) error
	Common() *Flags
}

// Main runs a service as a process. Every flag can also be set as a TAKT_* variable.
func Main(name, description string, p Program) {
	parser := kong.Must(p, kong.Name(name), kong.Description(description), kong.DefaultEnvars("TAKT"), kong.Vars{"version": name + " " + version.Name()})
	_, err := parser.Parse(os.Args[1:])
	if err != nil {
		err = fmt.Errorf("%w: see %s --help", err, name)
	} else {
		err = run(UntilSignal(), name, p)
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", name, err)
		os.Exit(1)
	}
}

// UntilSignal returns a context that ends at SIGINT or SIGTERM. A second signal kills the process.
func UntilSignal() context.Context {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx
}

func run(ctx context.Context, name string, p Program) error {
	f := p.Common()
	pl, err := plant.Load(f.Plant)
	if err == nil && f.LoadKinds != nil {
		pl, err = f.LoadKinds(pl)
	}
	if err != nil {
		return err
	}
	// Reading a large plant file takes many times its size, which Go would hold for minutes.
	debug.FreeOSMemory()
	log := slog.New(slog.NewJSONHandler(os.Stderr, &slog.HandlerOptions{Level: f.LogLevel})).With("service", name)
	credentials, err := access.Load(f.Credentials, log)
	if err != nil {
		return err
	}
	if credentials != nil && !f.ClientOnly && !credentials.Identity().Role.Runs() {
		return fmt.Errorf("%s holds the credentials of %s, which is no service: give --credentials this service's folder", f.Credentials, credentials.Identity())
	}
	var l net.Listener
	grpcAddress := ""
	if !f.ClientOnly && !f.OnlyMetrics {
		if l, err = f.listen(ctx, f.Listen, "--listen"); err != nil {
			return err
		}
		defer l.Close()
		grpcAddress = l.Addr().String()
	}

	registry := NewRegistry()
	if credentials != nil {
		registry.MustRegister(prometheus.NewGaugeFunc(prometheus.GaugeOpts{
			Name: "takt_certificate_expiry_timestamp_seconds", Help: "When the service's certificate ends.",
		}, func() float64 { return float64(credentials.Expiry().Unix()) }))
	}
	group, ctx := errgroup.WithContext(ctx)
	// Metrics outlive the signal, for as long as the service takes to wind down.
	running, ended := context.WithCancel(context.WithoutCancel(ctx))
	defer ended()
	var ready atomic.Bool
	webAddress := ""
	env := Env{
		Plant: pl, Plants: NewPlants(pl).WithKinds(f.LoadKinds), NATS: f.NATS, LocalNATS: f.LocalNATS, Listener: l, Advertise: f.Advertise,
		Credentials: credentials, Log: log, Metrics: registry,
		Ready: func() {
			ready.Store(true)
			log.Info("ready", "grpc", grpcAddress, "http", webAddress, "version", version.Name())
		},
	}
	if f.HTTP != "" {
		web, err := f.listen(ctx, f.HTTP, "--http")
		if err != nil {
			return err
		}
		webAddress = web.Addr().String()
		host := env
		if f.ClientOnly {
			host.Credentials = nil
		}
		group.Go(func() error { return host.HTTP(running, web, registry, ready.Load) })
	}
	group.Go(func() error {
		defer ended()
		go env.watch(running, f.Plant)
		return p.Serve(ctx, env)
	})
	return group.Wait()
}

func (e Env) watch(ctx context.Context, path string) {
	e.Plants.Watch(ctx, path, func(p *plant.Plant) error {
		e.Log.Info("the plant file has changed", "changes", p.Changes(e.Plants.Latest()))
		e.Plants.Set(p)
		return nil
	}, e.Refuse)
}

func (f *Flags) listen(ctx context.Context, address, flag string) (net.Listener, error) {
	if f.ClientOnly && !f.Insecure && !isLoopback(address) {
		return nil, fmt.Errorf("%s %s is not a loopback host:port, and has no TLS: use 127.0.0.1:PORT, or pass --insecure to let anyone read the metrics", flag, address)
	}
	if f.Credentials == "" && !f.Insecure && !isLoopback(address) {
		return nil, fmt.Errorf("%s %s is not a loopback host:port, and there are no credentials: "+
			"give --credentials from takt access init, use 127.0.0.1:PORT, or pass --insecure on a network that you trust", flag, address)
	}
	return Listen(ctx, address, flag)
}

func isLoopback(address string) bool {
	host, _, err := net.SplitHostPort(address)
	return err == nil && plant.OnLoopback(host)
}
