//go:build long

package compat

import (
	"log/slog"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/runtime/authority"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// The recorded folder's secrets. They and its keys guard nothing but this test.
const (
	operatorPassword = "recorded-password"
	mesToken         = "takt_recordedtokenrecordedtoken"
)

// recordCredentials returns a folder with a password, a token and an identity that was withdrawn.
func recordCredentials(t *testing.T, plant string) string {
	dir := filepath.Join(t.TempDir(), "credentials")
	proc.Succeed(t, "takt", "access", "init", "--plant", plant, "--out", dir)
	proc.Succeed(t, "takt", "access", "add", "leaver", "--role", "engineer", "--out", dir)
	kept := filepath.Join(t.TempDir(), "kept")
	must.Do(t, os.CopyFS(kept, os.DirFS(filepath.Join(dir, "leaver"))))
	proc.Succeed(t, "takt", "access", "withdraw", "leaver", "--out", dir)
	must.Do(t, os.Rename(kept, filepath.Join(dir, "kept-by-leaver")))
	_, err := authority.SetPassword(dir, "operator", operatorPassword)
	must.Do(t, err)
	_, err = authority.SetToken(dir, "mes", mesToken)
	must.Do(t, err)
	return dir
}

func TestItsCredentialsLetInTheSamePeople(t *testing.T) {
	eachReleaseWith(t, credentialsFile, func(t *testing.T, dir string) {
		folder := unpack(t, dir, credentialsFile)
		entries, err := authority.List(folder)
		must.Do(t, err)
		// Certificates last two years. Until then, the folder is also tried as it was stored.
		if time.Until(entries[0].Expires) > 24*time.Hour {
			letsInTheSamePeople(t, dir, folder)
		}
		proc.Succeed(t, "takt", "access", "renew", "--out", folder)
		letsInTheSamePeople(t, dir, folder)
	})
}

func letsInTheSamePeople(t *testing.T, dir, folder string) {
	web, err := access.Load(filepath.Join(folder, "hmi"), slog.New(slog.DiscardHandler))
	must.Do(t, err)
	if who, ok := web.SignIn("operator", operatorPassword); !ok || who.Role != access.Operator {
		t.Errorf("the operator's password signs in %v", who)
	}
	if who, ok := web.Bearer(mesToken); !ok || who.Role != access.MES {
		t.Errorf("the MES's token is that of %v", who)
	}
	p := proc.Up(t, t.TempDir(), append(upFlags(t, dir), "--credentials", folder, "--listen", "127.0.0.1")...)
	defer p.Stop()
	as := func(name string) []string {
		return []string{"unit", "abort", "punch-1", "--server", p.GRPC, "--credentials", filepath.Join(folder, name)}
	}
	if out := proc.Succeed(t, "takt", as("operator")...); !strings.Contains(out, "Aborted") {
		t.Errorf("the operator's Abort gives %s", out)
	}
	proc.Fail(t, "it needs the role operator", "takt", as("viewer")...)
	proc.Fail(t, "certificate", "takt", as("kept-by-leaver")...)
}
