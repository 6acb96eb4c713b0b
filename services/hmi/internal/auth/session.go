package auth

import (
	"crypto/hmac"
	"encoding/hex"
	"errors"
	"fmt"
	"hash/maphash"
	"net/http"
	"strconv"
	"strings"
	"time"

	"golang.org/x/time/rate"

	"github.com/taktworks/takt/internal/access"
)

const (
	sessionCookie = "takt-session"
	// A sign-in that can move a machine lasts a long shift. A viewer's may be a wall screen's.
	sessionLife = 12 * time.Hour
	viewerLife  = 90 * 24 * time.Hour
)

// The refusals of SignIn.
var (
	ErrWrong   = errors.New("the name or the password is wrong: try again, or ask for a new password")
	ErrTooMany = errors.New("there have been too many attempts to sign in: wait a minute, then try again")
)

// attempts limits the sign-in attempts for each name, and in total to bound the processor time.
type attempts struct {
	all  *rate.Limiter
	seed maphash.Seed
	// byName is shared out by hash, so that made-up names take no memory.
	byName [1024]*rate.Limiter
}

func newAttempts() *attempts {
	a := &attempts{all: rate.NewLimiter(2, 30), seed: maphash.MakeSeed()}
	for i := range a.byName {
		a.byName[i] = rate.NewLimiter(rate.Every(time.Minute/5), 10)
	}
	return a
}

func (a *attempts) allow(name string) bool {
	return a.byName[maphash.String(a.seed, name)%uint64(len(a.byName))].Allow() && a.all.Allow()
}

// Locked reports whether people have to sign in.
func (g *Guard) Locked() bool { return g.credentials != nil }

// SignIn gives the browser a session, which every replica will accept.
func (g *Guard) SignIn(w http.ResponseWriter, r *http.Request, name, password string) error {
	name = strings.ToLower(strings.TrimSpace(name))
	if !g.attempts.allow(name) {
		return ErrTooMany
	}
	id, ok := g.credentials.SignIn(name, password)
	if !ok {
		// An unknown name may be a password in the wrong field, so only a known one is logged.
		g.log.Warn("sign-in refused", "name", id.Name, "from", hostOf(r.RemoteAddr))
		return ErrWrong
	}
	life := sessionLife
	if id.Role == access.Viewer {
		life = viewerLife
	}
	g.log.Info("signed in", "name", id.Name, "role", id.Role, "from", hostOf(r.RemoteAddr))
	g.setCookie(w, sessionCookie, g.session(name, time.Now().Add(life)), life)
	return nil
}

func (g *Guard) session(name string, until time.Time) string {
	end := strconv.FormatInt(until.Unix(), 10)
	_, seal := g.credentials.Seal(name, end)
	return fmt.Sprintf("%s.%s.%x", name, end, seal)
}

// SignOut takes the session from the browser.
func (g *Guard) SignOut(w http.ResponseWriter) { g.setCookie(w, sessionCookie, "", -time.Second) }

// Who returns the person who sent a request, and whether it is allowed. Without sign-in, every request is allowed and
// has no person.
func (g *Guard) Who(r *http.Request) (access.Identity, bool) {
	if !g.Locked() {
		return access.Identity{}, true
	}
	parts := strings.Split(g.Cookie(r, sessionCookie), ".")
	if len(parts) != 3 {
		return access.Identity{}, false
	}
	id, want := g.credentials.Seal(parts[0], parts[1])
	end, badEnd := strconv.ParseInt(parts[1], 10, 64)
	got, badSeal := hex.DecodeString(parts[2])
	if want == nil || badEnd != nil || badSeal != nil || !hmac.Equal(got, want) || time.Now().Unix() >= end {
		return access.Identity{}, false
	}
	return id, true
}
