package proc

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// Plant is a running takt up. Its addresses are named from the contract, not from the program.
type Plant struct {
	*Process

	NATS, MQTT, GRPC, HTTP, Monitor, Web string
	Units                                map[string]string

	// UnitAPI and SimAPI are nil if the line service is left out.
	UnitAPI taktv1.UnitServiceClient `json:"-"`
	SimAPI  taktv1.SimServiceClient  `json:"-"`
}

var trouble = regexp.MustCompile(`.*"(WARN|ERROR)".*`)

// Up runs takt up on free ports, and waits until it is ready. A test that fails shows the warnings in its log.
func Up(t *testing.T, data string, args ...string) *Plant {
	t.Helper()
	return AwaitUp(t, Start(t, "takt", append([]string{"up", "--data", data, "--port-base", "0"}, args...)...), data)
}

// AwaitUp is Up for a takt up that has been started.
func AwaitUp(t *testing.T, started *Process, data string) *Plant {
	t.Helper()
	p := &Plant{Process: started}
	t.Cleanup(func() {
		if t.Failed() {
			log, _ := os.ReadFile(filepath.Join(data, "takt.log"))
			t.Log(strings.Join(trouble.FindAllString(string(log), 40), "\n"))
		}
	})
	p.AwaitText(&p.Stdout, "Takt is up")
	text, err := os.ReadFile(filepath.Join(data, "endpoints.json"))
	must.Do(t, err)
	must.Do(t, json.Unmarshal(text, p))
	if p.GRPC != "" {
		conn, err := rpc.Dial(p.GRPC)
		must.Do(t, err)
		t.Cleanup(func() { conn.Close() })
		p.UnitAPI, p.SimAPI = taktv1.NewUnitServiceClient(conn), taktv1.NewSimServiceClient(conn)
	}
	return p
}

// Takt runs a command against the plant, and returns what it printed. Each of more is one argument, spaces and all.
func (p *Plant) Takt(line string, more ...string) string {
	p.T.Helper()
	return Succeed(p.T, "takt", append(append(strings.Fields(line), more...), "--server", p.GRPC)...)
}

// Await runs a command until it prints some words.
func (p *Plant) Await(line, words string) {
	p.T.Helper()
	await.Every(p.T, await.Slowly, "takt "+line+" to say "+words, func() bool { return strings.Contains(p.Takt(line), words) })
}

// Until polls a unit over gRPC, which costs the machines less than a process for each look.
func (p *Plant) Until(unit, what string, done func(*taktv1.UnitStatus) bool) {
	p.T.Helper()
	// A test may have changed GRPC to the address of a service that it started itself.
	conn, err := rpc.Dial(p.GRPC)
	must.Do(p.T, err)
	defer conn.Close()
	await.Every(p.T, await.Slowly, unit+" "+what, func() bool {
		answer, err := taktv1.NewUnitServiceClient(conn).GetStatus(p.T.Context(), &taktv1.GetStatusRequest{Unit: unit})
		return err == nil && done(answer.GetStatus())
	})
}

// UntilState waits for a unit to be in a state, such as "Aborted".
func (p *Plant) UntilState(unit, state string) {
	p.T.Helper()
	p.Until(unit, "to be "+state, func(s *taktv1.UnitStatus) bool { return s.GetState().String() == "STATE_"+strings.ToUpper(state) })
}

// Notified records a notification that has failed, and another that was sent, as the notify connector would.
func (p *Plant) Notified() {
	p.T.Helper()
	conn, err := rpc.Dial(p.GRPC)
	must.Do(p.T, err)
	defer conn.Close()
	text := phrase.Sprintf("%s has no material.", "punch-1")
	for i, failure := range []string{"the webhook answered 503 Service Unavailable", ""} {
		_, err := taktv1.NewNotificationServiceClient(conn).RecordNotification(p.T.Context(), &taktv1.RecordNotificationRequest{
			Recipient: "supervisor", MessageId: fmt.Sprint("msg_", i), Failure: failure,
			Notices: []*taktv1.Notice{{Trouble: taktv1.Trouble_TROUBLE_STARVED, Subject: "punch-1", Unit: "punch-1", Text: text.String(), TextKey: text.Key(), Over: i == 1}},
		})
		must.Do(p.T, err)
	}
}
