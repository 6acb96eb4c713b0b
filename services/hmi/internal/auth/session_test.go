package auth

import (
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/authority"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
)

const password = "a long password"

func newPlant(t *testing.T) (dir string) {
	p, err := plant.Load("")
	must.Do(t, err)
	dir = t.TempDir()
	_, err = authority.Init(dir, p, authority.Site{})
	must.Do(t, err)
	for _, name := range []string{"viewer", "engineer"} {
		_, err = authority.SetPassword(dir, name, password)
		must.Do(t, err)
	}
	return dir
}

func replica(t *testing.T, dir string) *Guard {
	log := slog.New(slog.DiscardHandler)
	credentials, err := access.Load(filepath.Join(dir, "hmi"), log)
	must.Do(t, err)
	return New(credentials, nil, log)
}

func request(t *testing.T, session string) *http.Request {
	r := httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/", nil)
	r.AddCookie(&http.Cookie{Name: "__Host-takt-session", Value: session})
	return r
}

func TestASessionIsGoodOnlyAsItWasGiven(t *testing.T) {
	dir := newPlant(t)
	d, answer := replica(t, dir), httptest.NewRecorder()
	must.Do(t, d.SignIn(answer, request(t, ""), "viewer", password))
	cookie, err := http.ParseSetCookie(answer.Header().Get("Set-Cookie"))
	if must.Do(t, err); !cookie.Secure || !cookie.HttpOnly {
		t.Errorf("the cookie is %v", cookie)
	}
	if who, ok := replica(t, dir).Who(request(t, cookie.Value)); !ok || who != access.Sole(access.Viewer) {
		t.Errorf("another replica sees %v, %t", who, ok)
	}
	for what, session := range map[string]string{
		"none":            "",
		"another name":    strings.Replace(cookie.Value, "viewer", "engineer", 1),
		"a later end":     strings.Replace(cookie.Value, ".", ".9", 1),
		"no seal":         "viewer.99999999999.",
		"no password":     d.session("operator", time.Now().Add(time.Hour)),
		"one that ended":  d.session("viewer", time.Now().Add(-time.Second)),
		"another plant's": replica(t, newPlant(t)).session("viewer", time.Now().Add(time.Hour)),
	} {
		if who, ok := d.Who(request(t, session)); ok {
			t.Errorf("%s lets in %v", what, who)
		}
	}
	_, err = authority.Withdraw(dir, "viewer")
	must.Do(t, err)
	if _, ok := replica(t, dir).Who(request(t, cookie.Value)); ok {
		t.Error("somebody who was withdrawn is let in")
	}
}

func TestGuessesAreLimitedForEachName(t *testing.T) {
	await.Long(t)
	d := replica(t, newPlant(t))
	signIn := func(name, password string) error {
		return d.SignIn(httptest.NewRecorder(), request(t, ""), name, password)
	}
	guesses := 0
	for errors.Is(signIn("engineer", "a wrong guess"), ErrWrong) && guesses < 20 {
		guesses++
	}
	if err := signIn("ENGINEER ", password); guesses < 10 || guesses == 20 || !errors.Is(err, ErrTooMany) {
		t.Errorf("%d guesses were heard, and then came %v", guesses, err)
	}
}
