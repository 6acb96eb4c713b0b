//go:build long

package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

func TestAPunchWearsOutAndIsRenewed(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile(punchCell)
	if err != nil {
		t.Fatal(err)
	}
	plantWith := func(tasks string) string {
		file := filepath.Join(t.TempDir(), "plant.yaml")
		if err := os.WriteFile(file, []byte(strings.Replace(string(text), "kind: punch\n", "kind: punch\n    maintenance: "+tasks+"\n", 1)), 0o600); err != nil {
			t.Fatal(err)
		}
		return file
	}
	proc.Fail(t, `plant.yaml:12: kind "punch" has no task "renew-pnuch": did you mean "renew-punch"?`,
		"takt", "deploy", "render", "--plant", plantWith("{renew-pnuch: off}"))
	p := up(t, t.TempDir(), "--idle", "--plant",
		plantWith("{renew-punch: {every_count: 1}, service-air-unit: off, lubricate-slides: off, sweep: {action: Sweep up., every_count: 4}}"))

	type task struct {
		Task    string
		Due     bool
		Count   int
		Assumed bool
	}
	want := func(want ...task) {
		t.Helper()
		if got := must.Decode[struct{ Tasks []task }](t, p.Takt("maintenance list punch-1 --json")).Tasks; !slices.Equal(got, want) {
			t.Errorf("the tasks are %+v, want %+v", got, want)
		}
	}
	p.run(1)
	p.UntilState("punch-1", "Completed")
	want(task{"renew-punch", true, 1, false}, task{"sweep", false, 1, false})
	if list := p.Takt("maintenance list"); !strings.Contains(list, "100000 parts, assumed") || !strings.Contains(list, "25.0%") {
		t.Errorf("the list lacks the feeder's task or the plant's:\n%s", list)
	}

	p.Await("alarm list", "maintenance.renew-punch")
	p.Takt("alarm shelve punch-1 maintenance.renew-punch --for 1h --reason ordered")
	p.says("alarm list", "Not shown: 1", "Shelved: 1")

	p.refuses("choose one of renew-punch, sweep", "maintenance done punch-1 service-air-unit")
	for range 2 {
		p.Takt("maintenance done punch-1 renew-punch --note =1+1 --request-id once")
	}
	want(task{"sweep", false, 1, false}, task{"renew-punch", false, 0, false})
	type record struct {
		Task, Note string
		Count      int
	}
	if got := must.Decode[struct{ Done []record }](t, p.Takt("report maintenance --from yesterday --json")).Done; !slices.Equal(got, []record{{"renew-punch", "=1+1", 1}}) {
		t.Errorf("the report has %+v", got)
	}
	if csv := p.Takt("report maintenance --from yesterday --unit punch-1 --format csv"); !strings.Contains(csv, "'=1+1") {
		t.Errorf("the note is missing, or a formula:\n%s", csv)
	}
}
