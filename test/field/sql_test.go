//go:build long

package field

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// wantParts waits until the tables have each part and each of the machine's measurements that the log has, and no other.
func (w *works) wantParts(db *postgres) {
	w.T.Helper()
	var parts, values []string
	for line := range strings.Lines(w.Takt("events --json --type part.finished")) {
		part := must.Decode[struct {
			Data struct {
				Serial, Result string
				Measurements   []struct{ Name string }
			}
		}](w.T, line).Data
		parts = append(parts, part.Serial+" "+part.Result)
		for _, m := range part.Measurements {
			values = append(values, part.Serial+" "+m.Name)
		}
	}
	if len(values) == 0 {
		w.T.Fatal("the log has no part with a measurement")
	}
	db.gives(`SELECT serial, 'RESULT_' || upper(result) FROM takt.parts WHERE started_at < finished_at ORDER BY number`, strings.Join(parts, "\n"))
	db.gives(`SELECT serial, name FROM takt.measurements WHERE sample IS NULL ORDER BY serial, position`, strings.Join(values, "\n"))
}

// wantReports waits until the tables have the API's orders, stops, alarms, and counts by day.
func (w *works) wantReports(db *postgres) {
	w.T.Helper()
	conn, err := rpc.Dial(w.GRPC)
	must.Do(w.T, err)
	defer conn.Close()
	ctx, period := w.T.Context(), &taktv1.Period{From: time.Now().AddDate(0, 0, -7).Format(time.DateOnly)}
	lines := func(n int, line func(int) string) string {
		all := make([]string, n)
		for i := range all {
			all[i] = line(i)
		}
		if n == 0 {
			w.T.Fatal("the API has no rows to compare")
		}
		return strings.Join(all, "\n")
	}
	orders, err := taktv1.NewLineServiceClient(conn).ListOrders(ctx, &taktv1.ListOrdersRequest{})
	must.Do(w.T, err)
	db.gives(`SELECT id, 'ORDER_STATE_' || upper(state), quantity, good, reject, suspect FROM takt.orders ORDER BY added_at, id`, lines(len(orders.GetOrders()), func(i int) string {
		o := orders.GetOrders()[i]
		return fmt.Sprint(o.GetId(), " ", o.GetState(), o.GetQuantity(), o.GetGood(), o.GetReject(), o.GetSuspect())
	}))
	stops, err := taktv1.NewOeeServiceClient(conn).ListStops(ctx, &taktv1.ListStopsRequest{Period: period})
	must.Do(w.T, err)
	db.gives(`SELECT id, unit, cause, reason, (ended_at IS NULL)::text FROM takt.stops ORDER BY id`, lines(len(stops.GetStops()), func(i int) string {
		s := stops.GetStops()[i]
		return fmt.Sprintf("%d %s %s %s %t", s.GetId(), s.GetUnit(), s.GetCause(), s.GetReason(), s.GetTo() == nil)
	}))
	alarms, err := taktv1.NewAlarmServiceClient(conn).ListAlarmHistory(ctx, &taktv1.ListAlarmHistoryRequest{Period: period})
	must.Do(w.T, err)
	db.gives(`SELECT id, code, acknowledged_by, (cleared_at IS NULL)::text FROM takt.alarms ORDER BY id`, lines(len(alarms.GetAlarms()), func(i int) string {
		a := alarms.GetAlarms()[i]
		return fmt.Sprintf("%d %s %s %t", a.GetId(), a.GetAlarm().GetCode(), a.GetAcknowledgedBy(), a.GetClearedAt() == nil)
	}))
	oee, err := taktv1.NewOeeServiceClient(conn).GetOee(ctx, &taktv1.GetOeeRequest{Period: period, Unit: "punch-1", By: taktv1.Grouping_GROUPING_DAY})
	must.Do(w.T, err)
	db.gives(`SELECT day, sum(good), sum(rework), sum(reject), floor(sum(running_s) + 0.0005) FROM takt.oee_by_shift WHERE is_machine GROUP BY 1 HAVING sum(running_s) > 0 ORDER BY 1`,
		strings.TrimSpace(regexp.MustCompile(`\n+`).ReplaceAllString(lines(len(oee.GetRows()), func(i int) string {
			if r := oee.GetRows()[i]; r.GetRunningS() > 0 {
				return fmt.Sprint(r.GetDay(), " ", r.GetGood(), r.GetRework(), r.GetReject(), int(r.GetRunningS()+0.0005))
			}
			return ""
		}), "\n")))
}

func TestSQLHasEachRecordOnceThroughCrashesOfEitherSide(t *testing.T) {
	t.Parallel()
	db, data := startPostgres(t), t.TempDir()
	manual := db.manual(db.port)
	file := manual.plant()
	proc.Simulate(t, "history", "--data", data, "--for", "5h", "--faults", "--plant", file)
	w := connected(t, data, file, "--except", "sql")

	position := func() int {
		n, _ := strconv.Atoi(db.query("postgres", `SELECT stream_sequence FROM takt.progress`))
		return n
	}
	last, cut := strings.Count(w.Takt("events"), "\n"), 0
	for round := range 4 {
		before, writer := position(), w.connector("sql")
		await.Until(t, "a transaction", func() bool { return position() > before || before >= last })
		if round%2 == 0 {
			db.crash()
			db.start()
		}
		if writer.Kill(); position() < last {
			cut++
		}
	}
	if cut == 0 {
		t.Errorf("no crash came before the last of %d events", last)
	}
	// Two at once, as when a node is lost and comes back.
	w.connector("sql")
	second := w.connector("sql")
	w.wantParts(db)
	second.Kill()
	w.wantReports(db)

	t.Log("what people decide later reaches every table, while the database is away too")
	db.crash()
	const hostile = "'); DROP TABLE takt.parts; --"
	good := strings.Fields(regexp.MustCompile(`(punch-1-\d+) good`).ReplaceAllString(strings.Join(regexp.MustCompile(`punch-1-\d+ good`).FindAllString(w.Takt("events --type part.finished"), 3), " "), "$1"))
	w.Takt("part scrap "+good[0]+" --reason", hostile)
	w.Takt("part rework " + good[1] + " --reason burr")
	sample := must.Decode[struct{ Sample int }](t, w.Takt("quality enter punch-1 --json hole=11.5")).Sample
	w.Takt("quality enter punch-1 hole=11.52")
	w.Takt(fmt.Sprint("quality void --reason gauge ", sample))
	w.Takt(fmt.Sprint("downtime explain ", must.Decode[struct{ Stops []struct{ ID int } }](t, w.Takt("downtime list --json --from yesterday")).Stops[0].ID, " other"))
	w.Takt("alarm ack --all")
	w.Takt("order import " + must.File(t, "orders.csv", "id,machine,recipe,quantity,due\nI-1,punch-1,rim-15,9,2099-01-25\nI-2,punch-1,rim-15,9,\n"))
	w.Takt("order cancel I-2")
	w.Until("punch-1", "to take an order", func(s *taktv1.UnitStatus) bool { return s.GetJob() != nil })
	db.start()
	db.gives(`SELECT serial, result, counts_as, decision_reason FROM takt.parts WHERE decision IS NOT NULL ORDER BY 1`, good[0]+" good reject "+hostile+"\n"+good[1]+" good rework burr")
	db.gives(`SELECT value, voided FROM takt.measurements WHERE sample >= `+strconv.Itoa(sample)+` ORDER BY sample`, "11.5 t\n11.52 f")
	db.gives(`SELECT due FROM takt.orders WHERE id = 'I-1'`, "2099-01-25")
	w.wantReports(db)
	wantAll(t, manual.run(1), "punch-1 | rework")
	runDashboard(t, db)
}

// runDashboard runs each of the dashboard's queries as the page's user, with the macros as Grafana writes them out.
func runDashboard(t *testing.T, db *postgres) {
	text, err := os.ReadFile("../../deploy/monitoring/production.json")
	must.Do(t, err)
	dashboard := must.Decode[struct {
		Templating struct {
			List []struct{ Type, Query string }
		}
		Panels []struct{ Targets []struct{ RawSQL string } }
	}](t, string(text))
	var queries []string
	for _, v := range dashboard.Templating.List {
		if v.Type == "query" {
			queries = append(queries, v.Query)
		}
	}
	for _, p := range dashboard.Panels {
		queries = append(queries, p.Targets[0].RawSQL)
	}
	const from, to = "'2020-01-01T00:00:00Z'", "'2100-01-01T00:00:00Z'"
	macros := strings.NewReplacer("$__timeFrom()", from, "$__timeTo()", to, "${machine:sqlstring}", "'punch-1'", "${measurement:sqlstring}", "'punch_stroke'")
	for _, query := range queries {
		query = regexp.MustCompile(`\$__timeFilter\((\w+)\)`).ReplaceAllString(macros.Replace(query), "$1 BETWEEN "+from+" AND "+to)
		if rows := db.query("grafana", query); rows == "" || strings.HasPrefix(rows, "ERROR") {
			t.Errorf("%s gives %q", query, rows)
		}
	}
	wantAll(t, db.query("grafana", `DELETE FROM takt.parts`), "permission denied")
}

func TestSQLGoesOnAfterARestoreAndRefusesAnotherLog(t *testing.T) {
	t.Parallel()
	db, data, backup := startPostgres(t), t.TempDir(), filepath.Join(t.TempDir(), "plant.takt")
	file := db.manual(db.port).plant()
	w := connected(t, data, file)
	add := func(id string) { w.Takt("order add --machine punch-1 --recipe rim-15 --quantity 1 --id " + id) }
	const orders = `SELECT string_agg(id, ' ' ORDER BY id) FROM takt.orders`
	add("kept")
	proc.Succeed(t, "takt", "backup", backup, "--nats", w.NATS)
	add("lost-1")
	add("lost-2")
	db.gives(orders, "kept lost-1 lost-2")
	w.Stop()

	data = t.TempDir()
	proc.Succeed(t, "takt", "restore", backup, "--data", data)
	w = connected(t, data, file)
	add("new")
	db.gives(orders, "kept lost-1 lost-2 new")
	w.Stop()

	w = connected(t, t.TempDir(), file)
	add("other")
	w.AwaitText(&w.Stdout, "The connector sql has failed, and keeps trying: the database has the records of another event log")
	db.gives(orders, "kept lost-1 lost-2 new")
	db.gives(`ALTER SCHEMA takt RENAME TO takt_old`, "")
	db.gives(orders, "other")
	w.AwaitText(&w.Stdout, "The connector sql works again.")
}
