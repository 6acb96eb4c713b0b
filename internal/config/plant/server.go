package plant

import (
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"net"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

// Secret is the name of the environment variable that holds a secret, or "" for none. The file never has the secret
// itself, because the file goes into the event log and its backups.
type Secret string

// secretName has a prefix so that a plant file cannot send any other variable to a server.
var secretName = regexp.MustCompile(`^TAKT_SECRET_[A-Z0-9_]{1,64}$`)

// Read returns the secret.
func (s Secret) Read() (string, error) {
	value := strings.TrimRight(os.Getenv(string(s)), "\r\n")
	if s != "" && value == "" {
		return "", fmt.Errorf("the environment variable %s is not set: set it, and start this program again", s)
	}
	return value, nil
}

// readSecret never quotes the value, which may be the secret.
func readSecret(key string, v yamlfile.Value) Secret {
	name, ok := v.Text()
	if ok && !secretName.MatchString(name) {
		v.Refuse(key+" is not the name of a secret", "put the secret in an environment variable whose name begins with TAKT_SECRET_, and write that name here")
	}
	return Secret(name)
}

// CA is the certificate authority of a server, in PEM. If it is empty, the public ones are trusted.
type CA string

// TLS returns the settings for reaching a host.
func (ca CA) TLS(host string) *tls.Config {
	config := &tls.Config{MinVersion: tls.VersionTLS12, ServerName: host}
	if ca != "" {
		config.RootCAs = x509.NewCertPool()
		config.RootCAs.AppendCertsFromPEM([]byte(ca))
	}
	return config
}

func readCA(v yamlfile.Value) CA {
	text, ok := v.Text()
	if ok && (strings.Contains(text, "PRIVATE KEY") || !x509.NewCertPool().AppendCertsFromPEM([]byte(text))) {
		v.Refuse("ca is not a certificate alone", "write ca: | and under it the lines from BEGIN CERTIFICATE to END CERTIFICATE")
	}
	return CA(text)
}

// Server is a server that is not Takt's.
type Server struct {
	Host     string
	Port     int
	User     string
	Password Secret
	// Secure is whether the connection has TLS.
	Secure bool
	CA     CA
}

// Address returns HOST:PORT.
func (s Server) Address() string { return net.JoinHostPort(s.Host, strconv.Itoa(s.Port)) }

// TLS returns the connection's settings, or nil if it has no TLS.
func (s Server) TLS() *tls.Config {
	if !s.Secure {
		return nil
	}
	return s.CA.TLS(s.Host)
}

var (
	serverKeys = []string{"server", "user", "password", "tls", "ca"}
	hostName   = regexp.MustCompile(`^[\w.-]+$`)
)

// OnLoopback reports whether a host is this computer, by its name or its address alone.
func OnLoopback(host string) bool { return host == "localhost" || net.ParseIP(host).IsLoopback() }

// maxHostBytes is the longest name that DNS has.
const maxHostBytes = 253

// ports are a protocol's usual ones.
type ports struct{ plain, tls int }

func readServer(keys yamlfile.Mapping, usual ports) Server {
	v := keys.Required("server", "HOST:PORT")
	address, given := v.Text()
	host, port, err := net.SplitHostPort(address)
	if err != nil {
		host, port = strings.Trim(address, "[]"), ""
	}
	s := Server{Host: host, Password: readSecret("password", keys.Optional("password")), CA: readCA(keys.Optional("ca"))}
	s.User, _ = keys.Optional("user").Text()
	if s.Password != "" {
		keys.Required("user", "takt")
	}
	s.Secure = !OnLoopback(host) || s.CA != ""
	if secure, ok := keys.Optional("tls").Bool(); ok {
		s.Secure = secure
	}
	if s.Port = usual.plain; s.Secure {
		s.Port = usual.tls
	}
	if port != "" {
		s.Port, _ = strconv.Atoi(port)
	}
	// The address is not quoted, since a URL may hold a password.
	if given && ((!hostName.MatchString(host) || len(host) > maxHostBytes) && net.ParseIP(host) == nil || s.Port < 1 || s.Port > 65535) {
		v.Refuse("server is not a host, or a host and a port", fmt.Sprintf("write one such as 10.0.5.20:%d, with no scheme, user or password", usual.tls))
	}
	return s
}
