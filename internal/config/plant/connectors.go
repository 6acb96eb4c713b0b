package plant

import (
	"fmt"
	"net/netip"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

// The names of the connectors.
const (
	OPCUAName  = "opcua"
	UNSName    = "uns"
	SQLName    = "sql"
	NotifyName = "notify"
)

// ConnectorNames lists every connector that there can be.
var ConnectorNames = []string{OPCUAName, UNSName, SQLName, NotifyName}

// Connectors pass the plant's state and records to other systems. Each is nil unless the file has it.
type Connectors struct {
	OPCUA  *OPCUA
	UNS    *UNS
	SQL    *SQL
	Notify *Notify
}

// Names returns those that the file has.
func (c Connectors) Names() (names []string) {
	for i, has := range []bool{c.OPCUA != nil, c.UNS != nil, c.SQL != nil, c.Notify != nil} {
		if has {
			names = append(names, ConnectorNames[i])
		}
	}
	return names
}

// OPCUA is the OPC UA server.
type OPCUA struct {
	Listen netip.AddrPort
	// Allow has the networks of its clients, beside loopback.
	Allow []netip.Prefix
}

// UNS is the unified namespace on an MQTT broker.
type UNS struct {
	Server
	// Area is that of the line service, and of each machine that Areas lacks.
	Area string
	// Areas is by machine.
	Areas map[string]string
}

// SQL is the PostgreSQL database.
type SQL struct {
	Server
	Database string
}

func (r *reader) readConnectors(v yamlfile.Value) {
	keys, _ := v.Mapping(ConnectorNames...)
	c := &r.plant.Connectors
	if v := keys.Optional(OPCUAName); v.Present() {
		c.OPCUA = readOPCUA(v)
	}
	if v := keys.Optional(UNSName); v.Present() {
		c.UNS = r.readUNS(v)
	}
	if v := keys.Optional(SQLName); v.Present() {
		c.SQL = readSQL(v)
	}
	if v := keys.Optional(NotifyName); v.Present() {
		c.Notify = r.readNotify(v)
	}
	entries, _ := v.Entries()
	for _, e := range entries {
		switch u := r.plant.Unit(e.Key); {
		case !slices.Contains(ConnectorNames, e.Key):
		case !e.Value.Present():
			v.Refuse(fmt.Sprintf("connector %s has no keys", e.Key), "give it its keys, or remove it")
		case u != nil:
			r.report.Add(u.Line, fmt.Sprintf("unit %s has the name of a connector", u.Name), "rename the unit")
		}
	}
}

func readOPCUA(v yamlfile.Value) *OPCUA {
	keys, _ := v.Mapping("listen", "allow")
	o, listen := new(OPCUA), keys.Required("listen", "127.0.0.1:4840")
	if text, ok := listen.Text(); ok {
		var err error
		if o.Listen, err = netip.ParseAddrPort(strings.Replace(text, "localhost", "127.0.0.1", 1)); err != nil || o.Listen.Port() == 0 {
			listen.Refuse(yamlfile.Quote(text)+" is not an IP address and a port", "write one such as 127.0.0.1:4840, or 0.0.0.0:4840 for every address")
		} else if !o.Listen.Addr().IsLoopback() && !keys.Optional("allow").Present() && !keys.Misspelt("allow") {
			listen.Refuse("the OPC UA server has no sign-in, and would serve the whole network", "list its clients under allow, such as [10.0.5.20, 10.0.6.0/24]")
		}
	}
	for _, entry := range oneOrMany(keys.Optional("allow")) {
		text, ok := entry.Text()
		network, err := netip.ParsePrefix(text)
		if host, notHost := netip.ParseAddr(text); notHost == nil {
			network, err = netip.PrefixFrom(host, host.BitLen()), nil
		}
		if ok && err != nil {
			entry.Refuse(yamlfile.Quote(text)+" is not an IP address or a network", "write one such as 10.0.5.20 or 10.0.6.0/24")
		}
		o.Allow = append(o.Allow, network)
	}
	return o
}

// oneOrMany takes a single value for a list of one.
func oneOrMany(v yamlfile.Value) []yamlfile.Value {
	if v.Present() && !v.IsList() {
		return []yamlfile.Value{v}
	}
	list, ok := v.List()
	if ok && len(list) == 0 {
		v.Refuse("the list is empty", "give it an entry, or remove the key")
	}
	return list
}

func (r *reader) readUNS(v yamlfile.Value) *UNS {
	keys, _ := v.Mapping(append([]string{"area", "areas"}, serverKeys...)...)
	u := &UNS{Server: readServer(keys, ports{plain: 1883, tls: 8883}), Area: readArea(keys.Required("area", "press-shop")), Areas: map[string]string{}}
	entries, _ := keys.Optional("areas").Entries()
	for _, e := range entries {
		r.checkMachine(e.Key, e.Value)
		u.Areas[e.Key] = readArea(e.Value)
	}
	return u
}

// topicLevel keeps a plant's own spelling of an area, and leaves out all that MQTT gives a meaning.
var topicLevel = regexp.MustCompile(`^[\pL\pN][\pL\pN_-]*$`)

func readArea(v yamlfile.Value) string {
	area, ok := v.Text()
	if ok && (!topicLevel.MatchString(area) || utf8.RuneCountInString(area) > maxName) {
		v.Refuse("area "+yamlfile.Quote(area)+" cannot be a level of a topic", "use up to 48 letters, digits, - and _")
	}
	return area
}

func (r *reader) checkMachine(name string, at yamlfile.Value) {
	if machines := r.plant.MachineNames(); !slices.Contains(machines, name) {
		at.Refuse("there is no machine "+yamlfile.Quote(name), yamlfile.Suggest(name, machines))
	}
}

// AreaOf returns a unit's area. A feeder is in its machine's.
func (p *Plant) AreaOf(unit string) string {
	if u := p.Unit(unit); u != nil && u.Feeds != "" {
		unit = u.Feeds
	}
	if area, has := p.Connectors.UNS.Areas[unit]; has {
		return area
	}
	return p.Connectors.UNS.Area
}

func readSQL(v yamlfile.Value) *SQL {
	keys, _ := v.Mapping(append([]string{"database"}, serverKeys...)...)
	s := &SQL{Server: readServer(keys, ports{plain: 5432, tls: 5432})}
	s.Database, _ = keys.Optional("database").Text()
	for _, key := range []string{"user", "database"} {
		if text, ok := keys.Required(key, "takt").Text(); ok && text == "" {
			keys.Optional(key).Refuse(key+" is empty", "write its name")
		}
	}
	return s
}
