package notify

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/connector/internal/client"
)

const (
	down    = taktv1.Trouble_TROUBLE_DOWN
	starved = taktv1.Trouble_TROUBLE_STARVED
	idle    = taktv1.Trouble_TROUBLE_IDLE
	alarm   = taktv1.Trouble_TROUBLE_ALARM
	hold    = taktv1.Trouble_TROUBLE_HOLD
	late    = taktv1.Trouble_TROUBLE_LATE
)

const (
	alarmsEvery = 2 * time.Second
	listsEvery  = 10 * time.Second
	// lateAtOnce is how many of one machine's late orders are told of. The others wait until those have ended.
	lateAtOnce = 5
)

// key tells one trouble from another, also after a restart.
type key struct {
	kind    taktv1.Trouble
	subject string
}

var lineDown = key{down, plant.LineName}

// trouble is something that is wrong now.
type trouble struct {
	key

	unit     string
	since    time.Time
	text     phrase.Text
	priority taktv1.Priority
	// cause is that of the stop in which a machine went down.
	cause string
	// waiting marks one that is not to be told of yet.
	waiting bool
}

// troubles holds all that is wrong. It is safe for concurrent use.
type troubles struct {
	mu   sync.Mutex
	open map[key]trouble
	// known has the kinds that the line service has just answered for. Of the others, nothing is told or resolved.
	known map[taktv1.Trouble]bool
}

func newTroubles() *troubles {
	return &troubles{open: map[key]trouble{}, known: map[taktv1.Trouble]bool{}}
}

// set replaces the troubles of some kinds. One that goes on keeps the time at which it began.
func (t *troubles) set(found []trouble, kinds ...taktv1.Trouble) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for i, next := range found {
		if last, had := t.open[next.key]; had {
			found[i].since = last.since
		}
	}
	maps.DeleteFunc(t.open, func(k key, _ trouble) bool { return slices.Contains(kinds, k.kind) })
	for _, next := range found {
		t.open[next.key] = next
	}
	for _, kind := range kinds {
		t.known[kind] = true
	}
}

// recall takes what was told before a restart. Such a trouble keeps the time at which it began, and so its escalation.
// Its kind is unknown until the next look, which may find it to be over.
func (t *troubles) recall(notices []*taktv1.Notice) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, n := range notices {
		k := key{n.GetTrouble(), n.GetSubject()}
		if since, err := time.Parse(time.RFC3339, n.GetSince()); err == nil && k != lineDown {
			t.open[k], t.known[k.kind] = trouble{key: k, unit: n.GetUnit(), since: since}, false
		}
	}
}

func (t *troubles) forget(kinds ...taktv1.Trouble) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, kind := range kinds {
		t.known[kind] = false
	}
}

// view is the troubles at one moment.
type view struct {
	open  map[key]trouble
	known map[taktv1.Trouble]bool
}

func (t *troubles) view() view {
	t.mu.Lock()
	defer t.mu.Unlock()
	return view{maps.Clone(t.open), maps.Clone(t.known)}
}

// watch looks for the kinds of trouble that the rules name, until ctx ends.
func (t *troubles) watch(ctx context.Context, env client.Env) {
	var all sync.WaitGroup
	defer all.Wait()
	poll := func(kind taktv1.Trouble, every time.Duration, find func(context.Context, client.Env) ([]trouble, error)) {
		if !slices.ContainsFunc(env.Plant.Connectors.Notify.Rules, func(r plant.Rule) bool { return r.Trouble == kind }) {
			return
		}
		all.Go(func() {
			client.Keep(ctx, func(err error) { t.forget(kind); env.Report(kind.String(), err) }, func(ctx context.Context) error {
				for again := true; again; again = client.Pause(ctx, every) {
					found, err := find(ctx, env)
					if err != nil {
						return err
					}
					t.set(found, kind)
					env.Report(kind.String(), nil)
				}
				return nil
			})
		})
	}
	poll(alarm, alarmsEvery, findAlarms)
	poll(hold, listsEvery, findHolds)
	poll(late, listsEvery, findLateOrders)
	env.WatchUnits(ctx, func(now client.States) { t.setStates(env.Plant, now) })
}

func (t *troubles) setStates(p *plant.Plant, now client.States) {
	if !now.Whole {
		t.forget(down, starved, idle)
		t.mu.Lock()
		defer t.mu.Unlock()
		if _, had := t.open[lineDown]; !had && now.Failed {
			t.open[lineDown] = trouble{key: lineDown, since: time.Now(), text: "Takt's line service or its event log does not answer."}
		}
		return
	}
	var found []trouble
	last := t.view()
	for _, u := range now.Units {
		if next, has := stopOf(u, last.open[key{down, u.Name}]); has && p.Unit(u.Name).Feeds == "" {
			found = append(found, next)
		}
	}
	t.set(found, down, starved, idle)
}

// stopOf returns a machine's trouble. wasDown is how it was last seen to be down, or zero.
func stopOf(u client.Unit, wasDown trouble) (t trouble, has bool) {
	t = trouble{key: key{subject: u.Name}, unit: u.Name, since: u.Stop.GetFrom().AsTime(), cause: u.Stop.GetCause()}
	activity, a := u.Stop.GetActivity(), u.Alarm()
	// OEE counts an e-stop as a stop by a person, and a person's reason changes what any stop counts as. Neither runs the machine.
	failed := activity == taktv1.Activity_ACTIVITY_FAULT || a.GetLoss() == taktv1.Activity_ACTIVITY_FAULT || a.GetLoss() == taktv1.Activity_ACTIVITY_STOPPED ||
		u.Stop != nil && (t.cause == wasDown.cause || t.since.Sub(wasDown.since).Abs() < time.Second)
	switch {
	case u.Status == nil:
		t.kind, t.since, t.cause, t.text = down, time.Now(), wasDown.cause, phrase.Sprintf("%s does not answer.", u.Name)
	case failed && a != nil:
		t.kind, t.text = down, phrase.Sprintf("%s is down. %s", u.Name, phrase.Received(a.GetCause(), a.GetCauseKey()))
	case failed:
		t.kind, t.text = down, phrase.Sprintf("%s is down (%s).", u.Name, cmp.Or(u.Stop.GetReason(), t.cause))
	case activity == taktv1.Activity_ACTIVITY_STARVED || a.GetLoss() == taktv1.Activity_ACTIVITY_STARVED:
		t.kind, t.text = starved, phrase.Sprintf("%s has no material.", u.Name)
	case activity == taktv1.Activity_ACTIVITY_STOPPED && u.Status.GetJob() != nil:
		t.kind, t.text = idle, phrase.Sprintf("%s stands idle with the order %s.", u.Name, u.Status.GetJob().GetOrderId())
	}
	return t, t.kind != 0
}

func findAlarms(ctx context.Context, env client.Env) (found []trouble, err error) {
	list, err := env.Alarms.ListAlarms(ctx, &taktv1.ListAlarmsRequest{All: true})
	// An alarm that is listed under another is left out if that one, which comes before it, is at least as urgent.
	unacknowledged := map[uint64]taktv1.Priority{}
	for _, o := range list.GetAlarms() {
		head, follows := unacknowledged[o.GetListedUnder()]
		if a := o.GetAlarm(); o.GetState() == taktv1.AlarmState_ALARM_STATE_UNACKNOWLEDGED && (!follows || head < a.GetPriority()) {
			unacknowledged[o.GetId()] = a.GetPriority()
			found = append(found, trouble{
				key: key{alarm, strconv.FormatUint(o.GetId(), 10)}, unit: o.GetUnit(), since: o.GetRaisedAt().AsTime(), priority: a.GetPriority(),
				text: phrase.Sprintf("An alarm of %s is not acknowledged. %s", o.GetUnit(), phrase.Received(a.GetCause(), a.GetCauseKey())),
			})
		}
	}
	return found, err
}

func findHolds(ctx context.Context, env client.Env) (found []trouble, err error) {
	list, err := env.Decisions.ListHolds(ctx, &taktv1.ListHoldsRequest{})
	for _, h := range list.GetHolds() {
		text := phrase.Sprintf("Parts from %s on are held: %s", h.GetFirstSerial(), h.GetReason())
		if h.GetLot() != "" {
			text = phrase.Sprintf("The lot %s is held: %s", h.GetLot(), h.GetReason())
		} else if h.GetOrderId() != "" {
			text = phrase.Sprintf("The order %s is held: %s", h.GetOrderId(), h.GetReason())
		}
		found = append(found, trouble{key: key{hold, strconv.FormatUint(h.GetId(), 10)}, unit: h.GetUnit(), since: h.GetPlacedAt().AsTime(), text: text})
	}
	return found, err
}

func findLateOrders(ctx context.Context, env client.Env) (found []trouble, err error) {
	for _, machine := range env.Plant.MachineNames() {
		list, err := env.Line.ListOrders(ctx, &taktv1.ListOrdersRequest{QueueOf: machine})
		if err != nil {
			return nil, err
		}
		for i, o := range slices.DeleteFunc(list.GetOrders(), func(o *taktv1.Order) bool { return !o.GetLate() }) {
			found = append(found, trouble{
				key: key{late, o.GetId()}, unit: machine, since: time.Now(), waiting: i >= lateAtOnce,
				text: phrase.Sprintf("The order %s on %s is running late. It is due on %s.", o.GetId(), machine, o.GetDue()),
			})
		}
	}
	return found, nil
}
