package line

import (
	"maps"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// book is what dispatch needs of the event log, in memory: the open orders, the machines and the recipes.
// Of closed orders and of changes it keeps only the latest; the history has the rest. Only apply changes what it says.
type book struct {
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
	staged   map[string]*staged
	machines map[string]*machine
	shelf    shelf
}

type staged struct {
	orders []*entry
	// forgotten holds the ids that have left the book since the import began.
	forgotten map[string]bool
}

func newBook() *book {
	b := &book{
		byID: map[string]*entry{}, byIndex: map[int]*entry{}, byRequest: map[string]*entry{}, changes: map[string]changeRequest{},
		staged: map[string]*staged{}, machines: map[string]*machine{}, shelf: newShelf(),
	}
	b.rules = rules{summary: newSummary(), store: b}
	return b
}

func (b *book) apply(stored journal.Entry) {
	b.read = stored.Position.Stream
	if b.rules.apply(stored) {
		b.applySetup(stored.Event)
	}
}

// own is the line service's last event, which fences its next.
func (b *book) own() journal.Position { return b.Ends[plant.LineName] }

// taken is how many of the places for open orders are in use.
func (b *book) taken() int {
	n := b.InState[queued] + b.InState[dispatched] + b.InState[running] + b.InState[paused]
	for _, i := range b.Imports {
		n += int(i.Stored)
	}
	return n
}

func (b *book) order(id string) *entry { return b.byID[id] }

func (b *book) add(o *entry) {
	b.enter(o)
	b.place(o)
}

// enter makes an order findable. It is not yet in any list.
func (b *book) enter(o *entry) {
	b.byID[o.id], b.byIndex[o.index] = o, o
	if o.requestID != "" && b.byRequest[o.requestID] == nil {
		b.byRequest[o.requestID] = o
	}
}

// place puts an order in the list that its state calls for.
func (b *book) place(o *entry) {
	m := b.machine(o.machine)
	switch {
	case o.state == queued:
		m.queue.insert(o, rank)
	case o.state == paused:
		m.paused.insert(o, age)
	case o.closedBy != 0:
		// An order that has changed again since is further on in the list, or open.
		if old, stream, full := b.closed.push(o, o.closedBy); full && old.closedBy == stream {
			b.forget(old)
		}
	}
	m.work = nil
}

func (b *book) update(o *entry, next standing) {
	switch m := b.machine(o.machine); o.state {
	case queued:
		m.queue.remove(o, rank)
	case paused:
		m.paused.remove(o, age)
	}
	o.standing = next
	b.place(o)
}

func (b *book) forget(o *entry) {
	delete(b.byID, o.id)
	delete(b.byIndex, o.index)
	if b.byRequest[o.requestID] == o {
		delete(b.byRequest, o.requestID)
	}
	for _, s := range b.staged {
		s.forgotten[o.id] = true
	}
}

func (b *book) noteChange(c changeRequest) {
	b.changes[c.id] = c
	if old, stream, full := b.recentChanges.push(c.id, c.stream); full && b.changes[old].stream == stream {
		delete(b.changes, old)
	}
}

func (b *book) stage(importID string, o *entry) {
	if b.staged[importID] == nil {
		b.staged[importID] = &staged{forgotten: map[string]bool{}}
	}
	b.staged[importID].orders = append(b.staged[importID].orders, o)
}

// queueStaged sorts each queue once, however many orders there are.
func (b *book) queueStaged(importID string, at time.Time, last int) (added int) {
	s := b.staged[importID]
	if s == nil {
		return 0
	}
	for _, o := range s.orders {
		// The same order may have come by another way meanwhile.
		if b.byID[o.id] == nil && !s.forgotten[o.id] {
			added++
			o.index, o.addedAt = last+added, at.UnixNano()
			b.enter(o)
			m := b.machine(o.machine)
			m.queue = append(m.queue, o)
		}
	}
	b.sortQueues()
	return added
}

func (b *book) sortQueues() {
	for _, m := range b.machines {
		m.queue.sort(rank)
		m.work = nil
	}
}

func (b *book) dropStaged(importID string) { delete(b.staged, importID) }

func (b *book) imports() (all []*taktv1.ImportProgress) {
	for _, id := range slices.Sorted(maps.Keys(b.Imports)) {
		i := b.Imports[id]
		all = append(all, &taktv1.ImportProgress{ImportId: id, Sender: i.Sender, Stored: i.Stored, Size: i.Size})
	}
	return all
}
