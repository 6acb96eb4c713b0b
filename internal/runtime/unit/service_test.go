package unit_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/watchdog"
)

func TestAReplicaClaimsAVacantUnitAndLeavesItVacant(t *testing.T) {
	t.Parallel()
	r := newRig(t, longWatchdog)
	first := r.start()
	first.expect(packml.Stopped, 1, "")
	must.Do(t, first.send(packml.Reset))
	r.awaitOutputs(1, true)
	must.Do(t, first.stop())
	r.awaitOutputs(1, false)
	r.start().expect(packml.Stopped, 2, "")
}

func TestAStandbyForwardsCommandsAndTheirRefusals(t *testing.T) {
	t.Parallel()
	r := newRig(t, longWatchdog)
	active, standby := r.start(), r.start()
	for name, c := range map[string]struct {
		req  *taktv1.SendCommandRequest
		code codes.Code
		key  string
	}{
		"in the wrong state": {&taktv1.SendCommandRequest{Command: taktv1.Command_COMMAND_START}, codes.FailedPrecondition, "cannot %s in %s: %s"},
		"no command":         {&taktv1.SendCommandRequest{}, codes.InvalidArgument, "is not a command"},
		"another unit":       {&taktv1.SendCommandRequest{Unit: "fan-2"}, codes.NotFound, "this is %s, not %s"},
		"a long request id":  {&taktv1.SendCommandRequest{RequestId: strings.Repeat("x", request.MaxTextBytes+1)}, codes.InvalidArgument, "%s is %s bytes long"},
	} {
		for duty, p := range map[string]*replica{"active replica": active, "standby": standby} {
			_, err := p.SendCommand(t.Context(), c.req)
			if key := request.Reason(err).Key(); status.Code(err) != c.code || !strings.Contains(key, c.key) {
				t.Errorf("%s, to the %s: got %v with the key %q, want %s with %q", name, duty, err, key, c.code, c.key)
			}
		}
	}
	must.Do(t, standby.send(packml.Reset))
	active.expect(packml.Idle, 1, "")
}

func TestACommandThatEndsInAnAbortNamesTheAlarm(t *testing.T) {
	t.Parallel()
	r := newRig(t, longWatchdog)
	p := r.start()
	must.Do(t, p.send(packml.Reset))
	r.awaitOutputs(1, true)
	r.estop.Store(true)
	r.awaitOutputs(1, false)
	if err := p.send(packml.Clear); status.Code(err) != codes.Aborted || !strings.Contains(err.Error(), "e-stop is pressed") {
		t.Errorf("Clear with the e-stop pressed: got %v", err)
	}
	p.expect(packml.Aborted, 1, "estop")
}

// A gateway that took charge while it was cut off sends such frames, and they arrive when the network heals.
func TestAnotherGatewaysOlderInputsAreIgnored(t *testing.T) {
	t.Parallel()
	r := newRig(t, longWatchdog)
	p := r.start()
	must.Do(t, p.send(packml.Reset))
	r.awaitOutputs(1, true)
	pressEStop := func(moduleTime uint64) {
		data, err := bus.Encode(nil, &taktv1.InputFrame{GatewayEpoch: 2, Armed: true, ModuleTime: moduleTime, Values: []*taktv1.SignalValue{{Name: "released"}}})
		must.Do(t, errors.Join(err, r.nc.Publish(bus.Inputs("demo", "fan-1"), data)))
	}
	pressEStop(999)
	sent := r.outputs.Load().GetCounter()
	await.Until(t, "some more scans", func() bool { return r.outputs.Load().GetCounter() > sent+3 })
	if r.stops.Load() != 0 {
		t.Fatal("an input from before the last one was acted on")
	}
	pressEStop(1 << 40)
	r.awaitOutputs(1, false)
}

func TestASwitchoverKeepsTheStateAndTheOutputs(t *testing.T) {
	t.Parallel()
	r := newRig(t, longWatchdog)
	active, standby := r.start(), r.start()
	must.Do(t, standby.send(packml.Reset))
	r.awaitOutputs(1, true)
	must.Do(t, active.stop())
	standby.expect(packml.Idle, 2, "")
	if r.awaitOutputs(2, true); r.stops.Load() != 0 {
		t.Error("the motor went off during the switchover")
	}
}

// The log has the claim of a controller that is never heard, as after a crash.
func TestAReplicaTakesOverOnlyAfterTheWatchdogsTimeOfSilence(t *testing.T) {
	t.Parallel()
	r := newRig(t, watchdog.DefaultTimeout)
	nc, err := nats.Connect(r.broker.NATSURL())
	must.Do(t, err)
	defer nc.Close()
	log, err := journal.Open(t.Context(), nc, "demo")
	must.Do(t, err)
	_, err = log.Append(t.Context(), "fan-1", journal.Position{}, time.Now(), &taktv1.ControllerAcquired{Epoch: 1, Kind: "fan"})
	must.Do(t, err)

	began := time.Now()
	p := r.start()
	if took := time.Since(began); took < watchdog.DefaultTimeout {
		t.Errorf("it took over after only %s", took)
	}
	p.expect(packml.Aborted, 3, alarm.CodeRestarted)
	r.awaitOutputs(3, false)
}

func TestAMistakeInADeclarationEndsTheServiceBeforeItSendsAnything(t *testing.T) {
	t.Parallel()
	r, miswired := newRig(t, longWatchdog), *fan
	miswired.Build = func(u *control.Unit) control.Program {
		u.Follow(fanMotor, logic.Always)
		return fan.Build(u)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := unit.Service(&miswired, "fan-1")(ctx, r.env(cancel))
	if err == nil || !strings.Contains(err.Error(), "kind fan cannot run") || !strings.Contains(err.Error(), "is driven by both") {
		t.Errorf("got %v", err)
	}
	if frame := r.outputs.Load(); frame != nil {
		t.Errorf("it sent %v", frame)
	}
}
