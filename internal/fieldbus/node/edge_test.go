//go:build long

package node_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/node"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
)

// tck-id-message-flow-edge-node-birth-publish-nbirth-topic
// tck-id-payloads-alias-birth-requirement
func TestBirthDeclaresTheModulesChannels(t *testing.T) {
	r := newRig(t, never)
	r.in[force] = 12.5
	birth := r.start()

	types, aliases := map[string]uint32{}, map[uint64]bool{}
	for _, m := range birth.GetMetrics() {
		types[m.GetName()] = m.GetDatatype()
		if m.Alias != nil {
			aliases[m.GetAlias()] = true
		}
	}
	want := map[string]uint32{
		"bdSeq": 4, "Node Control/Rebirth": 11, "Takt/Epoch": 8, "Takt/Counter": 8, "Takt/Arm": 11, "Takt/Armed": 11,
		"I1": 11, "AI1": 10, "Q1": 11, "Q2": 11, "AQ1": 10, "T1": 17,
	}
	if diff := cmp.Diff(want, types); diff != "" {
		t.Error(diff)
	}
	if len(aliases) != len(want)-2 || sparkplug.Find(birth, sparkplug.Rebirth).Alias != nil {
		t.Errorf("all but bdSeq and Rebirth should have an alias of their own: %v", birth)
	}
	if birth.Seq == nil || birth.GetSeq() != 0 || sparkplug.Find(birth, "AI1").GetDoubleValue() != 12.5 {
		t.Errorf("the birth should have seq 0 and the present force: %v", birth)
	}
	r.scanUntil("the node to be online", r.node.Online)
}

func TestInputsAreReportedByAliasAndRepeated(t *testing.T) {
	r := newRig(t, never)
	birth := r.start()
	r.in[present], r.in[force] = 1, math.NaN()
	r.scanUntil("the change", func() bool { return byAlias(r.next(data), birth, "I1").GetBooleanValue() })

	heartbeat := r.next(data)
	if m := byAlias(heartbeat, birth, "I1"); !m.GetBooleanValue() || m.Name != nil || m.Datatype != nil {
		t.Errorf("I1 should be true, with no name or type: %v", m)
	}
	if m := byAlias(heartbeat, birth, "AI1"); !m.GetIsNull() {
		t.Errorf("NaN should be null: %v", m)
	}
}

// tck-id-payloads-sequence-num-incrementing
// tck-id-operational-behavior-data-commands-rebirth-action-2
func TestSeqWrapsAndARebirthRestartsIt(t *testing.T) {
	r := newRig(t, never)
	birth := r.start()
	for want := uint64(1); want < 300; {
		r.scanUntil("data", func() bool {
			for range 8 {
				r.in[force]++
				r.node.Exchange(r.in, r.out)
			}
			before := want
			for m := r.host.Take(data); m != nil; m = r.host.Take(data) {
				if got := r.host.Decode(m).GetSeq(); got != want%256 {
					t.Fatalf("message %d has seq %d", want, got)
				}
				want++
			}
			return want > before
		})
	}
	if again := r.settle(); again.GetSeq() != 0 || bdSeq(again) != bdSeq(birth) {
		t.Errorf("a rebirth should have seq 0 and the same bdSeq: %v", again)
	}
}

func TestOutputsFollowCommandsOnceArmed(t *testing.T) {
	r := newRig(t, never)
	r.out.Set(lamp, true)
	r.start()
	r.send(image{epoch: 1, counter: 1, speed: 10}.metrics())
	r.wantSpeed("a command without arm", safeSpeed)

	r.send(image{epoch: 1, counter: 2, speed: 20, arm: true, table: "cam"}.metrics())
	r.send(image{epoch: 1, counter: 3, speed: 30}.metrics())
	r.wantSpeed("arming", 30)
	if !r.out.On(motor) || string(r.out.Table(profile)) != "cam" || !r.out.On(lamp) {
		t.Errorf("want the motor on, the table kept and the other module's lamp untouched: %+v", r.out)
	}
}

func TestOlderCommandsAreRefused(t *testing.T) {
	r := newRig(t, never)
	r.start()
	r.send(image{epoch: 2, counter: 7, speed: 10, arm: true}.metrics())
	r.send(image{epoch: 2, counter: 7, speed: 20, arm: true}.metrics())
	r.wantSpeed("a repeated counter", 10)
	r.send(image{epoch: 1, counter: 99, speed: 30, arm: true}.metrics())
	r.wantSpeed("a lower epoch", 10)
	r.send(image{epoch: 3, counter: 1, speed: 40}.metrics())
	r.wantSpeed("a higher epoch", 40)
	r.wantRefused("stale", 1)
}

func TestSilenceTripsUntilAnArmCommand(t *testing.T) {
	r := newRig(t, 100*time.Millisecond)
	r.start()
	counter := 0.0
	arm := func(table string) {
		r.scanUntil("the motor to run", func() bool {
			counter++
			r.send(image{epoch: 1, counter: counter, speed: 10, arm: true, table: table}.metrics())
			return r.out.On(motor)
		})
	}
	arm("cam")
	r.settle()

	// Commands keep coming, but incomplete ones do not feed the watchdog.
	r.scanUntil("the trip", func() bool {
		counter++
		r.send(image{epoch: 1, counter: counter, speed: 10}.metrics()[:4])
		return !r.out.On(motor)
	})
	if !r.out.Safe() || !r.out.On(gripper) || r.out.Table(profile) != nil {
		t.Fatalf("want safe values, the grip kept and no table: %+v", r.out)
	}

	counter++
	r.send(image{epoch: 1, counter: counter, speed: 20}.metrics())
	r.wantSpeed("a fresh command without arm", safeSpeed)

	arm("")
	if table := r.out.Table(profile); len(table) != 0 {
		t.Errorf("table %q came back from before the trip", table)
	}
}

func TestBadCommandsMoveNothing(t *testing.T) {
	r := newRig(t, never)
	r.start()
	r.send(image{epoch: 1, counter: 1, speed: 10, arm: true}.metrics())

	bad := image{epoch: 9, counter: 9, speed: 99, arm: true}
	with := func(m *sparkplug.Metric) []byte { return encode(append(bad.metrics(), m)) }
	replacing := func(m *sparkplug.Metric) []byte {
		same := func(old *sparkplug.Metric) bool { return old.GetName() == m.GetName() }
		return encode(append(slices.DeleteFunc(bad.metrics(), same), m))
	}
	oversized := bad
	oversized.table = strings.Repeat("x", mqtt.MaxPayloadBytes)
	for name, payload := range map[string][]byte{
		"garbage":          []byte("\xff\xff\xff"),
		"nothing":          nil,
		"no epoch":         encode(bad.metrics()[1:]),
		"no table":         encode(bad.metrics()[:6]),
		"an input":         with(sparkplugtest.Metric("I1", sparkplug.Boolean, 1)),
		"an unknown name":  with(sparkplugtest.Metric("Q9", sparkplug.Boolean, 1)),
		"an unknown alias": with(sparkplug.Aliased(math.MaxUint64).SetBool(true)),
		"an output twice":  with(sparkplugtest.Metric("Q1", sparkplug.Boolean, 0)),
		"a wrong type":     replacing(sparkplugtest.Metric("Q1", sparkplug.Double, 1)),
		"a null":           replacing(&sparkplug.Metric{Name: new("Q1"), IsNull: new(true)}),
		"a huge epoch":     replacing(sparkplugtest.Metric(sparkplug.Epoch, sparkplug.UInt64, 1<<32+9)),
		"too many bytes":   encode(oversized.metrics()),
	} {
		r.host.Publish(commands, payload)
		r.wantSpeed("a command with "+name, 10)
	}

	r.send(image{epoch: 1, counter: 2, speed: 20}.metrics())
	r.wantSpeed("the next good command", 20)
	r.wantRefused("malformed", 11)
	r.wantRefused("oversized", 1)
}

func TestARetainedCommandIsIgnored(t *testing.T) {
	r := newRig(t, never)
	r.host.Retain(commands, encode(image{epoch: 9, counter: 9, speed: 99, arm: true}.metrics()))
	r.start()
	r.wantSpeed("a retained command", safeSpeed)
	r.wantRefused("retained", 1)
}

// tck-id-message-flow-edge-node-birth-publish-will-message-payload-bdSeq
// tck-id-operational-behavior-edge-node-intentional-disconnect-ndeath
func TestALostConnectionTripsAndEachLifeHasItsDeath(t *testing.T) {
	r := newRig(t, never)
	first := r.start()
	r.send(image{epoch: 1, counter: 1, speed: 10, arm: true}.metrics())
	r.wantSpeed("arming", 10)

	r.cable.Unplug()
	r.scanUntil("the trip", func() bool { return r.out.Safe() && !r.node.Online() })
	if will := r.next(deaths); bdSeq(will) != bdSeq(first) || will.Seq != nil {
		t.Errorf("the will should have the birth's bdSeq and no seq: %v", will)
	}

	r.cable.Plug()
	second := r.next(births)
	if bdSeq(second) <= bdSeq(first) {
		t.Errorf("bdSeq went from %d to %d", bdSeq(first), bdSeq(second))
	}
	r.send(image{epoch: 1, counter: 2, speed: 20}.metrics())
	r.wantSpeed("reconnecting", safeSpeed)

	r.stop()
	if death := r.next(deaths); bdSeq(death) != bdSeq(second) || r.node.Online() {
		t.Errorf("a stopped node should be offline, with bdSeq %d in its death: %v", bdSeq(second), death)
	}
}

func TestRunRefusesWhatCannotWork(t *testing.T) {
	for want, wire := range map[string]plant.Wire{
		`no signal "horn"`:          {Signal: "horn", Module: "io", Channel: "Q1"},
		`has a metric "Takt/Armed"`: {Signal: "motor", Module: "io", Channel: sparkplug.Armed},
		"tcp://HOST:PORT":           {Signal: "motor", Module: "io", Channel: "Q1"},
	} {
		node := node.New(node.Config{Module: plant.Module{Name: "io"}, Unit: &plant.Unit{Wiring: []plant.Wire{wire}}, Signals: &signals})
		if err := node.Run(t.Context()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// The controller times a gap from this report, so it must not come before the owner has had the value.
func TestAnOutputIsReportedByTheScanAfterTheOneThatSetIt(t *testing.T) {
	r := newRig(t, never)
	birth := r.start()
	r.send(image{epoch: 1, counter: 1, speed: 10, arm: true}.metrics())
	// Each scan changes an input, and so makes a report that can be told from the others.
	r.scanUntil("the motor to run", func() bool {
		r.in[force]++
		return r.out.On(motor)
	})
	setBy := r.in[force] - 1
	for {
		if p := r.next(data); byAlias(p, birth, "Q1").GetBooleanValue() {
			if scan := byAlias(p, birth, "AI1").GetDoubleValue(); scan != setBy+1 {
				t.Errorf("scan %v set the output, and scan %v reported it", setBy, scan)
			}
			return
		}
	}
}

func TestAnAbsurdEpochDoesNotLockTheControllerOut(t *testing.T) {
	r := newRig(t, never)
	r.start()
	r.send(image{epoch: math.MaxUint32, counter: 1, speed: 99}.metrics())
	counter := 0.0
	r.scanUntil("a Reset to arm the node", func() bool {
		counter++
		r.send(image{epoch: 1, counter: counter, speed: 10, arm: true}.metrics())
		return r.out.Value(speed) == 10
	})
}
