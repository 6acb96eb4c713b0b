//go:build long

package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/drilltest"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

func TestTheExampleConsumerGoesAwayAndGetsEveryEventOnce(t *testing.T) {
	t.Parallel()
	p, file := up(t, t.TempDir(), "--idle", "--plant", punchCell), filepath.Join(t.TempDir(), "events.jsonl")
	kept := func() string {
		text, _ := os.ReadFile(file)
		return string(text)
	}
	catchUp := func(lots int) {
		for i := range lots {
			p.Takt("unit lot punch-1-feeder L-" + strconv.Itoa(i))
		}
		stored, mes := p.Takt("events --json"), proc.Start(t, "mes", "-nats", p.NATS, "-file", file)
		await.Until(t, "every event, once", func() bool { return len(kept()) >= len(stored) && strings.HasSuffix(kept(), "\n") })
		if mes.Kill(); kept() != p.Takt("events --json") {
			t.Fatalf("the consumer has\n%s\nand the stream\n%s", kept(), stored)
		}
	}
	catchUp(2)
	catchUp(3)

	// The worst of crashes: half a line was written, and NATS has lost every acknowledgement.
	nc, err := nats.Connect(p.NATS)
	if err != nil {
		t.Fatal(err)
	}
	defer nc.Close()
	js, _ := jetstream.New(nc)
	if err := js.DeleteConsumer(t.Context(), "TAKT_EVENTS", "mes"); err != nil || os.Truncate(file, int64(len(kept())-20)) != nil {
		t.Fatal(err)
	}
	catchUp(1)
}

const schemas = "../../docs/api/schemas/"

func TestEveryTypeOfEventFitsItsSchema(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell, "--except", "punch-1")
	orders := saved(t, "orders.csv", "id,machine,recipe,quantity\nB,punch-1,rim-15,9\n")
	p.Takt("order add --machine punch-1 --recipe no-such-rim --quantity 1")
	punch := p.service("takt-punch", "--unit", "punch-1")
	p.Takt("unit lot punch-1-feeder L-1")
	p.Takt("unit operator punch-1 ana")
	p.Takt("recipe store " + rimFile(t, "light", "mass_kg: 7\n"))
	p.Takt("unit reset punch-1")
	p.Takt("unit start punch-1")
	p.untilPunchRaises("no_order")
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 1")
	for _, line := range []string{"import " + orders, "change B --due 2027-01-25", "pause B", "resume B"} {
		p.Takt("order " + line)
	}
	p.AwaitText(&p.Stdout, "B: 9 of rim-15\n")
	p.Takt("order cancel B")
	p.UntilState("punch-1", "Completed")
	p.Takt("sim fault punch-1 estop")
	p.UntilState("punch-1", "Aborted")
	p.Await("alarm list", "estop")
	sample := must.Decode[struct{ Sample int }](t, p.Takt("quality enter punch-1 --json hole=11.5")).Sample
	stops := must.Decode[struct{ Stops []struct{ ID int } }](t, p.Takt("downtime list --json --from yesterday")).Stops
	p.Takt("sim fault punch-1 estop --clear")
	for _, line := range []string{
		"alarm ack --all", fmt.Sprint("quality void --reason gauge ", sample), "quality restart punch-1 hole --reason reground",
		fmt.Sprint("downtime explain ", stops[0].ID, " other"), "maintenance done punch-1 renew-punch",
		"alarm shelve punch-1 no_order --for 1h --reason quiet", "alarm unshelve punch-1 no_order",
	} {
		p.Takt(line)
	}
	p.Notified()
	p.Takt("unit clear punch-1")
	punch.Stop()

	// Learning a stroke time takes more parts than there is real time for.
	past := t.TempDir()
	proc.Simulate(t, "history", "--data", past, "--for", "6m", "--plant", punchCell)
	learnt := up(t, past, "--idle", "--plant", punchCell).Takt("events --json --unit punch-1")

	unseen, _ := filepath.Glob(schemas + "*.json")
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	others := learnt + eventsOfAMonitoredMachine(t) + eventsOfChangedFiles(t) + eventsOfADay(t)
	for line := range strings.Lines(p.Takt("events --json") + others + p.eventsOfACutImportAndARestore()) {
		file := schemas + strings.TrimPrefix(must.Decode[cloudEvent](t, line).Type, "takt.v1.") + ".json"
		schema, err := compiler.Compile(file)
		if err != nil {
			t.Fatal(err)
		}
		validate := func(text string) error {
			event, _ := jsonschema.UnmarshalJSON(strings.NewReader(text))
			return schema.Validate(event)
		}
		if err := validate(line); err != nil {
			t.Errorf("%v in %s", err, line)
		}
		// Every field must be in the schema, so an event that lacks any one does not fit. Only simulated is optional.
		parts := strings.Split(line, `":`)
		for i := range len(parts) - 1 {
			if strings.HasSuffix(parts[i], `"simulated`) {
				continue
			}
			if validate(strings.Join(parts[:i+1], `":`)+`x":`+strings.Join(parts[i+1:], `":`)) == nil && !strings.HasSuffix(parts[i], `\`) {
				t.Errorf("%s does not require the field that ends %q", file, parts[i])
			}
		}
		unseen = slices.DeleteFunc(unseen, func(f string) bool { return filepath.Base(f) == filepath.Base(file) })
	}
	if len(unseen) > 0 {
		t.Errorf("this test makes no event for %v", unseen)
	}
}

// eventsOfChangedFiles gives a running unit a setting, a good machine file and a broken one, and returns its events.
func eventsOfChangedFiles(t *testing.T) string {
	f := drilltest.New(t, false)
	p, events := upDrill(t, f), "events --json --unit "+drill
	f.Replace(f.File, "    kind: drill\n", "    kind: drill\n    settings: {inputs.debounce: 40ms}\n")
	p.Await(events, "settings.changed")
	second := f.Append(f.Machine, "# The second version.")
	p.Await(events, second)
	f.Append(f.Machine, "broken: [")
	p.Await(events, "definition.declined")
	return p.Takt(events)
}

// eventsOfACutImportAndARestore leaves an import unfinished, restores a backup and returns the line service's events.
func (p *plant) eventsOfACutImportAndARestore() string {
	t := p.T
	nc, err := nats.Connect(p.NATS)
	if err != nil {
		t.Fatal(err)
	}
	defer nc.Close()
	log, err := journal.Open(t.Context(), nc, "demo")
	var last journal.Position
	if err == nil {
		err = log.Replay(t.Context(), "line", 0, func(e journal.Entry) error { last = e.Position; return nil })
	}
	if err == nil {
		_, err = log.Append(t.Context(), "line", last, time.Now().Add(-time.Hour), &taktv1.OrderAdded{OrderId: "cut", Machine: "punch-1", ImportId: "cut"})
	}
	if err != nil {
		t.Fatal(err)
	}
	p.Await("events --unit line", "import.abandoned")
	data, file := t.TempDir(), filepath.Join(t.TempDir(), "backup.zip")
	proc.Succeed(t, "takt", "backup", file, "--nats", p.NATS)
	restored := startAsTold(t, proc.Succeed(t, "takt", "restore", file, "--data", data), data)
	restored.Await("events --unit line", "records.lost")
	return restored.Takt("events --json --unit line")
}
