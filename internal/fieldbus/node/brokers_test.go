//go:build long

package node_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	"github.com/taktworks/takt/sdk/watchdog"
)

// twoBrokers returns one running node, as it is seen through each of two brokers.
func twoBrokers(t *testing.T, timeout time.Duration) (first, second *rig) {
	t.Helper()
	url := brokertest.Start(t).MQTTURL()
	host := sparkplugtest.Connect(t, url, births, data, deaths)
	first = newRig(t, timeout, url)
	first.start()
	other := *first
	other.host = host
	other.next(births)
	return first, &other
}

func TestEachBrokerGetsTheSameReportsWithRisingTimestamps(t *testing.T) {
	first, second := twoBrokers(t, never)
	const last = 10
	for value := range last + 1 {
		first.in[force] = float64(value)
		first.node.Exchange(first.in, first.out)
	}
	var stamps [2][last + 1]uint64
	for i, r := range []*rig{first, second} {
		for before := uint64(0); stamps[i][last] == 0; {
			p := r.next(data)
			if p.GetTimestamp() <= before {
				t.Fatalf("timestamp %d follows %d", p.GetTimestamp(), before)
			}
			before = p.GetTimestamp()
			// The metrics are Takt/Armed, I1 and then the force.
			if value := int(p.GetMetrics()[2].GetDoubleValue()); value > 0 {
				stamps[i][value] = before
			}
		}
	}
	if stamps[0] != stamps[1] {
		t.Errorf("the timestamps differ: %v", stamps)
	}
}

func TestASlowBrokersCopiesAreDroppedAndNeverReplayed(t *testing.T) {
	first, second := twoBrokers(t, time.Second)
	images := []image{{epoch: 1, counter: 1, speed: 10, arm: true}, {epoch: 1, counter: 2, speed: 20}, {epoch: 1, counter: 3, speed: 30}}
	for _, i := range images {
		first.send(i.metrics())
	}
	first.scanUntil("the last image", func() bool { return first.out.Value(speed) == 30 })
	// After this silence the watchdog would let an older image arm.
	silent := time.Now()
	first.scanUntil("the silence", func() bool { return time.Since(silent) > watchdog.ForgetTime })
	for _, i := range images {
		second.send(i.metrics())
		second.wantSpeed("an old copy", safeSpeed)
	}
	second.wantRefused("stale", 0)

	second.send(image{epoch: 1, counter: 4, speed: 40, arm: true}.metrics())
	second.scanUntil("a Reset through the second broker", func() bool { return second.out.Value(speed) == 40 })
}

func TestLosingOneBrokerIsNoTrip(t *testing.T) {
	first, second := twoBrokers(t, never)
	first.send(image{epoch: 1, counter: 1, speed: 10, arm: true}.metrics())
	first.wantSpeed("arming", 10)
	first.cable.Unplug()
	first.next(deaths)
	first.cable.Plug()
	if birth := first.next(births); bdSeq(birth) == 0 || !sparkplug.Find(birth, sparkplug.Armed).GetBooleanValue() {
		t.Errorf("the next birth is %v", birth)
	}
	if birth := second.settle(); bdSeq(birth) != 0 {
		t.Errorf("the other broker's birth is %v", birth)
	}
}
