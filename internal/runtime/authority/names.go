package authority

import (
	"fmt"
	"net"
	"regexp"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
)

const (
	caFolder      = "ca"
	modulesFolder = "modules"
	maxName       = 48
	maxLabel      = 63
	maxHost       = 253
	busNodes      = 3
)

var (
	// label is at once a folder, a NATS subject token and a part of a DNS name.
	label = regexp.MustCompile(`^[a-z0-9]([a-z0-9-]*[a-z0-9])?$`)
	// busNode matches the names by which the nodes of the bus know each other.
	busNode = regexp.MustCompile(`^nats-\d+\.nats(\.|$)`)
)

func reserved(name string) bool {
	return name == caFolder || name == modulesFolder || slices.Contains(soleRoles, access.Role(name))
}

func checkName(name string) error {
	switch {
	case !label.MatchString(name) || len(name) > maxName:
		return fmt.Errorf("%.60q is not a usable name: use up to %d lower-case letters and digits, with hyphens between them", name, maxName)
	case reserved(name):
		return fmt.Errorf("the name %s is reserved: choose another", name)
	}
	return nil
}

func checkUnitNames(p *plant.Plant) error {
	for _, u := range p.Units {
		if reserved(u.Name) {
			return fmt.Errorf("%s:%d: the unit name %s is reserved for access control: rename the unit", p.File, u.Line, u.Name)
		}
	}
	return nil
}

func isLabel(text string) bool { return len(text) <= maxLabel && label.MatchString(text) }

func (s Site) check() error {
	if s.Namespace != "" && !isLabel(s.Namespace) {
		return fmt.Errorf("--namespace %.80q is not a Kubernetes name: use up to %d lower-case letters, digits and hyphens", s.Namespace, maxLabel)
	}
	for _, host := range s.Hosts {
		name := strings.ToLower(host)
		switch {
		case net.ParseIP(host) != nil:
		case len(name) > maxHost || slices.ContainsFunc(strings.Split(name, "."), func(part string) bool { return !isLabel(part) }):
			return fmt.Errorf("--host %.80q is not a DNS name or an IP address: give one with no port, scheme or wildcard", host)
		case busNode.MatchString(name):
			return fmt.Errorf("--host %s would let every server pass for a node of the bus: leave it out", host)
		}
	}
	return nil
}

// folder keeps a module, whose name may be almost any text, inside the modules' folder.
func (m *member) folder() string {
	if m.Role != access.Module {
		return m.Name
	}
	name := strings.NewReplacer("%", "%25", `\`, "%5C").Replace(m.Name)
	if rest, dotted := strings.CutPrefix(name, "."); dotted {
		name = "%2E" + rest
	}
	return modulesFolder + "/" + name
}

func (m *member) listens() bool {
	return m.Role.Runs() || m.Role == access.NATS || m.Role == access.MQTT
}

// hostsOf returns the names and addresses in a server's certificate.
func (r *register) hostsOf(m *member) []string {
	services := []string{m.Name}
	if m.Role == access.NATS {
		for i := range busNodes {
			services = append(services, fmt.Sprintf("nats-%d.nats", i))
		}
	}
	hosts := slices.Concat([]string{"localhost", "127.0.0.1", "::1"}, r.Hosts)
	for _, s := range services {
		hosts = append(hosts, s, s+"."+r.Namespace+".svc", s+"."+r.Namespace+".svc.cluster.local")
	}
	return hosts
}
