//go:build long

package replica_test

import (
	"errors"
	"log/slog"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/prometheus/client_golang/prometheus"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/replica"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const silence = 4 * replica.BeatEvery

type member struct {
	*replica.Set

	nc *nats.Conn
}

func join(t *testing.T, broker *brokertest.Server, address string) member {
	nc, err := bus.Connect(broker.NATSURL(), address, slog.New(slog.DiscardHandler))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(nc.Close)
	set, err := replica.Join(nc, replica.Config{Site: "s", Name: "u", Address: address, Silence: silence, Metrics: prometheus.NewRegistry()})
	if err != nil || nc.Flush() != nil {
		t.Fatal(err)
	}
	return member{set, nc}
}

// until keeps some members beating while it waits.
func until(t *testing.T, what string, done func() bool, beating ...member) {
	t.Helper()
	await.Until(t, what, func() bool {
		for _, m := range beating {
			m.Beat()
		}
		return done()
	})
}

// answer has a standby answer every offer alike, and counts them.
func answer(t *testing.T, m member, refusal error) *atomic.Int32 {
	offers := new(atomic.Int32)
	m.StandBy()
	go func() {
		for {
			select {
			case offer := <-m.Offers():
				offers.Add(1)
				offer.Answer(refusal)
			case <-time.After(replica.BeatEvery):
				m.Beat()
			case <-t.Context().Done():
				return
			}
		}
	}()
	return offers
}

// switchOver waits for a standby that is fresh enough to be asked.
func switchOver(t *testing.T, m member) (taken bool, err error) {
	until(t, "a standby to be asked", func() bool {
		taken, err = m.SwitchOver(1, nil)
		return taken || err != nil
	})
	return taken, err
}

func TestOnlySilenceOnAWorkingBusIsAVacancy(t *testing.T) {
	broker := brokertest.Start(t)
	active, standby := join(t, broker, "a"), join(t, broker, "b")
	active.Lead(1, replica.Claimed)
	standby.StandBy()
	alive := func() bool { _, alive := standby.Leader(); return alive }
	until(t, "the leader to be heard", alive, active)

	broker.Stop()
	until(t, "the leader to go unheard", func() bool { return !alive() }, active, standby)
	if standby.Vacant() {
		t.Error("an outage was taken for a vacancy")
	}
	broker.Restart()
	until(t, "a vacancy", standby.Vacant, standby)
}

func TestTheLowerEpochGivesWay(t *testing.T) {
	broker := brokertest.Start(t)
	newer, older := join(t, broker, "a"), join(t, broker, "b")
	newer.Lead(2, replica.Claimed)
	older.Lead(1, replica.Claimed)
	until(t, "each to hear the other", func() bool { _, heard := newer.Leader(); return heard && older.Outranked() }, older, newer)
	if newer.Outranked() {
		t.Error("both give way")
	}
}

func TestTheNewestStandbyIsAskedFirstAndOnce(t *testing.T) {
	broker := brokertest.Start(t)
	active, older, newer := join(t, broker, "a"), join(t, broker, "b"), join(t, broker, "c")
	declined := answer(t, newer, errors.New("too new"))
	if taken, err := switchOver(t, active); taken || !strings.Contains(err.Error(), "at c declined: too new") || active.HasStandby() {
		t.Fatalf("got %t, %v", taken, err)
	}
	answer(t, older, nil)
	taken, err := switchOver(t, active)
	if leader, _ := active.Leader(); !taken || leader.GetAddress() != "b" || declined.Load() != 1 {
		t.Errorf("got %t, %v and the leader %v, after %d refusals", taken, err, leader, declined.Load())
	}
}

func TestAStandbyThatDoesNotAnswerMayHaveTakenOver(t *testing.T) {
	broker := brokertest.Start(t)
	active, peer := join(t, broker, "a"), join(t, broker, "b")
	pose := func(id string) {
		beat, _ := proto.Marshal(&taktv1.Beat{Replica: id, Duty: taktv1.Duty_DUTY_STANDBY})
		until(t, "a standby", func() bool { return peer.nc.Publish(bus.Beats("s", "u"), beat) == nil && active.HasStandby() })
	}
	pose("dead")
	if _, err := switchOver(t, active); errors.Is(err, replica.ErrUnanswered) {
		t.Errorf("one that is not listening gives %v", err)
	}
	if _, err := peer.nc.SubscribeSync(bus.Switchover("s", "u", "frozen")); err != nil {
		t.Fatal(err)
	}
	pose("frozen")
	if _, err := switchOver(t, active); !errors.Is(err, replica.ErrUnanswered) {
		t.Errorf("one that is listening gives %v", err)
	}
}

func TestARepeatedSwitchoverRequestIsTakenOnce(t *testing.T) {
	broker := brokertest.Start(t)
	active, standby := join(t, broker, "a"), join(t, broker, "b")
	seen, err := active.nc.SubscribeSync(bus.Switchover("s", "u", "*"))
	if err != nil {
		t.Fatal(err)
	}
	offers := answer(t, standby, nil)
	if taken, err := switchOver(t, active); !taken {
		t.Fatal(err)
	}
	first, err := seen.NextMsg(await.Patience)
	if err != nil {
		t.Fatal(err)
	}
	if again, err := active.nc.Request(first.Subject, first.Data, await.Patience); err != nil || len(again.Data) != 0 || offers.Load() != 1 {
		t.Errorf("the repeat gives %v, %v, after %d offers", again, err, offers.Load())
	}
}
