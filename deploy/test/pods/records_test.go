//go:build pods

package pods

import (
	"path"
	"slices"
	"strings"
	"testing"
	"time"
)

// event has the fields that the test reads, of all types of event.
type event struct {
	ID, Source, Type string
	Time             time.Time
	Sequence         uint64 `json:",string"`
	Data             struct {
		Serial, Result, State, Reason string
		Inherited                     bool
	}
}

func (e event) unit() string { return path.Base(e.Source) }

// events returns the stored events of one type, or of all, from a time on.
func (p *plant) events(t *testing.T, kind string, from time.Time) (found []event) {
	for line := range strings.Lines(insist(t, p.takt("events --json"))) {
		if e := fromJSON[event](t, line); (kind == "" || e.Type == "takt.v1."+kind) && !e.Time.Before(from) {
			found = append(found, e)
		}
	}
	return found
}

// wantOnly checks that some units have been in no other states since a time.
func (p *plant) wantOnly(t *testing.T, from time.Time, units []string, states ...string) {
	t.Helper()
	for _, e := range p.events(t, "state.changed", from) {
		if !slices.Contains(units, e.unit()) {
			continue
		}
		t.Logf("after %.1f s, %s went %s (%s)", e.Time.Sub(from).Seconds(), e.unit(), e.Data.State, e.Data.Reason)
		if !slices.Contains(states, e.Data.State) {
			t.Errorf("%s may not be %s", e.unit(), e.Data.State)
		}
	}
}

// waiting are the states of a unit that waits for the log or for its feeder, and goes on by itself.
var waiting = []string{"STATE_SUSPENDING", "STATE_SUSPENDED", "STATE_UNSUSPENDING", "STATE_EXECUTE"}

type twinStatus struct {
	Name                 string
	Physical, Violations int
}

// audit stops the machines, and checks the whole log against their counts and the twin's.
func (p *plant) audit(t *testing.T) {
	for _, name := range machines {
		run(t, p.takt("unit stop "+name))
	}
	all := p.events(t, "", time.Time{})
	last, ids := map[string]uint64{}, map[string]bool{}
	for _, e := range all {
		if last[e.Source]++; e.Sequence != last[e.Source] || ids[e.ID] {
			t.Fatalf("event %d of %s is numbered %d, or is stored twice", last[e.Source], e.Source, e.Sequence)
		}
		ids[e.ID] = true
	}
	t.Logf("%d events", len(all))
	twins := fromJSON[struct{ Units []twinStatus }](t, run(t, "takt --server localhost:7400 --credentials credentials/engineer sim status --json")).Units
	for _, twin := range twins {
		if twin.Violations > 0 {
			t.Errorf("the twin says %+v", twin)
		}
		if slices.Contains(machines, twin.Name) {
			p.auditParts(t, twin, slices.DeleteFunc(slices.Clone(all), func(e event) bool { return e.unit() != twin.Name }))
		}
	}
}

func (p *plant) auditParts(t *testing.T, twin twinStatus, events []event) {
	var started, finished []string
	var good, reject, suspect int
	for _, e := range events {
		switch e.Type {
		case "takt.v1.part.started":
			started = append(started, e.Data.Serial)
		case "takt.v1.part.finished":
			finished = append(finished, e.Data.Serial)
		}
		switch e.Data.Result {
		case "RESULT_GOOD":
			good++
		case "RESULT_REJECT":
			reject++
		case "RESULT_SUSPECT":
			suspect++
			if !slices.ContainsFunc(p.lostPower, func(during period) bool { return e.Time.After(during.from) && e.Time.Before(during.to) }) {
				t.Errorf("%s is suspect (%s), and no node was lost then", e.Data.Serial, e.Data.Reason)
			}
		}
	}
	if slices.Sort(finished); !slices.Equal(started, finished) {
		t.Errorf("%s started %v and finished %v", twin.Name, started, finished)
	}
	// A suspect part may or may not have been through the tool.
	if u := p.unit(t, twin.Name); u.Good != good || u.Reject != reject || u.Suspect != suspect || twin.Physical < good || twin.Physical > len(finished) {
		t.Errorf("the log has %d good, %d rejects and %d suspect; the unit says %+v, and the twin %+v", good, reject, suspect, u, twin)
	}
	t.Logf("%s: %d good, %d rejects, %d suspect; the twin's tool completed %d", twin.Name, good, reject, suspect, twin.Physical)
}
