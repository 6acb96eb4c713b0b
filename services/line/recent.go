package line

// recentItems is how many closed orders, and how many changes, stay in memory.
const recentItems = 500

// recent holds the latest items of a kind, each with the stream sequence of the event that made it.
type recent[T any] struct {
	items   [recentItems]T
	streams [recentItems]uint64
	pushed  int
	// dropped is the stream sequence of the last item that was dropped. A history that has read that far has every dropped item.
	dropped uint64
}

// push adds an item. If the list was full, it returns the oldest, which is dropped.
func (r *recent[T]) push(item T, stream uint64) (old T, oldStream uint64, full bool) {
	i := r.pushed % recentItems
	old, oldStream = r.items[i], r.streams[i]
	r.items[i], r.streams[i] = item, stream
	r.dropped = max(r.dropped, oldStream)
	r.pushed++
	return old, oldStream, r.pushed > recentItems
}

// all returns the items in no order.
func (r *recent[T]) all() []T { return r.items[:min(r.pushed, recentItems)] }
