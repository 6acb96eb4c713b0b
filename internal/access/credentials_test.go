package access_test

import (
	"crypto/tls"
	"errors"
	"io"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/authority"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
)

var quiet = slog.New(slog.DiscardHandler)

// newAuthority returns the folder of a new plant's credentials.
func newAuthority(t *testing.T) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "access")
	_, err := authority.Init(dir, &plant.Plant{Site: "demo", Units: []plant.Unit{{Name: "saw"}}}, authority.Site{})
	must.Do(t, err)
	return dir
}

func load(t *testing.T, dir, name string) *access.Credentials {
	t.Helper()
	c, err := access.Load(filepath.Join(dir, name), quiet)
	must.Do(t, err)
	return c
}

func copyFiles(t *testing.T, from, to string, names ...string) {
	t.Helper()
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(from, name))
		must.Do(t, err)
		must.Do(t, os.WriteFile(filepath.Join(to, name), data, 0o600))
	}
}

// connect shakes hands in memory, and returns the connection as the server sees it, with the errors of both ends.
func connect(t *testing.T, client, server *tls.Config) (tls.ConnectionState, error) {
	t.Helper()
	near, far := net.Pipe()
	clientErr := make(chan error, 1)
	go func() {
		clientErr <- tls.Client(near, client).HandshakeContext(t.Context())
		// A pipe has no buffer, so the server's alert needs a reader.
		_, _ = io.Copy(io.Discard, near)
	}()
	must.Do(t, far.SetDeadline(time.Now().Add(await.Patience)))
	conn := tls.Server(far, server)
	err := conn.HandshakeContext(t.Context())
	must.Do(t, far.Close())
	return conn.ConnectionState(), errors.Join(err, <-clientErr)
}

func expectError(t *testing.T, what string, err error, want string) {
	t.Helper()
	if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
		t.Errorf("%s: got %v, want %q", what, err, want)
	}
}

func TestLoadRefusesFilesThatDoNotBelongTogether(t *testing.T) {
	t.Parallel()
	ours, theirs := filepath.Join(newAuthority(t), "saw"), filepath.Join(newAuthority(t), "saw")
	for foreign, want := range map[string]string{access.CAFile: "not one that this plant's CA issued", access.KeyFile: "does not match"} {
		dir := t.TempDir()
		copyFiles(t, ours, dir, access.CAFile, access.CertificateFile, access.KeyFile)
		copyFiles(t, theirs, dir, foreign)
		_, err := access.Load(dir, quiet)
		expectError(t, "another plant's "+foreign, err, want)
	}
	_, err := access.Load(t.TempDir(), quiet)
	expectError(t, "an empty folder", err, "give --credentials one identity's folder")
	if c, err := access.Load("", quiet); c != nil || err != nil {
		t.Errorf("no folder: got %v, %v", c, err)
	}
}

func TestBothEndsOfAConnectionAreChecked(t *testing.T) {
	t.Parallel()
	// In virtual time, two ends that both wait to write reach the deadline at once.
	synctest.Test(t, func(t *testing.T) {
		dir := newAuthority(t)
		operator, server, stranger := load(t, dir, "operator"), load(t, dir, "saw"), load(t, newAuthority(t), "saw")
		anonymous, foreign := operator.TLSTo(saw), operator.TLSTo(saw)
		anonymous.GetClientCertificate, foreign.GetClientCertificate = nil, stranger.TLSTo(saw).GetClientCertificate
		for name, c := range map[string]struct {
			client, server *tls.Config
			want           string
		}{
			"the named server":       {operator.TLSTo(saw), server.ServerTLS(true), ""},
			"any service":            {operator.TLSToService(), server.ServerTLS(true), ""},
			"another server":         {operator.TLSTo(line), server.ServerTLS(true), "the server is saw (unit), not line"},
			"no service":             {operator.TLSToService(), load(t, dir, "hmi").ServerTLS(true), "not a Takt service"},
			"another plant's server": {operator.TLSTo(saw), stranger.ServerTLS(true), "this plant's CA"},
			"another plant's client": {foreign, server.ServerTLS(false), "this plant's CA"},
			"no certificate":         {anonymous, server.ServerTLS(true), "certificate"},
			"none, and none needed":  {anonymous, server.ServerTLS(false), ""},
		} {
			_, err := connect(t, c.client, c.server)
			expectError(t, name, err, c.want)
		}
	})
}

func TestAnOpenConnectionEndsWithItsCertificate(t *testing.T) {
	t.Parallel()
	for want, end := range map[string]func(t *testing.T, dir string, client *access.Credentials){
		"has been withdrawn": func(t *testing.T, dir string, _ *access.Credentials) {
			_, err := authority.Withdraw(dir, "operator")
			must.Do(t, err)
		},
		"is good only from": func(_ *testing.T, _ string, client *access.Credentials) { <-time.After(time.Until(client.Expiry())) },
	} {
		synctest.Test(t, func(t *testing.T) {
			dir := newAuthority(t)
			client, server := load(t, dir, "operator"), load(t, dir, "saw")
			state, err := connect(t, client.TLSTo(saw), server.ServerTLS(true))
			must.Do(t, err)
			if id, err := server.Peer(state); err != nil || id != client.Identity() {
				t.Fatalf("the peer is %v (%v)", id, err)
			}
			end(t, dir, client)
			await.Until(t, "the peer to be refused", func() bool { _, err = server.Peer(state); return err != nil })
			expectError(t, "the peer", err, want)
		})
	}
}

func TestCredentialsFollowARenewalAndOutlastWrongFiles(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		dir := newAuthority(t)
		var log strings.Builder
		c, err := access.Load(filepath.Join(dir, "saw"), slog.New(slog.NewTextHandler(&log, nil)))
		must.Do(t, err)
		first := c.Expiry()
		<-time.After(time.Hour) // In virtual time, so that the renewed certificate ends later.
		_, err = authority.Renew(dir)
		must.Do(t, err)
		await.Until(t, "the renewed certificate", func() bool { return c.Expiry().After(first) })

		copyFiles(t, filepath.Join(dir, "line"), filepath.Join(dir, "saw"), access.CertificateFile, access.KeyFile)
		await.Until(t, "a warning", func() bool { c.Expiry(); return strings.Contains(log.String(), "now holds line") })
		_, err = connect(t, load(t, dir, "operator").TLSTo(saw), c.ServerTLS(true))
		expectError(t, "with the earlier certificate", err, "")
	})
}
