package page

import "sync"

// openTabs knows the browser of each of this replica's sockets. A socket keeps the cookie that it was opened with,
// so it cannot see a sign-out by itself.
type openTabs struct {
	mu       sync.Mutex
	browsers map[*socket]string
}

func (t *openTabs) add(so *socket, browser string) (remove func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.browsers[so] = browser
	return func() {
		t.mu.Lock()
		defer t.mu.Unlock()
		delete(t.browsers, so)
	}
}

// end closes a browser's sockets, and with them any jog.
func (t *openTabs) end(browser string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for so, own := range t.browsers {
		if own == browser {
			so.end()
		}
	}
}
