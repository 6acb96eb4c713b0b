// Package access owns who may do what: identities, the certificates that prove them, and each gRPC method's rule.
// Package authority issues the certificates, and writes the permissions of NATS and MQTT.
package access

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"net/url"
	"strings"

	"github.com/taktworks/takt/internal/config/plant"
)

// Role is what an identity is for.
type Role string

// The roles of those who use a plant.
const (
	Viewer   Role = "viewer"
	Operator Role = "operator"
	Engineer Role = "engineer"
	Quality  Role = "quality"
	MES      Role = "mes"
)

// The roles of a plant's own parts. Apart from Unit, Module and Connector, each has one identity, of the same name.
const (
	Unit      Role = "unit"
	Module    Role = "module"
	Connector Role = "connector"
	Line      Role = plant.LineName
	Gateway   Role = plant.GatewayName
	Twin      Role = plant.TwinName
	HMI       Role = plant.HMIName
	NATS      Role = "nats"
	MQTT      Role = "mqtt"
	Backup    Role = "backup"
	Metrics   Role = "metrics"
	Doctor    Role = "doctor"
)

// Person reports whether the role is one that can sign in to the web interface.
func (r Role) Person() bool { return r == Viewer || r == Operator || r == Engineer || r == Quality }

// User reports whether the role is that of a person or an MES, who can have a token for the HTTP API.
func (r Role) User() bool { return r.Person() || r == MES }

// Serves reports whether the role is that of a Takt service with a gRPC server.
func (r Role) Serves() bool { return r == Unit || r == Line || r == Gateway || r == Twin }

// Runs reports whether the role is that of any Takt service.
func (r Role) Runs() bool { return r.Serves() || r == HMI || r == Connector }

// Identity is who a certificate says that its holder is.
type Identity struct {
	Role Role   `json:"role"`
	Name string `json:"name"`
}

// Sole returns the identity of a role that has only one.
func Sole(r Role) Identity { return Identity{Role: r, Name: string(r)} }

// Service returns the identity of the named service or unit.
func Service(name string) Identity {
	if r := Role(name); r == Line || r == Gateway || r == Twin {
		return Sole(r)
	}
	return Identity{Role: Unit, Name: name}
}

func (id Identity) String() string {
	if id == Sole(id.Role) {
		return id.Name
	}
	return fmt.Sprintf("%s (%s)", id.Name, id.Role)
}

const scheme = "takt"

// URI returns takt://ROLE/NAME, the form that an identity has in a certificate and in a forwarded call.
func (id Identity) URI() *url.URL {
	return &url.URL{Scheme: scheme, Host: string(id.Role), Path: "/" + id.Name}
}

// ParseIdentity reads what URI wrote.
func ParseIdentity(uri string) (Identity, error) {
	u, err := url.Parse(uri)
	if err != nil || u.Scheme != scheme || u.Host == "" || len(u.Path) < 2 {
		return Identity{}, fmt.Errorf("%.80q is not of the form takt://ROLE/NAME", uri)
	}
	return Identity{Role: Role(u.Host), Name: strings.TrimPrefix(u.Path, "/")}, nil
}

// Inbox returns the prefix of the NATS subjects on which the identity gets its answers.
func (id Identity) Inbox() string { return "_INBOX." + id.Name }

// Fingerprint names a public key, given in DER. Renewal keeps the key, so this is what is withdrawn.
func Fingerprint(publicKey []byte) string {
	sum := sha256.Sum256(publicKey)
	return hex.EncodeToString(sum[:16])
}
