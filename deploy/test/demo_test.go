//go:build linux

package test

import (
	"bufio"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/util/intstr"
	"sigs.k8s.io/yaml"
)

// demo is the demo overlay, running.
type demo struct {
	*node

	access string
}

// TestTheDemoRuns goes through the pages in docs/deploy with every replica of every service.
func TestTheDemoRuns(t *testing.T) {
	d := demo{newNode(t), t.TempDir()}
	// Routes check a node's certificate against the address that stands for its name.
	hosts := []string{"--host", d.address(0), "--host", d.address(1), "--host", d.address(2)}
	d.schedule(install(t, overlays+"/demo", d.access, hosts...))
	d.start(d.podsOf("nats", "mqtt")...)
	d.checkRoutes()

	t.Log("the other units take turns to start, which keeps the load within a small computer's")
	services := d.podsOf("gateway", "twin", "line")
	d.start(services...)
	for replicas := range slices.Chunk(d.podsOf("unit"), 2) {
		if strings.HasPrefix(replicas[0].name, "takt-punch-1") {
			services = append(services, replicas...)
			continue
		}
		d.start(replicas...)
		d.scrape(replicas)
		d.kill(replicas...)
	}
	d.start(slices.DeleteFunc(slices.Clone(services), func(p *pod) bool { return p.component() != "unit" })...)

	t.Log("a machine that waits for an order has an alarm to export")
	d.takt("operator", "unit", "reset", "punch-1")
	d.takt("operator", "unit", "start", "punch-1")
	until(t, "every metric in use", func() error {
		exported := d.scrape(append(d.podsOf("nats"), services...))
		for _, name := range metricsInUse(t) {
			// The demo has no connector. Their own test reads that metric.
			if name != "takt_connector_up" && !regexp.MustCompile(`\n`+name+`[{ ]`).MatchString(exported) {
				return fmt.Errorf("nothing exports %s", name)
			}
		}
		return nil
	})
	d.takt("operator", "order", "add", "--machine", "punch-1", "--recipe", "rim-15", "--quantity", "100")

	t.Log("a new user is let in, and a bus node and a broker are replaced, while the punch runs")
	takt(t, "access", "add", "erp", "--role", "mes", "--out", d.access)
	d.reload(install(t, overlays+"/demo", d.access))
	bus := d.podsOf("nats")[0]
	d.evict(bus)
	if !strings.Contains(bus.containers[0].log(t), "Entering lame duck mode") {
		t.Error("the node stopped without lame-duck mode")
	}
	d.start(bus)
	broker := d.podsOf("mqtt")[0]
	d.kill(broker)
	d.start(broker)
	until(t, "a part", func() error {
		if punch := d.punch(); punch.State == "Aborted" {
			t.Fatal(d.takt("viewer", "status"))
		} else if punch.Good == 0 {
			return fmt.Errorf("%+v", punch)
		}
		return nil
	})

	d.takt("operator", "unit", "abort", "punch-1")
	d.checkPages()
	d.checkHistories()

	t.Log("a bus node loses its volume, and copies the log from the others")
	d.kill(bus)
	check(t, os.RemoveAll(d.volume(bus, "data")))
	d.start(bus)
	until(t, "the node's own copy", func() error {
		blocks, err := filepath.Glob(d.volume(bus, "data") + "/jetstream/*/streams/TAKT_EVENTS/msgs/*.blk")
		if !slices.ContainsFunc(blocks, func(file string) bool { return strings.Contains(read(t, file), "RESULT_GOOD") }) {
			return errors.Join(err, errors.New("it lacks the part"))
		}
		return nil
	})

	t.Log("an older log is put back")
	before, dir := d.punch(), t.TempDir()
	nats := "--nats=tls://" + d.resolve("nats-clients") + ":4222"
	saved := fromJSON[struct{ File string }](t, d.takt("backup", "backup", nats, dir, "--json"))
	d.takt("operator", "order", "add", "--machine", "punch-1", "--recipe", "rim-15", "--quantity", "1", "--id", "too-late")
	d.takt("operator", "maintenance", "done", "punch-1", "renew-punch", "--note", "too-late")
	restore := []string{"restore", nats, saved.File, "--replace", filepath.Join(dir, "replaced.zip")}
	for who, want := range map[string]string{"backup": "Takt is still running", "engineer": "may not back up or restore"} {
		if _, err := tryTakt(t, d.as(who, restore...)...); err == nil || !strings.Contains(err.Error(), want) {
			t.Fatalf("%s got %v, want %q", who, err, want)
		}
	}
	d.kill(services...)
	var said string
	until(t, "NATS to miss its readers", func() (err error) {
		if said, err = tryTakt(t, d.as("backup", restore...)...); err != nil && !strings.Contains(err.Error(), "still running") {
			t.Fatal(err)
		}
		return err
	})
	if last := fmt.Sprintf("punch-1-%08d", before.Good+before.Reject+before.Suspect); !strings.Contains(said, last) {
		t.Errorf("restore does not name %s:\n%s", last, said)
	}
	d.start(services...)
	if after, orders := d.punch(), d.takt("viewer", "order", "list"); after != before || strings.Contains(orders, "too-late") || !strings.Contains(orders, "ord-000001") {
		t.Errorf("the punch was %+v and is %+v, with the orders\n%s", before, after, orders)
	}
	for _, p := range d.podsOf("line") {
		if done := d.maintenance(p); strings.Contains(done, "too-late") || !strings.Contains(done, "in-time") {
			t.Errorf("the history of %s is not that of the restored log:\n%s", p.podName, done)
		}
	}
	d.takt("operator", "unit", "clear", "punch-1")
	d.takt("operator", "unit", "reset", "punch-1")
}

// checkPages signs in at one replica of the web interface, and reads the punch's state from the other.
func (d demo) checkPages() {
	d.t.Log("somebody who is given a password sees the plant")
	password := fromJSON[struct{ Password string }](d.t, takt(d.t, "access", "password", "viewer", "--json", "--out", d.access)).Password
	d.all = install(d.t, overlays+"/demo", d.access)
	replicas := d.podsOf("hmi")
	d.start(replicas...)
	defer d.kill(replicas...)
	d.scrape(replicas)
	transport := &http.Transport{TLSClientConfig: &tls.Config{RootCAs: d.tls("viewer", "").RootCAs, ServerName: "hmi"}}
	defer transport.CloseIdleConnections()
	cookies := "__Host-takt-token=a"
	ask := func(p *pod, method, path, form string) string {
		req, err := http.NewRequestWithContext(d.t.Context(), method, "https://"+p.ip+":7408"+path, strings.NewReader(form))
		check(d.t, err)
		req.Host = "hmi"
		req.Header = http.Header{"Origin": {"https://hmi"}, "Cookie": {cookies}, "Takt-Token": {"a"}, "Content-Type": {"application/x-www-form-urlencoded"}}
		res, err := transport.RoundTrip(req)
		check(d.t, err)
		for _, c := range res.Cookies() {
			cookies += "; " + c.Name + "=" + c.Value
		}
		text, err := io.ReadAll(res.Body)
		check(d.t, errors.Join(err, res.Body.Close()))
		return string(text)
	}
	ask(replicas[0], http.MethodPost, "/do/sign-in", "name=viewer&password="+password)
	until(d.t, "the plant's page", func() error {
		if page := ask(replicas[1], http.MethodGet, "/", ""); !strings.Contains(page, "Aborted") {
			return errors.New(page)
		}
		return nil
	})
}

// checkHistories replaces each line service in turn, the first with its volume and the second without.
func (d demo) checkHistories() {
	d.t.Log("a line service keeps its history when it is replaced, and rebuilds one that is lost")
	d.takt("operator", "maintenance", "done", "punch-1", "renew-punch", "--note", "in-time")
	lines := d.podsOf("line")
	want := d.maintenance(lines[0])
	for i, p := range lines {
		d.evict(p)
		if got := d.maintenance(lines[1-i]); got != want || !strings.Contains(got, "in-time") {
			d.t.Errorf("with %s away the report is\n%s\nwant\n%s", p.podName, got, want)
		}
		// A link keeps the file's number from being given to a new one.
		file, old := filepath.Join(d.volume(p, "history"), "history.db"), filepath.Join(d.dir, p.podName+".db")
		check(d.t, os.Link(file, old))
		if i == 1 {
			check(d.t, os.RemoveAll(d.volume(p, "history")))
		}
		d.start(p)
		before, errBefore := os.Stat(old)
		after, errAfter := os.Stat(file)
		check(d.t, errors.Join(errBefore, errAfter))
		if got, kept := d.maintenance(p), os.SameFile(before, after); got != want || kept != (i == 0) {
			d.t.Errorf("%s kept its database: %v; its report is\n%s\nwant\n%s", p.podName, kept, got, want)
		}
	}
}

// maintenance asks one line service for a report.
func (d demo) maintenance(p *pod) string {
	d.t.Helper()
	return takt(d.t, "--server", p.ip+":7400", "--credentials", filepath.Join(d.access, "viewer"), "report", "maintenance", "--from", "yesterday")
}

func (d demo) as(identity string, args ...string) []string {
	return append([]string{"--server", d.resolve("line") + ":7400", "--credentials", filepath.Join(d.access, identity)}, args...)
}

func (d demo) takt(identity string, args ...string) string {
	d.t.Helper()
	return takt(d.t, d.as(identity, args...)...)
}

type unitStatus struct {
	Name, State           string
	Good, Reject, Suspect int
}

func (d demo) punch() unitStatus {
	units := fromJSON[struct{ Units []unitStatus }](d.t, d.takt("viewer", "status", "--json")).Units
	return units[slices.IndexFunc(units, func(u unitStatus) bool { return u.Name == "punch-1" })]
}

func (d demo) tls(identity, serverName string) *tls.Config {
	dir := filepath.Join(d.access, identity)
	own, err := tls.LoadX509KeyPair(dir+"/tls.crt", dir+"/tls.key")
	check(d.t, err)
	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM([]byte(read(d.t, dir+"/ca.crt")))
	return &tls.Config{Certificates: []tls.Certificate{own}, RootCAs: roots, ServerName: serverName}
}

// scrape reads pods' metrics as prometheus.yaml says to.
func (d demo) scrape(pods []*pod) string {
	var config struct {
		Jobs []struct {
			TLS struct {
				ServerName string `json:"server_name"`
			} `json:"tls_config"`
		} `json:"scrape_configs"`
	}
	check(d.t, yaml.Unmarshal([]byte(read(d.t, monitoring+"/prometheus.yaml")), &config))
	var all strings.Builder
	for _, p := range pods {
		text, err := d.get(fmt.Sprintf("https://%s:%d/metrics", p.ip, p.port(intstr.FromString("metrics"))), d.tls("metrics", config.Jobs[0].TLS.ServerName))
		check(d.t, err)
		all.WriteString(text)
	}
	return all.String()
}

// reload applies new Secrets, and has the servers read them.
func (d demo) reload(all objects) {
	d.all = all
	for _, p := range d.podsOf("nats", "mqtt") {
		server := p.containers[0]
		d.mount(server)
		d.exec(server, "/nats-server", "--signal", "reload=/var/lib/nats/pid")
		until(d.t, p.podName+" to reload", func() error {
			if !strings.Contains(server.log(d.t), "Reloaded server configuration") {
				return errors.New("its log does not say so")
			}
			return nil
		})
	}
}

// checkRoutes checks that only the bus's own certificate opens a route. The others are good for servers too.
func (d demo) checkRoutes() {
	for identity, want := range map[string]string{"nats": "PONG", "mqtt": "-ERR 'Authorization Violation'", "punch-1": "-ERR 'Authorization Violation'"} {
		dialer := tls.Dialer{NetDialer: &net.Dialer{Timeout: 10 * time.Second}, Config: d.tls(identity, "localhost")}
		conn, err := dialer.DialContext(d.t.Context(), "tcp", d.resolve("nats-0.nats")+":6222")
		check(d.t, err)
		check(d.t, conn.SetDeadline(time.Now().Add(10*time.Second)))
		fmt.Fprint(conn, "CONNECT {\"name\":\"guest\",\"cluster\":\"takt\"}\r\nPING\r\n")
		lines := bufio.NewScanner(conn)
		for lines.Scan() {
			if !strings.HasPrefix(lines.Text(), "INFO") {
				break
			}
		}
		if lines.Text() != want {
			d.t.Errorf("a route from %s got %q (%v), want %q", identity, lines.Text(), lines.Err(), want)
		}
		_ = conn.Close()
	}
}
