//go:build long

package e2e

import (
	"testing"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

func (p *plant) untilSafe(unit string) {
	p.T.Helper()
	await.Every(p.T, await.Slowly, "the outputs to be safe", func() bool { return p.twin(unit).Safe })
}

func TestAnEStop(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell)
	p.run(1)
	p.untilStep("tilt cradle")
	p.Takt("sim fault punch-1 estop")
	p.UntilState("punch-1", "Aborted")
	p.untilSafe("punch-1")
	p.refuses("release the e-stop", "unit clear punch-1")
	p.refuses("cannot Start in Aborted: Clear, then Reset", "unit start punch-1")
	p.Takt("sim fault punch-1 estop --clear")
	p.restartPunch()
	p.wantCounts(1, 1)
}

func TestAKilledController(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell, "--except", "punch-1")
	punch := p.service("takt-punch", "--unit", "punch-1")
	p.run(1)
	p.untilStep("tilt cradle")
	punch.Kill()
	p.untilSafe("punch-1")

	p.service("takt-punch", "--unit", "punch-1")
	if got := p.status("punch-1"); got.State != "Aborted" || got.Suspect != 1 {
		t.Fatalf("after a crash the punch is %+v", got)
	}
	p.untilPunchRaises("controller_restarted")
	p.restartPunch()
	p.wantCounts(1, 1)
}

func TestADeadBroker(t *testing.T) {
	t.Parallel()
	broker := brokertest.Start(t)
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell, "--nats", broker.NATSURL(), "--mqtt", broker.MQTTURL())
	p.run(1)
	p.untilStep("tilt cradle")
	p.twin("punch-1")
	broker.Stop()
	p.untilPunchRaises("inputs_lost")
	p.untilSafe("punch-1")

	broker.Restart()
	// Clear fails until the inputs are back.
	for _, unit := range []string{"punch-1-feeder", "punch-1"} {
		await.Every(t, await.Slowly, unit+" to clear", func() bool {
			return proc.Command(t.Context(), "takt", "unit", "clear", unit, "--server", p.GRPC).Run() == nil
		})
	}
	p.Takt("unit reset punch-1")
	p.Takt("unit start punch-1")
	p.wantCounts(1, 1)
}

func TestNoRecordNoPart(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell)
	nc, err := nats.Connect(p.NATS)
	if err != nil {
		t.Fatal(err)
	}
	defer nc.Close()
	// fill makes the stream refuse new events, as a full disk would, or lets it take them again.
	fill := func(full bool) {
		js, _ := jetstream.New(nc)
		stream, err := js.Stream(t.Context(), "TAKT_EVENTS")
		if err == nil {
			config := stream.CachedInfo().Config
			if config.MaxMsgs = -1; full {
				config.MaxMsgs = int64(stream.CachedInfo().State.Msgs)
			}
			_, err = js.UpdateStream(t.Context(), config)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	p.run(2)
	p.untilStep("tilt cradle")
	fill(true)
	p.UntilState("punch-1", "Suspended")
	p.untilPunchRaises("log_down")
	if made, fed := p.twin("punch-1").Physical, p.twin("punch-1-feeder").Physical; made != 1 || fed != 1 {
		t.Errorf("with the stream full, %d rims were fed and %d punched; want only the one in hand", fed, made)
	}
	fill(false)
	p.wantCounts(2, 0)
}

func TestAJogAndADryCycle(t *testing.T) {
	t.Parallel()
	p := up(t, t.TempDir(), "--idle", "--plant", punchCell)
	p.Takt("unit mode punch-1 manual")
	p.Takt("unit reset punch-1")
	p.refuses("interlock cradle_tilted forbids it until B1 (cradle_tilted) is on", "unit jog punch-1 pusher.extend")
	p.Takt("unit jog punch-1 cradle.tilt --for 2s")
	p.Takt("unit jog punch-1 pusher.extend")
	p.Takt("unit stop punch-1")
	p.Takt("unit mode punch-1 maintenance")
	p.Takt("unit reset punch-1")
	p.Takt("unit start punch-1")
	p.Takt("unit dry-cycle punch-1")
	p.untilStep("extend pusher")
	p.Until("punch-1", "to end the cycle", func(s *taktv1.UnitStatus) bool {
		return len(s.GetSteps()) == 1 && s.GetSteps()[0].GetName() == "paused"
	})
	if got := p.twin("punch-1"); got.Physical != 0 || got.Violations != 0 {
		t.Errorf("the twin is %+v", got)
	}
}
