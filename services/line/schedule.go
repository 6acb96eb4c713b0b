package line

import (
	"maps"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// schedule is what dispatch needs of the event log, in memory: the open orders, the machines and the recipes.
// Of closed orders and of changes it keeps only the latest; the history has the rest. Only apply changes what it says.
type schedule struct {
	rules

	// read is the stream sequence of the last event applied.
	read      uint64
	byID      map[string]*entry
	byIndex   map[int]*entry
	byRequest map[string]*entry
	// closed lets a machine's event find an order that was cancelled or refused just as the machine took it.
	closed        recent[*entry]
	changes       map[string]changeRequest
	recentChanges recent[string]
	// staged holds the orders of each import that has not ended.
	staged      map[string]*staged
	machines    map[string]*machine
	recipeStore recipeStore
}

type staged struct {
	orders []*entry
	// forgotten holds the ids that have left the schedule since the import began.
	forgotten map[string]bool
}

func newSchedule() *schedule {
	sc := &schedule{
		byID: map[string]*entry{}, byIndex: map[int]*entry{}, byRequest: map[string]*entry{}, changes: map[string]changeRequest{},
		staged: map[string]*staged{}, machines: map[string]*machine{}, recipeStore: newRecipeStore(),
	}
	sc.rules = rules{summary: newSummary(), store: sc}
	return sc
}

func (sc *schedule) apply(stored journal.Entry) {
	sc.read = stored.Position.Stream
	if sc.rules.apply(stored) {
		sc.applySetup(stored.Event)
	}
}

// lastOwn is the line service's last event, which is the fence for its next write.
func (sc *schedule) lastOwn() journal.Position { return sc.Ends[plant.LineName] }

// openCount is how many orders count toward the limit: those that are open or being imported.
func (sc *schedule) openCount() int {
	n := sc.InState[queued] + sc.InState[dispatched] + sc.InState[running] + sc.InState[paused]
	for _, i := range sc.Imports {
		n += int(i.Stored)
	}
	return n
}

func (sc *schedule) order(id string) *entry { return sc.byID[id] }

func (sc *schedule) add(o *entry) {
	sc.enter(o)
	sc.place(o)
}

// enter makes an order findable. It is not yet in any list.
func (sc *schedule) enter(o *entry) {
	sc.byID[o.id], sc.byIndex[o.index] = o, o
	if o.requestID != "" && sc.byRequest[o.requestID] == nil {
		sc.byRequest[o.requestID] = o
	}
}

// place puts an order in the list that its state calls for.
func (sc *schedule) place(o *entry) {
	m := sc.machine(o.machine)
	switch {
	case o.state == queued:
		m.queue.insert(o, rank)
	case o.state == paused:
		m.paused.insert(o, age)
	case o.closedBy != 0:
		// Keep a dropped order that has changed since: it is in the list a second time, or is open again.
		old, stream, full := sc.closed.push(o, o.closedBy)
		if full && old.closedBy == stream {
			sc.forget(old)
		}
	}
	m.work = nil
}

func (sc *schedule) update(o *entry, next progress) {
	m := sc.machine(o.machine)
	m.work = nil
	switch o.state {
	case queued:
		m.queue.remove(o, rank)
	case paused:
		m.paused.remove(o, age)
	}
	o.progress = next
	sc.place(o)
}

func (sc *schedule) forget(o *entry) {
	delete(sc.byID, o.id)
	delete(sc.byIndex, o.index)
	if sc.byRequest[o.requestID] == o {
		delete(sc.byRequest, o.requestID)
	}
	for _, s := range sc.staged {
		s.forgotten[o.id] = true
	}
}

func (sc *schedule) noteChange(c changeRequest) {
	sc.changes[c.id] = c
	old, stream, full := sc.recentChanges.push(c.id, c.stream)
	if full && sc.changes[old].stream == stream {
		delete(sc.changes, old)
	}
}

func (sc *schedule) stage(importID string, o *entry) {
	if sc.staged[importID] == nil {
		sc.staged[importID] = &staged{forgotten: map[string]bool{}}
	}
	sc.staged[importID].orders = append(sc.staged[importID].orders, o)
}

// queueStaged sorts each queue once, however many orders there are.
func (sc *schedule) queueStaged(importID string, at time.Time, last int) (added int) {
	s := sc.staged[importID]
	if s == nil {
		return 0
	}
	for _, o := range s.orders {
		// The same order may have been added by another call meanwhile.
		if sc.byID[o.id] == nil && !s.forgotten[o.id] {
			added++
			o.index, o.addedAt = last+added, at.UnixNano()
			sc.enter(o)
			m := sc.machine(o.machine)
			m.queue = append(m.queue, o)
		}
	}
	sc.sortQueues()
	return added
}

func (sc *schedule) sortQueues() {
	for _, m := range sc.machines {
		m.queue.sort(rank)
		m.work = nil
	}
}

func (sc *schedule) dropStaged(importID string) { delete(sc.staged, importID) }

func (sc *schedule) imports() (all []*taktv1.ImportProgress) {
	for _, id := range slices.Sorted(maps.Keys(sc.Imports)) {
		i := sc.Imports[id]
		all = append(all, &taktv1.ImportProgress{ImportId: id, Sender: i.Sender, Stored: i.Stored, Size: i.Size})
	}
	return all
}
