package authority

import (
	"fmt"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
)

const (
	api       = "$JS.API."
	events    = journal.StreamName
	snapshots = journal.SnapshotStream
	// mesConsumers is how many consumers an MES may have. NATS cannot allow names by their prefix.
	mesConsumers = 4
)

// onBus returns what a member may do on NATS.
//
// NATS does not check a request's reply subject, so two things are never granted: allow_responses and
// direct gets. Either would let a user have bytes of its own choosing sent to any subject.
func (r *register) onBus(m *member) (g grant) {
	g.hear(m.Inbox() + ".>")
	if m.Role.Serves() {
		replicas := bus.Replicas(r.Site, m.Name)
		g.send(replicas, bus.Presence(r.Site, m.Name), answersTo(m.Identity))
		g.hear(replicas, bus.Presence(r.Site, m.Name))
	}
	switch m.Role {
	case access.Unit:
		says, hears := bus.Demand(r.Site, m.Cell), bus.Supply(r.Site, m.Cell)
		if m.Cell != m.Name {
			says, hears = hears, says
		}
		g.send(event.Subjects(r.Site, m.Name), bus.Outputs(r.Site, m.Name), says, journal.SnapshotSubject(r.Site, m.Name))
		g.send(answersTo(access.Sole(access.Line)))
		g.hear(bus.Inputs(r.Site, m.Name), hears)
		r.grantJournal(&g, event.Subjects(r.Site, m.Name))
	case access.Line:
		g.send(event.Subjects(r.Site, m.Name), bus.Presence(r.Site, "*"))
		r.grantJournal(&g, event.AllSubjects)
	case access.Twin:
		g.send(answersTo(access.Sole(access.Line)))
		r.grantJournal(&g, event.AllSubjects)
	case access.Gateway:
		g.send(bus.Inputs(r.Site, "*"))
		g.hear(bus.Outputs(r.Site, "*"))
	case access.Doctor:
		g.send(api + "STREAM.INFO." + events)
		g.hear(bus.Inputs(r.Site, "*"), bus.Outputs(r.Site, "*"))
	case access.Backup:
		r.grantJournal(&g, event.AllSubjects)
		grantBackup(&g)
	case access.MES:
		grantMES(&g, m)
	}
	return g
}

// answersTo matches the reply subjects of an identity's requests, which end in a random token.
func answersTo(id access.Identity) string { return id.Inbox() + ".*.*" }

// grantJournal allows what package journal does. Its consumers have names that cannot be guessed,
// and only backup may list them; those of an MES are known, and so are denied.
func (r *register) grantJournal(g *grant, filter string) {
	g.send(api + "INFO")
	for _, stream := range []string{events, snapshots} {
		g.send(api+"STREAM.INFO."+stream, api+"STREAM.CREATE."+stream, api+"STREAM.MSG.GET."+stream)
	}
	g.send(consumerAPI("CREATE", "*")+"."+filter, consumerAPI("MSG.NEXT", "*"), consumerAPI("DELETE", "*"))
	for _, m := range r.Members {
		for _, name := range m.consumers() {
			g.except = append(g.except, consumerAPI("CREATE", name)+".>", consumerAPI("MSG.NEXT", name), consumerAPI("DELETE", name))
		}
	}
}

func consumerAPI(verb, name string) string {
	return api + "CONSUMER." + verb + "." + events + "." + name
}

// consumers returns the names that are an MES's own. No identity's name has an underscore.
func (m *member) consumers() []string {
	if m.Role != access.MES {
		return nil
	}
	names := []string{m.Name}
	for n := 2; n <= mesConsumers; n++ {
		names = append(names, fmt.Sprintf("%s_%d", m.Name, n))
	}
	return names
}

func grantMES(g *grant, m *member) {
	g.hear(event.AllSubjects)
	g.send(api+"INFO", api+"STREAM.NAMES", api+"STREAM.INFO."+events)
	for _, name := range m.consumers() {
		g.send(consumerAPI("CREATE", name)+".>", "$JS.ACK."+events+"."+name+".*.*.*.*.*", "$JS.ACK.*.*."+events+"."+name+".>")
		for _, verb := range []string{"CREATE", "DURABLE.CREATE", "INFO", "MSG.NEXT", "DELETE"} {
			g.send(consumerAPI(verb, name))
		}
	}
}

func grantBackup(g *grant) {
	g.send(api+"STREAM.NAMES", api+"CONSUMER.LIST."+events, journal.CheckpointSubjects)
	for _, stream := range []string{events, snapshots} {
		for _, verb := range []string{"SNAPSHOT", "RESTORE", "UPDATE", "PURGE", "DELETE", "MSG.DELETE"} {
			g.send(api + "STREAM." + verb + "." + stream)
		}
		g.send("$JS.SNAPSHOT.ACK."+stream+".>", "$JS.SNAPSHOT.RESTORE."+stream+".>")
	}
}
