// Package authority is a plant's certificate authority: one folder, with a subfolder for each identity.
// It also writes what follows from the identities: Kubernetes Secrets, and the users of NATS and MQTT.
package authority

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
)

// DefaultNamespace is the Kubernetes namespace of a plant that names none.
const DefaultNamespace = "takt"

// userRoles are those that Add gives. A new plant has a sample of each, named after it.
var userRoles = []access.Role{access.Viewer, access.Operator, access.Engineer, access.Quality, access.MES}

var soleRoles = []access.Role{access.Line, access.Gateway, access.Twin, access.HMI, access.NATS, access.MQTT, access.Backup, access.Metrics, access.Doctor}

// Site says where a plant runs. What it leaves out stays as it was.
type Site struct {
	Namespace string
	// Hosts are further names and addresses at which clients reach the servers.
	Hosts []string
}

// Entry describes one identity.
type Entry struct {
	access.Identity

	// Folder is relative to the authority's.
	Folder  string    `json:"folder"`
	Expires time.Time `json:"expires"`
	// Issued is set if this run wrote its certificate.
	Issued bool `json:"issued"`
	// Unused is set by Init for a unit, a module or a connector that the plant no longer has.
	Unused   bool `json:"unused"`
	HasToken bool `json:"has_token"`
}

// Init makes the CA if dir has none, and an identity for each part of the plant that lacks one.
func Init(dir string, p *plant.Plant, site Site) ([]Entry, error) {
	parts := partsOf(p)
	if err := cmp.Or(site.check(), checkUnitNames(p)); err != nil {
		return nil, err
	}
	if err := prepare(dir); err != nil {
		return nil, err
	}
	return change(dir, p.Site, func(r *register) error {
		if r.Site != p.Site {
			return fmt.Errorf("%s is for the site %s, not %s: correct --plant, or give each plant its own --out", dir, r.Site, p.Site)
		}
		if len(r.Members) == 0 {
			for _, role := range userRoles {
				if p.Unit(string(role)) == nil {
					parts = append(parts, member{Identity: access.Sole(role)})
				}
			}
		}
		r.move(site)
		for _, m := range r.Members {
			m.unused = m.Role == access.Unit || m.Role == access.Module || m.Role == access.Connector
		}
		for _, part := range parts {
			switch m := r.find(part.folder()); {
			case m == nil:
				r.Members = append(r.Members, &part)
			case m.Identity != part.Identity:
				return fmt.Errorf("the %s %s has the name of %s: rename it, or run takt access withdraw %[2]s", part.Role, part.Name, m.Identity)
			default:
				m.Cell = part.Cell
				m.Group = part.Group
				m.Reads = part.Reads
				m.Writes = part.Writes
				m.unused = false
			}
		}
		return nil
	})
}

func partsOf(p *plant.Plant) []member {
	var parts []member
	for _, role := range soleRoles {
		parts = append(parts, member{Identity: access.Sole(role)})
	}
	for _, u := range p.Units {
		parts = append(parts, member{Identity: access.Service(u.Name), Cell: cmp.Or(u.Feeds, u.Name)})
	}
	for _, name := range p.Connectors.Names() {
		parts = append(parts, member{Identity: access.Identity{Role: access.Connector, Name: name}})
	}
	for _, m := range p.Modules {
		part := member{Identity: access.Identity{Role: access.Module, Name: m.Name}, Group: m.Group}
		if m.JSON != nil {
			part.Reads, part.Writes = p.Topics(&m)
		}
		parts = append(parts, part)
	}
	return parts
}

// Add makes an identity for a person or an MES.
func Add(dir string, id access.Identity) ([]Entry, error) {
	if !slices.Contains(userRoles, id.Role) {
		return nil, fmt.Errorf("%q is not a role: use viewer, operator, engineer, quality or mes", id.Role)
	}
	if err := checkName(id.Name); err != nil {
		return nil, err
	}
	return change(dir, "", func(r *register) error {
		if m := r.find(id.Name); m != nil {
			return fmt.Errorf("there is already %s: choose another name, or run takt access withdraw %s", m.Identity, id.Name)
		}
		r.Members = append(r.Members, &member{Identity: id})
		return nil
	})
}

// Renew gives every identity a new certificate for the key that it has.
func Renew(dir string) ([]Entry, error) {
	return change(dir, "", func(r *register) error {
		for _, m := range r.Members {
			m.due = true
		}
		return nil
	})
}

// Withdraw ends the identity that has a folder, with every certificate ever issued for its key.
func Withdraw(dir, folder string) ([]Entry, error) {
	return change(dir, "", func(r *register) error {
		m := r.find(folder)
		if m == nil {
			return fmt.Errorf("there is no identity %q: name a folder that takt access list shows", folder)
		}
		r.Withdrawn = append(r.Withdrawn, withdrawal{Key: access.Fingerprint(m.PublicKey), Folder: folder})
		if slices.Contains(soleRoles, m.Role) {
			// The plant cannot run without this identity, so it gets a new key at once.
			m.PublicKey = nil
			return nil
		}
		r.Members = slices.DeleteFunc(r.Members, func(other *member) bool { return other == m })
		r.removed = append(r.removed, folder)
		return nil
	})
}

// List returns every identity.
func List(dir string) ([]Entry, error) {
	r, err := readRegister(dir)
	if errors.Is(err, errNoRegister) {
		return nil, notAnAuthority(dir)
	} else if err != nil {
		return nil, err
	}
	return r.entries(), nil
}
