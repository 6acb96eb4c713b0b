package broker

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/taktworks/takt/internal/access"
)

// Secure says who may connect, and from where.
type Secure struct {
	// Credentials is the folder from takt access init. Changes to its files are taken while the servers run.
	Credentials string
	// Host is the IP address to listen on, or 0.0.0.0 for all of them.
	Host string
}

// rereadTime is how often the credentials are looked at.
const rereadTime = time.Second

// apply gives a server's options the certificate and the users in the folder of its role.
func (s *Secure) apply(options *server.Options, role access.Role) error {
	dir := filepath.Join(s.Credentials, string(role))
	unusable := func(err error) error {
		return fmt.Errorf("cannot use the credentials in %s (%w): run takt access init again", dir, err)
	}
	users, err := os.ReadFile(filepath.Join(dir, access.UsersFile))
	if err != nil {
		return unusable(err)
	}
	if err := options.ProcessConfigString(string(users)); err != nil {
		return unusable(err)
	}
	if len(options.Users) == 0 {
		// With none, NATS would let every certificate of the plant do everything.
		return unusable(fmt.Errorf("%s names no user", access.UsersFile))
	}
	secure, err := server.GenTLSConfig(&server.TLSConfigOpts{
		CaFile: filepath.Join(dir, access.CAFile), CertFile: filepath.Join(dir, access.CertificateFile), KeyFile: filepath.Join(dir, access.KeyFile), Verify: true,
	})
	if err != nil {
		return unusable(err)
	}
	options.CustomClientAuthentication = nil
	if mqtt := &options.MQTT; role == access.MQTT {
		mqtt.Host, mqtt.TLSConfig, mqtt.TLSMap, mqtt.TLSTimeout = s.Host, secure, true, handshakeTime.Seconds()
	} else {
		options.Host, options.TLSConfig, options.TLSMap, options.TLSTimeout = s.Host, secure, true, handshakeTime.Seconds()
		options.TLS, options.TLSVerify = true, true
	}
	return nil
}

// handshakeTime is how long a client may take over TLS. The default of 2 s is too short for a small I/O module.
const handshakeTime = 10 * time.Second

// read returns the contents of a role's files, to tell when they change.
func (s *Secure) read(role access.Role) (files []byte) {
	for _, name := range []string{access.UsersFile, access.CAFile, access.CertificateFile, access.KeyFile} {
		// A file that cannot be read counts as a change, and apply then reports it.
		content, _ := os.ReadFile(filepath.Join(s.Credentials, string(role), name))
		files = append(files, content...)
	}
	return files
}

// follow reloads a server when its files change, which ends the connections of those who have been withdrawn.
// last is what read gave before the server started.
func (s *Secure) follow(ctx context.Context, n *node, role access.Role, last []byte, open func() *server.Options) {
	tick := time.NewTicker(rereadTime)
	defer tick.Stop()
	for {
		select {
		case <-tick.C:
		case <-ctx.Done():
			return
		}
		files := s.read(role)
		if bytes.Equal(files, last) {
			continue
		}
		last = files
		options := open()
		err := s.apply(options, role)
		if err == nil {
			err = n.server.ReloadOptions(options)
		}
		if err != nil {
			n.log.Warnf("keeping the earlier credentials: %v", err)
		}
	}
}
