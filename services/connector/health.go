package connector

import (
	"context"
	"fmt"
	"log/slog"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/config/request"
)

// repeatTime is how long a failure that has been logged is not logged again.
const repeatTime = 10 * time.Minute

// health keeps what does not work in one connector.
type health struct {
	name string
	log  *slog.Logger
	say  func(string)
	up   prometheus.Gauge

	mu sync.Mutex
	// failing has when each part's failure was last logged.
	failing map[string]time.Time
}

func (h *health) report(ctx context.Context, part string, err error) {
	if ctx.Err() != nil {
		return
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	last, failed := h.failing[part]
	switch {
	case err == nil && failed:
		if delete(h.failing, part); len(h.failing) == 0 {
			h.log.Info("the connector works again")
			h.tell("works again.")
		}
	case err != nil && time.Since(last) >= repeatTime:
		h.failing[part] = time.Now()
		cause := request.Reason(err).String()
		h.log.Warn("the connector has failed, retrying", "error", cause)
		h.tell("has failed, and keeps trying: " + cause)
	}
	if len(h.failing) == 0 {
		h.up.Set(1)
	} else {
		h.up.Set(0)
	}
}

func (h *health) tell(news string) {
	if h.say != nil {
		h.say(fmt.Sprintf("The connector %s %s", h.name, news))
	}
}
