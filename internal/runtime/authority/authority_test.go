package authority_test

import (
	"bytes"
	"crypto/tls"
	"encoding/base64"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/goccy/go-yaml"
	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/authority"
	"github.com/taktworks/takt/internal/testkit/must"
)

func plantOf(units ...string) *plant.Plant {
	p := &plant.Plant{Site: "demo"}
	for _, name := range units {
		p.Units = append(p.Units, plant.Unit{Name: name})
		p.Modules = append(p.Modules, plant.Module{Name: name, Group: "demo"})
	}
	return p
}

func initial(t *testing.T, site authority.Site) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "access")
	_, err := authority.Init(dir, plantOf("saw"), site)
	must.Do(t, err)
	return dir
}

// contents returns every file by its path, and wants each to be private.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	must.Do(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, d fs.DirEntry, err error) error {
		must.Do(t, err)
		info, err := d.Info()
		if must.Do(t, err); info.Mode().Perm()&0o077 != 0 {
			t.Errorf("%s has the mode %v", path, info.Mode())
		}
		text, _ := os.ReadFile(filepath.Join(dir, path))
		files[path] = string(text)
		return nil
	}))
	return files
}

func folders(entries []authority.Entry, keep func(authority.Entry) bool) (names []string) {
	for _, e := range entries {
		if keep(e) {
			names = append(names, e.Folder)
		}
	}
	return names
}

func TestInitAgainAddsOnlyWhatIsNew(t *testing.T) {
	dir := initial(t, authority.Site{Namespace: "works", Hosts: []string{"takt.example"}})
	_, err := authority.Withdraw(dir, "engineer")
	must.Do(t, err)
	before := contents(t, dir)
	_, err = authority.Init(dir, plantOf("saw"), authority.Site{})
	must.Do(t, err)
	if diff := cmp.Diff(before, contents(t, dir)); diff != "" {
		t.Errorf("a second run changed:\n%s", diff)
	}

	entries, err := authority.Init(dir, plantOf("drill"), authority.Site{})
	must.Do(t, err)
	if got := folders(entries, func(e authority.Entry) bool { return e.Issued }); !slices.Equal(got, []string{"drill", "modules/drill"}) {
		t.Errorf("issued %v", got)
	}
	if got := folders(entries, func(e authority.Entry) bool { return e.Unused }); !slices.Equal(got, []string{"saw", "modules/saw"}) {
		t.Errorf("unused: %v", got)
	}
	if after := contents(t, dir); after["ca/ca.key"] != before["ca/ca.key"] || !strings.HasSuffix(after[".gitignore"], "\n*\n") {
		t.Error("the CA has changed, or git would see it")
	}
}

func TestServersHaveTheirNames(t *testing.T) {
	dir := initial(t, authority.Site{Hosts: []string{"Takt.Example"}})
	_, err := authority.Init(dir, plantOf("saw"), authority.Site{Namespace: "works", Hosts: []string{"192.0.2.7"}})
	must.Do(t, err)
	for host, want := range map[string]string{
		"localhost": "nats mqtt line saw", "127.0.0.1": "nats mqtt line saw", "takt.example": "nats mqtt line saw", "192.0.2.7": "nats mqtt line saw",
		"nats-0.nats": "nats", "nats-1.nats.works.svc": "nats", "nats-2.nats.works.svc.cluster.local": "nats", "mqtt": "mqtt", "line.works.svc": "line",
	} {
		var named []string
		for _, name := range []string{"nats", "mqtt", "line", "saw", "engineer", "modules/saw"} {
			pair, err := tls.LoadX509KeyPair(filepath.Join(dir, name, "tls.crt"), filepath.Join(dir, name, "tls.key"))
			if must.Do(t, err); pair.Leaf.VerifyHostname(host) == nil {
				named = append(named, name)
			}
		}
		if got := strings.Join(named, " "); got != want {
			t.Errorf("%s is a name of %q, want %q", host, got, want)
		}
	}
}

func TestSecretsHoldTheFoldersOfWhatRunsInTheCluster(t *testing.T) {
	files := contents(t, initial(t, authority.Site{Namespace: "123"}))
	var names []string
	for _, document := range strings.Split(files[authority.SecretsFile], "---\n")[1:] {
		var secret struct {
			Metadata struct{ Name, Namespace string }
			Data     map[string]string
		}
		must.Do(t, yaml.Unmarshal([]byte(document), &secret))
		name := strings.TrimPrefix(secret.Metadata.Name, "takt-")
		names = append(names, name)
		for path, text := range files {
			if key, ok := strings.CutPrefix(path, name+"/"); ok && secret.Data[key] != base64.StdEncoding.EncodeToString([]byte(text)) {
				t.Errorf("the Secret lacks %s", path)
			}
		}
		if secret.Metadata.Namespace != "123" {
			t.Errorf("%s is in the namespace %q", name, secret.Metadata.Namespace)
		}
	}
	if got, want := strings.Join(names, " "), "line gateway twin hmi nats mqtt backup metrics doctor saw"; got != want {
		t.Errorf("got Secrets for %s, want %s", got, want)
	}
}

func TestRenewalKeepsKeysAndUsers(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		dir, log := initial(t, authority.Site{}), new(bytes.Buffer)
		load := func(dir string) (*access.Credentials, error) {
			return access.Load(dir, slog.New(slog.NewTextHandler(log, nil)))
		}
		running, err := load(filepath.Join(dir, "line"))
		must.Do(t, err)
		taken := filepath.Join(t.TempDir(), "mine")
		must.Do(t, os.Rename(filepath.Join(dir, "operator"), taken))
		before := contents(t, dir)

		<-time.After(time.Until(running.Expiry()) + time.Hour)
		if _, err := load(taken); err == nil || !strings.Contains(err.Error(), "takt access renew") {
			t.Errorf("an ended certificate gives %v", err)
		}
		_, err = authority.Renew(dir)
		must.Do(t, err)
		must.Do(t, os.Rename(filepath.Join(dir, "operator/tls.crt"), filepath.Join(taken, "tls.crt")))
		_, err = load(taken)
		must.Do(t, err)
		renewed := running.Expiry()
		if after := contents(t, dir); !renewed.After(time.Now()) || after["nats/users.conf"] != before["nats/users.conf"] {
			t.Errorf("the running service's certificate ends at %v, or the users have changed", renewed)
		}

		must.Do(t, os.WriteFile(filepath.Join(dir, "line/tls.crt"), []byte("half"), 0o600))
		<-time.After(time.Second)
		if running.Expiry() != renewed || !strings.Contains(log.String(), "keeping the earlier credentials") {
			t.Errorf("a broken file was taken up, or not logged: %s", log)
		}
	})
}

func TestARefusalChangesNothing(t *testing.T) {
	dir := initial(t, authority.Site{})
	before := contents(t, dir)
	type run func() ([]authority.Entry, error)
	init := func(dir string, p *plant.Plant, site authority.Site) run {
		return func() ([]authority.Entry, error) { return authority.Init(dir, p, site) }
	}
	add := func(dir, name string, role access.Role) run {
		return func() ([]authority.Entry, error) { return authority.Add(dir, access.Identity{Role: role, Name: name}) }
	}
	host := func(name string) run { return init(dir, plantOf(), authority.Site{Hosts: []string{name}}) }
	orphan := initial(t, authority.Site{})
	must.Do(t, os.Remove(filepath.Join(orphan, "ca/register.json")))
	for want, run := range map[string]run{
		"unit name backup is reserved":  init(dir, plantOf("backup"), authority.Site{}),
		"unit name ca is reserved":      init(dir, plantOf("ca"), authority.Site{}),
		"has the name of operator":      init(dir, plantOf("drill", "operator"), authority.Site{}),
		"for the site demo, not annex":  init(dir, &plant.Plant{Site: "annex"}, authority.Site{}),
		"not a Kubernetes name":         init(dir, plantOf(), authority.Site{Namespace: "a\nb"}),
		"holds other files":             init(filepath.Dir(dir), plantOf(), authority.Site{}),
		"has a CA but no":               init(orphan, plantOf(), authority.Site{}),
		"no port, scheme or wildcard":   host("*.nats"),
		"pass for a node of the bus":    host("NATS-1.nats"),
		"there is already saw (unit)":   add(dir, "saw", access.Viewer),
		"the name modules is reserved":  add(dir, "modules", access.Viewer),
		`"../x" is not a usable name`:   add(dir, "../x", access.Viewer),
		`"line" is not a role`:          add(dir, "x", access.Line),
		"holds no CA":                   add(t.TempDir(), "x", access.Viewer),
		`there is no identity "../saw"`: func() ([]authority.Entry, error) { return authority.Withdraw(dir, "../saw") },
	} {
		if _, err := run(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	if diff := cmp.Diff(before, contents(t, dir)); diff != "" {
		t.Error(diff)
	}
}
