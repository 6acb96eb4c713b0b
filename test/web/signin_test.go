//go:build long

package web

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/nats-io/nats-server/v2/server"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// securePunch runs the punch, with no I/O, and the line service, on a bus that wants their certificates.
func securePunch(t *testing.T, access string) (line string) {
	proc.Succeed(t, "takt", "access", "init", "--plant", punchCell, "--out", access)
	config := filepath.Join(access, "nats", "server.conf")
	must.Do(t, os.WriteFile(config, fmt.Appendf(nil, `listen: "127.0.0.1:-1"
		tls { cert_file: "%[1]s/tls.crt", key_file: "%[1]s/tls.key", ca_file: "%[1]s/ca.crt", verify_and_map: true }
		jetstream { store_dir: %[2]q }
		include users.conf`, filepath.Dir(config), t.TempDir()), 0o600))
	options, err := server.ProcessConfigFile(config)
	must.Do(t, err)
	options.NoSigs = true
	bus, err := server.NewServer(options)
	must.Do(t, err)
	bus.Start()
	t.Cleanup(func() {
		bus.Shutdown()
		bus.WaitForShutdown()
	})
	if !bus.ReadyForConnections(await.Patience) {
		t.Fatal("NATS did not start")
	}
	start := func(program, name string, args ...string) string {
		return proc.Start(t, program, append(args, "--plant", punchCell, "--nats", bus.ClientURL(), "--credentials", filepath.Join(access, name))...).Logged("ready").GRPC
	}
	start("takt-punch", "punch-1", "--unit", "punch-1")
	return start("takt-line", "line")
}

func TestSigningInWithEachRole(t *testing.T) {
	proc.Parallel(t)
	b := newBrowser(t, chromedp.IgnoreCertErrors)
	access := t.TempDir()
	line := securePunch(t, access)
	proc.Succeed(t, "takt", "access", "add", "night-shift", "--role", "operator", "--out", access)
	newPassword := func(name string) string {
		return strings.Fields(proc.Succeed(t, "takt", "access", "password", name, "--out", access))[5]
	}
	viewer, operator, engineer := newPassword("viewer"), newPassword("night-shift"), newPassword("engineer")
	proc.Fail(t, "is no viewer, operator, engineer or quality inspector", "takt", "access", "password", "mes", "--out", access)
	_, b.site = serveWeb(t, "127.0.0.1:0", "--server", line, "--credentials", filepath.Join(access, "hmi"))
	const page = "/unit/manual?name=punch-1"
	signIn := func(name, password string) {
		t.Helper()
		b.do(chromedp.Navigate(b.site + page))
		b.awaitLink("outside")
		b.fill("name", name, "password", password)
		b.press("main button", "Sign in")
	}
	// force posts what a page would not let its person press.
	force := func(action, body string) string {
		return evaluate[string](b, fmt.Sprintf(`fetch("/do/%s", {method: "POST", body: new URLSearchParams(%q),
			headers: {"Takt-Token": document.body.dataset.token, "Takt-Beat": Date.now()}}).then(r => r.text())`, action, body))
	}
	refused := func(action, body, words string) {
		t.Helper()
		if answer := force(action, body); !strings.Contains(answer, words) {
			t.Errorf("%s %s gives %s, want %q", action, body, answer, words)
		}
	}
	const abort, manual = "unit=punch-1&command=8", "unit=punch-1&mode=3"

	signIn("viewer", operator)
	b.see("#toast", "The name or the password is wrong")
	b.shootInBothLanguages("sign-in")
	refused("command", abort, "not signed in")
	wantWords(t, evaluate[string](b, `fetch("/download/settings?name=punch-1").then(r => r.text())`), "not signed in")
	if text := b.text("body"); strings.Contains(text, "Stopped") || strings.Contains(text, "punch-1") {
		t.Errorf("before signing in, the page says\n%s", text)
	}

	signIn("Viewer", viewer)
	b.see("#unit-state", "Stopped")
	b.press("footer button[aria-disabled]", "Abort")
	b.see("#toast", "This needs the role operator")
	refused("command", abort, "may not call SendCommand")
	b.open("/unit/settings?name=punch-1")
	b.see("#settings", "pusher.extend.travel")
	b.open("/unit/commission/outputs?name=punch-1")
	b.press("button[aria-disabled]#mode-manual", "")
	b.see("#toast", "This needs the role engineer")
	b.press("header a", "viewer")
	b.see("main", "Viewer")
	b.shootInBothLanguages("account")
	b.press("main button", "Sign out")
	b.awaitLink("outside")

	signIn("night-shift", operator)
	b.command("Abort")
	b.see("#unit-state", "Aborted")
	refused("mode", manual, "it needs the role engineer")
	events := proc.Succeed(t, "takt", "events", "--unit", "punch-1", "--server", line, "--credentials", filepath.Join(access, "viewer"))
	if !strings.Contains(events, "night-shift") || strings.Contains(events, "web interface") {
		t.Errorf("the records do not name the person:\n%s", events)
	}

	settings := proc.Succeed(t, "takt", "unit", "settings", "punch-1", "--server", line, "--credentials", filepath.Join(access, "viewer"))
	wantWords(t, settings, "pusher.extend.travel")

	t.Log("a new password ends the open page")
	newPassword("night-shift")
	b.awaitLink("outside")
	signIn("engineer", engineer)
	b.press(enabled+"#mode-manual", "")
	b.see("#unit-state", "Manual mode")
}

func TestSigningOutEndsTheOtherTabs(t *testing.T) {
	proc.Parallel(t)
	b := newBrowser(t, chromedp.IgnoreCertErrors)
	access := t.TempDir()
	line := securePunch(t, access)
	passwords := map[string]string{}
	for _, name := range []string{"operator", "engineer"} {
		passwords[name] = strings.Fields(proc.Succeed(t, "takt", "access", "password", name, "--out", access))[5]
	}
	_, b.site = serveWeb(t, "127.0.0.1:0", "--server", line, "--credentials", filepath.Join(access, "hmi"))
	signIn := func(name string) {
		t.Helper()
		b.do(chromedp.Navigate(b.site + "/account"))
		b.awaitLink("outside")
		b.fill("name", name, "password", passwords[name])
		b.press("main button", "Sign in")
		b.see("main button", "Sign out")
	}
	signIn("operator")
	token := evaluate[string](b, `document.body.dataset.token`)
	// This page has no script, so it stays as it is.
	b.do(chromedp.Navigate(b.site + "/download/nothing"))
	// A window that a page opens is another tab of the same browser.
	b.until(`window.other ??= window.open("/lots")`)
	b.until(`other.document.body.dataset.link == "live"`)
	b.until(`window.bare ??= new WebSocket("wss://" + location.host + "/live?page=/")`)
	b.until(`bare.readyState == WebSocket.OPEN`)
	post := func(action, body string) string {
		return evaluate[string](b, fmt.Sprintf(`fetch("/do/%s", {method: "POST", body: new URLSearchParams(%q),
			headers: {"Takt-Token": %q, "Takt-Beat": Date.now()}}).then(r => r.text())`, action, body, token))
	}

	post("sign-out", "")
	b.until(`bare.readyState == WebSocket.CLOSED`)
	b.until(`other.document.body.dataset.link == "outside"`)

	signIn("engineer")
	if answer := post("operator", "unit=punch-1&operator=Rosa"); !strings.Contains(answer, "Somebody else has signed in") {
		t.Errorf("a form of the last person's page gives %s", answer)
	}
	if answer := post("command", "unit=punch-1&command=8"); strings.Contains(answer, "refusal") {
		t.Errorf("Abort on that page gives %s", answer)
	}
}
