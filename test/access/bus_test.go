//go:build long

package access

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/logger"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// refused reports whether the server has just refused something on a subject. It says so before it answers a ping.
func refused(t *testing.T, nc *nats.Conn, act, subject string) bool {
	t.Helper()
	must.Do(t, nc.Flush())
	err := nc.LastError()
	return errors.Is(err, nats.ErrPermissionViolation) && strings.Contains(err.Error(), fmt.Sprintf("%s to %q", act, subject))
}

func TestWhoMayUseEachSubject(t *testing.T) {
	t.Parallel()
	r := newRig(t, "")
	r.add("erp", access.MES)
	s := r.startBus()
	users := []string{"punch-1", "punch-1-feeder", "coiler-1", "line", "gateway", "twin", "backup", "mes", "erp"}
	const readers = "punch-1 punch-1-feeder coiler-1 line twin backup"
	cases := []struct{ subject, publishers, subscribers string }{
		{"takt.io.v1.demo.punch-1.out", "punch-1", "gateway"},
		{"takt.io.v1.demo.punch-1.in", "gateway", "punch-1"},
		{"takt.io.v1.annex.punch-1.out", "", ""},
		{"takt.events.v1.demo.punch-1.part.finished", "punch-1", "mes erp"},
		{"takt.events.v1.demo.line.order.added", "line", "mes erp"},
		{"takt.handover.v1.demo.punch-1.demand", "punch-1", "punch-1-feeder"},
		{"takt.handover.v1.demo.punch-1.supply", "punch-1-feeder", "punch-1"},
		{"takt.presence.v1.demo.punch-1", "punch-1 line", "punch-1"},
		{"takt.replica.v1.demo.punch-1.beat", "punch-1", "punch-1"},
		{"takt.replica.v1.demo.gateway.punch-1.to.x", "gateway", "gateway"},
		{"$KV.TAKT_SNAPSHOTS.demo.punch-1", "punch-1", ""},
		{"$KV.TAKT_SNAPSHOTS._archive.x.0", "backup", ""},
		{"_INBOX.punch-1.a.b", "punch-1", "punch-1"},
		{"_INBOX.line.a.b", "punch-1 punch-1-feeder coiler-1 line twin", "line"},
		{"_INBOX.mes.a.b", "", "mes"},
		{"$JS.API.STREAM.PURGE.TAKT_EVENTS", "backup", ""},
		{"$JS.API.STREAM.DELETE.TAKT_EVENTS", "backup", ""},
		{"$JS.API.STREAM.UPDATE.TAKT_EVENTS", "backup", ""},
		{"$JS.API.STREAM.MSG.DELETE.TAKT_EVENTS", "backup", ""},
		{"$JS.API.STREAM.SNAPSHOT.TAKT_EVENTS", "backup", ""},
		{"$JS.API.STREAM.RESTORE.TAKT_EVENTS", "backup", ""},
		{"$JS.SNAPSHOT.RESTORE.TAKT_EVENTS.x", "backup", ""},
		{"$JS.API.CONSUMER.LIST.TAKT_EVENTS", "backup", ""},
		{"$JS.API.STREAM.PURGE.KV_TAKT_SNAPSHOTS", "backup", ""},
		{"$JS.API.STREAM.CREATE.TAKT_EVENTS", readers, ""},
		{"$JS.API.STREAM.MSG.GET.KV_TAKT_SNAPSHOTS", readers, ""},
		{"$JS.API.STREAM.CREATE.OTHER", "", ""},
		{"$JS.API.STREAM.LEADER.STEPDOWN.TAKT_EVENTS", "", ""},
		{"$JS.API.DIRECT.GET.KV_TAKT_SNAPSHOTS.$KV.TAKT_SNAPSHOTS.demo.punch-1", "", ""},
		{"$JS.API.CONSUMER.CREATE.TAKT_EVENTS", "", ""},
		{"$JS.API.CONSUMER.CREATE.TAKT_EVENTS.X.takt.events.v1.demo.punch-1.x", "punch-1 line twin backup", ""},
		{"$JS.API.CONSUMER.CREATE.TAKT_EVENTS.mes.takt.events.v1.demo.punch-1.x", "mes", ""},
		{"$JS.API.CONSUMER.DELETE.TAKT_EVENTS.X", readers, ""},
		{"$JS.API.CONSUMER.DELETE.TAKT_EVENTS.mes", "mes", ""},
		{"$JS.API.CONSUMER.MSG.NEXT.TAKT_EVENTS.erp_4", "erp", ""},
		{"$JS.ACK.TAKT_EVENTS.mes.1.1.1.1.0", "mes", ""},
		{"$JS.ACK._.hash.TAKT_EVENTS.mes.1.1.1.1.0", "mes", ""},
		{"$JS.EVENT.ADVISORY.API", "", ""},
		{"$SYS.REQ.SERVER.PING", "", ""},
	}
	among := func(list, name string) bool { return strings.Contains(" "+list+" ", " "+name+" ") }
	for _, user := range users {
		nc := r.connect(s, user)
		for _, c := range cases {
			must.Do(t, nc.Publish(c.subject, nil))
			if may := !refused(t, nc, "Publish", c.subject); may != among(c.publishers, user) {
				t.Errorf("%s may publish to %s: %t", user, c.subject, may)
			}
			_, err := nc.SubscribeSync(c.subject)
			must.Do(t, err)
			if may := !refused(t, nc, "Subscription", c.subject); may != among(c.subscribers, user) {
				t.Errorf("%s may subscribe to %s: %t", user, c.subject, may)
			}
		}
		for _, all := range []string{">", "takt.>", "_INBOX.>", "_INBOX.*.>"} {
			_, err := nc.SubscribeSync(all)
			if must.Do(t, err); !refused(t, nc, "Subscription", all) {
				t.Errorf("%s may subscribe to %s", user, all)
			}
		}
	}
}

func TestOthersCannotConnectToTheBus(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	s := r.startBus()
	for _, name := range []string{"engineer", "metrics", "mqtt", "nats", "modules/punch-1-io"} {
		_, err := bus.Connect(s.ClientURL(), name, quiet, bus.As(r.credentials(name))...)
		must.Refuse(t, err, "does not know this identity")
	}
	_, err := bus.Connect(s.ClientURL(), "nobody", quiet)
	must.Refuse(t, err, "--credentials")
	_, err = bus.Connect(s.ClientURL(), "stranger", quiet, bus.As(newRig(t, punchCell).credentials("line"))...)
	must.Refuse(t, err, "use credentials of one plant")
}

func TestAWithdrawnKeyCannotPassForItsNamesake(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	s := r.startBus()
	old, open := r.kept("mes"), r.connect(s, "mes")
	dropped := open.StatusChanged(nats.RECONNECTING, nats.CLOSED)
	r.withdraw("mes")
	r.add("mes", access.MES)
	must.Do(t, s.Reload())
	await.Until(t, "the open connection to be dropped", func() bool { return len(dropped) > 0 })
	_, err := bus.Connect(s.ClientURL(), "old", quiet, bus.As(old)...)
	must.Refuse(t, err, "does not know this identity")
	r.connect(s, "mes")
}

// record opens the journal as a unit, and stores its first event.
func record(t *testing.T, nc *nats.Conn, unit string) (*journal.Journal, journal.Position) {
	t.Helper()
	j, err := journal.Open(t.Context(), nc, site)
	must.Do(t, err)
	at, err := j.Append(t.Context(), unit, journal.Position{}, time.Now(), &taktv1.PartStarted{Serial: "s1"})
	must.Do(t, err)
	return j, at
}

func TestAUnitRecoversFromItsSnapshot(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	j, at := record(t, r.connect(r.startBus(), "punch-1"), "punch-1")
	must.Do(t, j.SaveSnapshot(t.Context(), "punch-1", &taktv1.UnitMemory{Sequence: 1}, at))
	memory, from, err := j.LoadSnapshot(t.Context(), "punch-1")
	if must.Do(t, err); memory.GetSequence() != 1 || from != at {
		t.Errorf("got %v at %v, want the snapshot at %v", memory, from, at)
	}
}

func TestAnMESKeepsItsPlace(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	s := r.startBus()
	j, at := record(t, r.connect(s, "punch-1"), "punch-1")
	_, err := j.Append(t.Context(), "punch-1", at, time.Now(), &taktv1.PartStarted{Serial: "s2"})
	must.Do(t, err)
	for _, serial := range []string{"s1", "s2"} {
		nc := r.connect(s, "mes")
		js, err := jetstream.New(nc)
		must.Do(t, err)
		consumer, err := js.CreateOrUpdateConsumer(t.Context(), journal.StreamName, jetstream.ConsumerConfig{Durable: "mes", FilterSubject: "takt.events.v1.demo.*.part.>"})
		must.Do(t, err)
		m, err := consumer.Next()
		if must.Do(t, err); !strings.Contains(string(m.Data()), `"serial":"`+serial) {
			t.Errorf("got %s, want %s", m.Data(), serial)
		}
		must.Do(t, m.DoubleAck(t.Context()))
		nc.Close()
	}
}

func TestAnEventInAnothersNameIsNotBelieved(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	s := r.startBus()
	j, err := journal.Open(t.Context(), r.connect(s, "line"), site)
	must.Do(t, err)
	text, err := event.Event{Site: site, Unit: "punch-1", ID: "x", Time: time.Now(), Sequence: 1, Data: &taktv1.PartStarted{}}.Marshal()
	must.Do(t, err)
	_, err = r.connect(s, "punch-1-feeder").Request("takt.events.v1.demo.punch-1-feeder.part.started", text, await.Patience)
	must.Do(t, err)
	wantUnreadable(t, j, "", 0, `claims to be "part.started" of "punch-1"`)
}

// wantUnreadable checks that the log's only message after a stream sequence is not taken for an event.
func wantUnreadable(t *testing.T, j *journal.Journal, unit string, after uint64, why string) {
	t.Helper()
	var entries []journal.Entry
	must.Do(t, j.Replay(t.Context(), unit, after, func(e journal.Entry) error {
		entries = append(entries, e)
		return nil
	}))
	if len(entries) != 1 || entries[0].Event.Data != nil || !strings.Contains(entries[0].Unreadable, why) {
		t.Errorf("read %+v, want one message that is unreadable for %q", entries, why)
	}
}

// redirect has NATS send each kind of message that it can be asked for to a subject, and returns how many.
func redirect(t *testing.T, nc *nats.Conn, unit, subject string) int {
	t.Helper()
	js, err := jetstream.New(nc)
	must.Do(t, err)
	name := "R" + strings.ReplaceAll(subject, ".", "_")
	_, err = js.CreateConsumer(t.Context(), journal.StreamName, jetstream.ConsumerConfig{Name: name, FilterSubject: event.Subjects(site, unit)})
	must.Do(t, err)
	must.Do(t, nc.PublishRequest("$JS.API.CONSUMER.MSG.NEXT.TAKT_EVENTS."+name, subject, []byte("1")))
	must.Do(t, nc.PublishRequest("$JS.API.CONSUMER.MSG.NEXT.TAKT_EVENTS."+name, subject, []byte("{bad")))
	must.Do(t, nc.PublishRequest("$JS.API.INFO", subject, nil))
	must.Do(t, nc.Flush())
	return 3
}

func TestWhatNATSIsMadeToSendIsStray(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	s := r.startBus()
	gateway, feeder, outputs := r.connect(s, "gateway"), r.connect(s, "punch-1-feeder"), bus.Outputs(site, "punch-1")
	record(t, feeder, "punch-1-feeder")
	frames, err := gateway.SubscribeSync(outputs)
	must.Do(t, err)
	must.Do(t, gateway.Flush())
	for range redirect(t, feeder, "punch-1-feeder", outputs) {
		m, err := frames.NextMsg(await.Patience)
		if must.Do(t, err); !bus.Stray(m) {
			t.Errorf("%q on %s passes for a frame", m.Data, m.Subject)
		}
	}

	// A unit cannot answer its own question on another's subject.
	presence := bus.Presence(site, "punch-1-feeder")
	questions, err := feeder.SubscribeSync(presence)
	must.Do(t, err)
	must.Do(t, feeder.PublishRequest(presence, outputs, nil))
	question, err := questions.NextMsg(await.Patience)
	must.Do(t, err)
	if must.Do(t, question.Respond([]byte("\b\x01"))); !refused(t, feeder, "Publish", outputs) {
		t.Error("an answer reached another unit's outputs")
	}
}

func TestAnMESCannotAimAnAnswerAtTheLog(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	s := r.startBus()
	j, at := record(t, r.connect(s, "punch-1"), "punch-1")
	mes := r.connect(s, "mes")
	heard, err := mes.SubscribeSync("takt.events.v1.demo.punch-1.>")
	must.Do(t, err)
	must.Do(t, mes.PublishRequest("$JS.API.INFO", "takt.events.v1.demo.punch-1.x", nil))
	// The answer comes, but only in the MES's own account.
	_, err = heard.NextMsg(await.Patience)
	must.Do(t, err)
	next, err := j.Append(t.Context(), "punch-1", at, time.Now(), &taktv1.PartStarted{})
	if must.Do(t, err); next.Stream != at.Stream+1 {
		t.Errorf("the next event is at %d, after %d", next.Stream, at.Stream)
	}
	_, err = heard.NextMsg(await.Patience)
	must.Do(t, err)
}

// This is the gap that docs/reference/permissions.md states. If NATS closes it, the page should say so.
func TestNATSStoresItsOwnAnswerWhereItIsTold(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	s := r.startBus()
	j, at := record(t, r.connect(s, "punch-1"), "punch-1")
	must.Do(t, r.connect(s, "punch-1-feeder").PublishRequest("$JS.API.INFO", "takt.events.v1.demo.punch-1.x", nil))
	await.Until(t, "the answer to be stored", func() bool {
		last, err := j.Last(t.Context(), "punch-1")
		return err == nil && last > at.Stream
	})
	wantUnreadable(t, j, "punch-1", at.Stream, "not a CloudEvent")
}

func TestOnlyTheBusOpensARoute(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	cluster := func(name, routes string) string {
		return fmt.Sprintf("cluster {\nname: takt\nlisten: \"127.0.0.1:-1\"\n%sauthorization { user: \"CN=nats\" }\nroutes: [%s]\n}\n", r.tlsBlock(name), routes)
	}
	first, _ := r.serve("nats", cluster("nats", ""))
	log := filepath.Join(t.TempDir(), "log")
	first.SetLogger(logger.NewFileLogger(log, false, false, false, false), false, false)
	route := fmt.Sprintf(`"tls://%s"`, first.ClusterAddr())
	for _, name := range []string{"mqtt", "line", "punch-1"} {
		must.Do(t, os.WriteFile(log, nil, 0o600))
		other, _ := r.serve(name, cluster(name, route))
		await.Until(t, name+"'s route to be refused", func() bool {
			text, _ := os.ReadFile(log)
			return strings.Contains(string(text), server.ErrAuthentication.Error())
		})
		other.Shutdown()
	}
	if n := first.NumRemotes(); n != 0 {
		t.Errorf("%d other servers have joined", n)
	}
	r.serve("nats", cluster("nats", route))
	await.Until(t, "a node of the bus to join", func() bool { return first.NumRemotes() == 1 })
}
