package lang

import (
	"strings"
	"sync"
)

const (
	maxCacheBytes = 2 << 20
	// entryBytes is about what the map itself spends on an entry.
	entryBytes = 64
)

// cache remembers searches, failed ones too. When full it starts again: what is on screen is soon back.
type cache struct {
	mu      sync.RWMutex
	results map[string]result
	bytes   int
}

func (c *cache) get(english string) (result, bool) {
	c.mu.RLock()
	defer c.mu.RUnlock()
	r, ok := c.results[english]
	return r, ok
}

func (c *cache) put(english string, r result) {
	size := len(english) + len(r.text) + entryBytes
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.results == nil || c.bytes+size > maxCacheBytes {
		c.results, c.bytes = map[string]result{}, 0
	}
	// The clone lets go of any larger text that this one was cut from.
	c.results[strings.Clone(english)] = r
	c.bytes += size
}
