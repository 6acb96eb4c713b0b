package authority

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"crypto/x509/pkix"
	"encoding/pem"
	"fmt"
	"net"
	"net/url"
	"path/filepath"
	"time"

	"github.com/taktworks/takt/internal/access"
)

const (
	caCertificateFile = caFolder + "/" + access.CAFile
	caKeyFile         = caFolder + "/ca.key"

	caYears          = 20
	certificateYears = 2
	// backdating allows for a plant's clocks being behind.
	backdating = 24 * time.Hour
)

func certificatePEM(der []byte) []byte {
	return pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: der})
}

// newKey uses P-256, which is what the TLS of small edge modules most often has.
func newKey() (key *ecdsa.PrivateKey, text []byte, err error) {
	if key, err = ecdsa.GenerateKey(elliptic.P256(), rand.Reader); err != nil {
		return nil, nil, err
	}
	der, err := x509.MarshalPKCS8PrivateKey(key)
	return key, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: der}), err
}

func newCA(site string, out *files) (tls.Certificate, error) {
	key, keyText, err := newKey()
	if err != nil {
		return tls.Certificate{}, err
	}
	now := time.Now()
	template := &x509.Certificate{
		Subject:   pkix.Name{CommonName: "Takt CA of " + site},
		NotBefore: now.Add(-backdating), NotAfter: now.AddDate(caYears, 0, 0),
		KeyUsage: x509.KeyUsageCertSign, BasicConstraintsValid: true, IsCA: true, MaxPathLenZero: true,
	}
	der, err := x509.CreateCertificate(rand.Reader, template, template, key.Public(), key)
	if err != nil {
		return tls.Certificate{}, err
	}
	out.put(caKeyFile, keyText)
	out.put(caCertificateFile, certificatePEM(der))
	return tls.X509KeyPair(certificatePEM(der), keyText)
}

func readCA(dir string) (tls.Certificate, error) {
	ca, err := tls.LoadX509KeyPair(filepath.Join(dir, caCertificateFile), filepath.Join(dir, caKeyFile))
	if err != nil {
		return ca, fmt.Errorf("cannot use the CA in %s (%w): restore it from your copy", dir, err)
	}
	return ca, nil
}

// uri is the member's name in its certificate, and so its user name in NATS. NATS reads no list of
// withdrawn keys; with the key in the name, an old certificate cannot be used as a new identity of the same name.
func (m *member) uri() *url.URL {
	u := m.URI()
	u.RawQuery = "key=" + access.Fingerprint(m.PublicKey)
	return u
}

// issue writes a member's certificate, and first a key if it has none.
func (r *register) issue(ca tls.Certificate, m *member, out *files) error {
	if m.PublicKey == nil {
		key, text, err := newKey()
		if err != nil {
			return err
		}
		if m.PublicKey, err = x509.MarshalPKIXPublicKey(key.Public()); err != nil {
			return err
		}
		out.put(m.folder()+"/"+access.KeyFile, text)
	}
	public, err := x509.ParsePKIXPublicKey(m.PublicKey)
	if err != nil {
		return err
	}
	now := time.Now().UTC().Truncate(time.Second)
	m.Expires = now.AddDate(certificateYears, 0, 0)
	if m.Expires.After(ca.Leaf.NotAfter) {
		m.Expires = ca.Leaf.NotAfter
	}
	template := &x509.Certificate{
		Subject: pkix.Name{CommonName: m.folder()}, URIs: []*url.URL{m.uri()},
		NotBefore: now.Add(-backdating), NotAfter: m.Expires, BasicConstraintsValid: true,
		KeyUsage: x509.KeyUsageDigitalSignature, ExtKeyUsage: []x509.ExtKeyUsage{x509.ExtKeyUsageClientAuth},
	}
	if m.listens() {
		template.ExtKeyUsage = append(template.ExtKeyUsage, x509.ExtKeyUsageServerAuth)
		for _, host := range r.hostsOf(m) {
			if ip := net.ParseIP(host); ip != nil {
				template.IPAddresses = append(template.IPAddresses, ip)
			} else {
				template.DNSNames = append(template.DNSNames, host)
			}
		}
	}
	der, err := x509.CreateCertificate(rand.Reader, template, ca.Leaf, public, ca.PrivateKey)
	if err != nil {
		return err
	}
	out.put(m.folder()+"/"+access.CertificateFile, certificatePEM(der))
	out.put(m.folder()+"/"+access.CAFile, certificatePEM(ca.Leaf.Raw))
	return nil
}
