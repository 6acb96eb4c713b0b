package unit_test

import (
	"context"
	"errors"
	"net"
	"strings"
	"sync/atomic"
	"testing"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/watchdog"
)

// unheard plays an active replica that can be called, though its beats do not arrive.
type unheard struct {
	taktv1.UnimplementedUnitServiceServer

	calls      atomic.Int32
	inputsLost atomic.Bool
}

func (u *unheard) GetStatus(context.Context, *taktv1.GetStatusRequest) (*taktv1.GetStatusResponse, error) {
	u.calls.Add(1)
	status := new(taktv1.UnitStatus)
	if u.inputsLost.Load() {
		status.Alarms = []*taktv1.Alarm{{Code: alarm.CodeInputsLost}}
	}
	return &taktv1.GetStatusResponse{Status: status}, nil
}

func TestAStandbyLeavesTheUnitToASilentReplicaThatStillHearsItsIO(t *testing.T) {
	t.Parallel()
	// The other was last heard as the active replica, or as a standby that has since taken over.
	for _, duty := range []taktv1.Duty{taktv1.Duty_DUTY_ACTIVE, taktv1.Duty_DUTY_STANDBY} {
		t.Run(duty.String(), func(t *testing.T) { leaveUnitTo(t, duty) })
	}
}

func leaveUnitTo(t *testing.T, duty taktv1.Duty) {
	t.Helper()
	t.Parallel()
	r := newRig(t, watchdog.DefaultTimeout)
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	must.Do(t, err)
	other, server := new(unheard), grpc.NewServer()
	taktv1.RegisterUnitServiceServer(server, other)
	go func() { _ = server.Serve(listener) }()
	defer server.Stop()
	r.start()
	r.awaitOutputs(1, false)

	// A higher epoch makes the replica a standby. Each later beat is lost.
	for _, b := range []*taktv1.Beat{
		{Replica: "gone", Duty: taktv1.Duty_DUTY_ACTIVE, Epoch: 2},
		{Replica: "other", Address: listener.Addr().String(), Duty: duty, Epoch: 2},
	} {
		beat, err := proto.Marshal(b)
		must.Do(t, errors.Join(err, r.nc.Publish(bus.Beats("demo", "fan-1"), beat)))
	}
	await.Until(t, "the standby to ask twice", func() bool { return other.calls.Load() >= 2 })
	if epoch := r.outputs.Load().GetEpoch(); epoch != 1 {
		t.Fatalf("the standby sends epoch %d", epoch)
	}
	other.inputsLost.Store(true)
	r.awaitOutputs(3, false)
}

func TestAStandbyReplacesAStoppedReplicaThatIsCutOffFromTheBus(t *testing.T) {
	t.Parallel()
	r := newRig(t, watchdog.DefaultTimeout)
	cable := sparkplugtest.NewCable(t, strings.TrimPrefix(r.broker.NATSURL(), "nats://"))
	r.startAt(strings.Replace(cable.URL(), "tcp", "nats", 1))
	r.start()
	r.awaitOutputs(1, false)
	cable.Unplug()
	r.awaitOutputs(3, false)
	cable.Plug()
}
