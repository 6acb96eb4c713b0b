package up

import (
	"context"
	"fmt"
	"log/slog"
	"math"
	"os"
	"path/filepath"
	"sync"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/broker"
)

// probesName is the service that has the metrics, with credentials. No unit can have this name.
const probesName = "takt probes"

// identities gives each service its own credentials, so that it may do no more than it may in a process of its own.
type identities struct {
	// dir is empty for a plant with no credentials.
	dir string
	log *slog.Logger

	mu     sync.Mutex
	loaded map[string]*access.Credentials
}

func (c Config) secure() *broker.Secure {
	if c.Credentials == "" {
		return nil
	}
	return &broker.Secure{Credentials: c.Credentials, Host: c.Host}
}

func (p *Plant) loadCredentials(context.Context) error {
	ids := &p.identities
	ids.dir, ids.log, ids.loaded = p.cfg.Credentials, p.log, map[string]*access.Credentials{}
	if ids.dir == "" {
		return nil
	}
	if _, err := os.Stat(filepath.Join(ids.dir, access.CertificateFile)); err == nil {
		return fmt.Errorf("%s is one identity's folder: give --credentials the folder above it, which takt access init made, or unset TAKT_CREDENTIALS", ids.dir)
	}
	// The brokers read their own files. Theirs are loaded here to be checked, and to count toward the expiry.
	for _, role := range []access.Role{access.NATS, access.MQTT} {
		if _, err := ids.of(string(role)); err != nil {
			return err
		}
	}
	p.metrics.MustRegister(prometheus.NewGaugeFunc(prometheus.GaugeOpts{
		Name: "takt_certificate_expiry_timestamp_seconds", Help: "When the first of the services' and the brokers' certificates ends.",
	}, ids.firstExpiry))
	return ids.check(p.cfg.Plant)
}

// of returns a service's or a unit's credentials, or nil in a plant that has none.
func (ids *identities) of(service string) (*access.Credentials, error) {
	if ids.dir == "" {
		return nil, nil
	}
	switch service {
	case probesName:
		service = plant.LineName
	case plant.EdgeName:
		// One agent serves every Modbus module here, and only the twin may speak for them all.
		service = plant.TwinName
	}
	ids.mu.Lock()
	defer ids.mu.Unlock()
	if c := ids.loaded[service]; c != nil {
		return c, nil
	}
	dir := filepath.Join(ids.dir, service)
	if _, err := os.Stat(dir); err != nil {
		return nil, fmt.Errorf("there are no credentials for %s (%w): run takt access init --plant FILE --out %s", service, err, ids.dir)
	}
	c, err := access.Load(dir, ids.log)
	if err == nil {
		ids.loaded[service] = c
	}
	return c, err
}

// check refuses a plant with a unit that could not start.
func (ids *identities) check(p *plant.Plant) error {
	for _, name := range p.UnitNames() {
		if _, err := ids.of(name); err != nil {
			return err
		}
	}
	return nil
}

func (ids *identities) firstExpiry() float64 {
	ids.mu.Lock()
	defer ids.mu.Unlock()
	first := math.Inf(1)
	for _, c := range ids.loaded {
		first = min(first, float64(c.Expiry().Unix()))
	}
	return first
}
