package test

import (
	"bytes"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/taktworks/takt/deploy/debian"
)

// computer is a folder that stands for a computer's root. dpkg installs into it, and no systemd runs there.
type computer struct {
	t    *testing.T
	root string
}

func (c computer) dpkg(args ...string) {
	c.t.Helper()
	runIn(c.t, c.root, nil, "dpkg", append([]string{"--root", c.root, "--log", os.DevNull, "--force-script-chrootless", "--force-depends"}, args...)...)
}

var installedPath = regexp.MustCompile(`^/(usr|etc|var)/`)

// command returns a command line with its paths in the computer's folder, and the variables of /etc/default/takt.
func (c computer) command(line string) *exec.Cmd {
	c.t.Helper()
	env := regexp.MustCompile(`(?m)^\w+=.*`).FindAllString(read(c.t, filepath.Join(c.root, "etc/default/takt")), -1)
	for _, variable := range env {
		name, value, _ := strings.Cut(variable, "=")
		line = strings.ReplaceAll(line, "${"+name+"}", value)
	}
	words := strings.Fields(regexp.MustCompile(`^takt `).ReplaceAllString(line, "/usr/bin/takt "))
	for i, word := range words {
		words[i] = installedPath.ReplaceAllString(word, c.root+"$0")
	}
	cmd := exec.CommandContext(c.t.Context(), words[0], words[1:]...)
	cmd.Dir, cmd.Env, cmd.Stderr = c.root, env, os.Stderr
	return cmd
}

func (c computer) run(line string) string {
	c.t.Helper()
	out, err := c.command(line).Output()
	if err != nil {
		c.t.Fatalf("%s: %v", line, err)
	}
	return string(out)
}

func (c computer) execStart(unit string) string {
	return regexp.MustCompile(`(?m)^ExecStart=(.*)`).FindStringSubmatch(read(c.t, filepath.Join(c.root, "usr/lib/systemd/system", unit)))[1]
}

func (c computer) set(name, value string) {
	file := filepath.Join(c.root, "etc/default/takt")
	check(c.t, os.WriteFile(file, regexp.MustCompile(`(?m)^`+name+`=.*`).ReplaceAllLiteral([]byte(read(c.t, file)), []byte(name+"="+value)), 0o644))
}

type endpoints struct{ GRPC, NATS, Web string }

// start runs the service's command, and returns how to stop it as systemd would.
func (c computer) start() (at endpoints, stop func()) {
	c.t.Helper()
	up := c.command(c.execStart("takt.service"))
	check(c.t, up.Start())
	until(c.t, "the plant", func() error {
		text, err := os.ReadFile(filepath.Join(c.root, "var/lib/takt/endpoints.json"))
		if err == nil {
			at = fromJSON[endpoints](c.t, string(text))
		}
		return err
	})
	return at, func() { check(c.t, errors.Join(up.Process.Signal(syscall.SIGTERM), up.Wait())) }
}

// followOnePC runs the commands of the manual's page, then backs up, upgrades and removes.
func followOnePC(t *testing.T, deb string) {
	if _, err := exec.LookPath("dpkg"); err != nil || os.Geteuid() != 0 {
		t.Skip("installing the package needs dpkg and root")
	}
	c := computer{t, t.TempDir()}
	for _, file := range []string{"var/lib/dpkg/status", "etc/passwd", "etc/group"} {
		check(t, errors.Join(os.MkdirAll(filepath.Dir(filepath.Join(c.root, file)), 0o755), os.WriteFile(filepath.Join(c.root, file), nil, 0o644)))
	}
	c.dpkg("--install", deb)
	if info, err := os.Stat(filepath.Join(c.root, "var/lib/takt")); err != nil || info.Sys().(*syscall.Stat_t).Uid == 0 || info.Mode().Perm() != 0o750 {
		t.Fatalf("the data folder is %v: %v", info, err)
	}
	c.set("TAKT_UP_LISTEN", "127.0.0.1")
	c.set("TAKT_PORT_BASE", "0")
	setUp, _, _ := strings.Cut(read(t, filepath.Join(c.root, "usr/share/doc/takt/docs/deploy/one-pc.md")), "\n## Running it")
	var printed string
	for _, line := range regexp.MustCompile(`(?m)^sudo -u takt (.*)`).FindAllStringSubmatch(setUp, -1) {
		printed += c.run(line[1])
	}
	at, stop := c.start()
	c.signIn(at.Web, "night-shift", regexp.MustCompile(`The password of night-shift is (\S+)`).FindStringSubmatch(printed)[1])
	asOperator := " --credentials /etc/takt/access/night-shift --server "
	c.run("takt order add --machine punch-1 --recipe rim-15 --quantity 77" + asOperator + at.GRPC)
	c.set("BACKUP_NATS", at.NATS)
	c.set("ARCHIVE_OLDER_THAN", "1ns")
	if archived := c.run(c.execStart("takt-archive.service")); strings.Contains(archived, "Archived 0 ") {
		t.Errorf("the archiving says %q", archived)
	}
	if saved := c.run(c.execStart("takt-backup.service")); !strings.Contains(saved, "/var/backups/takt/takt-") {
		t.Errorf("the backup says %q", saved)
	}

	var later bytes.Buffer
	check(t, debian.Write(&later, "v0.0.2", strings.TrimSuffix(deb[strings.LastIndex(deb, "_")+1:], ".deb"),
		[]debian.File{{Path: "bin/takt", Data: []byte(read(t, filepath.Join(c.root, "usr/bin/takt")))}}))
	check(t, os.WriteFile(filepath.Join(c.root, "later.deb"), later.Bytes(), 0o644))
	c.dpkg("--refuse-downgrade", "--install", "later.deb")
	if status := read(t, filepath.Join(c.root, "var/lib/dpkg/status")); !strings.Contains(status, "Version: 0.0.2\n") {
		t.Errorf("after the upgrade, dpkg has %s", status)
	}
	stop()
	at, stop = c.start()
	if orders := c.run("takt order list" + asOperator + at.GRPC); !strings.Contains(orders, "77") || !strings.HasPrefix(at.Web, "https://127.0.0.1:") {
		t.Errorf("after the upgrade, the pages are at %s and the orders are %s", at.Web, orders)
	}
	stop()

	c.dpkg("--purge", "takt")
	for pattern, want := range map[string]bool{
		"usr/bin/takt": false, "var/lib/takt/nats": true, "var/backups/takt/*.zip": true, "etc/takt/plant.yaml": true, "etc/takt/access/ca": true,
	} {
		if found, _ := filepath.Glob(filepath.Join(c.root, pattern)); (found != nil) != want {
			t.Errorf("after a purge, %s matches %q", pattern, found)
		}
	}
}

// signIn does what a browser does that trusts the plant's CA, and knows the computer by the name on the manual's page.
func (c computer) signIn(web, name, password string) {
	t, trusted := c.t, x509.NewCertPool()
	trusted.AppendCertsFromPEM([]byte(read(t, filepath.Join(c.root, "etc/takt/access/hmi/ca.crt"))))
	jar, err := cookiejar.New(nil)
	check(t, err)
	client := &http.Client{Jar: jar, Transport: &http.Transport{DisableKeepAlives: true, TLSClientConfig: &tls.Config{RootCAs: trusted, ServerName: "takt.plant.example"}}}
	ask := func(method, path, form string) string {
		req, err := http.NewRequestWithContext(t.Context(), method, web+path, strings.NewReader(form))
		check(t, err)
		req.Header.Set("Content-Type", "application/x-www-form-urlencoded")
		req.Header.Set("Origin", web)
		for _, cookie := range jar.Cookies(req.URL) {
			if strings.Contains(cookie.Name, "token") {
				req.Header.Set("Takt-Token", cookie.Value)
			}
		}
		res, err := client.Do(req)
		check(t, err)
		text, err := io.ReadAll(res.Body)
		check(t, errors.Join(err, res.Body.Close()))
		return string(text)
	}
	if page := ask(http.MethodGet, "/", ""); strings.Contains(page, "punch-1") || !strings.Contains(page, "Sign in") {
		t.Fatalf("before signing in, the page is %s", page)
	}
	answer := ask(http.MethodPost, "/do/sign-in", url.Values{"name": {name}, "password": {password}}.Encode())
	until(t, "the plant's page", func() error {
		if page := ask(http.MethodGet, "/", ""); !strings.Contains(page, "punch-1") {
			return errors.New(answer + page)
		}
		return nil
	})
}

func TestAReleaseCandidateComesBeforeItsRelease(t *testing.T) {
	for tag, want := range map[string]string{"v1.2.0": "1.2.0", "v1.2.0-rc1": "1.2.0~rc1", "dev": "0~dev", "v": "0~"} {
		if got := debian.Version(tag); got != want {
			t.Errorf("%s is %s, not %s", tag, got, want)
		}
	}
}
