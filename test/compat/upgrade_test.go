//go:build long

package compat

import (
	"flag"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/catalog"
	plantfile "github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

var earlier = flag.String("from", "", "the commit of an earlier release, whose running plant is upgraded; it needs git's history")

// upgrade is the built-in plant, with two processes for each service. The bus, the broker and the twin stay the release's.
type upgrade struct {
	*proc.Plant

	config *plantfile.Plant
}

func TestARunningPlantIsUpgradedAReplicaAtATime(t *testing.T) {
	if *earlier == "" {
		t.Skip("no -from")
	}
	config, err := plantfile.Load("")
	must.Do(t, err)
	old, data := buildRelease(t), t.TempDir()
	services := append(config.UnitNames(), plantfile.GatewayName, plantfile.LineName)
	u := upgrade{config: config, Plant: proc.AwaitUp(t, proc.Start(t, filepath.Join(old, "takt"),
		"up", "--data", data, "--port-base", "0", "--idle", "--except", strings.Join(services, ",")), data)}
	var replicas []*proc.Process
	for _, name := range services {
		replicas = append(replicas, u.start(old, name), u.start(old, name))
	}
	for _, m := range config.Machines() {
		u.Takt("order add --quantity 1000 --machine " + m.Name + " --recipe " + catalog.Kinds.Named(m.Kind).Control.Recipes[0].Name())
		u.Takt("unit reset " + m.Name)
		u.Takt("unit start " + m.Name)
	}
	u.makeAPartEach()
	mark := len(u.events())
	for i, replica := range replicas {
		u.start(proc.Folder(), services[i/2])
		replica.Stop()
	}
	u.makeAPartEach()
	for _, e := range u.events()[mark:] {
		if changed, ok := e.Data.(*taktv1.StateChanged); ok {
			t.Errorf("%s went %s (%s)", e.Unit, changed.GetState(), changed.GetReason())
		}
	}
	for _, m := range config.Machines() {
		u.Takt("unit stop " + m.Name)
		u.UntilState(m.Name, "Stopped")
		u.audit(m.Name)
	}
}

// buildRelease returns the folder of the earlier release's programs.
func buildRelease(t *testing.T) string {
	source, programs := t.TempDir(), t.TempDir()
	archive := filepath.Join(source, "source.tar")
	for _, step := range [][]string{
		{"git", "-C", "../..", "archive", "--output", archive, "--", *earlier},
		{"tar", "-xf", archive, "-C", source},
		{"go", "build", "-C", source, "-trimpath", "-o", programs, "./cmd/...", "./services/..."},
	} {
		if out, err := exec.CommandContext(t.Context(), step[0], step[1:]...).CombinedOutput(); err != nil {
			t.Fatalf("%s: %v\n%s", step[0], err, out)
		}
	}
	return programs
}

// start adds a replica of a service. Calls go to the newest line service.
func (u upgrade) start(programs, name string) *proc.Process {
	program, args := name, []string{"--nats", u.NATS, "--listen", "127.0.0.1:0"}
	if unit := u.config.Unit(name); unit != nil {
		if program, args = unit.Kind, append(args, "--unit", name); unit.Feeds != "" {
			program = "feeder"
		}
	} else if name == plantfile.GatewayName {
		args = append(args, "--mqtt", u.MQTT)
	}
	replica := proc.Start(u.T, filepath.Join(programs, "takt-"+program), args...)
	if ready := replica.Logged("ready"); name == plantfile.LineName {
		u.GRPC = ready.GRPC
	}
	return replica
}

func (u upgrade) makeAPartEach() {
	mark := len(u.events())
	await.Every(u.T, 20*await.Slowly, "a good part from every machine", func() bool {
		var made []string
		for _, e := range u.events()[mark:] {
			if part, ok := e.Data.(*taktv1.PartFinished); ok && part.GetResult() == taktv1.Result_RESULT_GOOD {
				made = append(made, e.Unit)
			}
		}
		slices.Sort(made)
		return len(slices.Compact(made)) == len(u.config.Machines())
	})
}

func (u upgrade) events() (all []event.Event) {
	for line := range strings.Lines(u.Takt("events --json")) {
		e, err := event.Unmarshal([]byte(line))
		must.Do(u.T, err)
		all = append(all, e)
	}
	return all
}

// audit wants each part that was started finished once, none suspect, and the twin's count of parts in the log.
func (u upgrade) audit(machine string) {
	var started, finished []string
	var good, sequence uint64
	for _, e := range slices.DeleteFunc(u.events(), func(e event.Event) bool { return e.Unit != machine }) {
		if sequence++; e.Sequence != sequence {
			u.T.Fatalf("event %d of %s is numbered %d", sequence, machine, e.Sequence)
		}
		switch data := e.Data.(type) {
		case *taktv1.PartStarted:
			started = append(started, data.GetSerial())
		case *taktv1.PartFinished:
			finished = append(finished, data.GetSerial())
			if data.GetResult() == taktv1.Result_RESULT_GOOD {
				good++
			} else if data.GetResult() == taktv1.Result_RESULT_SUSPECT {
				u.T.Errorf("%s is suspect (%s)", data.GetSerial(), data.GetReason())
			}
		}
	}
	if slices.Sort(finished); !slices.Equal(started, finished) {
		u.T.Errorf("%s started %v and finished %v", machine, started, finished)
	}
	conn, err := rpc.Dial(u.GRPC)
	must.Do(u.T, err)
	defer conn.Close()
	twins, err := taktv1.NewSimServiceClient(conn).ListTwins(u.T.Context(), new(taktv1.ListTwinsRequest))
	must.Do(u.T, err)
	twin := twins.GetUnits()[slices.IndexFunc(twins.GetUnits(), func(s *taktv1.TwinStatus) bool { return s.GetName() == machine })]
	if made := twin.GetPhysical(); made < good || made > uint64(len(finished)) || twin.GetViolations() > 0 {
		u.T.Errorf("%s finished %d parts, %d of them good, and the twin says %v", machine, len(finished), good, twin)
	}
	u.T.Logf("%s: %d parts, %d good; the twin's tool completed %d", machine, len(finished), good, twin.GetPhysical())
}
