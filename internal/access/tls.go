package access

import (
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"time"
)

var errNoCertificate = errors.New("no certificate was shown: use the credentials from takt access")

// ServerTLS returns the settings of a listener. Any certificate that it accepts is from the plant's CA.
// Whether that is still good is for Peer to say at each request, since a connection may outlive it.
func (c *Credentials) ServerTLS(clientsNeedCertificate bool) *tls.Config {
	config := &tls.Config{
		MinVersion: tls.VersionTLS13, SessionTicketsDisabled: true, ClientAuth: tls.RequestClientCert,
		GetCertificate: func(*tls.ClientHelloInfo) (*tls.Certificate, error) { return &c.material().certificate, nil },
		VerifyConnection: func(s tls.ConnectionState) error {
			if len(s.PeerCertificates) == 0 && !clientsNeedCertificate {
				return nil
			}
			return c.verify(s, x509.ExtKeyUsageClientAuth)
		},
	}
	if clientsNeedCertificate {
		config.ClientAuth = tls.RequireAnyClientCert
	}
	return config
}

// BrowserTLS returns the settings of a listener whose clients sign in, and are asked for no certificate.
func (c *Credentials) BrowserTLS() *tls.Config {
	return &tls.Config{
		MinVersion:     tls.VersionTLS12,
		GetCertificate: func(*tls.ClientHelloInfo) (*tls.Certificate, error) { return &c.material().certificate, nil },
	}
}

// Names reports whether the certificate is good for a host name or address.
func (c *Credentials) Names(host string) bool {
	return c.material().certificate.Leaf.VerifyHostname(host) == nil
}

// TLSTo returns the settings for reaching one identity, at whatever address it has.
func (c *Credentials) TLSTo(server Identity) *tls.Config {
	return c.clientTLS(server.String(), func(id Identity) bool { return id == server })
}

// TLSToService returns the settings for reaching any of the plant's services.
func (c *Credentials) TLSToService() *tls.Config {
	return c.clientTLS("a Takt service", func(id Identity) bool { return id.Role.Serves() })
}

func (c *Credentials) clientTLS(wanted string, suits func(Identity) bool) *tls.Config {
	return &tls.Config{
		MinVersion: tls.VersionTLS12,
		// VerifyConnection checks the CA, and the identity in place of the host name: pods have no lasting address.
		InsecureSkipVerify:   true,
		GetClientCertificate: func(*tls.CertificateRequestInfo) (*tls.Certificate, error) { return &c.material().certificate, nil },
		VerifyConnection: func(s tls.ConnectionState) error {
			if err := c.verify(s, x509.ExtKeyUsageServerAuth); err != nil {
				return err
			}
			id, err := c.Peer(s)
			if err == nil && !suits(id) {
				return fmt.Errorf("the server is %s, not %s: correct the address", id, wanted)
			}
			return err
		},
	}
}

func (c *Credentials) verify(s tls.ConnectionState, usage x509.ExtKeyUsage) error {
	if len(s.PeerCertificates) == 0 {
		return errNoCertificate
	}
	return c.material().chains(s.PeerCertificates[0], usage)
}

func (m *material) chains(cert *x509.Certificate, usage x509.ExtKeyUsage) error {
	if err := inDate(cert); err != nil {
		return err
	}
	if _, err := cert.Verify(x509.VerifyOptions{Roots: m.roots, KeyUsages: []x509.ExtKeyUsage{usage}}); err != nil {
		return fmt.Errorf("the certificate is not one that this plant's CA issued for the purpose: use credentials of one plant (%w)", err)
	}
	return nil
}

func inDate(cert *x509.Certificate) error {
	if now := time.Now(); now.Before(cert.NotBefore) || now.After(cert.NotAfter) {
		return fmt.Errorf("the certificate of %.64q is good only from %s to %s: check the clock, or run takt access renew",
			cert.Subject.CommonName, cert.NotBefore.Format(time.DateOnly), cert.NotAfter.Format(time.DateOnly))
	}
	return nil
}

// Peer returns who is at the far end of a connection that was made with these credentials' settings.
// It fails if their certificate has ended or been withdrawn.
func (c *Credentials) Peer(s tls.ConnectionState) (Identity, error) {
	if len(s.PeerCertificates) == 0 {
		return Identity{}, errNoCertificate
	}
	cert := s.PeerCertificates[0]
	id, err := identityIn(cert)
	switch {
	case err != nil:
		return Identity{}, err
	case c.material().withdrawn[Fingerprint(cert.RawSubjectPublicKeyInfo)]:
		return id, fmt.Errorf("the certificate of %s has been withdrawn: ask for new credentials", id)
	}
	return id, inDate(cert)
}
