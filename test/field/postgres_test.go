//go:build long

package field

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// postgres is a PostgreSQL server of the test's own. Only the user takt needs a password.
type postgres struct {
	t              *testing.T
	bin, dir, port string
	server         *exec.Cmd
	log            proc.Output
}

// nobody runs the server if the test is root's, which PostgreSQL refuses to be.
const nobody = 65534

func startPostgres(t *testing.T) *postgres {
	t.Helper()
	found, _ := filepath.Glob("/usr/lib/postgresql/*/bin/initdb")
	if found == nil {
		proc.Absent(t, "there is no PostgreSQL: install Debian's postgresql to run this test")
	}
	dir, err := os.MkdirTemp("", "takt-postgres-") //nolint:usetesting // Another user cannot enter t.TempDir.
	must.Do(t, err)
	db := &postgres{t: t, bin: filepath.Dir(found[0]), dir: dir, port: freePort(t)}
	t.Cleanup(func() {
		if db.server != nil {
			_ = db.server.Wait()
		}
		if t.Failed() {
			t.Log(&db.log)
		}
		must.Do(t, os.RemoveAll(dir))
	})
	if os.Geteuid() == 0 {
		must.Do(t, os.Chown(dir, nobody, nobody))
	}
	must.Do(t, db.command("initdb", "--no-sync", "--username", "postgres", "--encoding", "UTF8", "--locale", "C").Run())
	must.Do(t, os.WriteFile(filepath.Join(dir, "pg_hba.conf"), []byte("host all takt 127.0.0.1/32 scram-sha-256\nhost all all 127.0.0.1/32 trust\n"), 0o600))
	db.start()
	return db
}

func (db *postgres) command(program string, args ...string) *exec.Cmd {
	cmd := proc.Command(db.t.Context(), filepath.Join(db.bin, program), append(args, "-D", db.dir)...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = db.dir, &db.log, &db.log
	cmd.Cancel = func() error { return cmd.Process.Signal(syscall.SIGQUIT) }
	if os.Geteuid() == 0 {
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: nobody, Gid: nobody}}
	}
	return cmd
}

func (db *postgres) start() {
	db.t.Helper()
	const ready = "ready to accept connections"
	before := strings.Count(db.log.String(), ready)
	// The test ends processes and not the computer, so what is written need not reach the disk.
	db.server = db.command("postgres", "-p", db.port, "-h", "127.0.0.1", "-k", "", "-c", "fsync=off")
	must.Do(db.t, db.server.Start())
	await.Until(db.t, "PostgreSQL to start", func() bool { return strings.Count(db.log.String(), ready) > before })
}

// crash ends the server with no checkpoint, and with its transactions open.
func (db *postgres) crash() {
	must.Do(db.t, db.server.Process.Signal(syscall.SIGQUIT))
	_ = db.server.Wait()
}

// manual returns the page on SQL, whose first commands have made the user and the database.
func (db *postgres) manual(port string) *page {
	db.t.Helper()
	p := readPage(db.t, "sql.md", "5432", port)
	p.env = []string{"PATH=" + db.bin + ":/usr/bin:/bin", "PGHOST=127.0.0.1", "PGPORT=" + db.port, "PGUSER=postgres"}
	p.run(0)
	return p
}

// query returns the rows as lines, with spaces between their values, or else the error.
func (db *postgres) query(user, sql string) string {
	conn, err := pgx.Connect(db.t.Context(), "sslmode=disable dbname=takt host=127.0.0.1 timezone=UTC port="+db.port+" user="+user)
	if err != nil {
		return "ERROR " + err.Error()
	}
	defer func() { _ = conn.Close(db.t.Context()) }()
	results, err := conn.PgConn().Exec(db.t.Context(), sql).ReadAll()
	if err != nil {
		return "ERROR " + err.Error()
	}
	var lines []string
	for _, row := range results[0].Rows {
		values := make([]string, len(row))
		for i, value := range row {
			values[i] = string(value)
		}
		lines = append(lines, strings.Join(values, " "))
	}
	return strings.Join(lines, "\n")
}

// gives waits for a query to give some rows.
func (db *postgres) gives(sql, want string) {
	db.t.Helper()
	got := ""
	defer func() {
		if got != want {
			db.t.Logf("it gave\n%.2000s\nand not\n%.2000s", got, want)
		}
	}()
	await.Every(db.t, 2*await.Slowly, sql, func() bool {
		got = db.query("postgres", sql)
		return got == want
	})
}
