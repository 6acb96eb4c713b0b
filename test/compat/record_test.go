//go:build long

package compat

import (
	"archive/zip"
	"bytes"
	"cmp"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"

	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

var release = flag.String("record", "", "record a new release's folder, such as v0.2.0; its plant.yaml is testdata/plant.yaml")

func TestRecord(t *testing.T) {
	if *release == "" {
		t.Skip("no -record")
	}
	dir, data := filepath.Join("testdata", *release), t.TempDir()
	must.Do(t, os.Mkdir(dir, 0o750))
	write := func(name, text string) { must.Do(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600)) }
	write(plantFile, read(t, "testdata/"+plantFile))
	write(flagsFile, strings.Join(flags(t), "\n")+"\n")
	write(exportsFile, strings.Join(exports(t), "\n")+"\n")
	write(alarmsFile, strings.Join(alarmCodes(t), "\n")+"\n")
	write(metricsFile, strings.Join(metricNames(t), "\n")+"\n")
	write(credentialsFile, pack(t, recordCredentials(t, filepath.Join(dir, plantFile))))
	write(nodeFile, read(t, "../field/node/"+nodeFile))
	write(eventsFile, everyEvent(t))
	buf := exec.CommandContext(t.Context(), "../../tools/bin/buf", "build", "../..", "--exclude-source-info", "-o", filepath.Join(dir, "api.binpb"))
	if out, err := buf.CombinedOutput(); err != nil {
		t.Fatalf("run tools/install first: %v\n%s", err, out)
	}

	from := time.Now().Add(-time.Hour).UTC().Format(time.RFC3339)
	proc.Simulate(t, "history", "--data", data, "--for", "3m", "--plant", filepath.Join(dir, plantFile))
	p := up(t, dir, data)
	p.work(from)
	p.Stop()

	// A second run, so that the period is over, and the units have been shut down within it.
	to := time.Now().Add(time.Minute).Truncate(time.Minute)
	await.Until(t, "the period's end", func() bool { return time.Now().After(to) })
	p = up(t, dir, data)
	var answers strings.Builder
	for _, command := range p.questions(" --from " + from + " --to " + to.UTC().Format(time.RFC3339)) {
		encoder := json.NewEncoder(&answers)
		encoder.SetEscapeHTML(false)
		a := p.answer(command)
		if command == "status" {
			// Time alone raises some, such as that of a screen which has stood.
			a.Output = bytes.ReplaceAll(a.Output, []byte(`,"alarms":[]`), nil)
		}
		must.Do(t, encoder.Encode(a))
	}
	write(answersFile, answers.String())
	p.Stop()
	must.Do(t, os.Remove(filepath.Join(data, "takt.log")))
	write(dataFile, pack(t, data))
	bus, err := broker.Start(broker.Config{Dir: filepath.Join(data, "nats")})
	must.Do(t, err)
	defer bus.Stop()
	proc.Succeed(t, "takt", "backup", filepath.Join(dir, backupFile), "--nats", bus.NATSURL())
}

func pack(t *testing.T, dir string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	must.Do(t, cmp.Or(w.AddFS(os.DirFS(dir)), w.Close()))
	return packed.String()
}

// work stores one of each thing that people enter.
func (p *plant) work(from string) {
	recipe, orders := filepath.Join(p.T.TempDir(), "heavy.yaml"), filepath.Join(p.T.TempDir(), "orders.csv")
	must.Do(p.T, os.WriteFile(recipe, []byte(strings.Replace(p.Takt("recipe show rim-15"), "mass_kg: 10", "mass_kg: 11", 1)), 0o600))
	must.Do(p.T, os.WriteFile(orders, []byte("id,machine,recipe,quantity,due,customer\nB,punch-1,rim-15,9,2026-01-25,Peña\nC,punch-1,rim-17,4,,\n"), 0o600))
	run := func(script string) {
		for line := range strings.SplitSeq(script, ";") {
			p.Takt(line)
		}
	}
	until := func(command, words string) {
		await.Every(p.T, await.Slowly, words, func() bool { return strings.Contains(p.Takt(command), words) })
	}
	var stored struct {
		Orders []struct{ ID, Machine, Recipe, State string }
		Stops  []struct{ ID int }
		Holds  []struct{ ID int }
		Sample int
	}
	must.Do(p.T, json.Unmarshal([]byte(p.Takt("order list --json")), &stored))
	for _, o := range stored.Orders {
		if o.State != "completed" {
			p.Takt("order cancel " + o.ID)
		}
		if o.Machine == "punch-1" && o.State != "completed" {
			// Another recipe would hold the machine for a changeover.
			p.Takt("order add --machine punch-1 --quantity 2 --id A --recipe " + o.Recipe)
		}
	}
	run("unit lot punch-1-feeder HEAT-7731; unit operator punch-1 badge-114; unit reset punch-1; unit start punch-1")
	until("status --json", `"state":"Completed"`)
	run("unit stop punch-1; recipe store --note heavier " + recipe)
	run("order import " + orders + "; order change B --priority 5; order pause B; order resume B; order pause B; order cancel C")
	run("sim fault punch-1 estop")
	until("alarm list", "estop")
	run("alarm ack --all; sim fault punch-1 --clear; maintenance done punch-1 renew-punch --note chipped")
	run("quality enter punch-1 --order A hole=11.49 hole=11.51")
	must.Do(p.T, json.Unmarshal([]byte(p.Takt("quality enter punch-1 --order A hole=11.4 --json")), &stored))
	must.Do(p.T, json.Unmarshal([]byte(p.Takt("downtime list --json --from "+from)), &stored))
	run(fmt.Sprintf("quality void %d --reason mistyped; downtime explain %d almuerzo --note late", stored.Sample, stored.Stops[0].ID))
	run("note relined; hold add --lot HEAT-7731 --reason uncertified; hold add --order A --reason dented")
	must.Do(p.T, json.Unmarshal([]byte(p.Takt("hold list --json")), &stored))
	run(fmt.Sprintf("hold release %d --reason certified", stored.Holds[0].ID))
	run("part scrap punch-1-00000001 --reason cracked; part rework punch-1-00000002 --reason deburred; part accept punch-1-00000001 --reason gauged; part scrap punch-1-00000003 --reason bent")
}

// questions have answers that the passing of time does not change.
func (p *plant) questions(period string) []string {
	all := []string{
		fmt.Sprint("events ", strings.Count(p.Takt("events --json"), "\n")),
		"status", "order list", "recipe versions rim-15", "recipe check rim-15", "downtime reasons", "io list punch-2 --plant testdata/" + *release + "/" + plantFile,
		"hold list", "part waiting", "box list", "trace A", "unit settings punch-1",
		"trace HEAT-7731", "trace punch-1-00000001", "trace assembler-1-00000001", "trace coiler-1-00000001", "trace flanger-1-00000001", "trace printer-1-00000001",
	}
	for _, report := range []string{
		"report oee", "report oee --by shift", "report oee --by order", "report downtime", "report timeline punch-1", "downtime list",
		"report alarms", "alarm history", "report quality", "report chart punch-1 hole", "report maintenance",
	} {
		all = append(all, report+period)
	}
	return all
}

// everyEvent returns one event of each type, with a value in every field.
func everyEvent(t *testing.T) string {
	var text strings.Builder
	messages := taktv1.File_takt_v1_events_proto.Messages()
	for i := range messages.Len() {
		kind, err := protoregistry.GlobalTypes.FindMessageByName(messages.Get(i).FullName())
		must.Do(t, err)
		line, err := event.Event{Site: "works", Unit: "punch-1", ID: "id", Time: time.Unix(1800000000, 5e8), Sequence: 7, Data: fill(kind.New()).Interface()}.Marshal()
		must.Do(t, err)
		fmt.Fprintf(&text, "%s\n", line)
	}
	return text.String()
}

func fill(m protoreflect.Message) protoreflect.Message {
	for fields, i := m.Descriptor().Fields(), 0; i < fields.Len(); i++ {
		if f := fields.Get(i); f.IsList() {
			list := m.Mutable(f).List()
			list.Append(filled(f, list.NewElement()))
		} else {
			m.Set(f, filled(f, m.NewField(f)))
		}
	}
	return m
}

func filled(f protoreflect.FieldDescriptor, zero protoreflect.Value) protoreflect.Value {
	switch n := f.Number(); zero.Interface().(type) {
	case protoreflect.Message:
		return protoreflect.ValueOfMessage(fill(zero.Message()))
	case protoreflect.EnumNumber:
		return protoreflect.ValueOfEnum(f.Enum().Values().Get(1).Number())
	case string:
		return protoreflect.ValueOfString(string(f.Name()))
	case []byte:
		return protoreflect.ValueOfBytes([]byte(f.Name()))
	case bool:
		return protoreflect.ValueOfBool(true)
	default:
		return protoreflect.ValueOf(reflect.ValueOf(n).Convert(reflect.TypeOf(zero.Interface())).Interface())
	}
}
