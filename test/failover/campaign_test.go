//go:build long

// Package failover breaks a running plant in one way after another: real processes, a three-node
// NATS cluster and two MQTT brokers, each in a network namespace that the test makes.
package failover

import (
	"cmp"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/await"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/watchdog"
	"github.com/taktworks/takt/test/natsd"
	"github.com/taktworks/takt/test/proc"
)

var (
	count     = flag.Int("faults", len(faults), "how many faults to inject; each kind comes once before any comes again")
	seed      = flag.Uint64("seed", 1, "chooses the faults' order, their units and their moments")
	plantFile = flag.String("plant", "testdata/two-cells.yaml", "the plant file; empty for the built-in plant")
	longest   = flag.Duration("longest", 3*time.Second, "how much longer a network fault may last than the plant needs to get over it")
	only      = flag.String("only", "", "inject only the faults whose names hold this")
)

func TestMain(m *testing.M) {
	proc.Build(natsd.Package)
	if os.Getenv(confined) == "" {
		os.Exit(confine())
	}
	m.Run()
}

// campaign is what the trials have in common.
type campaign struct {
	*site
	*stalls

	times map[string][]time.Duration
	// aborted counts, by fault, the units that aborted though they need not have.
	aborted map[string]int
	// longest is the flag of that name, in images.
	longest int
	// spoiled counts the faults that were tried again.
	spoiled int
	// lots are those that a unit has acknowledged.
	lots []string
}

// trial is one fault.
type trial struct {
	*campaign

	unit  *plant.Unit
	began time.Time
	// mark is how many events had been heard when it began.
	mark     int
	measured []measurement
	// allowed raises, by unit, the harm that the fault may do.
	allowed map[string]harm
}

type measurement struct {
	what string
	// A limit of 0 is none.
	took, limit time.Duration
}

// TestCampaign tries a fault again if the computer stalled or a time was over its limit. Five such tries in a row fail it.
func TestCampaign(t *testing.T) {
	kinds := slices.DeleteFunc(slices.Clone(faults), func(f fault) bool {
		// The race detector is after the replicas' own goroutines, not the servers'.
		return !strings.Contains(f.name, *only) || testing.Short() && f.toOthers != unnoticed
	})
	if testing.Short() {
		*count = min(*count, len(kinds))
	}
	c := &campaign{site: startSite(t, *plantFile, *seed), stalls: watchStalls(t), times: map[string][]time.Duration{}, aborted: map[string]int{}}
	c.longest = max(1, int(*longest/watchdog.Heartbeat))
	var deck []fault
	for n := range *count {
		if len(deck) == 0 {
			deck = slices.Clone(kinds)
			c.rand.Shuffle(len(deck), func(i, j int) { deck[i], deck[j] = deck[j], deck[i] })
		}
		for tries := 1; !c.try(n+1, deck[0]); tries++ {
			c.spoiled++
			if tries == 5 {
				t.Fatalf("%s: a time is over its limit, or the computer is too busy to run a plant in real time", deck[0].name)
			}
			t.Log("that fault is tried again")
		}
		deck = deck[1:]
	}
	c.finish()
	c.audit()
	t.Logf("%d faults, and %d more tries", *count, c.spoiled)
	for _, what := range slices.Sorted(maps.Keys(c.times)) {
		times := slices.Sorted(slices.Values(c.times[what]))
		t.Logf("%-75s n=%-3d median %-8v longest %v", what, len(times), times[len(times)/2], times[len(times)-1])
	}
	for _, name := range slices.Sorted(maps.Keys(c.aborted)) {
		t.Logf("%s: %d units aborted that were not its target", name, c.aborted[name])
	}
}

// try reports whether the fault was the only one, so that its harm could be judged, and its times were within their limits.
func (c *campaign) try(n int, f fault) bool {
	c.settle()
	c.stockOrders()
	calm := time.Now()
	c.attend()
	t := &trial{campaign: c, allowed: map[string]harm{}, unit: &c.plant.Units[c.rand.IntN(len(c.plant.Units))]}
	machine := cmp.Or(t.unit.Feeds, t.unit.Name)
	await.Until(c.t, machine+" to have a part in work", func() bool { return c.inWork(machine) > 0 || c.state(machine) == packml.Aborted })
	c.awaitImages(c.t, machine, c.rand.IntN(20))
	for _, name := range c.plant.UnitNames() {
		if c.state(name) == packml.Aborted && c.stalledSince(calm.Add(-time.Second)) {
			return false
		} else if c.state(name) == packml.Aborted {
			c.t.Fatalf("%s aborted with no fault present", name)
		}
	}

	t.began, t.mark = time.Now(), len(c.heard())
	c.t.Logf("%s fault %d: %s (%s)", t.began.Format("15:04:05.000"), n, f.name, t.unit.Name)
	f.do(t)
	// Long enough for a watchdog to trip, and for that to be on record.
	c.awaitImages(c.t, t.unit.Name, 12)
	t.catchUp()
	if c.stalledSince(t.began.Add(-time.Second)) {
		return false
	}
	for _, u := range c.plant.Units {
		allowed := f.toOthers
		if slices.Contains(c.cell(t.unit), u.Name) {
			allowed = f.toCell
		}
		t.wantNoWorse(f.name, u.Name, max(allowed, t.allowed[u.Name]))
	}
	if c.t.Failed() {
		c.t.FailNow()
	}
	return t.withinLimits()
}

// withinLimits records the trial's times, and judges them unless the race detector slows the programs.
func (t *trial) withinLimits() bool {
	within := true
	for _, m := range t.measured {
		t.times[m.what] = append(t.times[m.what], m.took)
		if !proc.Race && m.limit > 0 && m.took > m.limit {
			t.t.Logf("%s: %v is over the limit of %v", m.what, m.took, m.limit)
			within = false
		}
	}
	return within
}

func (c *campaign) catchUp() {
	await.Every(c.t, await.Slowly, "the witness to hear every event", func() bool {
		last, err := c.journal.Last(c.t.Context(), "")
		heard := c.heard()
		return err == nil && heard[len(heard)-1].Position.Stream >= last
	})
}

func (t *trial) wantNoWorse(fault, unit string, allowed harm) {
	if allowed == waits {
		await.Until(t.t, unit+" to resume by itself", func() bool {
			state := t.state(unit)
			return state != packml.Suspending && state != packml.Suspended && state != packml.Unsuspending
		})
	}
	for _, e := range since[*taktv1.StateChanged](t.witness, t.mark, unit) {
		done := stumbles
		if e.GetReason() == "watchdog_tripped" || e.GetReason() == "inputs_lost" {
			done = mayAbort
		}
		switch packml.State(e.GetState()) {
		case packml.Suspending, packml.Suspended, packml.Unsuspending, packml.Execute:
			done = waits
		case packml.Stopping, packml.Stopped:
			done = stops
		}
		if done > allowed {
			t.t.Errorf("%s went %s (%s)", unit, packml.State(e.GetState()), e.GetReason())
		} else if (allowed == stumbles || allowed == mayAbort) && e.GetState() == taktv1.State_STATE_ABORTING {
			t.aborted[fault]++
			t.t.Logf("%s aborted (%s)", unit, e.GetReason())
		}
	}
	for _, e := range since[*taktv1.PartFinished](t.witness, t.mark, unit) {
		if e.GetResult() == taktv1.Result_RESULT_SUSPECT && allowed < stumbles {
			t.t.Errorf("%s is suspect (%s)", e.GetSerial(), e.GetReason())
		}
	}
	if twin := t.twin(unit); twin.GetViolations() > 0 {
		t.t.Errorf("%s: %v", unit, twin.GetRecentViolations())
	}
}

func (t *trial) measure(what string, took, limit time.Duration) {
	t.measured = append(t.measured, measurement{what, took.Round(100 * time.Microsecond), limit})
}

func (c *campaign) material(u *plant.Unit) string {
	return catalog.Kinds.Named(u.Kind).Control.Materials[0]
}

// finish has every machine make another good part, and stops it.
func (c *campaign) finish() {
	mark := len(c.heard())
	c.attend()
	for _, m := range c.plant.Machines() {
		await.Until(c.t, m.Name+" to make a good part", func() bool {
			return slices.ContainsFunc(since[*taktv1.PartFinished](c.witness, mark, m.Name),
				func(e *taktv1.PartFinished) bool { return e.GetResult() == taktv1.Result_RESULT_GOOD })
		})
		if _, err := call(c.site, c.replicas(plant.LineName)[0], taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.SendCommand,
			&taktv1.SendCommandRequest{Unit: m.Name, Command: taktv1.Command_COMMAND_STOP}); err != nil {
			c.t.Fatal(err)
		}
	}
	for _, name := range c.plant.UnitNames() {
		await.Until(c.t, fmt.Sprint(name, " to stop"), func() bool { return c.state(name) == packml.Stopped })
	}
}
