package rpc

import (
	"slices"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/access"
)

func TestOrdinaryUseIsNeverRefused(t *testing.T) {
	for class, every := range map[access.Class]time.Duration{
		access.Commands: 50 * time.Millisecond, // Two jogs held at once.
		access.Reads:    5 * time.Millisecond,  // Forty units, five times a second.
		access.Surveys:  100 * time.Millisecond,
	} {
		var l limiter
		for at := time.Duration(0); at < time.Minute; at += every {
			b, wait, err := l.reserve(account{class: class}, time.Unix(0, 0).Add(at))
			if err != nil || wait > 0 {
				t.Fatalf("%s after %v: %v, with a wait of %v", class, at, err, wait)
			}
			b.open--
		}
	}
}

func TestAStopIsRefusedOnlyWhileItsLikeIsWaiting(t *testing.T) {
	var l limiter
	var due time.Time
	admitted := 0
	for at := time.Duration(0); at < time.Minute; at += time.Millisecond {
		now := time.Unix(0, 0).Add(at)
		b, wait, err := l.reserve(account{class: stops}, now)
		if err != nil && now.After(due) || wait > 500*time.Millisecond {
			t.Fatalf("after %v: %v, with a wait of %v", at, err, wait)
		} else if err == nil {
			admitted, due = admitted+1, now.Add(wait)
			b.open--
		}
	}
	if admitted != 130 {
		t.Errorf("%d Stops were admitted in a minute, want 130", admitted)
	}
}

func TestIdleAccountsAreForgotten(t *testing.T) {
	var l limiter
	now := time.Now()
	idle, _, _ := l.reserve(account{caller: "idle", class: stops}, now)
	idle.open--
	_, _, _ = l.reserve(account{caller: "busy", class: stops}, now)
	l.sweep(now.Add(sweepTime))
	if len(l.balances) != 1 || l.balances[account{caller: "busy", class: stops}] == nil {
		t.Errorf("got %v, want only the busy account", l.balances)
	}
}

func TestTheHostWithMostGivesWay(t *testing.T) {
	c := hostQuota{capacity: 3}
	var evicted []string
	join := func(place string) func() { return c.join(place[:1], func() { evicted = append(evicted, place) }) }
	join("a1")
	leave := join("b1")
	join("b2")
	join("c1")
	leave()
	join("b3")
	if want := []string{"b1", "b2"}; !slices.Equal(evicted, want) {
		t.Errorf("evicted %v, want %v", evicted, want)
	}
}
