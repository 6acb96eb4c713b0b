//go:build long

package field

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/quotedprintable"
	"net"
	"net/http"
	"net/http/httptest"
	"net/mail"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/emersion/go-sasl"
	"github.com/emersion/go-smtp"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// inbox has a line for each message that a server has taken.
type inbox struct {
	proc.Output

	t *testing.T
}

// gets waits for the count of some words, and fails if there are more.
func (in *inbox) gets(count int, words string) {
	in.t.Helper()
	defer func() {
		if strings.Count(in.String(), words) != count {
			in.t.Errorf("want %d of %q in:\n%s", count, words, in)
		}
	}()
	await.Until(in.t, words, func() bool { return strings.Count(in.String(), words) >= count })
}

// webhook checks each signature by the page's words, and not with Takt's library.
type webhook struct {
	*httptest.Server
	inbox

	// refuse is how many requests it has yet to refuse, and refused has their ids.
	refuse  atomic.Int32
	refused proc.Output
}

func newWebhook(t *testing.T) *webhook {
	h := &webhook{inbox: inbox{t: t}}
	h.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		body, err := io.ReadAll(r.Body)
		key, _ := base64.StdEncoding.DecodeString(webhookKey)
		mac, id := hmac.New(sha256.New, key), r.Header.Get("webhook-id")
		fmt.Fprintf(mac, "%s.%s.%s", id, r.Header.Get("webhook-timestamp"), body)
		switch {
		case err != nil:
		case r.Header.Get("webhook-signature") != "v1,"+base64.StdEncoding.EncodeToString(mac.Sum(nil)):
			t.Errorf("the signature of %s is wrong", body)
		case h.refuse.Add(-1) >= 0:
			fmt.Fprintln(&h.refused, id)
			w.WriteHeader(http.StatusServiceUnavailable)
		default:
			fmt.Fprintf(&h.inbox, "%s %s\n", id, body)
		}
	}))
	t.Cleanup(h.Close)
	return h
}

// mailServer is an SMTP server. Its lines are the envelope's recipients, the subject and the body.
type mailServer struct {
	inbox

	address string
	// ca is its certificate, if it demands STARTTLS and a password.
	ca string
}

func newMailServer(t *testing.T, secure bool) *mailServer {
	l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must.Do(t, err)
	m := &mailServer{inbox: inbox{t: t}, address: l.Addr().String()}
	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) { return &mailSession{server: m, known: !secure}, nil }))
	if secure {
		// Only its certificate for 127.0.0.1 is wanted.
		lender := httptest.NewTLSServer(nil)
		lender.Close()
		server.TLSConfig, m.ca = lender.TLS.Clone(), string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: lender.Certificate().Raw}))
	}
	go func() { _ = server.Serve(l) }()
	t.Cleanup(func() { _ = server.Close() })
	return m
}

type mailSession struct {
	server *mailServer
	known  bool
	to     []string
}

func (*mailSession) Reset()                   {}
func (*mailSession) Logout() error            { return nil }
func (*mailSession) AuthMechanisms() []string { return []string{sasl.Plain} }

func (s *mailSession) Auth(string) (sasl.Server, error) {
	return sasl.NewPlainServer(func(_, user, password string) error {
		if s.known = user == "takt" && password == mailPassword; !s.known {
			return errors.New("wrong password")
		}
		return nil
	}), nil
}

func (s *mailSession) Mail(string, *smtp.MailOptions) error {
	if !s.known {
		return smtp.ErrAuthRequired
	}
	return nil
}

func (s *mailSession) Rcpt(to string, _ *smtp.RcptOptions) error {
	s.to = append(s.to, to)
	return nil
}

func (s *mailSession) Data(r io.Reader) error {
	letter, err := mail.ReadMessage(r)
	if err != nil {
		return err
	}
	subject, badSubject := new(mime.WordDecoder).DecodeHeader(letter.Header.Get("Subject"))
	body, err := io.ReadAll(quotedprintable.NewReader(letter.Body))
	if letter.Header.Get("Bcc") != "" || !strings.HasPrefix(letter.Header.Get("Content-Type"), "text/plain") {
		s.server.t.Errorf("a letter has the headers %v", letter.Header)
	}
	fmt.Fprintf(&s.server.inbox, "%v subject %s body %s\n", s.to, subject, bytes.ReplaceAll(body, []byte("\r\n"), []byte("|")))
	return errors.Join(badSubject, err)
}

func TestThePageOnNotifications(t *testing.T) {
	t.Parallel()
	hook, post := newWebhook(t), newMailServer(t, false)
	manual := readPage(t, "notifications.md", "127.0.0.1:2525", post.address, "http://127.0.0.1:8080", hook.URL)
	file := manual.plant()
	w := connected(t, t.TempDir(), file)
	const reason = `óxido <b>\r\nBcc: x@other.example =?utf-8?q?x?= %s`
	w.Takt("hold add --lot L-1 --reason", reason)
	post.gets(1, "body El lote L-1 está retenido: "+reason+" [")
	w.Await("events --type notification", "to supervisor")
	manual.dir, manual.env = filepath.Dir(file), []string{"TAKT_SERVER=" + w.GRPC}
	wantAll(t, manual.run(0), "The server of andon has taken a test.", "notification.sent    to supervisor: The lot L-1 is held")
	hook.gets(1, `"text":"This is a test of Takt's notifications.","notices":[]`)
	post.gets(1, "[supervisor@plant.example] subject [demo] Esta es una prueba")
	post.gets(1, "[supervisor@plant.example] subject [demo] El lote L-1 está retenido: óxido <b>")

	proc.Fail(t, "TAKT_SECRET_ANDON is not set", "takt", "notify", "test", "andon", "--plant", file)
	proc.Fail(t, "choose one of andon, supervisor", "takt", "notify", "test", "boss", "--plant", file)
	t.Log("a changed plant file starts the connector again, which then remembers what it has told")
	text, err := os.ReadFile(file)
	must.Do(t, err)
	// Other callers have every stream of events that this address may have.
	api := webAPI{t: t, base: w.Web}
	for range 32 {
		api.stream("")
	}
	api.want(429, "which is the limit", "GET", "/events", "")
	must.Do(t, os.WriteFile(file, bytes.Replace(text, []byte("{supervisor: 0s}"), []byte("{supervisor: 0s, andon: 0s}"), 1), 0o600))
	hook.gets(1, `"when":"hold"`)
	w.Takt("hold release " + strconv.Itoa(must.Decode[struct{ Holds []struct{ ID int } }](t, w.Takt("hold list --json")).Holds[0].ID))
	post.gets(1, "body Resuelto: El lote L-1")
	post.gets(1, "body El lote L-1")
}

func TestNotificationsAreRetriedEscalatedAndResolvedThroughARestart(t *testing.T) {
	t.Parallel()
	hook, post := newWebhook(t), newMailServer(t, true)
	w := connected(t, t.TempDir(), withConnectors(t, fmt.Sprintf(`connectors:
  notify:
    mail: {server: "%s", from: takt@plant.example, user: takt, password: TAKT_SECRET_MAIL, ca: %q}
    recipients:
      andon: {webhook: "%s/down", key: TAKT_SECRET_ANDON}
      store: {webhook: "%[3]s/store", key: TAKT_SECRET_ANDON}
      planner: {webhook: "%[3]s/planner", key: TAKT_SECRET_ANDON}
      supervisor: {email: supervisor@plant.example}
      manager: {email: manager@plant.example}
    rules:
      - {when: down, tell: {andon: 0s, supervisor: 3s, manager: 1h}}
      - {when: alarm, priority: high, tell: {supervisor: 0s}}
      - {when: starved, machines: punch-1, tell: {store: 0s}}
      - {when: late, tell: {planner: 0s}}
`, post.address, post.ca, hook.URL)), "--except", "notify")
	w.Takt("order add --machine punch-1 --recipe rim-15 --quantity 50 --id A --due 2001-01-01")
	notifier := w.connector("notify")
	hook.gets(1, `{"when":"late","subject":"A","unit":"punch-1"`)
	w.Takt("sim fault punch-1-feeder empty")
	w.Takt("unit reset punch-1")
	w.Takt("unit start punch-1")
	hook.gets(1, `"over":false,"text":"punch-1 has no material.`)
	w.Takt("sim fault punch-1-feeder empty --clear")
	hook.gets(1, `"over":true,"text":"Resolved: punch-1 has no material.`)

	hook.refuse.Store(2)
	w.Takt("sim fault punch-1 estop")
	hook.gets(1, `"over":false,"text":"punch-1 is down.`)
	if ids := strings.Fields(hook.refused.String()); len(ids) != 2 || ids[0] != ids[1] || !strings.Contains(hook.String(), ids[0]) {
		t.Errorf("the attempts had the ids %v, and then came %s", ids, &hook.inbox)
	}
	w.Await("events --type notification.sent", "to supervisor: punch-1 is down.")
	w.Await("events --type notification.sent", "An alarm of punch-1")
	w.Await("events --type notification.sent", "to andon: punch-1 is down.")
	if failed := w.Takt("events --type notification.failed"); strings.Count(failed, "503 Service Unavailable") != 1 {
		t.Errorf("two failures of one message are recorded as:\n%s", failed)
	}

	t.Log("the trouble ends while the connector is dead")
	notifier.Kill()
	w.Takt("alarm ack --all")
	w.Takt("sim fault punch-1 estop --clear")
	for _, command := range []string{"clear", "reset", "start"} {
		w.Takt("unit " + command + " punch-1")
	}
	w.connector("notify")
	hook.gets(1, `"over":true,"text":"Resolved: punch-1 is down.`)
	w.Await("events --type notification.sent", "Resolved: An alarm of punch-1")
	w.Takt("order cancel A")
	hook.gets(1, `"over":true,"text":"Resolved: The order A on punch-1 is running late.`)
	hook.gets(1, `"over":false,"text":"The order A`)
	hook.gets(1, `"over":false,"text":"punch-1 is down.`)
	wantAll(t, post.String(), "Resolved: punch-1 is down.")
	post.gets(0, "manager")

	w.Kill()
	hook.gets(1, `{"when":"down","subject":"line"`)
}
