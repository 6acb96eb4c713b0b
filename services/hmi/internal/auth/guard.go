// Package auth decides which requests are let in, and whose they are.
package auth

import (
	"crypto/rand"
	"crypto/subtle"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
)

// TokenHeader carries a page's token in every request that changes something.
const TokenHeader = "Takt-Token"

const (
	tokenCookie = "takt-token"
	// cookieLife is the most that browsers allow. A wall screen is never restarted.
	cookieLife = 400 * 24 * time.Hour
	policy     = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
		"form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)

// Guard guards one web interface.
type Guard struct {
	// credentials is nil if nobody signs in.
	credentials *access.Credentials
	hosts       []string
	log         *slog.Logger
	attempts    *attempts
}

// New returns a guard that also answers to some host names.
func New(credentials *access.Credentials, hosts []string, log *slog.Logger) *Guard {
	return &Guard{credentials: credentials, hosts: hosts, log: log, attempts: newAttempts()}
}

// Guard refuses what another site could have made a browser send to the pages.
func (g *Guard) Guard(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		reads := r.Method == http.MethodGet || r.Method == http.MethodHead
		// http.CrossOriginProtection would allow a WebSocket handshake, a POST with no Origin, and the wrong scheme.
		switch code, refusal := g.CheckSite(w, r, !reads || r.Header.Get("Upgrade") != ""); {
		case refusal != "":
			http.Error(w, refusal, code)
		case !reads && !g.hasToken(r):
			http.Error(w, "the request lacks its page's token: allow cookies, and load the page again", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// CheckSite sets the headers of every answer, and says why a request is from another site, if it is.
// A browser sends Origin with every request that is not a GET or a HEAD.
func (g *Guard) CheckSite(w http.ResponseWriter, r *http.Request, needsOrigin bool) (code int, refusal string) {
	header := w.Header()
	header.Set("Content-Security-Policy", policy)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Referrer-Policy", "same-origin")
	header.Set("Cross-Origin-Resource-Policy", "same-origin")
	header.Set("Cache-Control", "no-store")
	switch origin := r.Header.Get("Origin"); {
	case !g.answersTo(r):
		// This stops DNS rebinding: another site's name, pointed at loopback, would make its page the same origin as ours.
		return http.StatusMisdirectedRequest, fmt.Sprintf("this server is not called %.80q: use its own name, or give takt-hmi that one with --host", r.Host)
	case (origin != "" || needsOrigin) && !strings.EqualFold(origin, g.scheme()+r.Host):
		return http.StatusForbidden, "the request comes from another site: use this server's own pages"
	}
	return http.StatusOK, ""
}

func (g *Guard) scheme() string {
	if g.Locked() {
		return "https://"
	}
	return "http://"
}

func hostOf(address string) string {
	if host, _, err := net.SplitHostPort(address); err == nil {
		return host
	}
	return strings.Trim(address, "[]")
}

func (g *Guard) answersTo(r *http.Request) bool {
	host := strings.ToLower(hostOf(r.Host))
	own, _ := r.Context().Value(http.LocalAddrContextKey).(net.Addr)
	return plant.OnLoopback(host) || own != nil && host == hostOf(own.String()) ||
		slices.ContainsFunc(g.hosts, func(name string) bool { return strings.EqualFold(hostOf(name), host) }) ||
		g.Locked() && g.credentials.Names(host)
}

// Token returns a page's token: the browser's token, and the name of the person who is signed in. It gives the browser
// a token if it has none.
func (g *Guard) Token(w http.ResponseWriter, r *http.Request) string {
	token := g.Cookie(r, tokenCookie)
	if token == "" {
		token = rand.Text()
		g.Remember(w, tokenCookie, token)
	}
	if who, _ := g.Who(r); who.Name != "" {
		return token + "." + who.Name
	}
	return token
}

// Browser returns a value that identifies a request's browser, or "".
func (g *Guard) Browser(r *http.Request) string { return g.Cookie(r, tokenCookie) }

// LoadedBy returns the name of the person for whom the page that sent a request was made, or nothing.
func LoadedBy(r *http.Request) string {
	_, name, _ := strings.Cut(r.Header.Get(TokenHeader), ".")
	return name
}

func (g *Guard) hasToken(r *http.Request) bool {
	token := g.Cookie(r, tokenCookie)
	quoted, _, _ := strings.Cut(r.Header.Get(TokenHeader), ".")
	return token != "" && subtle.ConstantTimeCompare([]byte(token), []byte(quoted)) == 1
}

// cookieName adds the __Host- prefix where there is TLS, so that other hosts of the same domain cannot set the cookie.
func (g *Guard) cookieName(name string) string {
	if g.Locked() {
		return "__Host-" + name
	}
	return name
}

// Cookie returns what Remember stored, or nothing.
func (g *Guard) Cookie(r *http.Request, name string) string {
	if c, err := r.Cookie(g.cookieName(name)); err == nil {
		return c.Value
	}
	return ""
}

// Remember stores a value in the browser.
func (g *Guard) Remember(w http.ResponseWriter, name, value string) {
	g.setCookie(w, name, value, cookieLife)
}

func (g *Guard) setCookie(w http.ResponseWriter, name, value string, life time.Duration) {
	http.SetCookie(w, &http.Cookie{
		Name: g.cookieName(name), Value: value, Path: "/", MaxAge: int(life.Seconds()),
		HttpOnly: true, Secure: g.Locked(), SameSite: http.SameSiteLaxMode,
	})
}

// Bearer is Who for the HTTP API. It takes only a token, because a browser sends a cookie for any page that asks.
func (g *Guard) Bearer(authorization string) (access.Identity, bool) {
	if !g.Locked() {
		return access.Identity{}, true
	}
	words := strings.Fields(authorization)
	if len(words) != 2 || !strings.EqualFold(words[0], "Bearer") {
		return access.Identity{}, false
	}
	return g.credentials.Bearer(words[1])
}
