package access

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

// The files in a folder of credentials.
const (
	CAFile          = "ca.crt"
	CertificateFile = "tls.crt"
	KeyFile         = "tls.key"
	// WithdrawnFile has a line for each withdrawn key, which begins with its Fingerprint. It may be missing.
	WithdrawnFile = "withdrawn.txt"
	// UsersFile is in the folders of nats and mqtt.
	UsersFile = "users.conf"
)

// PlantAccount is the NATS account that UsersFile gives the plant's own parts.
const PlantAccount = "PLANT"

// rereadTime is how old the files in use may be.
const rereadTime = time.Second

// Credentials are one identity's certificate and key, with what it trusts.
// They follow changes to their files, and are safe for concurrent use.
type Credentials struct {
	dir      string
	identity Identity
	log      *slog.Logger

	mu      sync.Mutex
	current *material
	readAt  time.Time
	// trouble is the last failure to read, which is logged only once.
	trouble string
}

// material is the folder's content at one time. It is never changed.
type material struct {
	identity    Identity
	certificate tls.Certificate
	roots       *x509.CertPool
	withdrawn   map[string]bool
	people      []person
	// tokens has the holder of each token, by its hash.
	tokens map[string]Identity
}

// Load reads a folder of credentials. It returns nil if dir is empty.
func Load(dir string, log *slog.Logger) (*Credentials, error) {
	if dir == "" {
		return nil, nil
	}
	m, err := read(dir)
	if err != nil {
		return nil, err
	}
	if err := m.chains(m.certificate.Leaf, x509.ExtKeyUsageAny); err != nil {
		return nil, fmt.Errorf("cannot use %s: %w", filepath.Join(dir, CertificateFile), err)
	}
	return &Credentials{dir: dir, identity: m.identity, log: log, current: m, readAt: time.Now()}, nil
}

func read(dir string) (*material, error) {
	unusable := func(err error) error {
		return fmt.Errorf("cannot use the credentials in %s (%w): give --credentials one identity's folder, as takt access wrote it", dir, err)
	}
	m := &material{roots: x509.NewCertPool(), withdrawn: map[string]bool{}}
	ca, err := os.ReadFile(filepath.Join(dir, CAFile))
	if err != nil {
		return nil, unusable(err)
	}
	if !m.roots.AppendCertsFromPEM(ca) {
		return nil, unusable(errors.New(CAFile + " holds no certificate"))
	}
	if m.certificate, err = tls.LoadX509KeyPair(filepath.Join(dir, CertificateFile), filepath.Join(dir, KeyFile)); err != nil {
		return nil, unusable(err)
	}
	if m.identity, err = identityIn(m.certificate.Leaf); err != nil {
		return nil, unusable(err)
	}
	withdrawn, err := os.ReadFile(filepath.Join(dir, WithdrawnFile))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, unusable(err)
	}
	for line := range strings.Lines(string(withdrawn)) {
		if words := strings.Fields(line); len(words) > 0 {
			m.withdrawn[words[0]] = true
		}
	}
	if m.people, err = readPeople(dir); err != nil {
		return nil, unusable(err)
	}
	if m.tokens, err = readTokens(dir); err != nil {
		return nil, unusable(err)
	}
	return m, nil
}

// material returns the folder's content, read again after rereadTime. It keeps the last content if the files are
// unusable, as they may be in the middle of an update.
func (c *Credentials) material() *material {
	c.mu.Lock()
	defer c.mu.Unlock()
	if time.Since(c.readAt) < rereadTime {
		return c.current
	}
	c.readAt = time.Now()
	m, err := read(c.dir)
	if err == nil && m.identity != c.identity {
		err = fmt.Errorf("%s now holds %s, not %s: put the right files back", c.dir, m.identity, c.identity)
	}
	if err == nil {
		c.current, c.trouble = m, ""
	} else if err.Error() != c.trouble {
		c.trouble = err.Error()
		c.log.Warn("keeping the earlier credentials", "error", err)
	}
	return c.current
}

// Identity returns whose credentials these are.
func (c *Credentials) Identity() Identity { return c.identity }

// Expiry returns when the certificate ends.
func (c *Credentials) Expiry() time.Time { return c.material().certificate.Leaf.NotAfter }

func identityIn(cert *x509.Certificate) (Identity, error) {
	if len(cert.URIs) != 1 {
		return Identity{}, errors.New("the certificate names no Takt identity")
	}
	return ParseIdentity(cert.URIs[0].String())
}
